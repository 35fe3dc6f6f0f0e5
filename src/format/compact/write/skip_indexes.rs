//! Choosing the states that get a [skip index](crate::format::compact::skip_index).
//!
//! A skip index saves time and takes space. To compare the two, time is priced in bits: reading one
//! arc fewer in every search is worth 0.4% of the file. Take a file of 1,000,000 bits, and a state
//! with 20 arcs that one search in a hundred passes:
//!
//! | | bits |
//! |---|--:|
//! | reading one arc fewer in that state is worth 1,000,000 × 0.4% / 100 | 40 |
//! | an index skips 8 arcs on average, but its jump takes as long as 2 arcs | 6 × 40 = 240 |
//! | its header and 8 offsets of 9 bits take | 30 + 72 = 102 |
//!
//! So the index gains 138 bits. A state gets the number of buckets that gains most, and no index if
//! nothing is gained.

use super::alphabet::Alphabet;
use super::classes::MAX_BUCKETS;
use crate::automaton::StateId;
use crate::format::arrays::packed::bit_length;
use crate::format::compact::skip_index::IndexHeader;
use crate::format::compact::spread::SpreadTable;
use crate::format::visit_counts::{TYPICAL_ARC_BITS, VisitCounts};

/// The share of the file's size that it is worth to read one arc fewer in every search.
const SKIPPED_ARC_WORTH: f64 = 0.004;
/// A jump through a skip index takes about as long as reading this many arcs.
const JUMP_COST_IN_ARCS: f64 = 2.0;
/// About how many bits the header of a skip index takes.
const HEADER_BITS: f64 = 30.0;
/// A spread table counts as small if the arcs take at least this many times as much space.
const SMALL_SPREAD_TABLE_RATIO: u64 = 16;
/// A state with more arcs than this is so slow to read in turn that it justifies any spread table.
const MAX_ARCS_WITHOUT_SPREAD_TABLE: usize = 256;

/// The skip indexes of a file, with the hash function that they share.
pub(super) struct SkipIndexPlan {
    /// The states that get a skip index, in rising order.
    pub states: Vec<IndexedState>,
    /// The entries of the spread table, as the file stores them. Empty if no state has an index.
    pub spread_table: Vec<[u8; 2]>,
    /// The hash of each label, by its index in the label table.
    pub label_hashes: Vec<u32>,
}

/// A state that gets a skip index.
#[derive(Clone, Copy)]
pub(super) struct IndexedState {
    pub state: StateId,
    /// Its `offset_width` is an estimate. The real width is known once the arcs are written.
    pub header: IndexHeader,
}

/// What the choice of buckets needs to know about one arc of a state.
#[derive(Clone, Copy)]
struct HashedArc {
    /// The hash of the arc's label.
    hash: u32,
    /// What it is worth, in bits, if the searches that take this arc read one arc fewer.
    skip_worth: f64,
}

impl SkipIndexPlan {
    /// Chooses skip indexes among the states that are not hot.
    pub fn choose(alphabet: &Alphabet<'_>, visit_counts: &VisitCounts, is_hot: &[bool]) -> Self {
        let mut spread_table = alphabet.spread_table();
        let spread = SpreadTable { hashes: &spread_table, has_characters: alphabet.has_characters };
        let label_hashes: Vec<u32> =
            alphabet.labels.iter().map(|&label| spread.hash(label)).collect();

        let mut states = choose_states(alphabet, &label_hashes, visit_counts, is_hot);
        if !is_spread_table_worthwhile(alphabet, &states, size_of_val(spread_table.as_slice())) {
            states.clear();
            spread_table.clear();
        }
        Self { states, spread_table, label_hashes }
    }
}

