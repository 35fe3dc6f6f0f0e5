//! Unrolling: from a cover back to an automaton that accepts exactly its words.
//!
//! A cover relies on a check of the length, which other tools and the set operations do not make.
//! Unrolling builds the check into the automaton. Each state of the result is a state of the cover
//! together with a *depth*, which is the number of labels that have been read. So the words are
//! never listed.
//!
//! A first pass goes forwards, and finds the pairs of a state and a depth that lie on the path of a
//! short enough word. A second pass goes backwards, and puts the pairs through a [`Register`],
//! which merges the equivalent ones. Here is the 3-cover of {a, aba}:
//!
//! ```text
//! the cover        state   depth   signature    state in the register
//! p: a→q           q       3       final        0
//! q: final, b→p    p       2       a→0          1
//!                  q       1       final, b→1   2
//!                  p       0       a→2          3, the start state
//! ```
//!
//! At depth 3 no label is left, so q loses its transition there.

use crate::automaton::construct::register::{Register, StateSink};
use crate::automaton::{Dfa, StateId, Transition, UNREACHABLE};
use crate::error::{Argument, Result, remedy};
use crate::limits::{DERIVED_TRANSITIONS, grows_too_much};

/// The minimal automaton of those words of `dfa` that have at most `length` labels. `dfa` can be
/// any automaton.
///
/// The result may have a copy of each state for each depth, so the function fails if the work
/// exceeds the limit on derived automata.
pub(crate) fn unroll(dfa: &Dfa, length: usize) -> Result<Dfa> {
    let unrolling = Unrolling { dfa, length, distances_to_final: dfa.distances_to_final() };
    let pairs = unrolling.reachable_pairs()?;
    let minimal = unrolling.register_pairs(pairs)?;
    // The register has numbered the states by depth, so they still need the canonical numbering.
    Ok(minimal.quotient(Some))
}

/// A state of the cover, reached after `depth` labels.
#[derive(Clone, Copy)]
struct StateAtDepth {
    state: StateId,
    depth: u32,
}

/// What both passes need to know.
struct Unrolling<'a> {
    dfa: &'a Dfa,
    /// The most labels that a word may have.
    length: usize,
    distances_to_final: Vec<u32>,
}

impl Unrolling<'_> {
    /// Those transitions of the pair's state after which a word can still end in time.
    #[inline(always)]
    fn usable_transitions(&self, pair: StateAtDepth) -> impl Iterator<Item = &Transition> {
        let labels_left = self.length - pair.depth as usize;
        self.dfa.transitions(pair.state).iter().filter(move |transition| {
            // The transition takes one label, and the rest must suffice to reach a final state.
            let distance = self.distances_to_final[transition.target.index()];
            distance != UNREACHABLE && (distance as usize) < labels_left
        })
    }

    /// The forward pass: the pairs that usable transitions reach from the start, by rising depth.
    fn reachable_pairs(&self) -> Result<Vec<StateAtDepth>> {
        /// No pair is this deep, because the limit on transitions is reached first.
        const NEVER: u32 = u32::MAX;
        let allowed_transitions = DERIVED_TRANSITIONS.for_size(self.dfa.transition_count() as u64);
        let mut transition_count = 0;
        // For each state, the depth from which a transition last led to it. The search is breadth
        // first, so this one number tells whether the state has a pair at the next depth already.
        let mut last_entered_from = vec![NEVER; self.dfa.state_count()];
        let mut pairs = vec![StateAtDepth { state: self.dfa.start(), depth: 0 }];
        let mut next = 0;
        while let Some(&pair) = pairs.get(next) {
            next += 1;
            for &Transition { target, .. } in self.usable_transitions(pair) {
                transition_count += 1;
                if last_entered_from[target.index()] != pair.depth {
                    last_entered_from[target.index()] = pair.depth;
                    pairs.push(StateAtDepth { state: target, depth: pair.depth + 1 });
                }
            }
            if transition_count > allowed_transitions {
                let remedy = remedy!["choose a smaller ", Argument::COVER_LENGTH];
                return Err(grows_too_much(allowed_transitions, remedy));
            }
        }
        Ok(pairs)
    }

    /// The backward pass: registers the `pairs`, deepest first, and returns the minimal automaton.
    fn register_pairs(&self, pairs: Vec<StateAtDepth>) -> Result<Dfa> {
        let mut register = Register::new();
        // For each state of the cover, what it became in the register at an even and at an odd
        // depth. A pair refers only to the next depth, so the deeper results can be overwritten.
        let mut registered = vec![[StateId::NONE; 2]; self.dfa.state_count()];
        let mut transitions = Vec::new();
        for pair in pairs.into_iter().rev() {
            let parity = pair.depth as usize % 2;
            let redirect = |t: &Transition| Transition {
                label: t.label,
                target: registered[t.target.index()][1 - parity],
            };
            transitions.clear();
            transitions.extend(self.usable_transitions(pair).map(redirect));
            let is_final = self.dfa.is_final(pair.state);
            registered[pair.state.index()][parity] = register.add(is_final, &transitions);
            register.dfa().check_size()?;
        }
        let [start_at_depth_0, _] = registered[self.dfa.start().index()];
        Ok(register.into_dfa().started_at(start_at_depth_0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automaton::examples::trie;

    #[test]
    fn the_example_unrolls_to_its_two_words() {
        let [p, q] = [0, 1].map(StateId);
        let cover = Dfa::new(2, p, [q], [(p, 'a'.into(), q), (q, 'b'.into(), p)]).unwrap();
        assert_eq!(unroll(&cover, 3).unwrap(), trie(&["a", "aba"]));
    }
}
