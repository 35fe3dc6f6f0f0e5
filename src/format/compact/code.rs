//! An entry of the code table: what one prefix code stands for.

use crate::format::packed::low_bits;

/// What the number in a record means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Kind {
    /// How many bits after the arc its target starts.
    Distance = 0,
    /// The same, and the target is final.
    DistanceToFinal = 1,
    /// The target's rank among the popular ones.
    Popular = 2,
    /// The record is no arc, but the head of a state's index.
    Index = 3,
}

/// The numbers that start with the bits of `prefix` and have `width` more, which are in the stream.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Field {
    pub width: u32,
    pub prefix: u32,
}

/// In the stream, a record is its prefix code, the bits of its label, then those of its number.
///
/// From the lowest bit: the record's length (6), the number's width (6), the label's width (4),
/// the label's prefix (7), last in its state (1), the number's prefix (6), the kind (2).
#[derive(Clone, Copy)]
pub(super) struct Code(pub u32);

impl Code {
    #[cfg(feature = "build")]
    pub fn new(length: u32, label: Field, number: Field, is_last: bool, kind: Kind) -> Self {
        let widths = length | number.width << 6 | label.width << 12;
        Self(
            widths
                | label.prefix << 16
                | u32::from(is_last) << 23
                | number.prefix << 24
                | (kind as u32) << 30,
        )
    }

    #[inline(always)]
    pub fn length(self) -> u32 {
        self.0 & 63
    }

    #[inline(always)]
    fn number_field(self) -> Field {
        Field { width: self.0 >> 6 & 63, prefix: self.0 >> 24 & 63 }
    }

    #[inline(always)]
    fn label_field(self) -> Field {
        Field { width: self.0 >> 12 & 15, prefix: self.0 >> 16 & 127 }
    }

    #[inline(always)]
    pub fn is_last(self) -> bool {
        self.0 >> 23 & 1 == 1
    }

    #[inline(always)]
    pub fn kind(self) -> Kind {
        match self.0 >> 30 {
            0 => Kind::Distance,
            1 => Kind::DistanceToFinal,
            2 => Kind::Popular,
            _ => Kind::Index,
        }
    }

    /// The label's place in the label table, given the record's `bits`.
    #[inline(always)]
    pub fn label(self, bits: u64) -> u64 {
        self.label_field().read(bits, self.length().wrapping_sub(self.number_field().width))
    }

    #[inline(always)]
    pub fn number(self, bits: u64) -> u64 {
        self.number_field().read(bits, self.length())
    }
}

impl Field {
    /// The number whose own bits end at position `end` of `bits`.
    #[inline(always)]
    fn read(self, bits: u64, end: u32) -> u64 {
        u64::from(self.prefix) << self.width
            | low_bits(bits, end).wrapping_shr(end.wrapping_sub(self.width))
    }
}
