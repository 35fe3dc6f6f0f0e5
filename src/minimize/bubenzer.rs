//! Bubenzer (2011): minimize a state's successors, then look its signature up in a register.

use super::trim_acyclic;
use crate::automaton::construct::register::{Register, StateSink};
use crate::automaton::{Dfa, StateId, Transition};
use crate::error::Result;

/// Minimizes an acyclic automaton in one depth-first pass.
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
/// ```
/// use lexigraph::automaton::{Dfa, StateId};
/// use lexigraph::minimize::Bubenzer;
///
/// let [root, a, b, c] = [0, 1, 2, 3].map(StateId);
/// let trie = Dfa::new(4, root, [a, b, c], [(root, 1, a), (root, 2, b), (root, 3, c)])?;
/// let mut run = Bubenzer::new(&trie)?;
/// assert!(!run.advance(2));
/// let partly = run.into_dfa();
/// assert_eq!(partly.state_count(), 3);
/// assert!(partly.accepts([3]));
/// # Ok::<(), lexigraph::Error>(())
/// ```
#[derive(Debug)]
pub struct Bubenzer {
    /// Numbered in the order in which the depth-first search finishes states.
    input: Dfa,
    register: Register,
    /// For each finished state of `input`, its representative in the register.
    representatives: Vec<StateId>,
}

impl Bubenzer {
    /// Prepares a run on `dfa`.
    ///
    /// # Errors
    /// If the language is infinite.
    pub fn new(dfa: &Dfa) -> Result<Self> {
        let input = trim_acyclic(dfa, "Bubenzer")?;
        let representatives = Vec::with_capacity(input.state_count());
        Ok(Self { input, register: Register::new(), representatives })
    }

    /// Minimizes up to `states` more states. Returns whether all are done.
    pub fn advance(&mut self, states: usize) -> bool {
        copy_states(&self.input, states, &mut self.representatives, &mut self.register);
        self.representatives.len() == self.input.state_count()
    }

    /// The automaton as far as it has been minimized.
    pub fn into_dfa(mut self) -> Dfa {
        let mut output = self.register.into_dfa();
        copy_states(&self.input, usize::MAX, &mut self.representatives, &mut output);
        output.started_at(self.representatives[self.input.start().index()])
    }
}

/// Hands the next `count` states of `input` to `sink`, their targets replaced by their `copies`.
fn copy_states(input: &Dfa, count: usize, copies: &mut Vec<StateId>, sink: &mut impl StateSink) {
    let mut signature = Vec::new();
    for state in input.states().skip(copies.len()).take(count) {
        let redirect = |t: &Transition| Transition { target: copies[t.target.index()], ..*t };
        signature.clear();
        signature.extend(input.transitions(state).iter().map(redirect));
        copies.push(sink.add(input.is_final(state), &signature));
    }
}
