//! Bubenzer's algorithm (2011): minimizing an acyclic automaton in one depth-first pass.
//!
//! The algorithm deals with all the targets of a state before the state itself. By then each target
//! has a *representative*, which stands for all the states that are equivalent to that target. So
//! the algorithm points the state's transitions at the representatives, and looks the resulting
//! signature up in a [`Register`]. If the register has the signature, the state that it finds is
//! the representative. Otherwise the state is the first of its kind, and is added.
//!
//! Here is the run on the trie of {at, it, to}, whose start is state 6:
//!
//! ```text
//! state of the trie   with representatives as targets   its representative in the register
//! 0: final            final                             0, a new state
//! 1: t→0              t→0                               1, a new state
//! 2: final            final                             0
//! 3: t→2              t→0                               1
//! 4: final            final                             0
//! 5: o→4              o→0                               2, a new state
//! 6: a→1 i→3 t→5      a→1 i→1 t→2                       3, a new state
//! ```
//!
//! The four states in the register are the minimal automaton. Each state costs one lookup in a hash
//! table, so the time is linear.
//!
//! The depth-first search is not in this file. Trimming the input numbers its states in the order
//! in which such a search leaves them, so a loop over the numbers meets the targets first.
//!
//! # Stopping early
//!
//! No step changes the language, so a run may stop anywhere. The states that it has not reached are
//! then copied without a lookup. Stopping after state 3 above gives five states: the two in the
//! register, and copies of the states 4, 5 and 6.

use super::acyclic::trim_acyclic;
use crate::automaton::construct::register::{Register, StateSink};
use crate::automaton::{Dfa, StateId, Transition};
use crate::error::Result;

/// Minimizes an acyclic automaton with Bubenzer's algorithm (2011), in linear time.
///
/// The algorithm goes depth first, and finds the states to merge in a hash table. Use [`Bubenzer`]
/// for a run that can be stopped early.
///
/// # Errors
/// If the language is infinite.
pub fn bubenzer(dfa: &Dfa) -> Result<Dfa> {
    let mut run = Bubenzer::new(dfa)?;
    run.advance(usize::MAX);
    Ok(run.into_dfa())
}

/// A run of Bubenzer's algorithm that can be stopped at any point, with the language unchanged.
///
/// Call [`advance`](Self::advance) as often as there is time for, and then
/// [`into_dfa`](Self::into_dfa).
///
/// ```
/// use lexigraph::automaton::{Dfa, StateId};
/// use lexigraph::minimize::Bubenzer;
///
/// let [root, a, b, c] = [0, 1, 2, 3].map(StateId);
/// let trie = Dfa::new(4, root, [a, b, c], [(root, 1, a), (root, 2, b), (root, 3, c)])?;
///
/// // Two steps merge two of the three leaves.
/// let mut run = Bubenzer::new(&trie)?;
/// let is_done = run.advance(2);
/// assert!(!is_done);
///
/// let partly_minimized = run.into_dfa();
/// assert_eq!(partly_minimized.state_count(), 3);
/// assert!(partly_minimized.accepts([3]));
/// # Ok::<(), lexigraph::Error>(())
/// ```
#[derive(Debug)]
pub struct Bubenzer {
    /// The trimmed automaton, in which every transition leads to a smaller number.
    input: Dfa,
    register: Register,
    /// For each state of `input` that has been minimized, its representative in the register. So
    /// the length of this list is the number of the next state.
    representatives: Vec<StateId>,
}

impl Bubenzer {
    /// Prepares a run on `dfa`. This [trims](Dfa::trim) a copy of `dfa`, which takes linear time.
    ///
    /// # Errors
    /// If the language is infinite.
    pub fn new(dfa: &Dfa) -> Result<Self> {
        let input = trim_acyclic(dfa, "Bubenzer")?;
        let representatives = Vec::with_capacity(input.state_count());
        Ok(Self { input, register: Register::new(), representatives })
    }

    /// Minimizes up to `states` more states. Returns whether all states are done.
    pub fn advance(&mut self, states: usize) -> bool {
        copy_states(&self.input, states, &mut self.representatives, &mut self.register);
        self.representatives.len() == self.input.state_count()
    }

    /// The automaton as far as it has been minimized. It is the minimal automaton if
    /// [`advance`](Self::advance) has returned `true`.
    pub fn into_dfa(mut self) -> Dfa {
        // A plain automaton takes the remaining states as they are, and merges none.
        let mut output = self.register.into_dfa();
        copy_states(&self.input, usize::MAX, &mut self.representatives, &mut output);
        output.started_at(self.representatives[self.input.start().index()])
    }
}

/// Adds up to `count` states of `input` to `sink`, beginning with the first state that has no
/// representative. The state that the sink answers with becomes the representative.
fn copy_states(
    input: &Dfa,
    count: usize,
    representatives: &mut Vec<StateId>,
    sink: &mut impl StateSink,
) {
    let mut transitions = Vec::new();
    for state in input.states().skip(representatives.len()).take(count) {
        let redirect = |t: &Transition| Transition {
            label: t.label,
            target: representatives[t.target.index()],
        };
        transitions.clear();
        transitions.extend(input.transitions(state).iter().map(redirect));
        representatives.push(sink.add(input.is_final(state), &transitions));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automaton::examples::trie;

    #[test]
    fn the_example_gets_the_representatives_shown() {
        let mut run = Bubenzer::new(&trie(&["at", "it", "to"])).unwrap();
        assert!(run.advance(7));
        assert_eq!(run.representatives, [0, 1, 0, 1, 0, 2, 3].map(StateId));
    }

    #[test]
    fn the_example_has_five_states_if_it_stops_after_state_3() {
        let mut run = Bubenzer::new(&trie(&["at", "it", "to"])).unwrap();
        assert!(!run.advance(4));
        assert_eq!(run.into_dfa().state_count(), 5);
    }
}
