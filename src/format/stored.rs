//! What layouts offer beyond traversal, and the way from any of them back to memory.

use rustc_hash::FxHashMap;

use super::Rank;
use crate::automaton::{Dfa, StateId, Transition};
use crate::error::{Result, check_intact};
use crate::traverse::Traverse;

/// The most derived states in a row.
const MAX_DERIVED: usize = 3;

/// A state, with the number of words that sort before the path that led to it.
#[derive(Clone, Copy)]
pub(crate) struct CountedState<S> {
    pub state: S,
    /// If the state is final, this is the rank of the word that the path forms.
    pub words_before: Rank,
}

/// An automaton as a file stores it.
pub(crate) trait Stored: Traverse {
    /// A number that only this state has; `None` for a state that the layout does not store but
    /// derives, inside a character.
    fn address(&self, state: Self::State) -> Option<u64>;

    /// The number by which records know `state`, which must be final.
    fn final_address(&self, state: Self::State) -> u64;

    /// Like `step`, with the number of words that end in `state` or go through its
    /// smaller labels.
    /// It has a meaning only in a file with ids.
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

    /// Finds the faults that only this layout can have, given all that is reachable in it. If
    /// records mark the states, several may have no transitions.
    fn check_encoding(
        &self,
        states: impl Iterator<Item = Self::State>,
        dfa: &Dfa,
        are_marked: bool,
    ) -> Result<()>;
}

/// Copies what is reachable in `graph`. `visit` sees each state, derived ones once for each
/// place where they occur. More than `max_transitions` means that the file is damaged.
pub(crate) fn extract<T: Stored>(
    graph: T,
    max_transitions: u64,
    visit: impl FnMut(T::State, StateId),
) -> Result<Dfa> {
    let mut found = Found {
        graph,
        visit,
        queue: Vec::new(),
        stored: FxHashMap::default(),
        derived: FxHashMap::default(),
    };
    let start = found.number(graph.start(), 0)?;
    let mut dfa = Dfa::without_states();
    while let Some(&state) = found.queue.get(dfa.state_count()) {
        let transitions = found.transitions(state, 0)?;
        dfa.push_state(graph.is_final(state), transitions);
        check_intact(
            dfa.transition_count() as u64 <= max_transitions,
            "it has too many transitions",
        )?;
        dfa.check_size()?;
    }
    Ok(dfa.started_at(start))
}

struct Found<T: Stored, V> {
    graph: T,
    visit: V,
    /// The states met so far, by their new numbers.
    queue: Vec<T::State>,
    stored: FxHashMap<u64, StateId>,
    /// Derived states have no address, and are told apart by their transitions.
    derived: FxHashMap<Vec<Transition>, StateId>,
}

impl<T: Stored, V: FnMut(T::State, StateId)> Found<T, V> {
    /// `depth` counts the derived states just passed.
    fn number(&mut self, state: T::State, depth: usize) -> Result<StateId> {
        check_intact(depth <= MAX_DERIVED, "a character is too long")?;
        let address = self.graph.address(state);
        let signature =
            if address.is_none() { self.transitions(state, depth + 1)? } else { Vec::new() };
        let next = StateId(self.queue.len() as u32);
        let id = match address {
            Some(address) => *self.stored.entry(address).or_insert(next),
            None => *self.derived.entry(signature).or_insert(next),
        };
        if id == next {
            self.queue.push(state);
        }
        if id == next || address.is_none() {
            (self.visit)(state, id);
        }
        Ok(id)
    }

    fn transitions(&mut self, state: T::State, depth: usize) -> Result<Vec<Transition>> {
        let graph = self.graph;
        let numbered = |(label, target): (u8, _)| {
            Ok(Transition { label: label.into(), target: self.number(target, depth)? })
        };
        graph.transitions(state).map(numbered).collect()
    }
}
