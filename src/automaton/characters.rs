//! From bytes as labels to whole UTF-8 characters as labels, and back.

use rustc_hash::FxHashMap;

use super::subsets::expand_edges;
use super::{Dfa, StateId, Transition};
use crate::error::Result;
use crate::text::Symbol;

impl Dfa {
    /// The same words with a [`Symbol`] for each label. The states between characters go, and the
    /// others keep their order.
    ///
    /// `None` if a path is not shaped like UTF-8, or if there would be more than
    /// `max_transitions`, as when many states share wide ranges of characters.
    pub(crate) fn to_characters(&self, max_transitions: usize) -> Option<Self> {
        let is_inside = |state: StateId| {
            self.transitions(state).iter().any(|t| Symbol::is_continuation(t.label as u8))
        };
        let mut numbers = vec![StateId::NONE; self.state_count()];
        for (number, state) in self.states().filter(|&state| !is_inside(state)).enumerate() {
            numbers[state.index()] = StateId(number as u32);
        }
        let mut result = Self::without_states();
        let mut transitions = Vec::new();
        for state in self.states().filter(|state| numbers[state.index()] != StateId::NONE) {
            for lead in self.transitions(state) {
                let symbol = Symbol::default().with_byte(0, lead.label as u8);
                self.complete_character(symbol, 1, lead.target, &numbers, &mut transitions)?;
            }
            result.push_state(self.is_final(state), transitions.drain(..));
            if result.transition_count() > max_transitions {
                return None;
            }
        }
        let start = numbers[self.start().index()];
        (start != StateId::NONE).then(|| result.started_at(start))
    }

    /// The same words with bytes for labels, where they were [`Symbol`]s.
    pub(crate) fn characters_to_bytes(&self) -> Result<Self> {
        let mut expansions = FxHashMap::<u32, Vec<u32>>::default();
        for &Transition { label, .. } in self.all_transitions() {
            let encode = || Symbol(label).to_vec().into_iter().map(u32::from).collect();
            expansions.entry(label).or_insert_with(encode);
        }
        let edges =
            |state| self.transitions(state).iter().map(|t| (&expansions[&t.label][..], t.target));
        expand_edges(self.start(), self.transition_count(), |state| self.is_final(state), edges)
    }

    /// Appends each way to finish the character whose first `known` bytes led to `state`.
    #[inline]
    fn complete_character(
        &self,
        symbol: Symbol,
        known: usize,
        state: StateId,
        numbers: &[StateId],
        out: &mut Vec<Transition>,
    ) -> Option<()> {
        let target = numbers[state.index()];
        if known == Symbol::len_after(symbol.byte(0)) {
            out.push(Transition { label: symbol.0, target });
            return (target != StateId::NONE).then_some(());
        }
        if target != StateId::NONE || self.is_final(state) {
            return None;
        }
        self.transitions(state).iter().try_for_each(|t| {
            let byte = Some(t.label as u8).filter(|&byte| Symbol::is_continuation(byte))?;
            self.complete_character(
                symbol.with_byte(known, byte),
                known + 1,
                t.target,
                numbers,
                out,
            )
        })
    }
}
