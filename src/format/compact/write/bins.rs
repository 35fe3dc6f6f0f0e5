//! Numbering the *cells*: the narrowest shapes, in which arcs are counted.
//!
//! An arc's cell follows from its label, its number and its flags by arithmetic. Of the cells that
//! can be, few occur, so those get small numbers as they are met.

use std::hint::select_unpredictable;

use super::classes::{
    FREQUENT_LABELS, MAX_LABEL_WIDTH, PlannedArc, RANK_BITS, RARE_LABEL_BITS, leading,
};
use crate::format::arrays::packed::bit_length;

/// One for each length, and for whether the target is final.
const DISTANCE_CELLS: u32 = 2 * u64::BITS;

/// The number of a cell that has been met.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct BinId(u32);

impl BinId {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

pub(super) struct Bins {
    /// How many cells a label's numbers can fall into.
    numbers: u32,
    /// For each cell that can be, one more than its id; 0 if it has none yet.
    ids: Vec<u32>,
    /// By id, the first arc that was met in the cell.
    pub examples: Vec<PlannedArc>,
}

/// Numbers the results of [`leading`] in their order, from 0 and without gaps.
#[inline]
fn place_of_leading(number: u64, kept: u32) -> u32 {
    let field = leading(number, kept);
    (field.width << (kept - 1)) + field.prefix
}

#[inline]
fn label_cell(label: u32) -> u32 {
    if label < FREQUENT_LABELS {
        return label;
    }
    let first_rare = place_of_leading(FREQUENT_LABELS.into(), RARE_LABEL_BITS);
    FREQUENT_LABELS + place_of_leading(label.into(), RARE_LABEL_BITS) - first_rare
}

impl Bins {
    /// For an automaton with so many labels, and so many popular targets.
    pub fn new(labels: usize, ranks: usize) -> Self {
        debug_assert!(labels <= 1 << MAX_LABEL_WIDTH);
        let numbers = DISTANCE_CELLS + place_of_leading(ranks as u64, RANK_BITS) + 1;
        let cells = (label_cell(labels as u32) + 1) * numbers * 2;
        Self { numbers, ids: vec![0; cells as usize], examples: Vec::new() }
    }

    /// Two arcs have the same cell just if they have the same shape.
    #[inline]
    pub fn of(&mut self, arc: PlannedArc) -> BinId {
        let as_distance = arc.kind as u32 * u64::BITS + bit_length(arc.number);
        let as_rank = DISTANCE_CELLS + place_of_leading(arc.number, RANK_BITS);
        let number = select_unpredictable(arc.is_popular(), as_rank, as_distance);
        debug_assert!(number < self.numbers, "{arc:?}");
        let cell = (label_cell(arc.label) * self.numbers + number) * 2 + u32::from(arc.is_last);
        let id = &mut self.ids[cell as usize];
        if *id == 0 {
            self.examples.push(arc);
            *id = self.examples.len() as u32;
        }
        BinId(*id - 1)
    }
}

#[cfg(test)]
mod tests {
    use rustc_hash::FxHashMap;

    use super::super::classes::ARC_KINDS;
    use super::*;

    #[test]
    fn cells_and_shapes_agree() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut cells = Bins::new(1 << MAX_LABEL_WIDTH, 1 << 30);
        let mut by_shape = FxHashMap::default();
        for _ in 0..200_000 {
            let arc = PlannedArc {
                label: rng.u32(..1 << MAX_LABEL_WIDTH) >> rng.u32(..MAX_LABEL_WIDTH),
                number: rng.u64(..1 << 30) >> rng.u32(..31),
                kind: ARC_KINDS[rng.usize(..3)],
                is_last: rng.bool(),
            };
            let cell = cells.of(arc);
            assert_eq!(cells.examples[cell.index()].shape(), arc.shape());
            assert_eq!(*by_shape.entry(arc.shape()).or_insert(cell), cell);
        }
    }
}
