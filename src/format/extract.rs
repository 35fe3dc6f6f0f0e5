//! Copying the automaton of a file into a [`Dfa`] in memory, whatever its layout.
//!
//! The copy is a breadth-first search that numbers each state when it first meets it. The only
//! difficulty is to recognize a state that was met before. A *stored* state has an
//! [identity](Stored::identity) in the file. But the compact layout stores an arc for a whole
//! character, and *derives* the states between the character's bytes while it is walked:
//!
//! ```text
//! in the file:       (p)────é────▶(r)         (q)────é────▶(r)
//! as it is walked:   (p)─C3▶( )─A9▶(r)        (q)─C3▶( )─A9▶(r)
//! ```
//!
//! The two unnamed states are one state of the minimal automaton, but they have no identity. They
//! are recognized by their transitions instead, here `A9→r`.

use rustc_hash::FxHashMap;

use super::stored::Stored;
use crate::automaton::{Dfa, StateId, Transition};
use crate::error::{Result, check_intact};

/// A character has at most four bytes, so at most three derived states follow each other.
const MAX_DERIVED_IN_A_ROW: usize = 3;

/// Copies the states that are reachable in `graph`. The file is damaged if they have more than
/// `max_transitions` transitions.
///
/// `visit` is called with each state of `graph` and its number in the result. A derived state is
/// visited once for each arc that it lies in.
pub(crate) fn extract<T: Stored>(
    graph: T,
    max_transitions: u64,
    visit: impl FnMut(T::State, StateId),
) -> Result<Dfa> {
    let mut extractor = Extractor {
        graph,
        visit,
        states: Vec::new(),
        stored_numbers: FxHashMap::default(),
        derived_numbers: FxHashMap::default(),
    };
    let start = extractor.number(graph.start(), 0)?;
    let mut dfa = Dfa::without_states();
    // The states that are numbered but not yet in `dfa` are the queue of the search.
    while let Some(&state) = extractor.states.get(dfa.state_count()) {
        let transitions = extractor.transitions(state, 0)?;
        dfa.push_state(graph.is_final(state), transitions);
        let is_possible = dfa.transition_count() as u64 <= max_transitions;
        check_intact(is_possible, "it has too many transitions")?;
        dfa.check_size()?;
    }
    Ok(dfa.started_at(start))
}

struct Extractor<T: Stored, V> {
    graph: T,
    visit: V,
    /// The states that have been met, in the order of their numbers.
    states: Vec<T::State>,
    /// The number of each stored state, by its identity.
    stored_numbers: FxHashMap<u64, StateId>,
    /// The number of each derived state, by its transitions.
    derived_numbers: FxHashMap<Vec<Transition>, StateId>,
}

impl<T: Stored, V: FnMut(T::State, StateId)> Extractor<T, V> {
    /// The number of `state`. A state that is new gets the next number, and joins the queue.
    ///
    /// `derived_before` counts the derived states that directly precede `state`. It limits the
    /// recursion on a damaged file.
    fn number(&mut self, state: T::State, derived_before: usize) -> Result<StateId> {
        check_intact(derived_before <= MAX_DERIVED_IN_A_ROW, "a character is too long")?;
        let identity = self.graph.identity(state);
        let is_derived = identity.is_none();
        let transitions =
            if is_derived { self.transitions(state, derived_before + 1)? } else { Vec::new() };
        // Finding the transitions may have numbered other states, so this must come after it.
        let next_number = StateId(self.states.len() as u32);
        let number = match identity {
            Some(identity) => *self.stored_numbers.entry(identity).or_insert(next_number),
            None => *self.derived_numbers.entry(transitions).or_insert(next_number),
        };
        let is_new = number == next_number;
        if is_new {
            self.states.push(state);
        }
        if is_new || is_derived {
            (self.visit)(state, number);
        }
        Ok(number)
    }

    /// The transitions of `state`, with their targets numbered.
    fn transitions(&mut self, state: T::State, derived_before: usize) -> Result<Vec<Transition>> {
        let mut transitions = Vec::new();
        for (label, target) in self.graph.transitions(state) {
            let target = self.number(target, derived_before)?;
            transitions.push(Transition { label: label.into(), target });
        }
        Ok(transitions)
    }
}
