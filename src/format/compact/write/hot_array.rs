//! Laying out the double array of the [hot states](crate::format::compact::hot).
//!
//! The array is over bytes, but a hot state's labels may be whole characters. So each hot state is
//! first expanded into the trie of its labels' bytes. A state with arcs on `a` (61), `è` (C3 A8)
//! and `é` (C3 A9) becomes two states, which take four slots:
//!
//! ```text
//! the hot state ─┬─ 61 ─▶ the target of `a`
//!                └─ C3 ─▶ an inner state ─┬─ A8 ─▶ the target of `è`
//!                                         └─ A9 ─▶ the target of `é`
//! ```
//!
//! The states of all those tries are then given bases in the same way as in the fast layout.

use super::alphabet::{Alphabet, SymbolTransition};
use crate::automaton::{Dfa, StateId, Transition};
use crate::format::compact::Node;
use crate::format::compact::hot::{word_count_index, words_before_index};
use crate::format::fast::place::place;

/// The hot states, expanded to bytes and given their places in the double array.
pub(super) struct HotArray {
    /// The tries of all hot states, children before parents. The targets of the transitions are
    /// numbered in a special way, which [`Self::decode_target`] undoes.
    tries: Dfa,
    /// The number of states in the whole automaton.
    original_state_count: u32,
    /// For each state of the whole automaton, the root of its trie, or [`StateId::NONE`] if the
    /// state is not hot.
    roots: Vec<StateId>,
    /// For each state of `tries`, its base in the array.
    bases: Vec<u32>,
    /// The length of the array.
    pub slot_count: usize,
}

/// Where a transition of a trie leads.
enum TrieTarget {
    /// The byte ends a label, and leads to this state of the whole automaton.
    Original(StateId),
    /// More bytes of the character follow, from this state of the tries.
    Inner(StateId),
}

/// The contents of the double array, as the file stores them.
pub(super) struct HotSlots {
    pub labels: Vec<u8>,
    /// The [`Node`] to which each slot leads.
    pub targets: Vec<u64>,
}

impl HotArray {
    /// Expands and places the states for which `is_hot` is true.
    pub fn new(alphabet: &Alphabet<'_>, is_hot: &[bool]) -> Self {
        let dfa = &*alphabet.dfa;
        let mut array = Self {
            tries: Dfa::without_states(),
            original_state_count: dfa.state_count() as u32,
            roots: vec![StateId::NONE; dfa.state_count()],
            bases: Vec::new(),
            slot_count: 0,
        };
        for state in dfa.states().filter(|state| is_hot[state.index()]) {
            let arcs: Vec<SymbolTransition> = alphabet.transitions(state).collect();
            array.roots[state.index()] = array.add_trie(&arcs, 0);
        }
        let placement = place(&array.tries, array.tries.states());
        array.bases = placement.bases;
        array.slot_count = placement.slot_count;
        array
    }

    /// Adds the trie for `arcs`, whose labels agree in their first `depth` bytes, and returns its
    /// root.
    fn add_trie(&mut self, arcs: &[SymbolTransition], depth: usize) -> StateId {
        let mut transitions = Vec::new();
        for group in arcs.chunk_by(|a, b| a.label.byte(depth) == b.label.byte(depth)) {
            // No label is a prefix of another, so a label that ends here is alone in its group.
            let first = group[0];
            let target = if first.label.len() == depth + 1 {
                first.target
            } else {
                let inner = self.add_trie(group, depth + 1);
                StateId(self.original_state_count + inner.0)
            };
            transitions.push(Transition { label: first.label.byte(depth).into(), target });
        }
        self.tries.push_state(false, transitions)
    }

    /// Tells the two kinds of target in `tries` apart. A state of the whole automaton keeps its
    /// number, and the inner states are numbered after all of those.
    fn decode_target(&self, target: StateId) -> TrieTarget {
        match target.0.checked_sub(self.original_state_count) {
            Some(inner) => TrieTarget::Inner(StateId(inner)),
            None => TrieTarget::Original(target),
        }
    }

    /// The base of a state of the tries.
    fn trie_base(&self, trie_state: StateId) -> u64 {
        self.bases[trie_state.index()].into()
    }

    /// The base, and so the address, of a state of the whole automaton. `None` if it is not hot.
    pub fn base(&self, state: StateId) -> Option<u64> {
        let root = self.roots[state.index()];
        if root == StateId::NONE { None } else { Some(self.trie_base(root)) }
    }

    /// Fills the slots. `node_of` gives the node for a state of the whole automaton.
    pub fn slots(&self, node_of: impl Fn(StateId) -> Node) -> HotSlots {
        // A vacant slot holds the lowest byte of its own index, which no search can match.
        let mut labels: Vec<u8> = (0..self.slot_count).map(|slot| slot as u8).collect();
        let mut targets = vec![0; self.slot_count];
        for state in self.tries.states() {
            for transition in self.tries.transitions(state) {
                let node = match self.decode_target(transition.target) {
                    TrieTarget::Original(target) => node_of(target),
                    TrieTarget::Inner(target) => Node::new(self.trie_base(target), false),
                };
                let slot = (self.trie_base(state) + u64::from(transition.label)) as usize;
                labels[slot] = transition.label as u8;
                targets[slot] = node.0;
            }
        }
        HotSlots { labels, targets }
    }

    /// The array's two word counts for each slot. `accepted_words` says how many words each state
    /// of the whole automaton accepts.
    pub fn counts(&self, accepted_words: &[u64]) -> Vec<u64> {
        let mut counts = vec![0; 2 * self.slot_count];
        for state in self.tries.states() {
            let base = self.trie_base(state);
            let mut words = 0;
            for transition in self.tries.transitions(state) {
                let slot = base + u64::from(transition.label);
                counts[words_before_index(slot) as usize] = words;
                words += match self.decode_target(transition.target) {
                    TrieTarget::Original(target) => accepted_words[target.index()],
                    // Children come before their parents, so this count is complete.
                    TrieTarget::Inner(target) => {
                        counts[word_count_index(self.trie_base(target)) as usize]
                    }
                };
            }
            counts[word_count_index(base) as usize] = words;
        }
        counts
    }
}
