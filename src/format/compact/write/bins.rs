//! Numbering the *bins*, in which the arcs are counted.
//!
//! A bin holds the arcs that have the same [narrowest class](PlannedArc::narrowest_class). For
//! example, two arcs with the label index 4 and the distances 17 and 30 share a bin, if they agree
//! in their kind and in whether they are last. An arc with the distance 32 is in another bin.
//!
//! Both passes find the bin of every arc, and hashing the class each time would be slow. So
//! arithmetic turns an arc into an index in an array of all possible bins. Few of those bins occur,
//! and the array gives each of them a small [`BinId`] when its first arc is met.

use std::hint::select_unpredictable;

use super::classes::{
    FREQUENT_LABELS, MAX_LABEL_WIDTH, POPULAR_LEADING_BITS, PlannedArc, RARE_LABEL_LEADING_BITS,
    range_with_leading_bits,
};
use crate::format::arrays::packed::bit_length;

/// How many groups of distances there are: one for each length in bits, in each of the two kinds
/// of packet that hold a distance.
const DISTANCE_GROUPS: u32 = 2 * u64::BITS;

/// The number of a bin that has an arc. Bins are numbered from 0, in the order in which they occur.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct BinId(u32);

impl BinId {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The bins that have occurred so far.
pub(super) struct Bins {
    /// How many groups the operands fall into: those of distances, and then of popular indexes.
    operand_groups: u32,
    /// For each possible bin, one more than its id, or 0 if it has none yet. This is an array of
    /// three dimensions: the label's group, the operand's group, and whether the arc is last.
    ids: Vec<u32>,
    /// For each bin, by its id, the first arc that was met in it.
    pub examples: Vec<PlannedArc>,
}

/// Numbers the ranges that [`range_with_leading_bits`] can return, in rising order from 0, and
/// returns the number of the range of `number`. With 2 leading bits:
///
/// | range | 0 | 1 | 2 | 3 | 4 to 5 | 6 to 7 | 8 to 11 | 12 to 15 |
/// |---|---|---|---|---|---|---|---|---|
/// | result | 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 |
#[inline]
fn range_number(number: u64, leading_bits: u32) -> u32 {
    let range = range_with_leading_bits(number, leading_bits);
    // Each width above 0 has 2^(leading_bits - 1) ranges, since their prefixes all start with a 1.
    (range.width << (leading_bits - 1)) + range.prefix
}

/// The group of a label. Each frequent label is a group, and the ranges of rare labels follow.
#[inline]
fn label_group(label_index: u32) -> u32 {
    if label_index < FREQUENT_LABELS {
        return label_index;
    }
    let first_rare_range = range_number(FREQUENT_LABELS.into(), RARE_LABEL_LEADING_BITS);
    FREQUENT_LABELS + range_number(label_index.into(), RARE_LABEL_LEADING_BITS) - first_rare_range
}

impl Bins {
    /// Empty bins for an automaton with this many labels and this many popular targets.
    pub fn new(label_count: usize, popular_count: usize) -> Self {
        debug_assert!(label_count <= 1 << MAX_LABEL_WIDTH);
        let label_groups = label_group(label_count as u32) + 1;
        let popular_groups = range_number(popular_count as u64, POPULAR_LEADING_BITS) + 1;
        let operand_groups = DISTANCE_GROUPS + popular_groups;
        let possible_bins = label_groups * operand_groups * 2;
        Self { operand_groups, ids: vec![0; possible_bins as usize], examples: Vec::new() }
    }

    /// The bin of `arc`. Two arcs get the same bin exactly if they have the same narrowest class.
    #[inline]
    pub fn bin_of(&mut self, arc: PlannedArc) -> BinId {
        // Both groups are computed, because a branch on the arc's kind could not be predicted.
        let distance_group = arc.kind as u32 * u64::BITS + bit_length(arc.operand);
        let popular_group = DISTANCE_GROUPS + range_number(arc.operand, POPULAR_LEADING_BITS);
        let operand_group = select_unpredictable(arc.is_popular(), popular_group, distance_group);
        debug_assert!(operand_group < self.operand_groups, "{arc:?}");

        let both_groups = label_group(arc.label_index) * self.operand_groups + operand_group;
        let id_plus_one = &mut self.ids[(both_groups * 2 + u32::from(arc.is_last)) as usize];
        if *id_plus_one == 0 {
            self.examples.push(arc);
            *id_plus_one = self.examples.len() as u32;
        }
        BinId(*id_plus_one - 1)
    }
}

#[cfg(test)]
mod tests {
    use rustc_hash::FxHashMap;

    use super::super::classes::ARC_KINDS;
    use super::*;

    #[test]
    fn ranges_are_numbered_without_gaps() {
        let numbers: Vec<u32> = (0..16).map(|number| range_number(number, 2)).collect();
        assert_eq!(numbers, [0, 1, 2, 3, 4, 4, 5, 5, 6, 6, 6, 6, 7, 7, 7, 7]);
    }

    #[test]
    fn arcs_share_a_bin_exactly_if_they_share_their_narrowest_class() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut bins = Bins::new(1 << MAX_LABEL_WIDTH, 1 << 30);
        let mut bin_of_class = FxHashMap::default();
        for _ in 0..200_000 {
            // The random shifts make short numbers as likely as long ones.
            let arc = PlannedArc {
                label_index: rng.u32(..1 << MAX_LABEL_WIDTH) >> rng.u32(..MAX_LABEL_WIDTH),
                operand: rng.u64(..1 << 30) >> rng.u32(..31),
                kind: ARC_KINDS[rng.usize(..ARC_KINDS.len())],
                is_last: rng.bool(),
            };
            let bin = bins.bin_of(arc);
            let class = arc.narrowest_class();
            assert_eq!(bins.examples[bin.index()].narrowest_class(), class);
            assert_eq!(*bin_of_class.entry(class).or_insert(bin), bin);
        }
    }
}
