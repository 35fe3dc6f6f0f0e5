//! The way from any layout back to memory.

use rustc_hash::FxHashMap;

use super::stored::Stored;
use crate::automaton::{Dfa, StateId, Transition};
use crate::error::{Result, check_intact};

/// The most derived states in a row.
const MAX_DERIVED: usize = 3;

/// Copies what is reachable in `graph`. `visit` sees each state, derived ones once for each
/// place where they occur. More than `max_transitions` means that the file is damaged.
pub(crate) fn extract<T: Stored>(
    graph: T,
    max_transitions: u64,
    visit: impl FnMut(T::State, StateId),
) -> Result<Dfa> {
    let mut found = Extractor {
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

struct Extractor<T: Stored, V> {
    graph: T,
    visit: V,
    /// The states met so far, by their new numbers.
    queue: Vec<T::State>,
    stored: FxHashMap<u64, StateId>,
    /// Derived states have no address, and are told apart by their transitions.
    derived: FxHashMap<Vec<Transition>, StateId>,
}

impl<T: Stored, V: FnMut(T::State, StateId)> Extractor<T, V> {
    /// `depth` counts the derived states just passed.
    fn number(&mut self, state: T::State, depth: usize) -> Result<StateId> {
        check_intact(depth <= MAX_DERIVED, "a character is too long")?;
        let address = self.graph.identity(state);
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
