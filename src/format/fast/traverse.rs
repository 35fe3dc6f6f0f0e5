//! Walking the automaton.

use super::unit::LEAF_BASE;
use super::{Fast, Unit, labels};
use crate::automaton::Dfa;
use crate::error::{Result, check_intact};
use crate::format::Rank;
use crate::format::stored::{CountedState, Stored};
use crate::traverse::{ByteSet, Traverse};

impl<const N: usize> Traverse for Fast<'_, N> {
    type State = Unit;
    type Pending = (Unit, ByteSet);

    #[inline]
    fn start(&self) -> Unit {
        self.spans.root
    }

    #[inline]
    fn is_final(&self, state: Unit) -> bool {
        state.0 >> Unit::FINAL_BIT & 1 == 1
    }

    #[inline]
    fn step(&self, state: Unit, byte: u8) -> Option<Unit> {
        let (label, target) = match self.units.get(state.base().wrapping_add(byte.into())) {
            Some(bytes) => (bytes[0], Unit::from_bytes(bytes)),
            None => self.run_transition(state)?,
        };
        (label == byte).then_some(target)
    }

    #[inline(always)]
    fn follow(&self, state: Unit, bytes: &[u8]) -> Option<Unit> {
        self.follow_slots(state, bytes, |_, _| ())
    }

    #[inline(always)]
    fn pending(&self, state: Unit) -> Self::Pending {
        if state.base() == LEAF_BASE {
            return (state, ByteSet::default());
        }
        if self.is_in_run(state) {
            let mut labels = ByteSet::default();
            if let Some((label, _)) = self.run_transition(state) {
                labels.insert(label);
            }
            return (state, labels);
        }
        let block = &self.units[state.base()..];
        (state, labels::in_block(block, self.spans.label_groups))
    }

    #[inline]
    fn is_spent(&self, (_, labels): &Self::Pending) -> bool {
        labels.is_empty()
    }

    #[inline(always)]
    fn take_next(&self, (state, labels): &mut Self::Pending) -> Option<(u8, Unit)> {
        let label = labels.take_first()?;
        Some((label, self.step(*state, label)?))
    }
}

impl<const N: usize> Fast<'_, N> {
    /// The number of words that end in `state` or go through its labels below `byte`.
    #[inline(always)]
    fn rank(&self, state: Unit, byte: u8) -> u64 {
        match self.is_in_run(state) {
            true => self.is_final(state).into(),
            false => self.ranks.get(state.base() as u64 + u64::from(byte)),
        }
    }
}

impl<const N: usize> Stored for Fast<'_, N> {
    fn address(&self, state: Unit) -> Option<u64> {
        Some(state.0 >> Unit::FINAL_BIT)
    }

    #[inline]
    fn final_address(&self, state: Unit) -> u64 {
        state.base() as u64
    }

    #[inline]
    fn step_counting(&self, state: Unit, byte: u8) -> Option<(Unit, u64)> {
        Some((self.step(state, byte)?, self.rank(state, byte)))
    }

    #[inline(always)]
    fn follow_counting(&self, bytes: &[u8]) -> Option<CountedState<Unit>> {
        let mut words_before = Rank::FIRST;
        let end = self.follow_slots(self.start(), bytes, |state, byte| {
            words_before = words_before.plus(self.rank(state, byte));
        })?;
        Some(CountedState { state: end, words_before })
    }

    fn check_encoding(&self, states: impl Iterator<Item = Unit>, dfa: &Dfa, _: bool) -> Result<()> {
        let (in_runs, in_array): (Vec<Unit>, Vec<Unit>) =
            states.partition(|&state| self.is_in_run(state) && !self.runs().is_empty());
        self.check_runs(&in_runs)?;
        let mut bases: Vec<usize> = in_array.into_iter().map(Unit::base).collect();
        check_intact(
            bases.iter().all(|base| !base.is_multiple_of(256)),
            "a state has a reserved base",
        )?;
        bases.sort_unstable();
        check_intact(bases.windows(2).all(|pair| pair[0] < pair[1]), "two states share a base")?;
        let is_used =
            |(slot, bytes): &(usize, &[u8; N])| Unit::from_bytes(bytes) != Unit::vacant(*slot);
        let used = self.units.iter().enumerate().filter(is_used).count();
        check_intact(used + in_runs.len() == dfa.transition_count(), "a unit belongs to no state")
    }
}
