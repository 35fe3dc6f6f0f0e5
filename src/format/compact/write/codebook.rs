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

use super::bins::BinId;
use super::classes::{MaxWidths, PacketClass, PlannedArc};
use super::histogram::Histogram;
use super::package_merge::code_lengths;
use crate::format::arrays::packed::{WINDOW_BITS, bit_length, low_bits};
use crate::format::compact::code_entry::CodeEntry;
use crate::format::compact::skip_index::IndexHeader;

/// A larger code table codes more tightly, but takes room in the file and in the cache.
const ARCS_PER_ENTRY: u64 = 128;
/// The smallest table that has room for the escapes.
const MIN_TABLE_BITS: u32 = 4;
const MAX_TABLE_BITS: u32 = 12;

/// A record's bits, the first in the lowest place.
#[derive(Clone, Copy)]
pub(super) struct EncodedPacket {
    pub bits: u64,
    pub length: u32,
}

/// How to write the records of one shape.
#[derive(Clone, Copy, Default)]
struct ClassEncoding {
    code: u16,
    code_length: u8,
    label_width: u8,
    number_width: u8,
    /// 0 in a cell whose spelling has not been looked up yet.
    length: u8,
}

impl ClassEncoding {
    #[inline]
    fn encode(self, label: u32, number: u64) -> EncodedPacket {
        let fields = low_bits(label.into(), self.label_width.into())
            | low_bits(number, self.number_width.into()) << self.label_width;
        let bits = u64::from(self.code) | fields << self.code_length;
        debug_assert!(bit_length(bits) <= WINDOW_BITS, "one read must get the whole record");
        EncodedPacket { bits, length: self.length.into() }
    }
}

pub(super) struct Codebook {
    /// The code table, for the file.
    pub table: Vec<CodeEntry>,
    spellings: FxHashMap<PacketClass, ClassEncoding>,
    /// The shortest spelling for each cell, once it has been asked for.
    by_cell: Vec<ClassEncoding>,
    widest: MaxWidths,
}

impl Codebook {
    pub fn new(histogram: &Histogram, widest: MaxWidths) -> Self {
        let CandidateCode { table_bits, shapes, lengths } = CandidateCode::best(histogram, widest);
        let mut table = vec![CodeEntry(0); 1 << table_bits];
        let mut spellings = FxHashMap::default();
        // Canonical codes: the shortest first, each starting where the one before ends.
        let mut entries_used = 0u32;
        for (&(_, shape), &code_length) in shapes.iter().zip(&lengths).rev() {
            let code = entries_used.reverse_bits() >> (u32::BITS - table_bits);
            entries_used += 1 << (table_bits - code_length);
            let length = code_length + shape.extra_bits();
            let entry =
                CodeEntry::new(length, shape.label, shape.number, shape.is_last, shape.kind);
            for slot in table[code as usize..].iter_mut().step_by(1 << code_length) {
                *slot = entry;
            }
            let spelling = ClassEncoding {
                code: code as u16,
                code_length: code_length as u8,
                label_width: shape.label.width as u8,
                number_width: shape.number.width as u8,
                length: length as u8,
            };
            spellings.insert(shape, spelling);
        }
        debug_assert_eq!(entries_used as usize, table.len(), "the codes fill the table");
        Self { table, spellings, by_cell: Vec::new(), widest }
    }

    #[inline]
    pub fn encode_arc(&mut self, arc: PlannedArc, cell: BinId) -> EncodedPacket {
        let cell = cell.index();
        if cell >= self.by_cell.len() {
            self.by_cell.resize(cell + 1, ClassEncoding::default());
        }
        if self.by_cell[cell].length == 0 {
            self.by_cell[cell] = self.shortest_spelling(arc);
        }
        let spelled = self.by_cell[cell].encode(arc.label, arc.number);
        debug_assert!(self.reads_back(spelled, arc), "{arc:?} is misspelled");
        spelled
    }

    pub fn encode_header(&self, head: IndexHeader) -> EncodedPacket {
        self.spellings[&PacketClass::for_head(head)].encode(head.last_bucket, head.operand())
    }

    /// The shortest among all shapes that hold `arc`.
    #[cold]
    fn shortest_spelling(&self, arc: PlannedArc) -> ClassEncoding {
        let escape = self.widest.escape(arc.kind, arc.is_last);
        // The width of distances is chosen before they are known. Cutting one would go unnoticed.
        assert!(bit_length(arc.number) <= escape.number.width, "{arc:?} is past {:?}", self.widest);
        let mut best = self.spellings[&escape];
        let mut try_from =
            |mut next: Option<PacketClass>,
             wider: fn(PacketClass, MaxWidths) -> Option<PacketClass>| {
                while let Some(shape) = next.filter(|shape| shape.extra_bits() < best.length.into())
                {
                    match self.spellings.get(&shape) {
                        Some(&spelling) if spelling.length < best.length => best = spelling,
                        _ => {}
                    }
                    next = wider(shape, self.widest);
                }
            };
        let shape = arc.shape();
        try_from(Some(shape), PacketClass::wider);
        try_from(shape.top_target().map(|_| shape), PacketClass::wider_in_labels);
        best
    }

    fn reads_back(&self, EncodedPacket { bits, length }: EncodedPacket, arc: PlannedArc) -> bool {
        let code = self.table[bits as usize % self.table.len()];
        (code.length(), code.kind(), code.is_last()) == (length, arc.kind, arc.is_last)
            && (code.label_index(bits), code.operand(bits)) == (arc.label.into(), arc.number)
    }
}

/// The shapes that get codes in a table of some size.
struct CandidateCode {
    table_bits: u32,
    /// By rising count.
    shapes: Vec<(u64, PacketClass)>,
    /// The length of each one's code.
    lengths: Vec<u32>,
}

impl CandidateCode {
    /// The cheapest of the sizes around the usual one.
    fn best(histogram: &Histogram, widest: MaxWidths) -> Self {
        let usual_bits = bit_length(histogram.packets() / ARCS_PER_ENTRY)
            .clamp(MIN_TABLE_BITS + 1, MAX_TABLE_BITS - 1);
        let mut best = Self::new(histogram, widest, usual_bits);
        for table_bits in [usual_bits + 1, usual_bits - 1] {
            let other = Self::new(histogram, widest, table_bits);
            if other.total_bits() < best.total_bits() {
                best = other;
                break;
            }
        }
        best
    }

    fn new(histogram: &Histogram, widest: MaxWidths, table_bits: u32) -> Self {
        let entries = 1usize << table_bits;
        // In a full table all codes would be equally long, so a fifth is left for the short ones.
        let most_shapes = entries - entries / 5;
        // A code is worth having for somewhat over half the arcs that the longest code would suit.
        let mut threshold = ((histogram.packets() * 3 / 5) >> table_bits) + 1;
        let mut shapes = histogram.shapes(threshold, widest);
        while shapes.len() > most_shapes {
            threshold += threshold.div_ceil(3);
            shapes = histogram.shapes(threshold, widest);
        }
        let counts: Vec<u64> = shapes.iter().map(|&(count, _)| count).collect();
        Self { table_bits, lengths: code_lengths(&counts, table_bits), shapes }
    }

    /// The size of the table and of the records.
    fn total_bits(&self) -> u64 {
        let mut bits = u64::from(u32::BITS) << self.table_bits;
        for (&(count, shape), code_length) in self.shapes.iter().zip(&self.lengths) {
            bits += count * u64::from(code_length + shape.extra_bits());
        }
        bits
    }
}
