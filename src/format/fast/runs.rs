//! Runs: chains of states with one transition each, stored as their labels.
//!
//! Most states in a list of names or paths have only one transition. In the double array, each of
//! them takes a unit of four bytes, and costs a lookup a cache miss of its own. As a run, the five
//! states that read `ngton` take nine adjacent bytes instead:
//!
//! ```text
//! offset   0   1   2   3   4    5   6   7   8
//!        │ n │ g │ t │ o │ FF │ n │ final, base │
//!          plain labels   mark  an ordinary unit
//! ```
//!
//! A *plain label* is a transition without a stored target. Its target is the state at the next
//! byte, or at the byte after that if the next byte is the *mark*. The state behind the mark is the
//! run's last. Its transition is an ordinary unit, which can lead anywhere.
//!
//! # Bases of the states in runs
//!
//! The bases go on past the end of the array, and there they number the bytes of the runs. If the
//! array has 1000 slots, the five states above have the bases 1000, 1001, 1002, 1003 and 1005. So a
//! unit leads into a run as it leads to any other state, and it may lead to any plain label.
//!
//! The bytes alone do not tell a plain label from the first byte of a unit. A reader knows that it
//! has come to the unit because it has just passed the mark, and notes this in the state as
//! [`Unit::BEHIND_MARK`]. No unit in a file has that bit, so no unit can lead to a run's last
//! state.
//!
//! A plain label has no room to say that its target is final. So of a run's states, only the first
//! can be final.

use super::{Fast, Unit, WIDE_BYTES};
use crate::format::arrays::bytes::slice;

/// The byte between a run's plain labels and its unit. UTF-8 never uses this byte, and in other
/// keys a transition on it stays in the array.
pub(super) const MARK: u8 = 0xFF;

impl Unit {
    /// The bit that is set in the last state of a run.
    ///
    /// The bit lies just above the widest base, and [`base`](Self::base) does not clear it. So the
    /// comparison of a base with the end of the array also catches such a state.
    pub(super) const BEHIND_MARK: u64 = 1 << (8 * WIDE_BYTES);

    /// Whether this state is the last of a run, whose transition is a whole unit.
    #[inline(always)]
    pub(super) fn is_behind_mark(self) -> bool {
        self.0 & Self::BEHIND_MARK != 0
    }

    /// The target of this state's plain label, given the byte of the run that follows the label.
    #[inline(always)]
    fn after_plain_label(self, next_byte: u8) -> Self {
        let base = self.0 >> Self::BASE_SHIFT;
        // The mark is counted as 0 or 1, because a branch on it could not be predicted.
        let marks = u64::from(next_byte == MARK);
        let target_base = base + 1 + marks;
        Self((target_base << Self::BASE_SHIFT) | (marks * Self::BEHIND_MARK))
    }

    /// The offset of this state in the runs, if the array has `slot_count` slots. For a state of
    /// the array, the subtraction wraps around to an offset that is past the end of any runs.
    #[inline(always)]
    pub(super) fn offset_in_runs(self, slot_count: usize) -> usize {
        Self(self.0 & !Self::BEHIND_MARK).base().wrapping_sub(slot_count)
    }
}

impl<'a, const N: usize> Fast<'a, N> {
    /// The bytes of all runs.
    #[inline(always)]
    pub(super) fn runs(&self) -> &'a [u8] {
        slice(self.file, &self.spans.runs)
    }

    /// Whether the base of `state` is past the end of the array.
    #[inline(always)]
    pub(super) fn is_in_run(&self, state: Unit) -> bool {
        state.base() >= self.units.len()
    }

    /// The label and the target of the one transition of `state`, or `None` if the state is not in
    /// a run.
    #[inline]
    pub(super) fn run_transition(&self, state: Unit) -> Option<(u8, Unit)> {
        let offset = state.offset_in_runs(self.units.len());
        // A run ends with a unit, so `N` bytes can be read at any of its states.
        let stored: &[u8; N] = self.runs().get(offset..)?.first_chunk()?;
        let target = if state.is_behind_mark() {
            Unit::from_bytes(stored)
        } else {
            state.after_plain_label(stored[1])
        };
        Some((stored[0], target))
    }

    /// Follows `bytes` from a `state` in a run, until either the bytes or the run end. Returns the
    /// state that was reached and the bytes that are left, or `None` if a byte has no transition.
    ///
    /// `bytes` must not be empty.
    #[inline(always)]
    pub(super) fn follow_run<'b>(
        &self,
        mut state: Unit,
        mut bytes: &'b [u8],
    ) -> Option<(Unit, &'b [u8])> {
        if !state.is_behind_mark() {
            let run = self.runs().get(state.offset_in_runs(self.units.len())..)?;
            let mut matched = 0;
            let mut next_byte = 0;
            // Only two bytes of a window are used. The windows are `N` bytes long so that, in a
            // damaged file, this loop stops exactly where `run_transition` does.
            for (stored, &byte) in run.windows(N).zip(bytes) {
                if stored[0] != byte {
                    return None;
                }
                matched += 1;
                next_byte = stored[1];
                if next_byte == MARK {
                    break;
                }
            }
            // Go straight to the state of the last label that matched, and take that label.
            let states_skipped = (matched as u64).checked_sub(1)?;
            let last_matched = Unit(state.0 + (states_skipped << Unit::BASE_SHIFT));
            state = last_matched.after_plain_label(next_byte);
            bytes = &bytes[matched..];
        }

        // If any bytes are left, the next one must be the label of the run's unit.
        let Some((&byte, rest)) = bytes.split_first() else { return Some((state, bytes)) };
        let (label, target) = self.run_transition(state)?;
        (label == byte).then_some((target, rest))
    }
}
