//! Ids by falling weight, best first through the tree of maxima.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use crate::format::weights::{FAN_OUT, Weights};

/// Gives `(id, weight)` for the ids in some ranges: the heaviest first, ties by rising id.
pub(super) struct Heaviest<'a> {
    weights: Weights<'a>,
    /// Parts of the tree that are still closed: their maximum, first id and level.
    closed: BinaryHeap<(u64, Reverse<u64>, usize)>,
}

impl<'a> Heaviest<'a> {
    pub fn new(weights: Weights<'a>, ranges: impl Iterator<Item = Range<u64>>) -> Self {
        let mut heaviest = Self { weights, closed: BinaryHeap::new() };
        for mut range in ranges {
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

    fn add(&mut self, level: usize, entries: Range<u64>) {
        let ids_under_one = FAN_OUT.pow(level as u32);
        self.closed.extend(entries.map(|index| {
            (self.weights.maximum(level, index), Reverse(index * ids_under_one), level)
        }));
    }
}

impl Iterator for Heaviest<'_> {
    type Item = (u64, u64);

    fn next(&mut self) -> Option<(u64, u64)> {
        loop {
            let (weight, Reverse(first_id), level) = self.closed.pop()?;
            if level == 0 {
                return Some((first_id, weight));
            }
            self.add(level - 1, self.weights.below(level, first_id / FAN_OUT.pow(level as u32)));
        }
    }
}
