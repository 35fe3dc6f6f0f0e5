//! Giving each shape its prefix code, and spelling records with them.
//!
//! Three shapes with 50, 30 and 20 arcs get the codes `0`, `10` and `11`. The reader looks the
//! next two bits of the stream up in a table, whose index has the first bit lowest:
//!
//! | index | bits in the stream | entry |
//! |--:|---|---|
//! | 0 | `0`, `0` | the first shape, which uses one of the bits |
//! | 1 | `1`, `0` | the second |
//! | 2 | `0`, `1` | the first again |
//! | 3 | `1`, `1` | the third |

use rustc_hash::FxHashMap;

use super::lengths::code_lengths;
use super::shapes::{Histogram, PlannedArc, Shape, Widest};
use crate::format::compact::code::Code;
use crate::format::compact::index::IndexHead;
use crate::format::packed::{WINDOW_BITS, bit_length, low_bits};

/// A larger code table codes more tightly, but takes room in the file and in the cache.
const ARCS_PER_ENTRY: u64 = 128;
/// The smallest table that has room for the escapes.
const MIN_TABLE_BITS: u32 = 4;
const MAX_TABLE_BITS: u32 = 12;

/// A record's bits, the first in the lowest place.
#[derive(Clone, Copy)]
pub(super) struct Spelled {
    pub bits: u64,
    pub length: u32,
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
    #[inline]
    fn spell(self, label: u32, number: u64) -> Spelled {
        let fields = low_bits(label.into(), self.label_width.into())
            | low_bits(number, self.number_width.into()) << self.label_width;
        let bits = u64::from(self.code) | fields << self.code_length;
        debug_assert!(bit_length(bits) <= WINDOW_BITS, "one read must get the whole record");
        Spelled { bits, length: self.length.into() }
    }
}

pub(super) struct Codebook {
    /// The code table, for the file.
    pub table: Vec<Code>,
    spellings: FxHashMap<Shape, Spelling>,
    /// The shortest spelling for each cell, once it has been asked for.
    by_cell: Vec<Spelling>,
    widest: Widest,
}

impl Codebook {
    pub fn new(histogram: &Histogram, widest: Widest, arcs: usize) -> Self {
        let table_bits =
            bit_length(arcs as u64 / ARCS_PER_ENTRY).clamp(MIN_TABLE_BITS, MAX_TABLE_BITS);
        let shapes = shapes_that_fit(histogram, widest, arcs as u64, table_bits);
        let counts: Vec<u64> = shapes.iter().map(|&(count, _)| count).collect();
        let lengths = code_lengths(&counts, table_bits);

        let mut table = vec![Code(0); 1 << table_bits];
        let mut spellings = FxHashMap::default();
        // Canonical codes: the shortest first, each starting where the one before ends.
        let mut entries_used = 0u32;
        for (&(_, shape), &code_length) in shapes.iter().zip(&lengths).rev() {
            let code = entries_used.reverse_bits() >> (u32::BITS - table_bits);
            entries_used += 1 << (table_bits - code_length);
            let length = code_length + shape.extra_bits();
            let entry = Code::new(length, shape.label, shape.number, shape.is_last, shape.kind);
            for slot in table[code as usize..].iter_mut().step_by(1 << code_length) {
                *slot = entry;
            }
            let spelling = Spelling {
                code: code as u16,
                code_length: code_length as u8,
                label_width: shape.label.width as u8,
                number_width: shape.number.width as u8,
                length: length as u8,
            };
            spellings.insert(shape, spelling);
        }
        debug_assert_eq!(entries_used as usize, table.len(), "the codes fill the table");
        let by_cell = vec![Spelling::default(); histogram.cell_count()];
        Self { table, spellings, by_cell, widest }
    }

    #[inline]
    pub fn spell_arc(&mut self, arc: PlannedArc) -> Spelled {
        let cell = arc.cell();
        if self.by_cell[cell].length == 0 {
            self.by_cell[cell] = self.shortest_spelling(arc);
        }
        let spelled = self.by_cell[cell].spell(arc.label, arc.number);
        debug_assert!(self.reads_back(spelled, arc), "{arc:?} is misspelled");
        spelled
    }

    pub fn spell_head(&self, head: IndexHead) -> Spelled {
        self.spellings[&Shape::for_head(head)].spell(head.last_bucket, head.number())
    }

    /// The shortest among all shapes that hold `arc`.
    #[cold]
    fn shortest_spelling(&self, arc: PlannedArc) -> Spelling {
        let escape = self.widest.escape(arc.kind, arc.is_last);
        // The width of distances is chosen before they are known. Cutting one would go unnoticed.
        assert!(bit_length(arc.number) <= escape.number.width, "{arc:?} is past {:?}", self.widest);
        let holders = [arc.shape(), arc.shape_by_length()]
            .into_iter()
            .flat_map(|start| std::iter::successors(Some(start), |shape| shape.wider(self.widest)));
        let spellings = holders.filter_map(|shape| self.spellings.get(&shape).copied());
        spellings.min_by_key(|spelling| spelling.length).unwrap_or(self.spellings[&escape])
    }

    fn reads_back(&self, Spelled { bits, length }: Spelled, arc: PlannedArc) -> bool {
        let code = self.table[bits as usize % self.table.len()];
        (code.length(), code.kind(), code.is_last()) == (length, arc.kind, arc.is_last)
            && (code.label(bits), code.number(bits)) == (arc.label.into(), arc.number)
    }
}

/// The shapes to give codes, by rising count.
fn shapes_that_fit(
    histogram: &Histogram,
    widest: Widest,
    arcs: u64,
    table_bits: u32,
) -> Vec<(u64, Shape)> {
    let entries = 1usize << table_bits;
    // In a full table all codes would be equally long, so a quarter is left for the short ones.
    let most_shapes = entries - entries / 4;
    // A code is worth having for half the arcs that the longest code would suit.
    let mut threshold = arcs / entries as u64 / 2 + 1;
    loop {
        let shapes = histogram.shapes(threshold, widest);
        if shapes.len() <= most_shapes {
            return shapes;
        }
        threshold *= 2;
    }
}
