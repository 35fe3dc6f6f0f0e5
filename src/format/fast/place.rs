//! Choosing a base for each state of a double array.
//!
//! A state needs a base that no other state has, and at which the slots of all its labels are free.
//! The method is first fit: each state in turn gets the lowest such base. The bases 0 and 1 are
//! reserved, so three states with small numbers as labels are placed like this:
//!
//! ```text
//! state   labels   base   slots   why no lower base
//! A       2 3      2      4 5
//! B       1 2      5      6 7     A has base 2; base 3 needs slot 4, and base 4 needs slot 5
//! C       0        3      3       A has base 2
//! ```
//!
//! # Making it fast
//!
//! The taken slots and the taken bases are two bitmaps, whose 64-bit pieces are called *chunks*
//! here. Shifted by a label, the bitmap of slots tells for 64 bases at once whether that label's
//! slot is free. So one `&` for each label tests a whole chunk of bases.
//!
//! Starting every search at base 0 would still take quadratic time. A state with one transition
//! starts where the last such state with the same label was placed, because nothing before that
//! point can have become free. A state with several transitions rarely fits into the crowded part
//! of the array, so it tries only the last [`SEARCH_CHUNKS`] chunks and what follows them. The
//! states with one transition fill the holes that are left behind.

use super::unit::{BLOCK_SLOTS, LEAF_BASE};
use crate::automaton::{Dfa, StateId, Transition};

/// The number of bases or slots in one chunk of a bitmap.
const CHUNK_BITS: usize = 64;

/// How many chunks before the end of the array a state with several transitions starts its search.
const SEARCH_CHUNKS: usize = 16;

/// The most chunks that a state's *block* touches, which is the 256 slots from its base on. A block
/// need not start where a chunk does.
const BLOCK_CHUNKS: usize = BLOCK_SLOTS / CHUNK_BITS + 1;

/// How many chunks the bitmaps keep from the end of the array on. A search ends at the latest in a
/// chunk that lies just past the end, and reads the blocks of that chunk's bases.
const SPARE_CHUNKS: usize = 2 * BLOCK_CHUNKS;

/// Stands for the base of a state that has not been placed. No state has the base 0.
const UNPLACED: u32 = 0;

/// Where the states of an automaton lie in a double array.
pub(in crate::format) struct Placement {
    /// The base of each state, indexed by state. It is 0 for a state that was not to be placed.
    pub bases: Vec<u32>,
    /// The length of the array.
    pub slot_count: usize,
}

/// Gives a base to each of `states`, whose labels must be bytes.
///
/// States that are close together in `states` tend to be close together in the array. A state may
/// occur several times, and is placed at its first occurrence.
pub(in crate::format) fn place(dfa: &Dfa, states: impl Iterator<Item = StateId>) -> Placement {
    let mut occupancy = Occupancy::new(dfa.transition_count());
    let mut bases = vec![UNPLACED; dfa.state_count()];
    for state in states {
        if bases[state.index()] == UNPLACED {
            bases[state.index()] = occupancy.place(dfa.transitions(state)) as u32;
        }
    }
    Placement { bases, slot_count: occupancy.slot_count }
}

/// The slots and bases that have been given away so far.
struct Occupancy {
    /// A bit for each slot.
    taken_slots: Vec<u64>,
    /// A bit for each base, which is also set if the base is reserved.
    taken_bases: Vec<u64>,
    /// For each label, the first chunk that may have a free base whose slot for the label is free.
    first_chunk_for_label: [usize; 256],
    /// The first chunk that may have a free base, or `None` until [`LEAF_BASE`] is given away.
    first_chunk_for_leaf: Option<usize>,
    /// The length that the array needs so far.
    slot_count: usize,
}

impl Occupancy {
    fn new(expected_slots: usize) -> Self {
        let mut occupancy = Self {
            taken_slots: Vec::new(),
            taken_bases: Vec::new(),
            first_chunk_for_label: [0; 256],
            first_chunk_for_leaf: None,
            slot_count: 0,
        };
        occupancy.grow_to(expected_slots / CHUNK_BITS + SPARE_CHUNKS);
        set_bit(&mut occupancy.taken_bases, LEAF_BASE);
        occupancy
    }

    fn grow_to(&mut self, chunk_count: usize) {
        self.taken_slots.resize(chunk_count, 0);
        // No state may have a multiple of 256 as its base. A vacant slot holds its own number
        // modulo 256 as its label, so such a state would take the slot for one of its transitions.
        // Each of those bases is the lowest bit of its chunk.
        let new_chunks = self.taken_bases.len()..chunk_count;
        let has_reserved_base = |chunk: usize| chunk.is_multiple_of(BLOCK_SLOTS / CHUNK_BITS);
        self.taken_bases.extend(new_chunks.map(|chunk| u64::from(has_reserved_base(chunk))));
    }

