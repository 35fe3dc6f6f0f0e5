//! The interface through which queries read the `fast` layout: [`Traverse`] and [`Stored`].

use super::unit::LEAF_BASE;
use super::{Fast, Unit, check, labels};
use crate::automaton::Dfa;
use crate::error::Result;
use crate::format::Rank;
use crate::format::stored::{CountedState, Stored};
use crate::traverse::{ByteSet, Traverse};

/// A state, with the labels of the transitions that a walk has not taken yet.
#[derive(Clone, Copy)]
pub(crate) struct PendingLabels {
    state: Unit,
    labels: ByteSet,
}

impl<const N: usize> Traverse for Fast<'_, N> {
    type State = Unit;
    type Pending = PendingLabels;

    #[inline]
    fn start(&self) -> Unit {
        self.spans.root
    }

    #[inline]
    fn is_final(&self, state: Unit) -> bool {
        (state.0 >> Unit::FINAL_BIT) & 1 == 1
    }

    #[inline]
    fn step(&self, state: Unit, byte: u8) -> Option<Unit> {
        let slot = state.base().wrapping_add(byte.into());
        let (label, target) = match self.units.get(slot) {
            Some(unit) => (unit[0], Unit::from_bytes(unit)),
            // Either the state is in a run, or its block reaches past the end of the array. In the
            // second case, `run_transition` finds nothing.
            None => self.run_transition(state)?,
        };
        (label == byte).then_some(target)
    }

    #[inline(always)]
    fn follow(&self, state: Unit, bytes: &[u8]) -> Option<Unit> {
        self.follow_with(state, bytes, |_, _| ())
    }

    #[inline(always)]
    fn pending(&self, state: Unit) -> PendingLabels {
        if state.base() == LEAF_BASE {
            return PendingLabels { state, labels: ByteSet::default() };
        }
        if self.is_in_run(state) {
            let mut labels = ByteSet::default();
            if let Some((label, _)) = self.run_transition(state) {
                labels.insert(label);
            }
            return PendingLabels { state, labels };
        }
        let block = &self.units[state.base()..];
        PendingLabels { state, labels: labels::in_block(block, self.spans.label_groups) }
    }

    #[inline]
    fn is_exhausted(&self, pending: &PendingLabels) -> bool {
        pending.labels.is_empty()
    }

    #[inline(always)]
    fn take_next(&self, pending: &mut PendingLabels) -> Option<(u8, Unit)> {
        let label = pending.labels.take_first()?;
        Some((label, self.step(pending.state, label)?))
    }
}

impl<const N: usize> Fast<'_, N> {
    /// The number of words that end in `state` or go through its labels below `byte`. The state
    /// must have a transition on `byte`. The sum of these numbers along a word's path is its rank.
    #[inline(always)]
    fn words_passed(&self, state: Unit, byte: u8) -> u64 {
        if self.is_in_run(state) {
            // The state has no other label, so the file need not store the number.
            self.is_final(state).into()
        } else {
            self.ranks.get(state.base() as u64 + u64::from(byte))
        }
    }
}

impl<const N: usize> Stored for Fast<'_, N> {
    fn identity(&self, state: Unit) -> Option<u64> {
        // Only the label is dropped, which tells how the state was reached.
        Some(state.0 >> Unit::FINAL_BIT)
    }

    #[inline]
    fn final_address(&self, state: Unit) -> u64 {
        state.base() as u64
    }

    #[inline]
    fn step_counting(&self, state: Unit, byte: u8) -> Option<(Unit, u64)> {
        Some((self.step(state, byte)?, self.words_passed(state, byte)))
    }

    #[inline(always)]
    fn follow_counting(&self, bytes: &[u8]) -> Option<CountedState<Unit>> {
        let mut words_before = Rank::FIRST;
        // `follow_with` may skip the states of a run after the first. Those are never final, so
        // they would add nothing.
        let end = self.follow_with(self.start(), bytes, |state, byte| {
            words_before = words_before.plus(self.words_passed(state, byte));
        })?;
        Some(CountedState { state: end, words_before })
    }

    fn check_encoding(&self, states: impl Iterator<Item = Unit>, dfa: &Dfa, _: bool) -> Result<()> {
        check::check_encoding(self, states, dfa.transition_count())
    }
}
