//! Counting the words of an automaton without listing them.
//!
//! Fifty states can hold 2^50 words, so the time for counting must depend on the automaton and not
//! on its words. There are two methods.
//!
//! **Without cycles,** the number of words that lead from a state to a final state is the sum of
//! the numbers of its targets, plus one if the state is final itself. For {at, it}:
//!
//! ```text
//! state 0: final      1
//! state 1: t→0        1
//! state 2: a→1 i→1    1 + 1 = 2 words
//! ```
//!
//! **With cycles,** as in a cover, only the words up to some length can be counted. That goes
//! forwards, one length at a time, and keeps the number of paths of that length into each state.
//! Here are the words of at most 5 labels:
//!
//! ```text
//! (0)─a▶(1)─b▶(2)─c▶((3))      length           0   1   2   3     4   5
//!        ▲     │               states reached   0   1   2   1, 3  2   3
//!        └──a──┘               words                        abc       ababc
//! ```
//!
//! At length 5 a path could also reach state 1. It is dropped, because it cannot become a word in
//! time.
//!
//! A *cover* is an automaton that is right only about keys up to some length.

use super::{Dfa, StateId, Transition, UNREACHABLE};
use crate::error::{Argument, Error, Result, remedy};
use crate::limits::{COUNTING_STEPS, too_many_words};

/// How many words a finite language has, and how long they get.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct WordStatistics {
    /// The number of words.
    pub words: u64,
    /// The number of labels in the longest word, or 0 if there are no words.
    pub longest: usize,
}

impl Dfa {
    /// For each state, the number of words that lead from it to a final state.
    ///
    /// `postorder` must give each state after all its targets, so the automaton must be acyclic.
    /// The function fails if a count does not fit in a `u64`.
    pub(crate) fn word_counts(&self, postorder: impl Iterator<Item = StateId>) -> Result<Vec<u64>> {
        let mut counts = vec![0u64; self.state_count()];
        for state in postorder {
            let mut count = u64::from(self.is_final(state));
            for transition in self.transitions(state) {
                count = add_counts(count, counts[transition.target.index()])?;
            }
            counts[state.index()] = count;
        }
        Ok(counts)
    }

    /// The word statistics of an acyclic automaton, in linear time.
    ///
    /// The automaton must have no dead ends, since its longest path is taken for its longest word.
    pub(crate) fn acyclic_statistics(&self) -> Result<WordStatistics> {
        let postorder = self.postorder();
        let start = self.start().index();
        let words = self.word_counts(postorder.iter().copied())?[start];
        let longest = self.heights(postorder.into_iter())[start] as usize;
        Ok(WordStatistics { words, longest })
    }

    /// Fails if the words of this acyclic automaton have more bytes than the limit on listing.
    ///
    /// A job that must take the words out one by one calls this first, so that it is refused
    /// instead of running for hours. `job`, such as "merging", and `remedy` go into the error.
    #[cfg(feature = "build")]
    pub(crate) fn check_listable(
        &self,
        job: &str,
        remedy: impl Into<crate::error::Remedy>,
    ) -> Result<()> {
        let postorder = self.postorder();
        let counts = self.word_counts(postorder.iter().copied())?;
        // For each state, the size of a list of the words that lead from it to a final state.
        let mut list_bytes = vec![0u64; self.state_count()];
        for state in postorder {
            // A word takes one byte for its end, and one for each transition. So a transition adds
            // the list of its target, and a byte for each word in that list.
            let mut sum = u64::from(self.is_final(state));
            for &Transition { target, .. } in self.transitions(state) {
                sum = sum
                    .saturating_add(list_bytes[target.index()])
                    .saturating_add(counts[target.index()]);
            }
            list_bytes[state.index()] = sum;
        }
        let allowed = crate::limits::LISTED_BYTES.for_size(self.transition_count() as u64);
        if list_bytes[self.start().index()] <= allowed {
            return Ok(());
        }
        let cause = format!(
            "{job} must list {} words, which passes the limit on listing, here {allowed} bytes",
            counts[self.start().index()]
        );
        Err(Error::limit(cause, remedy))
    }

    /// The statistics of the words of at most `max_length` labels. The automaton may have cycles
    /// and dead ends.
    ///
    /// The time grows with the number of distinct pairs of a state and a length on the words'
    /// paths, and not with the number of words. The function fails if that work exceeds the limit
    /// on counting, or if the number of words does not fit in a `u64`.
    pub(crate) fn statistics(&self, max_length: usize) -> Result<WordStatistics> {
        let distances_to_final = self.distances_to_final();
        let allowed_steps = COUNTING_STEPS.for_size(self.transition_count() as u64);
        let mut steps = 0;
        let mut statistics = WordStatistics::default();
        // The states that paths of the current length reach, each with the number of those paths.
        let mut frontier = vec![(self.start(), 1u64)];
        // For each state, the number of paths into it that are one label longer. `next_states`
        // lists the states whose number is not zero, so that no round has to scan all states.
        let mut next_paths = vec![0u64; self.state_count()];
        let mut next_states = Vec::new();

        for length in 0..=max_length {
            if steps > allowed_steps {
                return Err(too_many_steps(allowed_steps));
            }
            let labels_left = max_length - length;
            for &(state, paths) in &frontier {
                steps += self.transitions(state).len() as u64;
                if self.is_final(state) {
                    statistics.words = add_counts(statistics.words, paths)?;
                    statistics.longest = length;
                }
                for &Transition { target, .. } in self.transitions(state) {
                    // The transition takes one label, and the rest must suffice to end a word.
                    let distance = distances_to_final[target.index()];
                    if distance == UNREACHABLE || distance as usize >= labels_left {
                        continue;
                    }
                    if next_paths[target.index()] == 0 {
                        next_states.push(target);
                    }
                    next_paths[target.index()] = add_counts(next_paths[target.index()], paths)?;
                }
            }
            if next_states.is_empty() {
                break;
            }
            frontier.clear();
            for state in next_states.drain(..) {
                frontier.push((state, std::mem::take(&mut next_paths[state.index()])));
            }
        }
        Ok(statistics)
    }
}

/// Adds two numbers of words, and fails if the sum does not fit in a `u64`.
#[inline]
fn add_counts(a: u64, b: u64) -> Result<u64> {
    a.checked_add(b).ok_or_else(too_many_words)
}

/// The error for a count that has taken more than the `allowed` [`COUNTING_STEPS`].
fn too_many_steps(allowed: u64) -> Error {
    Error::limit(
        format!("the cover passes the limit on counting, here {allowed} steps"),
        remedy!["build it with a smaller ", Argument::COVER_LENGTH],
    )
}
