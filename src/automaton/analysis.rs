//! What can be read off an automaton's graph: orders, distances and counts.

use super::{Dfa, StateId, Transition};
use crate::error::{Argument, Error, Result, remedy};
use crate::limits::{COUNTING_STEPS, too_many_words};

/// The distance of a state from which no way leads to the goal.
pub(crate) const UNREACHABLE: u32 = u32::MAX;

/// How many words a finite language has, and the length of the longest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct WordStatistics {
    pub words: u64,
    pub longest: usize,
}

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

    /// For each state, how many words it accepts. `postorder` must be that of an acyclic automaton.
    pub(crate) fn word_counts(&self, postorder: impl Iterator<Item = StateId>) -> Result<Vec<u64>> {
        let mut counts = vec![0u64; self.state_count()];
        for state in postorder {
            let mut below = self.transitions(state).iter().map(|t| counts[t.target.index()]);
            let own = u64::from(self.is_final(state));
            counts[state.index()] =
                below.try_fold(own, u64::checked_add).ok_or_else(too_many_words)?;
        }
        Ok(counts)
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

    /// Counts the words of an acyclic automaton without dead ends, in linear time.
    pub(crate) fn acyclic_census(&self) -> Result<WordStatistics> {
        let order = self.postorder().0;
        let start = self.start().index();
        let words = self.word_counts(order.iter().copied())?[start];
        Ok(WordStatistics { words, longest: self.heights(order.into_iter())[start] as usize })
    }

    /// Fails if the words of this acyclic automaton are too many for `job` to list them.
    #[cfg(feature = "build")]
    pub(crate) fn check_listable(
        &self,
        job: &str,
        remedy: impl Into<crate::error::Remedy>,
    ) -> Result<()> {
        let order = self.postorder().0;
        let counts = self.word_counts(order.iter().copied())?;
        let mut bytes = vec![0u64; self.state_count()];
        for state in order {
            // A word takes a byte for each transition, and one for its end.
            let mut sum = u64::from(self.is_final(state));
            for &Transition { target, .. } in self.transitions(state) {
                sum = sum
                    .saturating_add(bytes[target.index()])
                    .saturating_add(counts[target.index()]);
            }
            bytes[state.index()] = sum;
        }
        let allowed = crate::limits::LISTED_BYTES.for_size(self.transition_count() as u64);
        if bytes[self.start().index()] <= allowed {
            return Ok(());
        }
        let cause = format!(
            "{job} must list {} words, which passes the limit on listing, here {allowed} bytes",
            counts[self.start().index()]
        );
        Err(Error::limit(cause, remedy))
    }

    /// Counts the words of at most `max_length` labels. The time grows with the number of
    /// distinct (state, length) pairs on their paths, not with the number of words.
    pub(crate) fn statistics(&self, max_length: usize) -> Result<WordStatistics> {
        let to_final = self.distances_to_final();
        let mut statistics = WordStatistics::default();
        let mut paths = vec![0u64; self.state_count()];
        let mut frontier = vec![(self.start(), 1u64)];
        let mut reached = Vec::new();
        let add = |a: u64, b: u64| a.checked_add(b).ok_or_else(too_many_words);
        let allowed = COUNTING_STEPS.for_size(self.transition_count() as u64);
        let mut steps = 0;
        for length in 0..=max_length {
            if steps > allowed {
                let cause = format!("the cover passes the limit on counting, here {allowed} steps");
                return Err(Error::limit(
                    cause,
                    remedy!["build it with a smaller ", Argument::COVER_LENGTH],
                ));
            }
            for &(state, count) in &frontier {
                steps += self.transitions(state).len() as u64;
                if self.is_final(state) {
                    statistics =
                        WordStatistics { words: add(statistics.words, count)?, longest: length };
                }
                for &Transition { target, .. } in self.transitions(state) {
                    let distance = to_final[target.index()];
                    if distance != UNREACHABLE && (distance as usize) < max_length - length {
                        if paths[target.index()] == 0 {
                            reached.push(target);
                        }
                        paths[target.index()] = add(paths[target.index()], count)?;
                    }
                }
            }
            if reached.is_empty() {
                break;
            }
            frontier.clear();
            frontier.extend(reached.drain(..).map(|s| (s, std::mem::take(&mut paths[s.index()]))));
        }
        Ok(statistics)
    }
}