/// The states that gain from a skip index, in rising order.
fn choose_states(
    alphabet: &Alphabet<'_>,
    label_hashes: &[u32],
    visit_counts: &VisitCounts,
    is_hot: &[bool],
) -> Vec<IndexedState> {
    let dfa = &*alphabet.dfa;
    let mut chosen = Vec::new();
    let mut arcs = Vec::new();
    for state in dfa.states() {
        // At best, every search skips all arcs but one. For most states even that would not pay
        // for the header.
        let transitions = dfa.transitions(state);
        let most_arcs_saved = transitions.len() as f64 - 1.0 - JUMP_COST_IN_ARCS;
        let most_saving =
            SKIPPED_ARC_WORTH * visit_counts.state_share_in_bits(state) * most_arcs_saved;
        if most_saving <= HEADER_BITS || is_hot[state.index()] {
            continue;
        }

        arcs.clear();
        for (transition, &label_index) in transitions.iter().zip(alphabet.label_indexes(state)) {
            arcs.push(HashedArc {
                hash: label_hashes[usize::from(label_index)],
                skip_worth: SKIPPED_ARC_WORTH
                    * visit_counts.share_in_bits(state, transition.target),
            });
        }
        if let Some(header) = best_header(&arcs) {
            chosen.push(IndexedState { state, header });
        }
    }
    chosen
}

/// Whether the skip indexes of `states` are worth the spread table that they all need. For a short
/// list in several scripts, the table can be larger than all the arcs together.
fn is_spread_table_worthwhile(
    alphabet: &Alphabet<'_>,
    states: &[IndexedState],
    table_bytes: usize,
) -> bool {
    let dfa = &*alphabet.dfa;
    let stream_bits = dfa.transition_count() as u64 * TYPICAL_ARC_BITS;
    let is_small = SMALL_SPREAD_TABLE_RATIO * 8 * table_bytes as u64 <= stream_bits;
    states.iter().any(|indexed| {
        is_small || dfa.transitions(indexed.state).len() > MAX_ARCS_WITHOUT_SPREAD_TABLE
    })
}

/// The header of the skip index that gains most for a state with `arcs`, or `None` if none gains.
fn best_header(arcs: &[HashedArc]) -> Option<IndexHeader> {
    // The header has no room for the low bits of the first hash, so that hash is rounded down.
    let first_hash =
        arcs.first()?.hash >> IndexHeader::FIRST_HASH_SHIFT << IndexHeader::FIRST_HASH_SHIFT;
    let last_hash = arcs.last()?.hash;
    let offset_width = bit_length(arcs.len() as u64 * TYPICAL_ARC_BITS);

    // No index saves more than one that leads every search straight to its arc.
    let mut most_saving = 0.0;
    for (arcs_before, arc) in arcs.iter().enumerate() {
        most_saving += arc.skip_worth * (arcs_before as f64 - JUMP_COST_IN_ARCS);
    }

    let mut best = None;
    let mut best_gain = 0.0;
    // Each round halves the buckets, and so about doubles the size of the index.
    for bucket_shift in (0..u16::BITS).rev() {
        let last_bucket = (last_hash - first_hash) >> bucket_shift;
        let header = IndexHeader { last_bucket, first_hash, bucket_shift, offset_width };
        let index_bits = HEADER_BITS + f64::from((last_bucket + 1) * offset_width);
        if last_bucket >= MAX_BUCKETS || most_saving - index_bits <= best_gain {
            break;
        }
        let gain = net_gain(arcs, header, index_bits);
        if gain > best_gain {
            best = Some(header);
            best_gain = gain;
        }
    }
    best
}

/// The worth of the time that a skip index with `header` saves, less the `index_bits` of its size.
fn net_gain(arcs: &[HashedArc], header: IndexHeader, index_bits: f64) -> f64 {
    let mut gain = -index_bits;
    let mut current_bucket = 0;
    // A search for an arc skips all arcs before the first of that arc's bucket.
    let mut skipped_arcs = 0;
    for (arcs_before, arc) in arcs.iter().enumerate() {
        let bucket = header.bucket(arc.hash);
        if bucket != current_bucket {
            current_bucket = bucket;
            skipped_arcs = arcs_before;
        }
        gain += arc.skip_worth * (skipped_arcs as f64 - JUMP_COST_IN_ARCS);
    }
    gain
}
