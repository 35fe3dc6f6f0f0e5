//! Which sets of records get a prefix code of their own.
//!
//! A *shape* is such a set: a range of labels and a range of numbers, of one kind, last in their
//! state or not. Labels are ranks, so the frequent ones are small. Arcs are first counted in
//! *cells*, the narrowest shapes. A cell with enough arcs keeps its shape, and the others join
//! ever wider ones until there are enough. With a threshold of 10:
//!
//! | label | distance | arcs | its shape in the end |
//! |---|---|--:|---|
//! | 0 | 0 | 900 | its own: the code alone is the whole record |
//! | 4 | 16 to 31 | 6 | labels 4 and 5, distances 16 to 31: the code, 1 bit, 4 bits |
//! | 5 | 16 to 31 | 7 | the same |
//! | 9 | 16 to 31 | 1 | it widens to all labels, and then to more distances |
//!
//! The widest shapes of all are the *escapes*. Every codebook has them, so it can write any arc,
//! even one that the count did not foresee.

use rustc_hash::FxHashMap;

use crate::format::compact::code::{Field, Kind, LABEL_PREFIX, LABEL_WIDTH, NUMBER_PREFIX};
use crate::format::compact::index::IndexHead;
use crate::format::packed::bit_length;

pub(super) const MAX_LABEL_WIDTH: u32 = LABEL_WIDTH.bound() - 1;

/// So many labels have a cell each; it takes a prefix in the code table to name one.
const FREQUENT_LABELS: u32 = LABEL_PREFIX.bound();
/// Rarer labels share a cell if they agree in their length and in so many leading bits.
const RARE_LABEL_BITS: u32 = 3;
/// The first of those bits is always 1.
const CELLS_PER_LENGTH: u32 = 1 << (RARE_LABEL_BITS - 1);
const LABEL_CELLS: u32 =
    FREQUENT_LABELS + CELLS_PER_LENGTH * (MAX_LABEL_WIDTH - FREQUENT_LABELS.ilog2());

/// So many popular targets have a cell each. Other numbers have one for each kind and length.
const TOP_TARGETS: u32 = NUMBER_PREFIX.bound();
const ARC_KINDS: [Kind; 3] = [Kind::Distance, Kind::DistanceToFinal, Kind::Popular];
const CELLS_BY_LENGTH: u32 = ARC_KINDS.len() as u32 * u64::BITS;
const NUMBER_CELLS: u32 = CELLS_BY_LENGTH + TOP_TARGETS;

/// The widths for an index's last bucket: one for most indexes, and one for all.
const INDEX_LABEL_WIDTHS: [u32; 2] = [5, 12];
pub(super) const MAX_BUCKETS: u32 = 1 << INDEX_LABEL_WIDTHS[1];

/// An arc as the stream is to hold it.
#[derive(Clone, Copy, Debug)]
pub(super) struct PlannedArc {
    pub label: u32,
    pub number: u64,
    pub kind: Kind,
    pub is_last: bool,
}

/// What one code stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Shape {
    pub label: Field,
    pub number: Field,
    pub kind: Kind,
    pub is_last: bool,
}

/// The numbers that are as long as `number`, and agree with it in their first `kept` bits.
fn leading(number: u64, kept: u32) -> Field {
    let width = bit_length(number).saturating_sub(kept);
    Field { width, prefix: (number >> width) as u32 }
}

fn exactly(number: u32) -> Field {
    Field { width: 0, prefix: number }
}

/// How many cells the arcs of an automaton with `labels` labels can fall into.
pub(super) fn cell_count(labels: usize) -> usize {
    let label_cells = if labels > FREQUENT_LABELS as usize { LABEL_CELLS as usize } else { labels };
    label_cells * NUMBER_CELLS as usize * 2
}

impl PlannedArc {
    /// The number of its cell. Two arcs have the same one just if they have the same `shape`.
    #[inline]
    pub fn cell(self) -> usize {
        let label = if self.label < FREQUENT_LABELS {
            self.label
        } else {
            let longer_by = bit_length(self.label.into()) - bit_length(FREQUENT_LABELS.into());
            let within_length =
                leading(self.label.into(), RARE_LABEL_BITS).prefix % CELLS_PER_LENGTH;
            FREQUENT_LABELS + CELLS_PER_LENGTH * longer_by + within_length
        };
        let by_length = self.kind as u32 * u64::BITS + bit_length(self.number);
        let by_target = CELLS_BY_LENGTH.wrapping_add(self.number as u32);
        let number = std::hint::select_unpredictable(self.names_top_target(), by_target, by_length);
        debug_assert!(label < LABEL_CELLS && number < NUMBER_CELLS, "{self:?}");
        (label * NUMBER_CELLS + number) as usize * 2 + usize::from(self.is_last)
    }

    #[inline]
    fn names_top_target(self) -> bool {
        (self.kind == Kind::Popular) & (self.number < TOP_TARGETS.into())
    }

    /// The shape of its cell.
    pub fn shape(self) -> Shape {
        match self.names_top_target() {
            true => Shape { number: exactly(self.number as u32), ..self.shape_by_length() },
            false => self.shape_by_length(),
        }
    }

    /// The same for all numbers of its length, even if it names a top target.
    pub fn shape_by_length(self) -> Shape {
        let label = match self.label {
            ..FREQUENT_LABELS => exactly(self.label),
            rare => leading(rare.into(), RARE_LABEL_BITS),
        };
        Shape { label, number: leading(self.number, 1), kind: self.kind, is_last: self.is_last }
    }
}

