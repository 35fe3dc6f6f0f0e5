//! Fitting the prefix codes to the arcs of one automaton.
//!
//! Arcs are counted in *cells*: narrow ranges of labels and of numbers. A cell with many arcs gets
//! a code of its own; the others join ever wider ranges of labels until there are enough.

use rustc_hash::FxHashMap;

use super::lengths::code_lengths;
use crate::format::compact::code::{Code, Field, Kind};
use crate::format::compact::index::IndexHead;
use crate::format::packed::{bit_length, low_bits};

pub(super) const MAX_LABEL_WIDTH: u32 = 15;
/// A larger code table codes more tightly, but takes room in the file and in the cache.
const ARCS_PER_ENTRY: u64 = 128;
const MIN_TABLE_BITS: u32 = 4;
const MAX_TABLE_BITS: u32 = 12;
/// The fields of a [`Code`] have room for prefixes below these.
const LABEL_PREFIXES: u32 = 128;
const NUMBER_PREFIXES: u32 = 64;
/// Beyond `LABEL_PREFIXES`, each doubling of the rank has four cells.
const LABEL_CELLS: usize = LABEL_PREFIXES as usize + 4 * 8;
/// A number's cell is its bit length, or for the most popular targets the number itself.
const NUMBER_CELLS: usize = 3 * 64 + NUMBER_PREFIXES as usize;
/// The widths for an index's last bucket.
const INDEX_LABEL_WIDTHS: [u32; 2] = [5, 12];
pub(super) const MAX_BUCKETS: u32 = 1 << INDEX_LABEL_WIDTHS[1];
const INDEX_NUMBER_WIDTH: u32 = 16;

/// An arc as the stream is to hold it.
#[derive(Clone, Copy)]
pub(super) struct PlannedArc {
    pub label: u32,
    pub number: u64,
    pub kind: Kind,
    pub is_last: bool,
}

/// What one code stands for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Shape {
    label: Field,
    number: Field,
    kind: Kind,
    is_last: bool,
}

/// The numbers that agree with `number` in their first `kept` bits.
fn leading(number: u64, kept: u32) -> Field {
    let width = bit_length(number).saturating_sub(kept);
    Field { width, prefix: (number >> width) as u32 }
}

impl PlannedArc {
    #[inline]
    fn cell(self) -> usize {
        let label = match self.label {
            ..LABEL_PREFIXES => self.label,
            rare => {
                LABEL_PREFIXES
                    + 4 * (leading(rare.into(), 3).width - 5)
                    + leading(rare.into(), 3).prefix % 4
            }
        };
        let by_length = self.kind as usize * 64 + bit_length(self.number) as usize;
        let number = std::hint::select_unpredictable(
            self.names_top_target(),
            3 * 64 + self.number as usize,
            by_length,
        );
        (label as usize * NUMBER_CELLS + number) * 2 + usize::from(self.is_last)
    }

    #[inline]
    fn names_top_target(self) -> bool {
        (self.kind == Kind::Popular) & (self.number < NUMBER_PREFIXES.into())
    }

    /// The shape of its cell.
    fn shape(self) -> Shape {
        let label =
            leading(self.label.into(), if self.label < LABEL_PREFIXES { u32::MAX } else { 3 });
        let number = leading(self.number, if self.names_top_target() { u32::MAX } else { 1 });
        Shape { label, number, kind: self.kind, is_last: self.is_last }
    }
}

impl Shape {
    fn index(label_width: u32) -> Self {
        let [label, number] =
            [label_width, INDEX_NUMBER_WIDTH].map(|width| Field { width, prefix: 0 });
        Self { label, number, kind: Kind::Index, is_last: false }
    }

    fn for_head(head: IndexHead) -> Self {
        Self::index(INDEX_LABEL_WIDTHS[usize::from(head.last_bucket >> INDEX_LABEL_WIDTHS[0] != 0)])
    }

    /// The next shape that holds this one: with twice the labels, or once it has all of them,
    /// with twice the numbers.
    fn wider(self, widest: Widest) -> Option<Self> {
        if self.kind == Kind::Index {
            return None;
        }
        if self.label.width < widest.label {
            return Some(Self {
                label: Field { width: self.label.width + 1, prefix: self.label.prefix / 2 },
                ..self
            });
        }
        let Field { width, prefix } = self.number;
        let number = Field { width: width + 1, prefix: prefix / 2 };
        (width < widest.shape(self.kind, self.is_last).number.width)
            .then_some(Self { number, ..self })
    }

    fn extra_bits(self) -> u32 {
        self.label.width + self.number.width
    }
}

/// Widths that hold every label, rank and distance of the automaton.
#[derive(Clone, Copy)]
pub(super) struct Widest {
    pub label: u32,
    pub rank: u32,
    pub distance: u32,
}

impl Widest {
    fn shape(self, kind: Kind, is_last: bool) -> Shape {
        let number = Field {
            width: if kind == Kind::Popular { self.rank } else { self.distance },
            prefix: 0,
        };
        Shape { label: Field { width: self.label, prefix: 0 }, number, kind, is_last }
    }

