//! How often lookups pass each state, if all words are equally likely to be looked up.
//!
//! The writers of both layouts can spend bytes on a state to make it faster. These counts tell them
//! where that pays. The number of words whose path passes a state is the number of paths from the
//! start to the state, times the number of words that the state accepts. For `at`, `be` and `by`:
//!
//! ```text
//! state         paths to it   words from it   visits
//! the start     1             3               3
//! after a       1             1               1
//! after b       1             2               2
//! the end       3             1               3
//! ```
//!
//! That makes nine visits for three words. A lookup visits one state more than it takes steps, so
//! the mean lookup takes two steps.
//!
//! A cover may have cycles. The transitions that close them are ignored, so its counts are rough.
//!
//! A *cover* is an automaton that is right only about keys up to some length.

use crate::automaton::{Dfa, StateId};

/// About how many bits an arc of the `compact` layout takes. The writers estimate sizes and
/// distances with this number before any arc has been encoded.
pub(super) const TYPICAL_ARC_BITS: u64 = 14;

/// The counts for one automaton. They only guide choices, so they are kept as `f32`, of which twice
/// as many fit in the cache as of exact counts.
pub(super) struct VisitCounts {
    /// For each state, the number of paths from the start to it.
    paths_to: Vec<f32>,
    /// For each state, the number of words that it accepts, but at least 1.
    words_from: Vec<f32>,
    /// The estimated size of the file, divided by the number of words.
    bits_per_word: f64,
    mean_steps: f64,
}

impl VisitCounts {
    /// Counts the visits in `dfa`, which must be numbered in postorder.
    pub fn of(dfa: &Dfa) -> Self {
        let words_from = count_words_from(dfa);

        // In reverse postorder, a state's count is complete before the state hands it on.
        let mut paths_to = vec![0.0f32; dfa.state_count()];
        paths_to[dfa.start().index()] = 1.0;
        let mut visits = 0.0;
        for state in dfa.states().rev() {
            let paths = paths_to[state.index()];
            visits += f64::from(paths) * f64::from(words_from[state.index()]);
            for transition in dfa.transitions(state) {
                let closes_cycle = transition.target >= state;
                if !closes_cycle {
                    paths_to[transition.target.index()] += paths;
                }
            }
        }

        let word_count = f64::from(words_from[dfa.start().index()]);
        let file_bits = dfa.transition_count() as u64 * TYPICAL_ARC_BITS;
        Self {
            paths_to,
            words_from,
            bits_per_word: file_bits as f64 / word_count,
            mean_steps: visits / word_count - 1.0,
        }
    }

    /// The number of transitions on the path of the mean word.
    pub fn mean_steps(&self) -> f64 {
        self.mean_steps
    }

    /// The share of all lookups that take a transition from `source` to `target`.
    ///
    /// The share is multiplied by the estimated size of the file, which is [`TYPICAL_ARC_BITS`] for
    /// each transition. So a caller can compare it with the bits that a faster encoding would cost.
    #[inline]
    pub fn share_in_bits(&self, source: StateId, target: StateId) -> f64 {
        let paths = f64::from(self.paths_to[source.index()]);
        let words = f64::from(self.words_from[target.index()]);
        paths * words * self.bits_per_word
    }

    /// The share of all lookups that pass `state`, on the scale of
    /// [`share_in_bits`](Self::share_in_bits).
    #[inline]
    pub fn state_share_in_bits(&self, state: StateId) -> f64 {
        // The words that pass a state are the paths to it times the words from it.
        self.share_in_bits(state, state)
    }
}

/// For each state, the number of words that it accepts, but at least 1.
fn count_words_from(dfa: &Dfa) -> Vec<f32> {
    let mut words_from = vec![0.0f32; dfa.state_count()];
    for state in dfa.states() {
        let mut words = f32::from(u8::from(dfa.is_final(state)));
        // In postorder, a target has been counted already, unless the transition closes a cycle.
        // Such a target still has the count 0.
        for transition in dfa.transitions(state) {
            words += words_from[transition.target.index()];
        }
        words_from[state.index()] = words.max(1.0);
    }
    words_from
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_of_the_three_lookups_of_at_be_and_by_pass_the_state_after_b() {
        let [end, after_a, after_b, start] = [0, 1, 2, 3].map(StateId);
        let transitions = [
            (start, b'a'.into(), after_a),
            (start, b'b'.into(), after_b),
            (after_a, b't'.into(), end),
            (after_b, b'e'.into(), end),
            (after_b, b'y'.into(), end),
        ];
        let counts = VisitCounts::of(&Dfa::new(4, start, [end], transitions).unwrap());
        assert_eq!(counts.paths_to, [3.0, 1.0, 1.0, 1.0]);
        assert_eq!(counts.words_from, [1.0, 1.0, 2.0, 3.0]);
        assert_eq!(counts.mean_steps(), 2.0);

        let file_bits = (5 * TYPICAL_ARC_BITS) as f64;
        let share = counts.state_share_in_bits(after_b) / file_bits;
        assert!((share - 2.0 / 3.0).abs() < 1e-9);
    }
}