impl Shape {
    fn index(label_width: u32) -> Self {
        let label = Field { width: label_width, prefix: 0 };
        let number = Field { width: IndexHead::NUMBER_BITS, prefix: 0 };
        Self { label, number, kind: Kind::Index, is_last: false }
    }

    pub fn for_head(head: IndexHead) -> Self {
        let [narrow, wide] = INDEX_LABEL_WIDTHS;
        Self::index(if head.last_bucket < 1 << narrow { narrow } else { wide })
    }

    /// The next shape that holds this one: with twice the labels, or once it has all of them,
    /// with twice the numbers. `None` for an escape.
    pub fn wider(self, widest: Widest) -> Option<Self> {
        let doubled = |field: Field| Field { width: field.width + 1, prefix: field.prefix / 2 };
        if self.kind == Kind::Index {
            None
        } else if self.label.width < widest.label {
            Some(Self { label: doubled(self.label), ..self })
        } else if self.number.width < widest.escape(self.kind, self.is_last).number.width {
            Some(Self { number: doubled(self.number), ..self })
        } else {
            None
        }
    }

    /// The bits that follow its code in the stream.
    pub fn extra_bits(self) -> u32 {
        self.label.width + self.number.width
    }
}

/// Widths that hold every label, rank and distance of the automaton.
#[derive(Clone, Copy, Debug)]
pub(super) struct Widest {
    pub label: u32,
    pub rank: u32,
    pub distance: u32,
}

impl Widest {
    pub fn escape(self, kind: Kind, is_last: bool) -> Shape {
        let width = if kind == Kind::Popular { self.rank } else { self.distance };
        let label = Field { width: self.label, prefix: 0 };
        Shape { label, number: Field { width, prefix: 0 }, kind, is_last }
    }

    fn escapes(self) -> impl Iterator<Item = Shape> {
        let of_kind = move |kind| [false, true].map(|is_last| self.escape(kind, is_last));
        ARC_KINDS.into_iter().flat_map(of_kind).chain(INDEX_LABEL_WIDTHS.map(Shape::index))
    }
}

/// How many records each cell has.
pub(super) struct Histogram {
    counts: Vec<u32>,
    /// An arc of each cell that has any.
    examples: Vec<PlannedArc>,
    heads: FxHashMap<Shape, u64>,
}

impl Histogram {
    pub fn new(labels: usize) -> Self {
        Self {
            counts: vec![0; cell_count(labels)],
            examples: Vec::new(),
            heads: FxHashMap::default(),
        }
    }

    pub fn cell_count(&self) -> usize {
        self.counts.len()
    }

    #[inline]
    pub fn count_arc(&mut self, arc: PlannedArc) {
        let count = &mut self.counts[arc.cell()];
        if *count == 0 {
            self.examples.push(arc);
        }
        *count += 1;
    }

    pub fn count_head(&mut self, head: IndexHead) {
        *self.heads.entry(Shape::for_head(head)).or_default() += 1;
    }

    /// The shapes that have at least `threshold` arcs, and the escapes, by rising count.
    pub fn shapes(&self, threshold: u64, widest: Widest) -> Vec<(u64, Shape)> {
        // Narrow shapes go first, so that each has been joined by all that will join it.
        let widths = (widest.label + widest.distance) as usize + 1;
        let mut by_width = vec![FxHashMap::<Shape, u64>::default(); widths];
        for (shape, count) in self.starting_shapes(threshold) {
            *by_width[shape.extra_bits() as usize].entry(shape).or_default() += count;
        }
        let mut kept: FxHashMap<Shape, u64> = widest.escapes().map(|shape| (shape, 0)).collect();
        kept.extend(&self.heads);
        for width in 0..widths {
            for (shape, count) in std::mem::take(&mut by_width[width]) {
                match shape.wider(widest).filter(|_| count < threshold) {
                    Some(wider) => *by_width[width + 1].entry(wider).or_default() += count,
                    None => *kept.entry(shape).or_default() += count,
                }
            }
        }
        let mut shapes: Vec<_> = kept.into_iter().map(|(shape, count)| (count, shape)).collect();
        shapes.sort_unstable();
        shapes
    }

    /// The shape and count of each cell. A top target keeps its own shapes only if it has the arcs
    /// for several.
    fn starting_shapes(&self, threshold: u64) -> impl Iterator<Item = (Shape, u64)> {
        let count = |arc: &PlannedArc| u64::from(self.counts[arc.cell()]);
        let mut arcs_to_target = [0; TOP_TARGETS as usize];
        for arc in self.examples.iter().filter(|arc| arc.names_top_target()) {
            arcs_to_target[arc.number as usize] += count(arc);
        }
        self.examples.iter().map(move |arc| {
            let is_own =
                arc.names_top_target() && arcs_to_target[arc.number as usize] >= 2 * threshold;
            (if is_own { arc.shape() } else { arc.shape_by_length() }, count(arc))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cells_and_shapes_agree() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut shapes = FxHashMap::default();
        let mut cells = FxHashMap::default();
        for _ in 0..200_000 {
            let arc = PlannedArc {
                label: rng.u32(..1 << MAX_LABEL_WIDTH) >> rng.u32(..MAX_LABEL_WIDTH),
                number: rng.u64(..1 << 40) >> rng.u32(..41),
                kind: ARC_KINDS[rng.usize(..3)],
                is_last: rng.bool(),
            };
            assert!(arc.cell() < cell_count(1 << MAX_LABEL_WIDTH));
            assert_eq!(*shapes.entry(arc.cell()).or_insert(arc.shape()), arc.shape());
            assert_eq!(*cells.entry(arc.shape()).or_insert(arc.cell()), arc.cell());
        }
    }
}
