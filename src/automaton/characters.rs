//! Converting an automaton's labels from bytes to whole UTF-8 characters, and back.
//!
//! A dictionary's automaton reads bytes. Some jobs need whole characters instead: normalizing or
//! reversing the words, the compact layout, and writing the automaton for other tools. Here is
//! {è, é} in both forms:
//!
//! ```text
//!            ┌──A8──┐                   ┌──è──┐
//! (2)──C3──▶(1)     ├──▶((0))          (1)    ├──▶((0))
//!            └──A9──┘                   └──é──┘
//! ```
//!
//! State 1 on the left lies inside a character, so it has no counterpart on the right.
//!
//! The label of a character is a [`Symbol`], which holds the character's bytes from the high end
//! of a `u32`: `é` is `0xC3A9_0000`. So characters sort as their bytes do.
//!
//! The conversion checks only that each path is *shaped* like UTF-8, which means that each first
//! byte is followed by as many continuation bytes as it announces. An overlong form or a surrogate
//! passes, so a caller that needs valid text must check the labels.

use rustc_hash::FxHashMap;

use super::subsets::expand_edges;
use super::{Dfa, StateId, Transition};
use crate::error::Result;
use crate::text::Symbol;

impl Dfa {
    /// For an automaton over bytes: an automaton of the same words with a [`Symbol`] for each
    /// label. The states inside characters are dropped, and the other states keep their order.
    ///
    /// Returns `None` if a path is not shaped like UTF-8, or if the result would have more than
    /// `max_transitions`. The result can be far larger than the original: if many states lead to
    /// the same wide range of characters, they share its bytes, but each needs its own transition
    /// for every character.
    pub(crate) fn to_characters(&self, max_transitions: usize) -> Option<Self> {
        let new_ids = self.number_states_between_characters();
        let mut result = Self::without_states();
        let mut transitions = Vec::new();
        for state in self.states() {
            if new_ids[state.index()] == StateId::NONE {
                continue;
            }
            for first_byte in self.transitions(state) {
                let begun = Symbol::default().with_byte(0, first_byte.label as u8);
                self.complete_character(begun, 1, first_byte.target, &new_ids, &mut transitions)?;
            }
            result.push_state(self.is_final(state), transitions.drain(..));
            if result.transition_count() > max_transitions {
                return None;
            }
        }
        let start = new_ids[self.start().index()];
        if start == StateId::NONE {
            // Some word begins with a continuation byte.
            return None;
        }
        Some(result.started_at(start))
    }

    /// For an automaton whose labels are [`Symbol`]s: an automaton of the same words over bytes.
    /// The result need not be minimal, and is subject to the limit on derived automata.
    pub(crate) fn characters_to_bytes(&self) -> Result<Self> {
        let mut bytes_of_label = FxHashMap::<u32, Vec<u32>>::default();
        for &Transition { label, .. } in self.all_transitions() {
            let encode = || Symbol(label).to_vec().into_iter().map(u32::from).collect();
            bytes_of_label.entry(label).or_insert_with(encode);
        }
        let edges = |state| {
            self.transitions(state).iter().map(|t| (&bytes_of_label[&t.label][..], t.target))
        };
        expand_edges(self.start(), self.transition_count(), |state| self.is_final(state), edges)
    }

    /// For each state, its number in the automaton of characters. A state that reads a continuation
    /// byte lies inside a character, and gets [`StateId::NONE`].
    fn number_states_between_characters(&self) -> Vec<StateId> {
        let mut new_ids = vec![StateId::NONE; self.state_count()];
        let mut next_id = 0;
        for state in self.states() {
            let is_inside_character =
                self.transitions(state).iter().any(|t| Symbol::is_continuation(t.label as u8));
            if !is_inside_character {
                new_ids[state.index()] = StateId(next_id);
                next_id += 1;
            }
        }
        new_ids
    }

    /// Appends to `transitions` one transition for each way to finish a character. The character's
    /// first `known_bytes` bytes are in `symbol`, and have led to `state`.
    ///
    /// Returns `None` if a path from `state` is not shaped like UTF-8. A character has at most four
    /// bytes, which limits the recursion.
    #[inline]
    fn complete_character(
        &self,
        symbol: Symbol,
        known_bytes: usize,
        state: StateId,
        new_ids: &[StateId],
        transitions: &mut Vec<Transition>,
    ) -> Option<()> {
        let new_id = new_ids[state.index()];
        let is_inside_character = new_id == StateId::NONE;
        if known_bytes == Symbol::len_after(symbol.byte(0)) {
            if is_inside_character {
                // The character is complete, and yet a continuation byte follows.
                return None;
            }
            transitions.push(Transition { label: symbol.0, target: new_id });
            return Some(());
        }
        // The character is incomplete, so no word may end here and no other character may begin.
        if !is_inside_character || self.is_final(state) {
            return None;
        }
        for next in self.transitions(state) {
            let byte = next.label as u8;
            if !Symbol::is_continuation(byte) {
                return None;
            }
            let longer = symbol.with_byte(known_bytes, byte);
            self.complete_character(longer, known_bytes + 1, next.target, new_ids, transitions)?;
        }
        Some(())
    }
}
