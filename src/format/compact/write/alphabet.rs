//! Choosing between characters and bytes as labels, and numbering the labels by frequency.
//!
//! An arc does not hold its label, but the label's index in the *label table*. The table starts
//! with the label that the most arcs have, so common labels get small indexes, which take few bits.
//! Ties are broken by byte order. For the automaton of {at, cat, cats}:
//!
//! | label index | 0 | 1 | 2 | 3 |
//! |---|---|---|---|---|
//! | label | `a` | `t` | `c` | `s` |
//! | arcs that have it | 2 | 2 | 1 | 1 |

use std::borrow::Cow;
use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::classes::MAX_LABEL_WIDTH;
use crate::automaton::{Dfa, StateId};
use crate::format::compact::spread::SegmentPosition;
use crate::text::Symbol;

/// The most arcs that an automaton over characters may have. With more, a label index of 15 bits
/// and a distance might not fit in one packet.
const MAX_CHARACTER_ARCS: usize = 1 << 23;
/// The most labels that the label table may have.
const MAX_LABELS: usize = 1 << MAX_LABEL_WIDTH;
/// How far a byte is shifted to become the first byte of a [`Symbol`].
const FIRST_BYTE_SHIFT: u32 = 24;

/// The automaton that is to be stored, with its label table.
pub(super) struct Alphabet<'a> {
    /// The automaton, over characters or over bytes. Its transitions become the arcs.
    pub dfa: Cow<'a, Dfa>,
    /// Whether the labels are whole characters. If not, they are bytes.
    pub has_characters: bool,
    /// The label table, with the most frequent label first.
    pub labels: Vec<Symbol>,
    /// For each of `labels`, how many arcs have it.
    arc_counts: Vec<u64>,
    /// For each transition of `dfa`, the index of its label in `labels`.
    label_indexes: Vec<u16>,
}

/// A transition whose label is given as a [`Symbol`], be it a character or a byte.
#[derive(Clone, Copy)]
pub(super) struct SymbolTransition {
    pub label: Symbol,
    pub target: StateId,
}

impl<'a> Alphabet<'a> {
    /// Takes whole characters as labels where they are of use, and otherwise keeps the bytes.
    pub fn choose(byte_dfa: &'a Dfa) -> Self {
        Self::of_characters(byte_dfa).unwrap_or_else(|| Self::new(Cow::Borrowed(byte_dfa), false))
    }

    /// The same words over characters. `None` if they are ASCII or not UTF-8, if characters need
    /// more arcs than bytes do, or if there would be too many arcs or labels for the layout.
    fn of_characters(byte_dfa: &Dfa) -> Option<Self> {
        let is_ascii = byte_dfa.all_transitions().iter().all(|transition| transition.label < 0x80);
        if is_ascii {
            return None;
        }
        let max_arcs = MAX_CHARACTER_ARCS.min(byte_dfa.transition_count());
        let alphabet = Self::new(Cow::Owned(byte_dfa.to_characters(max_arcs)?), true);
        // A reader takes the labels for characters only if one of them has several bytes.
        let is_usable = alphabet.labels.len() <= MAX_LABELS && alphabet.label_bytes() > 1;
        is_usable.then_some(alphabet)
    }

    /// Builds the label table of `dfa`.
    fn new(dfa: Cow<'a, Dfa>, has_characters: bool) -> Self {
        // The labels' indexes are not known until all are counted. So each transition first gets
        // the index of its label's counter, which is replaced below.
        let mut counter = LabelCounter::new();
        let shift = if has_characters { 0 } else { FIRST_BYTE_SHIFT };
        let mut label_indexes: Vec<u16> = dfa
            .all_transitions()
            .iter()
            .map(|transition| counter.count(Symbol(transition.label << shift)) as u16)
            .collect();

        let counts = counter.counts;
        let mut by_frequency: Vec<usize> =
            (0..counts.len()).filter(|&index| counts[index].arcs > 0).collect();
        by_frequency
            .sort_unstable_by_key(|&index| (Reverse(counts[index].arcs), counts[index].label));

        let mut labels = Vec::new();
        let mut arc_counts = Vec::new();
        let mut label_index_of_counter = vec![0; counts.len()];
        for counter_index in by_frequency {
            label_index_of_counter[counter_index] = labels.len() as u16;
            labels.push(counts[counter_index].label);
            arc_counts.push(counts[counter_index].arcs);
        }
        for index in &mut label_indexes {
            *index = label_index_of_counter[usize::from(*index)];
        }
        Self { dfa, has_characters, labels, arc_counts, label_indexes }
    }

