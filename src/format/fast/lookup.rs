//! The hottest loop: following a word through the double array.

#![allow(unsafe_code, reason = "measured: a quarter faster than `step` by `step`, its safe twin")]

use super::{Fast, Unit};
use crate::traverse::Traverse;

impl<const N: usize> Fast<'_, N> {
    /// Where `bytes` lead from `state`. `on_step` gets the slot of each transition taken.
    ///
    /// Each read must wait for the one before, so all that counts is how little else waits for
    /// it. The byte is added to the array's address beforehand, and the base alone is checked.
    #[inline(always)]
    pub(super) fn follow_slots(
        &self,
        mut state: Unit,
        bytes: &[u8],
        mut on_step: impl FnMut(usize),
    ) -> Option<Unit> {
        let inner_bases = self.units.len().saturating_sub(255);
        for &byte in bytes {
            let base = state.base();
            let column = unseen(self.units.as_ptr().wrapping_add(byte.into()));
            if base < inner_bases {
                // SAFETY: `base + byte` is below `inner_bases + 255`, the length of the array.
                state = Unit::from_bytes(unsafe { &*column.wrapping_add(base) });
                if state.label() != byte {
                    return None;
                }
            } else {
                rarely();
                state = self.step(state, byte)?;
            }
            on_step(base + usize::from(byte));
        }
        Some(state)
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