    /// The shapes that every codebook has, so that it can write anything.
    fn escapes(self) -> impl Iterator<Item = Shape> {
        let kinds = [Kind::Distance, Kind::DistanceToFinal, Kind::Popular].into_iter();
        kinds
            .flat_map(move |kind| [false, true].map(|is_last| self.shape(kind, is_last)))
            .chain(INDEX_LABEL_WIDTHS.map(Shape::index))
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
    fn shapes(&self, threshold: u64, widest: Widest) -> Vec<(u64, Shape)> {
        let cells = || self.examples.iter().map(|arc| (*arc, u64::from(self.counts[arc.cell()])));
        // A target of its own is of use only if several labels lead to it often.
        let mut top_counts = [0; NUMBER_PREFIXES as usize];
        cells()
            .filter(|(arc, _)| arc.names_top_target())
            .for_each(|(arc, count)| top_counts[arc.number as usize] += count);
        let mut by_width =
            vec![FxHashMap::<Shape, u64>::default(); (widest.label + widest.distance) as usize + 1];
        for (arc, count) in cells() {
            let mut shape = arc.shape();
            if arc.names_top_target() && top_counts[arc.number as usize] < 2 * threshold {
                shape.number = leading(arc.number, 1);
            }
            *by_width[shape.extra_bits() as usize].entry(shape).or_default() += count;
        }
        let mut kept: FxHashMap<Shape, u64> =
            widest.escapes().map(|shape| (shape, 0)).chain(self.heads.clone()).collect();
        for width in 0..by_width.len() {
            for (shape, count) in std::mem::take(&mut by_width[width]) {
                let (home, shape) = match shape.wider(widest).filter(|_| count < threshold) {
                    None => (&mut kept, shape),
                    Some(wider) => (&mut by_width[width + 1], wider),
                };
                *home.entry(shape).or_default() += count;
            }
        }
        let mut shapes: Vec<(u64, Shape)> =
            kept.into_iter().map(|(shape, count)| (count, shape)).collect();
        shapes.sort_unstable();
        shapes
    }
}

fn cell_count(labels: usize) -> usize {
    2 * NUMBER_CELLS * if labels > LABEL_PREFIXES as usize { LABEL_CELLS } else { labels }
}

/// How to write the records of one shape.
#[derive(Clone, Copy, Default)]
struct Spelling {
    code: u16,
    code_length: u8,
    label_width: u8,
    number_width: u8,
    /// 0 in a cell whose spelling has not been looked up yet.
    length: u8,
}

impl Spelling {
    /// A record's bits and their number.
    #[inline]
    fn spell(self, label: u32, number: u64) -> (u64, u32) {
        let fields = low_bits(label.into(), self.label_width.into())
            | low_bits(number, self.number_width.into()) << self.label_width;
        (u64::from(self.code) | fields << self.code_length, self.length.into())
    }
}

pub(super) struct Codebook {
    /// The code table, for the file.
    pub table: Vec<Code>,
    spellings: FxHashMap<Shape, Spelling>,
    by_cell: Vec<Spelling>,
    widest: Widest,
}

impl Codebook {
    pub fn new(histogram: &Histogram, widest: Widest, arcs: usize) -> Self {
        let table_bits =
            bit_length(arcs as u64 / ARCS_PER_ENTRY).clamp(MIN_TABLE_BITS, MAX_TABLE_BITS);
        // A code is worth having for half the arcs that the longest code would suit.
        let mut threshold = (arcs as u64 >> (table_bits + 1)) + 1;
        let shapes = loop {
            let shapes = histogram.shapes(threshold, widest);
            if shapes.len() <= 3 << (table_bits - 2) {
                break shapes;
            }
            threshold *= 2;
        };
        let lengths =
            code_lengths(&shapes.iter().map(|shape| shape.0).collect::<Vec<u64>>(), table_bits);
        let mut table = vec![Code(0); 1 << table_bits];
        let mut spellings = FxHashMap::default();
        // Canonical codes, shortest first. Reversed, as the stream is read lowest bit first.
        let mut used = 0u32;
        for (&(_, shape), &code_length) in shapes.iter().zip(&lengths).rev() {
            let code = used.reverse_bits() >> (32 - table_bits);
            used += 1 << (table_bits - code_length);
            let length = code_length + shape.extra_bits();
            let entry = Code::new(length, shape.label, shape.number, shape.is_last, shape.kind);
            table[code as usize..]
                .iter_mut()
                .step_by(1 << code_length)
                .for_each(|slot| *slot = entry);
            let [code_length, label_width, number_width, length] =
                [code_length, shape.label.width, shape.number.width, length].map(|bits| bits as u8);
            spellings.insert(
                shape,
                Spelling { code: code as u16, code_length, label_width, number_width, length },
            );
        }
        Self {
            table,
            spellings,
            by_cell: vec![Spelling::default(); histogram.counts.len()],
            widest,
        }
    }

    #[inline]
    pub fn spell_arc(&mut self, arc: PlannedArc) -> (u64, u32) {
        let cell = arc.cell();
        if self.by_cell[cell].length == 0 {
            self.by_cell[cell] = self.shortest_spelling(arc);
        }
        self.by_cell[cell].spell(arc.label, arc.number)
    }

    pub fn spell_head(&self, head: IndexHead) -> (u64, u32) {
        self.spellings[&Shape::for_head(head)].spell(head.last_bucket, head.number())
    }

    #[cold]
    fn shortest_spelling(&self, arc: PlannedArc) -> Spelling {
        let starts = [arc.shape(), Shape { number: leading(arc.number, 1), ..arc.shape() }];
        let holders = starts
            .into_iter()
            .flat_map(|start| std::iter::successors(Some(start), |shape| shape.wider(self.widest)));
        let escape = self.spellings[&self.widest.shape(arc.kind, arc.is_last)];
        holders
            .filter_map(|shape| self.spellings.get(&shape).copied())
            .min_by_key(|spelling| spelling.length)
            .unwrap_or(escape)
    }
}
