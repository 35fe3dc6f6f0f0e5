//! Counting words.

use super::{Dfa, StateId, Transition, UNREACHABLE};
use crate::error::{Argument, Error, Result, remedy};
use crate::limits::{COUNTING_STEPS, too_many_words};

/// How many words a finite language has, and the length of the longest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct WordStatistics {
    pub words: u64,
    pub longest: usize,
}

impl Dfa {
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
