//! The hottest loop: following a word through the double array.

#![allow(unsafe_code, reason = "measured: a quarter faster than `step` by `step`, its safe twin")]

use super::{Fast, FastSpans, Unit};
use crate::traverse::Traverse;

impl<const N: usize> Fast<'_, N> {
    /// Where `bytes` lead from `state`. `on_step` gets each state left and the byte that left it,
    /// but of a run's states perhaps only the first.
    #[inline(always)]
    pub(super) fn follow_slots(
        &self,
        state: Unit,
        bytes: &[u8],
        mut on_step: impl FnMut(Unit, u8),
    ) -> Option<Unit> {
        let (state, rest) = self.follow_array(state, bytes, &mut on_step)?;
        if rest.is_empty() {
            return Some(state);
        }
        #[cfg(target_arch = "x86_64")]
        if self.spans.has_avx512 {
            // SAFETY: the processor has what it is compiled for.
            return unsafe {
                avx512::follow_rest::<N>(self.file, self.spans, state, rest, on_step)
            };
        }
        Self::follow_rest(self.file, self.spans, state, rest, on_step)
    }

    /// Follows `bytes` until they end, or a state is in a run or near the end of the array.
    ///
    /// Each read must wait for the one before, so all that counts is how little else waits for
    /// it. The byte is added to the array's address beforehand, and the base alone is checked.
    #[inline(always)]
    fn follow_array<'b>(
        &self,
        mut state: Unit,
        bytes: &'b [u8],
        on_step: &mut impl FnMut(Unit, u8),
    ) -> Option<(Unit, &'b [u8])> {
        let inner_bases = self.units.len().saturating_sub(255);
        let mut rest = bytes.iter();
        while let Some(&byte) = rest.as_slice().first() {
            let base = state.base();
            let column = unseen(self.units.as_ptr().wrapping_add(byte.into()));
            if base >= inner_bases {
                rarely();
                return Some((state, rest.as_slice()));
            }
            // SAFETY: `base + byte` is below `inner_bases + 255`, the length of the array.
            let next = Unit::from_bytes(unsafe { &*column.wrapping_add(base) });
            if next.label() != byte {
                return None;
            }
            on_step(state, byte);
            state = next;
            rest.next();
        }
        Some((state, &[]))
    }

    /// Goes on where `follow_array` stopped. It is kept out of line, and takes only what fits in
    /// registers, so that a search that meets no run pays nothing for it.
    #[inline(never)]
    pub(super) fn follow_rest(
        file: &[u8],
        spans: &FastSpans,
        state: Unit,
        rest: &[u8],
        on_step: impl FnMut(Unit, u8),
    ) -> Option<Unit> {
        spans.view::<N>(file).follow_in_turns(state, rest, on_step, |_, _| None)
    }

    /// Follows runs and the array in turns. `skip_run` may give where a whole run leads and its
    /// length, if the bytes start with it.
    #[inline(always)]
    fn follow_in_turns(
        &self,
        mut state: Unit,
        mut rest: &[u8],
        mut on_step: impl FnMut(Unit, u8),
        skip_run: impl Fn(Unit, &[u8]) -> Option<(Unit, usize)>,
    ) -> Option<Unit> {
        while let Some((&byte, after)) = rest.split_first() {
            on_step(state, byte);
            (state, rest) = match skip_run(state, rest) {
                Some((target, length)) => (target, rest.get(length..)?),
                None if self.is_in_run(state) => self.follow_run(state, rest)?,
                None => (self.step(state, byte)?, after),
            };
            (state, rest) = self.follow_array(state, rest, &mut on_step)?;
        }
        Some(state)
    }
}

#[cfg(target_arch = "x86_64")]
mod avx512 {
    use std::arch::x86_64::*;

    use crate::format::fast::runs::MARK;
    use crate::format::fast::{FastSpans, Unit, WIDE_BYTES};

    const VECTOR_BYTES: usize = 32;

    /// Compares a whole run at once, where a loop over its bytes would end unpredictably.
    #[target_feature(enable = "avx512bw,avx512vl,bmi2")]
    pub fn follow_rest<const N: usize>(
        file: &[u8],
        spans: &FastSpans,
        state: Unit,
        rest: &[u8],
        on_step: impl FnMut(Unit, u8),
    ) -> Option<Unit> {
        let graph = spans.view::<N>(file);
        let runs = graph.runs();
        graph.follow_in_turns(state, rest, on_step, |state, bytes| {
            // A state behind a mark, or in the array, is far outside.
            let place = state.base().wrapping_sub(graph.units.len());
            let run: &[u8; VECTOR_BYTES + WIDE_BYTES] = runs.get(place..)?.first_chunk()?;
            let present = _bzhi_u32(!0, bytes.len().min(VECTOR_BYTES) as u32);
            // SAFETY: `run` is longer than a vector, and the masked load stays within `bytes`.
            let (stored, wanted) = unsafe {
                let stored = _mm256_loadu_epi8(run.as_ptr().cast());
                (stored, _mm256_maskz_loadu_epi8(present, bytes.as_ptr().cast()))
            };
            // The first byte is a label even if it looks like the mark.
            let marks = _mm256_cmpeq_epi8_mask(stored, _mm256_set1_epi8(MARK as i8)) & !1;
            let plain = std::num::NonZeroU32::new(marks)?.trailing_zeros() as usize;
            let equal = _mm256_cmpeq_epi8_mask(stored, wanted).trailing_ones() as usize;
            let unit: &[u8; N] = run[plain + 1..].first_chunk()?;
            let is_whole = equal >= plain && bytes.get(plain) == Some(&unit[0]);
            is_whole.then(|| (Unit::from_bytes(unit), plain + 1))
        })
    }
}

/// `pointer`, with its origin hidden so that the compiler does not put the additions back in the
/// slower order.
#[inline(always)]
fn unseen<T>(pointer: *const T) -> *const T {
    #[cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri)))]
    let pointer = {
        let mut same = pointer;
        // SAFETY: there is no instruction.
        unsafe {
            std::arch::asm!(
                "/* {0} */",
                inout(reg) same,
                options(pure, readonly, nostack, preserves_flags),
            )
        };
        same
    };
    pointer
}

/// Tells the compiler that the branch which calls it is seldom taken.
#[cold]
fn rarely() {}
