//! Ids by falling weight, best first through the tree of maxima.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use crate::format::Rank;
use crate::format::sections::weights::{FAN_OUT, StoredWeight, Weights};

/// Gives `(id, weight)` for the ids in some ranges: the heaviest first, ties by rising id.
pub(super) struct HeaviestFirst<'a> {
    weights: Weights<'a>,
    unopened: BinaryHeap<Segment>,
}

/// Neighbouring entries of one level, ordered by the best of them.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Segment {
    weight: StoredWeight,
    /// The first id under the best entry.
    first_rank: Reverse<u64>,
    level: u32,
    start: u64,
    end: u64,
}

impl<'a> HeaviestFirst<'a> {
    pub fn new(weights: Weights<'a>, ranges: impl Iterator<Item = Range<Rank>>) -> Self {
        let mut heaviest = Self { weights, unopened: BinaryHeap::with_capacity(64) };
        for ranks in ranges {
            let mut range = ranks.start.0..ranks.end.0;
            // The ragged ends stay on their level; what lies between is whole on the next.
            for level in 0..=weights.top_level() {
                let whole = range.start.div_ceil(FAN_OUT)..range.end / FAN_OUT;
                if whole.is_empty() || level == weights.top_level() {
                    heaviest.add(level, range);
                    break;
                }
                heaviest.add(level, range.start..whole.start * FAN_OUT);
                heaviest.add(level, whole.end * FAN_OUT..range.end);
                range = whole;
            }
        }
        heaviest
    }

    fn add(&mut self, level: usize, Range { start, end }: Range<u64>) {
        if let Some((weight, best)) = self.weights.heaviest(level, start..end) {
            let first_rank = Reverse(best * FAN_OUT.pow(level as u32));
            self.unopened.push(Segment { weight, first_rank, level: level as u32, start, end });
        }
    }
}

impl Iterator for HeaviestFirst<'_> {
    type Item = (Rank, StoredWeight);

    fn next(&mut self) -> Option<(Rank, StoredWeight)> {
        loop {
            let Segment { weight, first_rank: Reverse(first_rank), level, start, end } =
                self.unopened.pop()?;
            let best = first_rank >> (level * FAN_OUT.ilog2());
            let level = level as usize;
            self.add(level, start..best);
            self.add(level, best + 1..end);
            if level == 0 {
                return Some((Rank(first_rank), weight));
            }
            self.add(level - 1, self.weights.below(level, best));
        }
    }
}
