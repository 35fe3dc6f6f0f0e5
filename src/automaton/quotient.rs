//! New automata from old: trimming, merging states, and the canonical numbering.

use super::graph::UNREACHABLE;
use super::{Dfa, StateId, Transition};

impl Dfa {
    /// The automaton of the empty language.
    pub(crate) fn empty() -> Self {
        let mut dfa = Self::without_states();
        dfa.push_state(false, []);
        dfa
    }

    /// The same language without states that are unreachable or lead to no final state.
    #[must_use]
    pub fn trim(&self) -> Self {
        let distances = self.distances_to_final();
        self.quotient(|state| (distances[state.index()] != UNREACHABLE).then_some(state))
    }

    /// Replaces each state by its `representative`, or drops it if it has none. What can still be
    /// reached is numbered canonically: in depth-first postorder by label, so the start is last.
    pub(crate) fn quotient(&self, representative: impl Fn(StateId) -> Option<StateId>) -> Self {
        self.quotient_from(self.start(), representative)
    }

    /// The same with another `start`.
    pub(super) fn quotient_from(
        &self,
        start: StateId,
        representative: impl Fn(StateId) -> Option<StateId>,
    ) -> Self {
        let Some(start) = representative(start) else {
            return Self::empty();
        };
        let kept = |state: StateId| {
            let redirect = |t: &Transition| Some((t.label, representative(t.target)?));
            self.transitions(state).iter().filter_map(redirect)
        };
        let (order, _) = self.search(start, |state| kept(state).map(|(_, target)| target));
        let mut numbers = vec![StateId::NONE; self.state_count()];
        for (number, state) in order.iter().enumerate() {
            numbers[state.index()] = StateId(number as u32);
        }
        let mut result = Self::without_states();
        for &state in &order {
            let renumbered =
                |(label, old): (u32, StateId)| Transition { label, target: numbers[old.index()] };
            result.push_state(self.is_final(state), kept(state).map(renumbered));
        }
        result.started_at(numbers[start.index()])
    }
}
