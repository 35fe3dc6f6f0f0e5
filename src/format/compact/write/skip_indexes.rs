//! Choosing the states that get an index, by the time that it saves for the room that it takes.

use super::alphabet::Alphabet;
use super::classes::MAX_BUCKETS;
use crate::automaton::{Dfa, StateId};
use crate::format::arrays::packed::bit_length;
use crate::format::compact::skip_index::IndexHeader;
use crate::format::visit_counts::{TYPICAL_ARC_BITS, VisitCounts};

/// The share of the file's size that it is worth to read one arc fewer in every search.
const SKIP_WORTH: f64 = 0.004;
/// Going through an index takes about as long as reading so many arcs.
const JUMP: f64 = 2.0;
/// About how long the head of an index is.
const HEAD_BITS: f64 = 30.0;

/// The indexed states in order. The width in each head is an estimate. `hashes` has the spread key
/// of each label rank.
pub(super) fn choose(
    alphabet: &Alphabet<'_>,
    hashes: &[u32],
    visit_counts: &VisitCounts,
    is_hot: &[bool],
) -> Vec<(StateId, IndexHeader)> {
    let dfa = &*alphabet.dfa;

    let mut chosen = Vec::new();
    let mut arcs: Vec<(u32, f64)> = Vec::new();
    for state in dfa.states() {
        let transitions = dfa.transitions(state);
        if SKIP_WORTH * visit_counts.weight(state, state) * (transitions.len() as f64 - 1.0 - JUMP)
            <= HEAD_BITS
            || is_hot[state.index()]
        {
            continue;
        }
        let ranks = alphabet.ranks_of(state);
        arcs.clear();
        arcs.extend(transitions.iter().zip(ranks).map(|(t, &rank)| {
            (hashes[usize::from(rank)], SKIP_WORTH * visit_counts.weight(state, t.target))
        }));
        chosen.extend(best_head(&arcs).map(|head| (state, head)));
    }
    chosen
}

/// Whether `indexes` are worth the spread table that they all need. For a short list in several
/// scripts it can be larger than the arcs, and then only a very wide state justifies it.
pub(super) fn earn_spread(
    dfa: &Dfa,
    indexes: &[(StateId, IndexHeader)],
    spread_bytes: usize,
) -> bool {
    const VERY_WIDE: usize = 256;
    let is_small = 16 * 8 * spread_bytes as u64 <= dfa.transition_count() as u64 * TYPICAL_ARC_BITS;
    indexes.iter().any(|&(state, _)| is_small || dfa.transitions(state).len() > VERY_WIDE)
}

/// `arcs` has each arc's key, and what it is worth in bits to reach that arc one step sooner.
fn best_head(arcs: &[(u32, f64)]) -> Option<IndexHeader> {
    let first_key = arcs.first()?.0;
    let last_key = arcs.last()?.0;
    let first_hash = first_key >> IndexHeader::FIRST_HASH_SHIFT << IndexHeader::FIRST_HASH_SHIFT;
    let offset_width = bit_length(arcs.len() as u64 * TYPICAL_ARC_BITS);
    let mut best = None;
    let mut best_gain = 0.0;
    let most_gain: f64 =
        arcs.iter().enumerate().map(|(place, arc)| arc.1 * (place as f64 - JUMP)).sum();
    for bucket_shift in (0..16).rev() {
        let head = IndexHeader {
            last_bucket: (last_key - first_hash) >> bucket_shift,
            first_hash,
            bucket_shift,
            offset_width,
        };
        let bits = HEAD_BITS + f64::from((head.last_bucket + 1) * offset_width);
        if head.last_bucket >= MAX_BUCKETS || most_gain - bits <= best_gain {
            break;
        }
        let mut gain = -bits;
        let mut bucket = 0;
        let mut skipped = 0;
        for (place, &(hash, worth)) in arcs.iter().enumerate() {
            if std::mem::replace(&mut bucket, head.bucket(hash)) != bucket {
                skipped = place;
            }
            gain += worth * (skipped as f64 - JUMP);
        }
        if gain > best_gain {
            best = Some(head);
            best_gain = gain;
        }
    }
    best
}
