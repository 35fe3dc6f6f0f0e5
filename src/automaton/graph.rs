//! What can be read off an automaton's graph: orders, distances and counts.

use super::{Dfa, StateId};

/// The distance of a state from which no way leads to the goal.
pub(crate) const UNREACHABLE: u32 = u32::MAX;

/// For each state, the transitions that lead into it.
pub(crate) struct Incoming {
    bounds: Vec<u32>,
    /// The source, and the transition's index in `Dfa::all_transitions`.
    arrivals: Vec<(StateId, u32)>,
}

impl Incoming {
    pub fn of(&self, state: StateId) -> &[(StateId, u32)] {
        &self.arrivals[self.bounds[state.index()] as usize..self.bounds[state.index() + 1] as usize]
    }
}

impl Dfa {
    /// Whether no cycle can be reached from the start state.
    pub fn is_acyclic(&self) -> bool {
        self.postorder().1
    }

    /// The reachable states as a depth-first search in label order finishes them, and whether
    /// it met no cycle.
    pub(crate) fn postorder(&self) -> (Vec<StateId>, bool) {
        self.search(self.start(), |state| self.transitions(state).iter().map(|t| t.target))
    }

    /// Like `postorder`, from `start` along the edges that `targets` gives.
    pub(super) fn search<I: Iterator<Item = StateId>>(
        &self,
        start: StateId,
        targets: impl Fn(StateId) -> I,
    ) -> (Vec<StateId>, bool) {
        #[derive(Clone, Copy, PartialEq)]
        enum Visit {
            Unseen,
            Open,
            Done,
        }
        let mut visits = vec![Visit::Unseen; self.state_count()];
        let mut order = Vec::with_capacity(self.state_count());
        let mut acyclic = true;
        let mut stack = vec![(start, targets(start))];
        visits[start.index()] = Visit::Open;
        while let Some((state, rest)) = stack.last_mut() {
            let Some(target) = rest.next() else {
                visits[state.index()] = Visit::Done;
                order.push(*state);
                stack.pop();
                continue;
            };
            match visits[target.index()] {
                Visit::Unseen => {
                    visits[target.index()] = Visit::Open;
                    stack.push((target, targets(target)));
                }
                Visit::Open => acyclic = false,
                Visit::Done => {}
            }
        }
        (order, acyclic)
    }

    pub(crate) fn incoming(&self) -> Incoming {
        let mut bounds = vec![0u32; self.state_count() + 2];
        for t in self.all_transitions() {
            bounds[t.target.index() + 2] += 1;
        }
        for i in 2..bounds.len() {
            bounds[i] += bounds[i - 1];
        }
        let mut arrivals = vec![(StateId::NONE, 0); self.transition_count()];
        let sources = self.states().flat_map(|s| self.transitions(s).iter().map(move |t| (s, t)));
        for (index, (source, transition)) in sources.enumerate() {
            let next = &mut bounds[transition.target.index() + 1];
            arrivals[*next as usize] = (source, index as u32);
            *next += 1;
        }
        Incoming { bounds, arrivals }
    }

    /// Breadth-first distances from `origins`, along the edges that `neighbours` gives.
    pub(crate) fn distances<I: Iterator<Item = StateId>>(
        &self,
        mut origins: Vec<StateId>,
        neighbours: impl Fn(StateId) -> I,
    ) -> Vec<u32> {
        let mut distances = vec![UNREACHABLE; self.state_count()];
        for state in &origins {
            distances[state.index()] = 0;
        }
        let queue = &mut origins;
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

    /// For each state, the length of the shortest word that it accepts.
    pub(crate) fn distances_to_final(&self) -> Vec<u32> {
        let incoming = self.incoming();
        let finals = self.states().filter(|&state| self.is_final(state)).collect();
        self.distances(finals, |state| incoming.of(state).iter().map(|arrival| arrival.0))
    }

    /// For each state, the length of the longest path from it, given the same `postorder`.
    pub(crate) fn heights(&self, postorder: impl Iterator<Item = StateId>) -> Vec<u32> {
        let mut heights = vec![0u32; self.state_count()];
        for state in postorder {
            let below = self.transitions(state).iter().map(|t| heights[t.target.index()] + 1);
            heights[state.index()] = below.max().unwrap_or(0);
        }
        heights
    }
}
