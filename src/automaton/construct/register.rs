//! The register: an automaton under construction in which no two states are equivalent.
//!
//! A state's *signature* is its finality with its labels and targets. Suppose that states are added
//! targets first, and that no two of the states so far accept the same words. Then a new state
//! accepts the same words as an old state exactly if the two have the same signature. So a hash
//! table of the signatures is all that it takes to keep an acyclic automaton minimal.
//!
//! # Keeping the table small
//!
//! Looking signatures up is most of the work of building an automaton, and a table of all states
//! would soon outgrow the cache. Two observations keep most states out of it.
//!
//! 1. If a signature's last transition leads to the newest state, the signature is certainly new,
//!    because no state that was added earlier can lead there. The state is appended without
//!    touching the table. Most new states come about in this way.
//! 2. Such a state can be found without the table, because it directly follows the target of its
//!    last transition. So when the table lacks a signature, that one state is compared too. If it
//!    matches, the state is evidently shared, and only then does it enter the table.
//!
//! These are the calls for the words `tap`, `taps`, `top` and `tops`:
//!
//! ```text
//! signature    how it is handled                        state   in the table afterwards
//! final        not in the table, and has no target      0, new  0
//! final, s→0   0 is the newest state                    1, new  0
//! p→1          1 is the newest state                    2, new  0
//! final        found in the table                       0       0
//! final, s→0   not in the table, but 0 + 1 matches      1       0 1
//! p→1          not in the table, but 1 + 1 matches      2       0 1 2
//! a→2 o→2      2 is the newest state                    3, new  0 1 2
//! t→3          3 is the newest state                    4, new  0 1 2
//! ```
//!
//! So the table holds little more than the shared states, and stays in the cache.

use crate::automaton::{Dfa, StateId, Transition};

/// Collects finished states into an automaton.
///
/// Call [`add`](Self::add) for each state, after the calls for all its targets. Then call
/// [`into_dfa`](Self::into_dfa), and set the start state of the result.
pub(crate) trait StateSink {
    /// Returns a state with this finality and these `transitions`. It is either a new state or one
    /// that the sink already had. The labels must rise strictly, and each target must be a state
    /// that an earlier call returned.
    fn add(&mut self, is_final: bool, transitions: &[Transition]) -> StateId;

    /// The states that have been added so far. The automaton's start state is not set.
    fn dfa(&self) -> &Dfa;

    /// All the states that have been added. The automaton's start state is not set.
    fn into_dfa(self) -> Dfa;
}

/// A plain automaton makes a new state for every call, so sorted words turn it into their trie.
impl StateSink for Dfa {
    fn add(&mut self, is_final: bool, transitions: &[Transition]) -> StateId {
        self.push_state(is_final, transitions.iter().copied())
    }

    fn dfa(&self) -> &Dfa {
        self
    }

    fn into_dfa(self) -> Dfa {
        self
    }
}

/// A [`StateSink`] that keeps one state for each signature.
#[derive(Debug)]
pub(crate) struct Register {
    dfa: Dfa,
    /// A hash table with linear probing. Its length is a power of two, and it is at most half full.
    table: Vec<TableEntry>,
    /// The number of entries in `table` that are not vacant.
    occupied: usize,
}

/// A state in the hash table, with enough of its signature to settle most comparisons without
/// reading the automaton.
#[derive(Clone, Copy, Debug)]
struct TableEntry {
    /// The [`fingerprint`] of the state's transitions.
    fingerprint: u64,
    /// Twice the number of the state's transitions, plus one if the state is final.
    shape: u32,
    /// The state, or [`StateId::NONE`] if the entry is vacant.
    state: StateId,
}

const VACANT: TableEntry = TableEntry { fingerprint: 0, shape: 0, state: StateId::NONE };

/// The number of entries in a new table. It must be a power of two.
const INITIAL_TABLE_LENGTH: usize = 256;

/// 2^64 divided by the golden ratio, as in Fibonacci hashing. Multiplying by it mixes all bits of a
/// number into the high bits of the product.
const HASH_MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;

/// How far a shape is shifted before it is mixed into a fingerprint. The fingerprint of a single
/// transition on a byte has only zeros that high up.
const SHAPE_SHIFT: u32 = 52;

/// How far a fingerprint is rotated after each multiplication, which brings some of its well mixed
/// high bits down to where the next target is mixed in.
const FINGERPRINT_ROTATION: u32 = 23;

