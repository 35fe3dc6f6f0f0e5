//! Graph searches on an automaton: depth first, breadth first, and against the transitions.
//!
//! The other algorithms get their orders and distances from here. Take the automaton of {a, abc}:
//!
//! ```text
//! start (3)──a──▶((2))──b──▶(1)──c──▶((0))
//! ```
//!
//! | for the states | 0 | 1 | 2 | 3 |
//! |---|---|---|---|---|
//! | [`Dfa::distances_to_final`]: the shortest path to a final state | 0 | 1 | 0 | 1 |
//! | [`Dfa::heights`]: the longest path | 0 | 1 | 2 | 3 |
//! | [`Dfa::incoming`]: the sources of the transitions into the state | 1 | 2 | 3 | none |
//!
//! The *postorder* is the order in which a depth-first search leaves the states, here 0, 1, 2, 3.
//! If there is no cycle, each state comes after all its targets. So one loop over the postorder
//! computes any value that depends on the values of a state's targets, such as its height.
//!
//! A word may have millions of bytes, so none of the searches recurses.

use super::{Dfa, StateId};

/// The distance of a state that a breadth-first search does not reach.
pub(crate) const UNREACHABLE: u32 = u32::MAX;

/// What a depth-first search has found.
pub(super) struct DepthFirstSearch {
    /// The states that can be reached, in the order in which the search left them.
    pub postorder: Vec<StateId>,
    /// Whether the search met no cycle.
    pub is_acyclic: bool,
}

/// How far a depth-first search has got with one state.
#[derive(Clone, Copy, PartialEq)]
enum Visit {
    NotStarted,
    /// The state is on the path from the start to the current state.
    OnPath,
    Finished,
}

/// For each state of an automaton, the transitions that lead into it.
pub(crate) struct IncomingTransitions {
    /// For each state, the index of its first item in `transitions`. The next number ends it.
    starts: Vec<u32>,
    /// All transitions, sorted by target.
    transitions: Vec<IncomingTransition>,
}

/// A transition as it is seen from its target.
#[derive(Clone, Copy)]
pub(crate) struct IncomingTransition {
    pub source: StateId,
    /// The transition's index in [`Dfa::all_transitions`], which has its label.
    #[cfg_attr(not(feature = "build"), allow(dead_code))]
    pub index: u32,
}

impl IncomingTransitions {
    /// The transitions that lead into `state`, by rising source.
    pub fn of(&self, state: StateId) -> &[IncomingTransition] {
        let first = self.starts[state.index()] as usize;
        let end = self.starts[state.index() + 1] as usize;
        &self.transitions[first..end]
    }
}

impl Dfa {
    /// Whether no cycle can be reached from the start state.
    pub fn is_acyclic(&self) -> bool {
        self.depth_first_search().is_acyclic
    }

    /// The states that can be reached, in the order in which a depth-first search leaves them.
    pub(crate) fn postorder(&self) -> Vec<StateId> {
        self.depth_first_search().postorder
    }

    /// Searches depth first from the start state, trying the labels of each state in rising order.
    fn depth_first_search(&self) -> DepthFirstSearch {
        let targets = |state| self.transitions(state).iter().map(|t| t.target);
        self.depth_first_search_along(self.start(), targets)
    }

    /// Searches depth first from `start`. From each state the search goes on to the states that
    /// `targets` gives for it, which need not be those of the automaton's own transitions.
    pub(super) fn depth_first_search_along<I: Iterator<Item = StateId>>(
        &self,
        start: StateId,
        targets: impl Fn(StateId) -> I,
    ) -> DepthFirstSearch {
        let mut visits = vec![Visit::NotStarted; self.state_count()];
        let mut postorder = Vec::with_capacity(self.state_count());
        let mut is_acyclic = true;
        // Each state on the current path, with the targets that have not been tried yet.
        let mut path = vec![(start, targets(start))];
        visits[start.index()] = Visit::OnPath;
        while let Some((state, untried)) = path.last_mut() {
            let Some(target) = untried.next() else {
                visits[state.index()] = Visit::Finished;
                postorder.push(*state);
                path.pop();
                continue;
            };
            match visits[target.index()] {
                Visit::NotStarted => {
                    visits[target.index()] = Visit::OnPath;
                    path.push((target, targets(target)));
                }
                // A transition back into the current path closes a cycle.
                Visit::OnPath => is_acyclic = false,
                Visit::Finished => {}
            }
        }
        DepthFirstSearch { postorder, is_acyclic }
    }

    /// Groups the transitions by their targets, with a counting sort in linear time.
    pub(crate) fn incoming(&self) -> IncomingTransitions {
        // One array serves as the counts, then as the cursors for writing, and then as the result.
        // The count of state `s` goes to `starts[s + 2]`. After summing, `starts[s + 1]` is the
        // number of transitions into earlier states, which is where the group of `s` begins.
        let mut starts = vec![0u32; self.state_count() + 2];
        for transition in self.all_transitions() {
            starts[transition.target.index() + 2] += 1;
        }
        for i in 2..starts.len() {
            starts[i] += starts[i - 1];
        }

        // Filling the group of `s` moves `starts[s + 1]` to the group's end, which is also where
        // the group of `s + 1` begins.
        let unfilled = IncomingTransition { source: StateId::NONE, index: 0 };
        let mut transitions = vec![unfilled; self.transition_count()];
        let mut index = 0;
        for source in self.states() {
            for transition in self.transitions(source) {
                let cursor = &mut starts[transition.target.index() + 1];
                transitions[*cursor as usize] = IncomingTransition { source, index };
                *cursor += 1;
                index += 1;
            }
        }
        IncomingTransitions { starts, transitions }
    }

    /// For each state, the number of steps from the nearest of the `origins`, or [`UNREACHABLE`].
    /// The search is breadth first, and steps from a state to each of its `neighbours`.
    pub(crate) fn distances<I: Iterator<Item = StateId>>(
        &self,
        origins: Vec<StateId>,
        neighbours: impl Fn(StateId) -> I,
    ) -> Vec<u32> {
        let mut distances = vec![UNREACHABLE; self.state_count()];
        for state in &origins {
            distances[state.index()] = 0;
        }
        let mut queue = origins;
        let mut head = 0;
        while let Some(&state) = queue.get(head) {
            head += 1;
            for neighbour in neighbours(state) {
                if distances[neighbour.index()] == UNREACHABLE {
                    distances[neighbour.index()] = distances[state.index()] + 1;
                    queue.push(neighbour);
                }
            }
        }
        distances
    }

    /// For each state, the length of the shortest path from it to a final state. The length is
    /// [`UNREACHABLE`] for a *dead end*, which is a state without such a path.
    pub(crate) fn distances_to_final(&self) -> Vec<u32> {
        let incoming = self.incoming();
        let finals = self.states().filter(|&state| self.is_final(state)).collect();
        self.distances(finals, |state| incoming.of(state).iter().map(|t| t.source))
    }

    /// For each state, the length of the longest path from it.
    ///
    /// `postorder` must give each state after all its targets, so the automaton must be acyclic.
    /// If it has the canonical numbering, [`states`](Self::states) is such an order.
    pub(crate) fn heights(&self, postorder: impl Iterator<Item = StateId>) -> Vec<u32> {
        let mut heights = vec![0u32; self.state_count()];
        for state in postorder {
            let paths = self.transitions(state).iter().map(|t| heights[t.target.index()] + 1);
            heights[state.index()] = paths.max().unwrap_or(0);
        }
        heights
    }
}
