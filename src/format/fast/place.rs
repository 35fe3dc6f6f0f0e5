//! Choosing the bases: first fit, testing 64 candidates at a time.

use super::unit::LEAF_BASE;
use crate::automaton::{Dfa, StateId, Transition};

/// How far back from the end of the array a state with several transitions looks for room, in
/// words of 64 slots. States with one transition fill the holes that are left behind.
const SEARCH_WORDS: usize = 16;
/// A state's slots reach this many words past its base's.
const BLOCK_WORDS: usize = 5;

/// A base for each of `states`, by state, and the number of slots that they need.
///
/// States that come together lie together. One that comes again is passed over.
pub(in crate::format) fn place(
    dfa: &Dfa,
    states: impl Iterator<Item = StateId>,
) -> (Vec<u32>, usize) {
    let mut array = Occupancy::new(dfa.transition_count());
    // No state has the base 0.
    let mut bases = vec![0; dfa.state_count()];
    for state in states {
        if bases[state.index()] == 0 {
            bases[state.index()] = array.place(dfa.transitions(state)) as u32;
        }
    }
    (bases, array.end)
}

struct Occupancy {
    taken_slots: Vec<u64>,
    taken_bases: Vec<u64>,
    /// For each label, the first word of bases that may still have room for it.
    first_hope: [usize; 256],
    /// The first word that may have a free base; `None` until [`LEAF_BASE`] is given away.
    first_free_base: Option<usize>,
    /// One past the last slot taken.
    end: usize,
}

impl Occupancy {
    fn new(expected_slots: usize) -> Self {
        let mut array = Self {
            taken_slots: Vec::new(),
            taken_bases: Vec::new(),
            first_hope: [0; 256],
            first_free_base: None,
            end: 0,
        };
        array.grow(expected_slots / 64 + 2 * BLOCK_WORDS);
        array.taken_bases[0] |= 1 << LEAF_BASE;
        array
    }

    fn grow(&mut self, words: usize) {
        self.taken_slots.resize(words, 0);
        // Multiples of 256 are kept for the vacant slots to belong to.
        let reserved = (self.taken_bases.len()..words).map(|word| u64::from(word % 4 == 0));
        self.taken_bases.extend(reserved);
    }

    /// Bit `i` says whether the slot of `label` is free for the base `64 * word + i`.
    #[inline]
    fn free_slots(&self, word: usize, label: u32) -> u64 {
        let at = word + label as usize / 64;
        let pair = u128::from(self.taken_slots[at + 1]) << 64 | u128::from(self.taken_slots[at]);
        !(pair >> (label % 64)) as u64
    }

    #[inline]
    fn place(&mut self, transitions: &[Transition]) -> usize {
        if self.taken_slots.len() < self.end / 64 + 2 * BLOCK_WORDS {
            self.grow(self.taken_slots.len() * 9 / 8 + 2 * BLOCK_WORDS);
        }
        let Some(first) = transitions.first() else { return self.place_leaf() };
        let first_label = first.label as usize;
        let mut word = self.first_hope[first_label];
        if transitions.len() > 1 {
            word = word.max((self.end / 64).saturating_sub(SEARCH_WORDS));
        }
        let base = loop {
            let mut candidates = !self.taken_bases[word];
            for transition in transitions {
                candidates &= self.free_slots(word, transition.label);
                if candidates == 0 {
                    break;
                }
            }
            if candidates != 0 {
                break word * 64 + candidates.trailing_zeros() as usize;
            }
            word += 1;
        };
        if transitions.len() == 1 {
            self.first_hope[first_label] = word;
        }
        self.taken_bases[word] |= 1 << (base % 64);
        for slot in transitions.iter().map(|transition| base + transition.label as usize) {
            self.taken_slots[slot / 64] |= 1 << (slot % 64);
            self.end = self.end.max(slot + 1);
        }
        base
    }

    /// A base for a state without transitions. Only records make more than one such.
    fn place_leaf(&mut self) -> usize {
        let Some(word) = &mut self.first_free_base else {
            self.first_free_base = Some(0);
            return LEAF_BASE;
        };
        while self.taken_bases[*word] == u64::MAX {
            *word += 1;
        }
        let base = *word * 64 + self.taken_bases[*word].trailing_ones() as usize;
        self.taken_bases[*word] |= 1 << (base % 64);
        // A base past the array would be taken for a run's.
        self.end = self.end.max(base + 1);
        base
    }
}
