//! Listing the ranks in some ranges by falling weight, without reading all their weights.
//!
//! The file stores a [tree of maxima](crate::format::sections::weights) above the weights. The
//! search keeps a priority queue of *segments*, which are neighbouring entries of one level of that
//! tree. It takes the segment with the heaviest entry, and replaces it with up to three others: the
//! entries to the left of that entry, those to its right, and those below it. Once the heaviest
//! entry is on level 0, it is the next result.
//!
//! With a fan-out of 4, for the ranks `2..8` of this tree:
//!
//! ```text
//! level 1    7           9
//! level 0    3  7  1  2  9  4  4  8
//!
//! the queue                                                result
//! level 1: [9]    level 0: [1 2]
//!                 level 0: [9 4 4 8]  [1 2]                rank 4, weight 9
//!                 level 0: [4 4 8]  [1 2]                  rank 7, weight 8
//!                 level 0: [4 4]  [1 2]                    rank 5, weight 4
//! ```

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use crate::format::Rank;
use crate::format::sections::weights::{FAN_OUT, StoredWeight, Weights};

/// An iterator over the ranks in some ranges, each with its weight. The heaviest comes first, and
/// equal weights come by rising rank.
#[derive(Clone)]
pub(super) struct HeaviestFirst<'a> {
    weights: Weights<'a>,
    /// Segments that together cover exactly the ranks that have not been returned.
    queue: BinaryHeap<Segment>,
}

/// The entries `start..end` of one level of the tree.
///
/// The derived order compares the fields from top to bottom. So the greatest segment is the one
/// with the heaviest entry, and among equals the one with the lowest rank.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Segment {
    /// The weight of the segment's heaviest entry.
    weight: StoredWeight,
    /// The first rank that lies below that entry.
    first_rank: Reverse<u64>,
    level: u32,
    start: u64,
    end: u64,
}

/// An entry of `level` has `1 << rank_shift(level)` ranks below it.
fn rank_shift(level: usize) -> u32 {
    const { assert!(FAN_OUT.is_power_of_two()) };
    level as u32 * FAN_OUT.ilog2()
}

impl<'a> HeaviestFirst<'a> {
    /// The search in `ranges`, which must not overlap.
    pub fn new(weights: Weights<'a>, ranges: impl Iterator<Item = Range<Rank>>) -> Self {
        /// Enough for the first ten results of a usual completion.
        const USUAL_SEGMENTS: usize = 64;
        let mut heaviest = Self { weights, queue: BinaryHeap::with_capacity(USUAL_SEGMENTS) };
        for ranks in ranges {
            heaviest.add_ranks(ranks);
        }
        heaviest
    }

    /// Covers `ranks` with a few segments, each on the highest level possible.
    fn add_ranks(&mut self, ranks: Range<Rank>) {
        let top_level = self.weights.top_level();
        let mut entries = ranks.start.0..ranks.end.0;
        for level in 0..=top_level {
            // These entries of the next level have nothing below them but `entries`.
            let parents = entries.start.div_ceil(FAN_OUT)..entries.end / FAN_OUT;
            if parents.is_empty() || level == top_level {
                self.add_segment(level, entries);
                return;
            }
            // The entries at both ends share a parent with ranks outside the range.
            self.add_segment(level, entries.start..parents.start * FAN_OUT);
            self.add_segment(level, parents.end * FAN_OUT..entries.end);
            entries = parents;
        }
    }

    /// Queues the entries `start..end` of `level`, unless there are none.
    fn add_segment(&mut self, level: usize, Range { start, end }: Range<u64>) {
        if let Some((weight, heaviest_entry)) = self.weights.heaviest(level, start..end) {
            let first_rank = Reverse(heaviest_entry << rank_shift(level));
            self.queue.push(Segment { weight, first_rank, level: level as u32, start, end });
        }
    }
}

impl Iterator for HeaviestFirst<'_> {
    type Item = (Rank, StoredWeight);

    fn next(&mut self) -> Option<(Rank, StoredWeight)> {
        loop {
            let segment = self.queue.pop()?;
            let level = segment.level as usize;
            let Reverse(first_rank) = segment.first_rank;
            let heaviest_entry = first_rank >> rank_shift(level);
            self.add_segment(level, segment.start..heaviest_entry);
            self.add_segment(level, heaviest_entry + 1..segment.end);
            if level == 0 {
                return Some((Rank(first_rank), segment.weight));
            }
            self.add_segment(level - 1, self.weights.below(level, heaviest_entry));
        }
    }
}
