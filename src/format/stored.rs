//! What the layouts offer beyond [`Traverse`]: counting ranks, identifying states, and checking
//! themselves.

use super::Rank;
use crate::automaton::Dfa;
use crate::error::Result;
use crate::traverse::Traverse;

/// A state, with the number of words that sort before the path that led to it.
#[derive(Clone, Copy)]
pub(crate) struct CountedState<S> {
    pub state: S,
    /// If the state is final, this is the rank of the word that the path forms.
    pub words_before: Rank,
}

/// An automaton as a file stores it.
pub(crate) trait Stored: Traverse {
    /// A number that no other state has. It is `None` for a state between the bytes of a character,
    /// if the layout does not store that state but derives it from an arc.
    fn identity(&self, state: Self::State) -> Option<u64>;

    /// The number under which the records of a final `state` are filed. It is the state's position
    /// in the layout. Unlike the identity, it is part of the file format.
    fn final_address(&self, state: Self::State) -> u64;

    /// Like [`step`](Traverse::step), but also returns the number of words that end in `state` or
    /// leave it by a smaller label. That number means nothing unless the file has ids.
    fn step_counting(&self, state: Self::State, byte: u8) -> Option<(Self::State, u64)>;

    /// The start state, before which no word sorts.
    #[inline(always)]
    fn counted_start(&self) -> CountedState<Self::State> {
        CountedState { state: self.start(), words_before: Rank::FIRST }
    }

    /// The state that `bytes` lead to from the start, and how many words sort before `bytes`.
    #[inline]
    fn follow_counting(&self, bytes: &[u8]) -> Option<CountedState<Self::State>> {
        bytes.iter().try_fold(self.counted_start(), |from, &byte| self.step_adding(from, byte))
    }

    /// Takes the transition on `byte`, and adds its count to the words before `from`.
    #[inline(always)]
    fn step_adding(
        &self,
        from: CountedState<Self::State>,
        byte: u8,
    ) -> Option<CountedState<Self::State>> {
        let (state, words_passed) = self.step_counting(from.state, byte)?;
        Some(CountedState { state, words_before: from.words_before.plus(words_passed) })
    }

    /// Looks for the faults that only this layout can have. `states` are all the reachable states,
    /// and `dfa` is their copy in memory.
    ///
    /// A minimal automaton has only one state without transitions. If `states_are_split` to tell
    /// records apart, it may have several.
    fn check_encoding(
        &self,
        states: impl Iterator<Item = Self::State>,
        dfa: &Dfa,
        states_are_split: bool,
    ) -> Result<()>;
}
