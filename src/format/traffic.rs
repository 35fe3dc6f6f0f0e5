//! How often searches pass each state, if all words are equally likely to be looked up.

use crate::automaton::{Dfa, StateId};

/// About how long an arc is; sizes and distances are judged by it before any is written.
pub(super) const TYPICAL_ARC_BITS: u64 = 14;

pub(super) struct Traffic {
    /// For each state, the paths that lead to it and the words that go on from it, cycles cut.
    above: Vec<f64>,
    below: Vec<f64>,
    /// About the file's size, shared out among the words.
    bits_per_word: f64,
}

impl Traffic {
    pub fn of(dfa: &Dfa) -> Self {
        let onward = |state: StateId| {
            dfa.transitions(state).iter().map(|t| t.target).filter(move |&target| target < state)
        };
        let mut above = vec![0.0; dfa.state_count()];
        let mut below = vec![0.0; dfa.state_count()];
        for state in dfa.states() {
            let own = f64::from(u8::from(dfa.is_final(state)));
            below[state.index()] =
                onward(state).fold(own, |sum, target| sum + below[target.index()]).max(1.0);
        }
        above[dfa.start().index()] = 1.0;
        for state in dfa.states().rev() {
            for target in onward(state) {
                above[target.index()] += above[state.index()];
            }
        }
        let bits_per_word =
            (dfa.transition_count() as u64 * TYPICAL_ARC_BITS) as f64 / below[dfa.start().index()];
        Self { above, below, bits_per_word }
    }

    /// The mean length of a word, in arcs.
    pub fn mean_steps(&self) -> f64 {
        let words = self.below.last().unwrap_or(&1.0);
        self.above.iter().zip(&self.below).map(|(above, below)| above * below).sum::<f64>() / words
            - 1.0
    }

    /// The share of searches that go from `source` to `target`, times the file's size in bits.
    /// With `source` as `target`, of those that pass it.
    #[inline]
    pub fn weight(&self, source: StateId, target: StateId) -> f64 {
        self.above[source.index()] * self.below[target.index()] * self.bits_per_word
    }
}
