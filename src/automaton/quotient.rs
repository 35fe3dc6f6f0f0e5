//! Copying an automaton with some of its states merged or dropped.
//!
//! Most minimizers only decide which states belong together, and choose one *representative* for
//! each class of states. The *quotient* is the automaton that has just the representatives, with
//! every transition redirected to the representative of its target. In this trie of {at, it},
//! state 1 represents 2, and state 3 represents 4:
//!
//! ```text
//! the trie           redirected, and still reachable     numbered canonically
//! 0: a→1 i→2         0: a→1 i→1                          2: a→1 i→1
//! 1: t→3             1: t→3                              1: t→0
//! 2: t→4
//! 3: final           3: final                            0: final
//! 4: final
//! ```
//!
//! The last step numbers the states in depth-first postorder by label. That numbering depends only
//! on the shape of the result, so all minimizers return the same automaton, whichever
//! representatives they chose. To give an automaton the canonical numbering without merging any
//! states, call `dfa.quotient(Some)`.

use super::{Dfa, StateId, Transition, UNREACHABLE};

impl Dfa {
    /// The automaton of the empty language: a start state that is not final, and no transitions.
    fn empty() -> Self {
        let mut dfa = Self::without_states();
        dfa.push_state(false, []);
        dfa
    }

    /// An automaton of the same language without the useless states: those that cannot be reached
    /// from the start state, and those from which no final state can be reached.
    ///
    /// The remaining states get the [canonical numbering](crate::automaton). If the language is
    /// empty, the start state remains.
    ///
    /// Needs the feature `build`.
    ///
    /// ```
    /// use lexigraph::automaton::{Dfa, StateId};
    ///
    /// let [start, end, dead_end] = [0, 1, 2].map(StateId);
    /// let dfa = Dfa::new(3, start, [end], [(start, 1, end), (start, 2, dead_end)])?;
    /// assert_eq!(dfa.trim().state_count(), 2);
    /// # Ok::<(), lexigraph::Error>(())
    /// ```
    #[must_use]
    pub fn trim(&self) -> Self {
        let distances_to_final = self.distances_to_final();
        let leads_to_a_word = |state: StateId| distances_to_final[state.index()] != UNREACHABLE;
        self.quotient(|state| leads_to_a_word(state).then_some(state))
    }

    /// A copy in which each state is replaced by its `representative`.
    ///
    /// A representative keeps its own finality and transitions. A state whose representative is
    /// `None` is dropped with the transitions into it. The copy has only the states that can still
    /// be reached, in the canonical numbering, so its start state is its last.
    pub(crate) fn quotient(&self, representative: impl Fn(StateId) -> Option<StateId>) -> Self {
        self.quotient_from(self.start(), representative)
    }

    /// The [`quotient`](Self::quotient) of the part of the automaton that begins at `start`.
    pub(super) fn quotient_from(
        &self,
        start: StateId,
        representative: impl Fn(StateId) -> Option<StateId>,
    ) -> Self {
        let Some(start) = representative(start) else {
            return Self::empty();
        };
        let redirected = |state: StateId| {
            self.transitions(state).iter().filter_map(|transition| {
                let target = representative(transition.target)?;
                Some(Transition { label: transition.label, target })
            })
        };
        let redirected_targets = |state| redirected(state).map(|t| t.target);
        let postorder = self.depth_first_search_along(start, redirected_targets).postorder;

        // All numbers are assigned first, since in a cycle some target comes after its source.
        let mut new_ids = vec![StateId::NONE; self.state_count()];
        for (number, state) in postorder.iter().enumerate() {
            new_ids[state.index()] = StateId(number as u32);
        }
        let renumber = |t: Transition| Transition { target: new_ids[t.target.index()], ..t };
        let mut quotient = Self::without_states();
        for &state in &postorder {
            quotient.push_state(self.is_final(state), redirected(state).map(renumber));
        }
        quotient.started_at(new_ids[start.index()])
    }
}
