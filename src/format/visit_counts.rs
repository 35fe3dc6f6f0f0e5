//! How often searches pass each state, if all words are equally likely to be looked up.

use crate::automaton::{Dfa, StateId};

/// About how long an arc is; sizes and distances are judged by it before any is written.
pub(super) const TYPICAL_ARC_BITS: u64 = 14;

pub(super) struct VisitCounts {
    /// For each state, the paths that lead to it and the words that go on from it, cycles cut.
    /// They only guide choices, and at half the width more of them stay in the cache.
    above: Vec<f32>,
    below: Vec<f32>,
    /// About the file's size, shared out among the words.
    bits_per_word: f64,
    mean_steps: f64,
}

impl VisitCounts {
    pub fn of(dfa: &Dfa) -> Self {
        // A transition around a cycle finds a state that has no words yet.
        let mut below = vec![0.0f32; dfa.state_count()];
        for state in dfa.states() {
            let mut words = f32::from(u8::from(dfa.is_final(state)));
            for transition in dfa.transitions(state) {
                words += below[transition.target.index()];
            }
            below[state.index()] = words.max(1.0);
        }
        let mut above = vec![0.0; dfa.state_count()];
        above[dfa.start().index()] = 1.0;
        let mut visits = 0.0;
        for state in dfa.states().rev() {
            let paths = above[state.index()];
            visits += f64::from(paths) * f64::from(below[state.index()]);
            for transition in dfa.transitions(state).iter().filter(|t| t.target < state) {
                above[transition.target.index()] += paths;
            }
        }
        let words = f64::from(below[dfa.start().index()]);
        let bits_per_word = (dfa.transition_count() as u64 * TYPICAL_ARC_BITS) as f64 / words;
        Self { above, below, bits_per_word, mean_steps: visits / words - 1.0 }
    }

    /// The mean length of a word, in arcs.
    pub fn mean_steps(&self) -> f64 {
        self.mean_steps
    }

    /// The share of searches that go from `source` to `target`, times the file's size in bits.
    /// With `source` as `target`, of those that pass it.
    #[inline]
    pub fn weight(&self, source: StateId, target: StateId) -> f64 {
        f64::from(self.above[source.index()])
            * f64::from(self.below[target.index()])
            * self.bits_per_word
    }
}
