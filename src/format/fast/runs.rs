//! Runs: chains of states with one transition each, stored as their labels.
//!
//! Most states in a list of names or paths have one transition. In the double array each takes a
//! unit, and a cache miss of its own. The states that spell `ngton` take these nine bytes instead:
//!
//! ```text
//! │ n │ g │ t │ o │ FF │ n │ final, and the target's base │
//!   plain labels    mark   └────── an ordinary unit ──────┘
//! ```
//!
//! Bases go on past the array's last slot, and there number the bytes of the runs. A plain label
//! leads to the byte after it, or if that is the mark, to the unit behind the mark.

use super::{Fast, Unit};
use crate::error::{Result, check_intact};
use crate::format::arrays::bytes::slice;

/// Stands between a run's plain labels and its unit. UTF-8 has no such byte.
pub(super) const MARK: u8 = 0xFF;

impl Unit {
    /// Set in a state whose bytes are a whole unit. No file can hold it. It lies just above the
    /// widest base, so the test for the end of the array also finds such a state.
    pub(super) const BEHIND_MARK: u64 = 1 << (8 * super::WIDE_BYTES);

    #[inline(always)]
    pub(super) fn is_behind_mark(self) -> bool {
        self.0 & Self::BEHIND_MARK != 0
    }

    /// Where this state's plain label leads, given the byte that follows the label.
    #[inline(always)]
    pub(super) fn after_plain_label(self, following: u8) -> Self {
        let base = self.0 >> Self::BASE_SHIFT;
        let is_marked = u64::from(following == MARK);
        Self((base + 1 + is_marked) << Self::BASE_SHIFT | (is_marked * Self::BEHIND_MARK))
    }

    /// Where this state is among the runs of an array of so many `slots`. A state of the array
    /// gets a number that is too large for any.
    #[inline(always)]
    pub(super) fn place_in_runs(self, slots: usize) -> usize {
        Self(self.0 & !Self::BEHIND_MARK).base().wrapping_sub(slots)
    }
}

impl<'a, const N: usize> Fast<'a, N> {
    #[inline(always)]
    pub(super) fn runs(&self) -> &'a [u8] {
        slice(self.file, &self.spans.runs)
    }

    #[inline(always)]
    pub(super) fn is_in_run(&self, state: Unit) -> bool {
        state.base() >= self.units.len()
    }

    /// The one transition of `state`, if that is in a run.
    #[inline]
    pub(super) fn run_transition(&self, state: Unit) -> Option<(u8, Unit)> {
        let place = state.place_in_runs(self.units.len());
        let bytes: &[u8; N] = self.runs().get(place..)?.first_chunk()?;
        let target = match state.is_behind_mark() {
            true => Unit::from_bytes(bytes),
            false => state.after_plain_label(bytes[1]),
        };
        Some((bytes[0], target))
    }

    /// Follows `bytes`, of which there must be some, from a `state` in a run until they or the run
    /// end. Returns the rest of them too.
    #[inline(always)]
    pub(super) fn follow_run<'b>(
        &self,
        mut state: Unit,
        mut bytes: &'b [u8],
    ) -> Option<(Unit, &'b [u8])> {
        if !state.is_behind_mark() {
            let run = self.runs().get(state.place_in_runs(self.units.len())..)?;
            let mut matched = 0;
            let mut following = 0;
            for (stored, &byte) in run.windows(N).zip(bytes) {
                if stored[0] != byte {
                    return None;
                }
                matched += 1;
                following = stored[1];
                if following == MARK {
                    break;
                }
            }
            let last_plain = state.0 + ((matched as u64).checked_sub(1)? << Unit::BASE_SHIFT);
            state = Unit(last_plain).after_plain_label(following);
            bytes = &bytes[matched..];
        }
        let Some((&byte, rest)) = bytes.split_first() else { return Some((state, bytes)) };
        let (label, target) = self.run_transition(state)?;
        (label == byte).then_some((target, rest))
    }

    /// Checks that `states`, which are all that lie in runs, use each byte of the runs once.
    pub(super) fn check_runs(&self, states: &[Unit]) -> Result<()> {
        let mut parts = Vec::new();
        for &state in states {
            check_intact(self.run_transition(state).is_some(), "a state lies outside the runs")?;
            let place = state.place_in_runs(self.units.len());
            parts.push(if state.is_behind_mark() {
                place - 1..place + N
            } else {
                place..place + 1
            });
        }
        parts.sort_unstable_by_key(|part| part.start);
        let mut end = 0;
        for part in parts {
            check_intact(part.start >= end, "two states share a byte of a run")?;
            check_intact(part.start == end, "a byte of a run belongs to no state")?;
            end = part.end;
        }
        check_intact(end == self.runs().len(), "a byte of a run belongs to no state")
    }
}