/// Condenses `transitions` into 64 bits.
///
/// The fingerprint of a single transition is that transition's label and target, so it is exact.
/// The fingerprint of several transitions is a hash, which different lists may share.
#[inline(always)]
fn fingerprint(transitions: &[Transition]) -> u64 {
    transitions.iter().fold(0u64, |hash, transition| {
        let packed = u64::from(transition.label) << 32 | u64::from(transition.target.0);
        hash.wrapping_mul(HASH_MULTIPLIER).rotate_left(FINGERPRINT_ROTATION) ^ packed
    })
}

impl Register {
    /// A register without states.
    pub fn new() -> Self {
        Self { dfa: Dfa::without_states(), table: vec![VACANT; INITIAL_TABLE_LENGTH], occupied: 0 }
    }

    /// The index in the table at which the search for a signature begins.
    #[inline]
    fn first_probe(&self, fingerprint: u64, shape: u32) -> usize {
        let hash = (fingerprint ^ (u64::from(shape) << SHAPE_SHIFT)).wrapping_mul(HASH_MULTIPLIER);
        let index_bits = self.table.len().trailing_zeros();
        (hash >> (u64::BITS - index_bits)) as usize
    }

    /// The index that is tried after `index`. The first entry follows the last.
    #[inline(always)]
    fn next_probe(&self, index: usize) -> usize {
        (index + 1) & (self.table.len() - 1)
    }

    /// Whether `state` has exactly these `transitions`.
    #[inline(always)]
    fn has_transitions(&self, state: StateId, transitions: &[Transition]) -> bool {
        let stored = self.dfa.transitions(state);
        // The comparison does not stop at the first difference, because lists that get this far
        // are nearly always equal.
        let differing_bits = stored
            .iter()
            .zip(transitions)
            .map(|(a, b)| (a.label ^ b.label) | (a.target.0 ^ b.target.0));
        stored.len() == transitions.len() && differing_bits.fold(0, |all, bits| all | bits) == 0
    }

    /// Enters a signature that the table lacks, and returns its state. The state is created unless
    /// it exists outside the table. `vacant_index` is where the search for the signature ended.
    #[inline(never)]
    fn insert(
        &mut self,
        vacant_index: usize,
        fingerprint: u64,
        shape: u32,
        transitions: &[Transition],
    ) -> StateId {
        let is_final = shape & 1 == 1;
        let state = match self.find_outside_table(is_final, transitions) {
            Some(existing) => existing,
            None => self.dfa.push_state(is_final, transitions.iter().copied()),
        };
        self.table[vacant_index] = TableEntry { fingerprint, shape, state };
        self.occupied += 1;
        if self.occupied * 2 > self.table.len() {
            self.grow();
        }
        state
    }

    /// The state with this signature, if it was appended without entering the table. Such a state
    /// directly follows the target of its last transition, so there is only one candidate.
    #[inline(always)]
    fn find_outside_table(&self, is_final: bool, transitions: &[Transition]) -> Option<StateId> {
        let candidate = StateId(transitions.last()?.target.0 + 1);
        let matches = self.has_transitions(candidate, transitions)
            && self.dfa.is_final(candidate) == is_final;
        matches.then_some(candidate)
    }

    /// Doubles the table.
    #[cold]
    fn grow(&mut self) {
        let larger = vec![VACANT; self.table.len() * 2];
        let old_table = std::mem::replace(&mut self.table, larger);
        for entry in old_table.into_iter().filter(|entry| entry.state != StateId::NONE) {
            let mut index = self.first_probe(entry.fingerprint, entry.shape);
            while self.table[index].state != StateId::NONE {
                index = self.next_probe(index);
            }
            self.table[index] = entry;
        }
    }
}

impl StateSink for Register {
    #[inline(always)]
    fn add(&mut self, is_final: bool, transitions: &[Transition]) -> StateId {
        // No state leads to the newest state yet, so a signature that does is new.
        let leads_to_newest_state = transitions
            .last()
            .is_some_and(|last| last.target.index() + 1 == self.dfa.state_count());
        if leads_to_newest_state {
            return self.dfa.push_state(is_final, transitions.iter().copied());
        }

        let shape = (transitions.len() as u32) << 1 | u32::from(is_final);
        let fingerprint = fingerprint(transitions);
        let mut index = self.first_probe(fingerprint, shape);
        // The table is at most half full, so the search meets a vacant entry at the latest.
        loop {
            let entry = self.table[index];
            if entry.state == StateId::NONE {
                return self.insert(index, fingerprint, shape, transitions);
            }
            // With fewer than two transitions the fingerprint is exact, and settles the question.
            if (entry.fingerprint, entry.shape) == (fingerprint, shape)
                && (transitions.len() < 2 || self.has_transitions(entry.state, transitions))
            {
                return entry.state;
            }
            index = self.next_probe(index);
        }
    }

    fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    fn into_dfa(self) -> Dfa {
        self.dfa
    }
}