    /// Takes a base and the slots for a state with these `transitions`, and returns the base.
    #[inline]
    fn place(&mut self, transitions: &[Transition]) -> usize {
        let last_chunk = self.slot_count / CHUNK_BITS;
        if self.taken_slots.len() < last_chunk + SPARE_CHUNKS {
            // The first estimate lacked only the vacant slots, so an eighth more is plenty.
            self.grow_to(self.taken_slots.len() * 9 / 8 + SPARE_CHUNKS);
        }
        let Some(first) = transitions.first() else { return self.place_leaf() };

        let first_label = first.label as usize;
        let mut first_chunk = self.first_chunk_for_label[first_label];
        if transitions.len() > 1 {
            first_chunk = first_chunk.max(last_chunk.saturating_sub(SEARCH_CHUNKS));
        }
        let base = self.first_fit(transitions, first_chunk);
        // Only a search for a single label proves that the earlier chunks have no room for it.
        if transitions.len() == 1 {
            self.first_chunk_for_label[first_label] = base / CHUNK_BITS;
        }

        set_bit(&mut self.taken_bases, base);
        for transition in transitions {
            let slot = base + transition.label as usize;
            set_bit(&mut self.taken_slots, slot);
            self.slot_count = self.slot_count.max(slot + 1);
        }
        base
    }

    /// The lowest free base, from `first_chunk` on, at which the slots of `transitions` are free.
    #[inline(always)]
    fn first_fit(&self, transitions: &[Transition], first_chunk: usize) -> usize {
        let mut chunk = first_chunk;
        loop {
            let mut candidates = !self.taken_bases[chunk];
            for transition in transitions {
                candidates &= self.bases_with_free_slot(chunk, transition.label as usize);
                if candidates == 0 {
                    break;
                }
            }
            if candidates != 0 {
                return chunk * CHUNK_BITS + candidates.trailing_zeros() as usize;
            }
            chunk += 1;
        }
    }

    /// A bit for each base in `chunk`, which is set if that base's slot for `label` is free.
    #[inline]
    fn bases_with_free_slot(&self, chunk: usize, label: usize) -> u64 {
        // The 64 slots are adjacent, but they usually straddle two chunks.
        let slot_chunk = chunk + label / CHUNK_BITS;
        let high = u128::from(self.taken_slots[slot_chunk + 1]);
        let low = u128::from(self.taken_slots[slot_chunk]);
        let taken = ((high << CHUNK_BITS | low) >> (label % CHUNK_BITS)) as u64;
        !taken
    }

    /// Takes a base for a state without transitions. A minimal automaton has one such state. There
    /// are several only if final states were split, to tell words with different data apart.
    fn place_leaf(&mut self) -> usize {
        let Some(chunk) = &mut self.first_chunk_for_leaf else {
            self.first_chunk_for_leaf = Some(0);
            return LEAF_BASE;
        };
        while self.taken_bases[*chunk] == u64::MAX {
            *chunk += 1;
        }
        let base = *chunk * CHUNK_BITS + self.taken_bases[*chunk].trailing_ones() as usize;
        set_bit(&mut self.taken_bases, base);
        // The state needs no slot, but the array must still reach its base. Addresses past the
        // array belong to chains of states that are stored in another form: see `runs.rs`.
        self.slot_count = self.slot_count.max(base + 1);
        base
    }
}

#[inline(always)]
fn set_bit(bitmap: &mut [u64], index: usize) {
    bitmap[index / CHUNK_BITS] |= 1 << (index % CHUNK_BITS);
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Places states that have these labels. Their targets do not matter.
    fn place_labels(states: &[&[u8]]) -> Placement {
        let mut dfa = Dfa::without_states();
        for labels in states {
            let transition = |&label: &u8| Transition { label: label.into(), target: StateId(0) };
            dfa.push_state(false, labels.iter().map(transition));
        }
        place(&dfa, dfa.states())
    }

    #[test]
    fn each_state_gets_the_lowest_base_that_fits() {
        let placement = place_labels(&[&[2, 3], &[1, 2], &[0]]);
        assert_eq!(placement.bases, [2, 5, 3]);
        assert_eq!(placement.slot_count, 8);
    }

    #[test]
    fn at_be_and_by_get_the_bases_that_the_overview_of_the_layout_shows() {
        assert_eq!(place_labels(&[b"", b"t", b"ey", b"ab"]).bases, [1, 2, 3, 4]);
    }
}
