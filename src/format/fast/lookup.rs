//! The hottest loop: following one key through the double array.
//!
//! The result is always the same as that of calling `step` for each byte, which is this code's safe
//! twin. The tests in `batch` compare the two. The work is divided so that the common case pays for
//! nothing else:
//!
//! - [`follow_array`](Fast::follow_array) is a tight loop that is inlined into the caller. It knows
//!   nothing of runs, and stops at a state whose block does not lie wholly within the array.
//! - [`follow_rest`](Fast::follow_rest) is called only if bytes are left then. It gets past the
//!   difficult state, goes back to the tight loop, and repeats that until the key ends.

#![allow(unsafe_code, reason = "measured: a quarter faster than `step` by `step`, its safe twin")]

use super::unit::BLOCK_SLOTS;
use super::{Fast, FastSpans, Unit};
use crate::traverse::Traverse;

impl<const N: usize> Fast<'_, N> {
    /// The state that `bytes` lead to from `state`.
    ///
    /// `on_step` is called with each state that is left and the byte by which it is left. Within a
    /// run, it may be called only for the state at which the run is entered. If the result is
    /// `None`, the last call may have been for a transition that does not exist.
    #[inline(always)]
    pub(super) fn follow_with(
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
            // SAFETY: the processor has the features that the function is compiled for.
            return unsafe {
                avx512::follow_rest::<N>(self.file, self.spans, state, rest, on_step)
            };
        }
        Self::follow_rest(self.file, self.spans, state, rest, on_step)
    }

    /// Follows `bytes` until they end, or until a state is in a run or near the end of the array.
    /// Returns that state and the bytes that are left, or `None` if a byte has no transition.
    ///
    /// Each read of a unit must wait for the read before it, which supplies the base. So the speed
    /// depends only on how little work lies between the two reads. The byte is known early, and is
    /// added to the array's address beforehand. The bounds check looks at the base alone, so it
    /// needs no addition either.
    #[inline(always)]
    fn follow_array<'b>(
        &self,
        mut state: Unit,
        bytes: &'b [u8],
        on_step: &mut impl FnMut(Unit, u8),
    ) -> Option<(Unit, &'b [u8])> {
        // The whole block of any lower base lies within the array.
        let safe_base_bound = self.units.len().saturating_sub(BLOCK_SLOTS - 1);
        let mut rest = bytes.iter();
        // The byte is only peeked at, because it must stay in `rest` if the loop stops early.
        while let Some(&byte) = rest.as_slice().first() {
            let base = state.base();
            let units_plus_byte =
                hide_from_optimizer(self.units.as_ptr().wrapping_add(byte.into()));
            if base >= safe_base_bound {
                cold_path();
                return Some((state, rest.as_slice()));
            }
            // SAFETY: `base + byte` is below `safe_base_bound + 255`, the length of the array.
            let unit = Unit::from_bytes(unsafe { &*units_plus_byte.wrapping_add(base) });
            if unit.label() != byte {
                return None;
            }
            on_step(state, byte);
            state = unit;
            rest.next();
        }
        Some((state, &[]))
    }

    /// Goes on where [`follow_array`](Self::follow_array) stopped.
    ///
    /// The function is kept out of line, and its arguments fit in registers, which `self` would
    /// not. So a lookup that never comes here pays nothing to prepare the call.
    #[inline(never)]
    pub(super) fn follow_rest(
        file: &[u8],
        spans: &FastSpans,
        state: Unit,
        rest: &[u8],
        on_step: impl FnMut(Unit, u8),
    ) -> Option<Unit> {
        spans.view::<N>(file).follow_runs_and_array(state, rest, on_step, |_, _| None)
    }

    /// Alternates between getting past one difficult state or run, and the tight loop.
    ///
    /// `skip_run` is an optional shortcut. If the bytes start with all the labels from a state to
    /// the end of its run, it may return the run's target and the number of those labels. If it
    /// returns `None`, the bytes are followed in the ordinary way.
    #[inline(always)]
    fn follow_runs_and_array(
        &self,
        mut state: Unit,
        mut rest: &[u8],
        mut on_step: impl FnMut(Unit, u8),
        skip_run: impl Fn(Unit, &[u8]) -> Option<(Unit, usize)>,
    ) -> Option<Unit> {
        while let Some((&byte, after_byte)) = rest.split_first() {
            on_step(state, byte);
            (state, rest) = match skip_run(state, rest) {
                Some((target, label_count)) => (target, rest.get(label_count..)?),
                None if self.is_in_run(state) => self.follow_run(state, rest)?,
                // The state is near the end of the array, where the slot needs a bounds check.
                None => (self.step(state, byte)?, after_byte),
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

    /// Does the job of [`Fast::follow_rest`](super::Fast::follow_rest), but compares a whole run
    /// with the key at once. A loop over the run's bytes would end in a branch that cannot be
    /// predicted.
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
        graph.follow_runs_and_array(state, rest, on_step, |state, bytes| {
            // For a state in the array or behind a mark, this offset is far past the end of the
            // runs. The shortcut declines those states, and the last few bytes of the runs too.
            let offset = state.base().wrapping_sub(graph.units.len());
            let run: &[u8; VECTOR_BYTES + WIDE_BYTES] = runs.get(offset..)?.first_chunk()?;
            let key_mask = _bzhi_u32(!0, bytes.len().min(VECTOR_BYTES) as u32);
            // SAFETY: `run` is longer than a vector, and the masked load stays within `bytes`.
            let (stored, key) = unsafe {
                let stored = _mm256_loadu_epi8(run.as_ptr().cast());
                (stored, _mm256_maskz_loadu_epi8(key_mask, bytes.as_ptr().cast()))
            };
            // The first byte is a label even if it looks like the mark.
            let marks = _mm256_cmpeq_epi8_mask(stored, _mm256_set1_epi8(MARK as i8)) & !1;
            // The shortcut also declines a run whose mark lies beyond the vector.
            let plain_labels = std::num::NonZeroU32::new(marks)?.trailing_zeros() as usize;
            let equal_bytes = _mm256_cmpeq_epi8_mask(stored, key).trailing_ones() as usize;
            let unit: &[u8; N] = run[plain_labels + 1..].first_chunk()?;
            let run_matches =
                equal_bytes >= plain_labels && bytes.get(plain_labels) == Some(&unit[0]);
            run_matches.then(|| (Unit::from_bytes(unit), plain_labels + 1))
        })
    }
}

/// Returns `pointer`, but hides from the compiler how it was computed. The compiler would otherwise
/// turn `(array + byte) + base` back into `array + (base + byte)`, which is slower.
#[inline(always)]
fn hide_from_optimizer<T>(pointer: *const T) -> *const T {
    #[cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri)))]
    let pointer = {
        let mut hidden = pointer;
        // SAFETY: the assembly is only a comment, and has no instruction.
        unsafe {
            std::arch::asm!(
                "/* {0} */",
                inout(reg) hidden,
                options(pure, readonly, nostack, preserves_flags),
            )
        };
        hidden
    };
    pointer
}

/// Tells the compiler that the branch which calls this function is seldom taken.
#[cold]
fn cold_path() {}
