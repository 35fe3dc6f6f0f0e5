//! The spread table, an order-preserving hash function from labels to 16-bit numbers.
//!
//! A skip index divides a state's arcs into buckets of equal ranges. Ranges of the labels
//! themselves would fill very unevenly: all kana, for one, would crowd into one bucket. So the
//! buckets are ranges of a label's *hash*, which is about the share of the file's arcs that have a
//! smaller label. Equal ranges of hashes then hold about equally many arcs, in any script.
//!
//! | label | share of all arcs | hash |
//! |---|--:|--:|
//! | `a` | 50% | 0 |
//! | `b` | 25% | 32,767 |
//! | `c` | 25% | 49,151 |
//! | `d` and later | none | 65,535 |
//!
//! An entry for every character would make the table too large. So the labels are grouped into
//! *segments* by their first two bytes, and the table has the hash at which each segment starts.
//! Within a segment, the hash is interpolated by the third byte.

use crate::text::Symbol;

/// The least byte that starts a character of several bytes.
const FIRST_LEAD_BYTE: usize = 0xC0;
/// How many values a later byte of a UTF-8 character can have. Its low six bits tell them apart.
const CONTINUATION_VALUES: u8 = 64;

/// A view of the spread table.
#[derive(Clone, Copy)]
pub(super) struct SpreadTable<'a> {
    /// The hash at which each segment starts, little-endian, and then the hash at which the last
    /// segment ends.
    pub hashes: &'a [[u8; 2]],
    /// Whether the labels are whole characters. If not, they are bytes.
    pub has_characters: bool,
}

/// Where a label lies among the segments of the spread table.
#[derive(Clone, Copy)]
pub(super) struct SegmentPosition {
    /// The index of the label's segment.
    pub segment: usize,
    /// How far into the segment the label lies, in 64ths.
    fraction: u32,
}

impl SegmentPosition {
    /// A label of one byte has a segment to itself. After those segments, each lead byte has one
    /// segment for each second byte.
    #[inline(always)]
    pub fn of(label: Symbol, has_characters: bool) -> Self {
        let first_byte = usize::from(label.byte(0));
        if first_byte >= FIRST_LEAD_BYTE && has_characters {
            let lead_start = (first_byte - FIRST_LEAD_BYTE) * usize::from(CONTINUATION_VALUES);
            let second_byte = usize::from(label.byte(1) % CONTINUATION_VALUES);
            Self {
                segment: FIRST_LEAD_BYTE + lead_start + second_byte,
                fraction: u32::from(label.byte(2) % CONTINUATION_VALUES),
            }
        } else {
            Self { segment: first_byte, fraction: 0 }
        }
    }
}

impl SpreadTable<'_> {
    /// The hash of `label`, which need not occur in the file. A greater label of the file never has
    /// a smaller hash, and every label past the end of the table has the greatest hash.
    #[inline(always)]
    pub fn hash(self, label: Symbol) -> u32 {
        let SegmentPosition { segment, fraction } = SegmentPosition::of(label, self.has_characters);
        let Some(&[start, end]) = self.hashes.get(segment..segment + 2) else {
            return u16::MAX.into();
        };
        let [start, end] = [start, end].map(u16::from_le_bytes);
        // In a damaged table the hashes may fall.
        let segment_size = u32::from(end.wrapping_sub(start));
        u32::from(start) + segment_size * fraction / u32::from(CONTINUATION_VALUES)
    }
}