    /// The bytes that each label takes in the file, which is the length of the longest label.
    pub fn label_bytes(&self) -> usize {
        self.labels.iter().map(|label| label.len()).max().unwrap_or(1)
    }

    /// The transitions of `state`, by rising label.
    pub fn transitions(&self, state: StateId) -> impl Iterator<Item = SymbolTransition> {
        let transitions = self.dfa.transitions(state).iter().zip(self.label_indexes(state));
        transitions.map(|(transition, &label_index)| SymbolTransition {
            label: self.labels[usize::from(label_index)],
            target: transition.target,
        })
    }

    /// For each transition of `state`, the index of its label in the label table.
    #[inline]
    pub fn label_indexes(&self, state: StateId) -> &[u16] {
        &self.label_indexes[self.dfa.first_transition(state)..][..self.dfa.transitions(state).len()]
    }

    /// The entries of the [spread table](crate::format::compact::spread), as the file stores them.
    /// Each is the share of all arcs whose labels lie in earlier segments, scaled to 16 bits.
    pub fn spread_table(&self) -> Vec<[u8; 2]> {
        let mut arcs_by_segment: Vec<u64> = Vec::new();
        for (&label, &arcs) in self.labels.iter().zip(&self.arc_counts) {
            let segment = SegmentPosition::of(label, self.has_characters).segment;
            if segment >= arcs_by_segment.len() {
                arcs_by_segment.resize(segment + 1, 0);
            }
            arcs_by_segment[segment] += arcs;
        }

        let all_arcs = self.label_indexes.len() as u64;
        let mut arcs_so_far = 0;
        let mut hashes = vec![0u16.to_le_bytes()];
        for arcs in arcs_by_segment {
            // The table ends when less than a hundredth of the arcs is left. Otherwise one stray
            // character from a late script would make it long.
            if (all_arcs - arcs_so_far) * 100 < all_arcs {
                break;
            }
            arcs_so_far += arcs;
            let hash = (arcs_so_far * u64::from(u16::MAX) / all_arcs) as u16;
            hashes.push(hash.to_le_bytes());
        }
        hashes
    }
}

/// A label, and how many arcs have it.
struct LabelCount {
    label: Symbol,
    arcs: u64,
}

/// Counts how often each label occurs.
struct LabelCounter {
    /// A count for each of the 256 bytes, and then for the longer labels as they were met.
    counts: Vec<LabelCount>,
    /// Where `counts` has each label of several bytes.
    long_labels: FxHashMap<Symbol, usize>,
}

impl LabelCounter {
    fn new() -> Self {
        let unused = |byte: u32| LabelCount { label: Symbol(byte << FIRST_BYTE_SHIFT), arcs: 0 };
        Self { counts: (0..256).map(unused).collect(), long_labels: FxHashMap::default() }
    }

    /// Counts one arc with `label`, and returns the label's index in `counts`.
    #[inline(always)]
    fn count(&mut self, label: Symbol) -> usize {
        // Most labels are single bytes, and those need no hashing.
        let index = if label.byte(1) == 0 {
            usize::from(label.byte(0))
        } else {
            *self.long_labels.entry(label).or_insert_with(|| {
                self.counts.push(LabelCount { label, arcs: 0 });
                self.counts.len() - 1
            })
        };
        self.counts[index].arcs += 1;
        index
    }
}
