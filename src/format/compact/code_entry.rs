//! An entry of a code table, which says what one prefix code stands for.
//!
//! The stream is made of *packets*, each an arc or the header of a skip index. An arc holds two
//! numbers: the index of its label in the label table, and an *operand* that leads to its target.
//! The entry supplies the high bits of both numbers, and only the low bits are in the stream:
//!
//! ```text
//! a packet, from its lowest bit:   │ prefix code │ label bits │ operand bits │
//! ```
//!
//! Take an entry with these two ranges, whose code is followed by label bits worth 1 and operand
//! bits worth 9:
//!
//! | number | prefix | width | range | in this packet |
//! |---|--:|--:|---|---|
//! | label index | 2 | 1 | 4 to 5 | `2 << 1` + 1 = 5 |
//! | operand | 1 | 4 | 16 to 31 | `1 << 4` + 9 = 25 |
//!
//! The entry also has the packet's kind, its whole length, and the flag that marks the last arc of
//! a state. So one read of the table decodes a packet.

use crate::format::arrays::packed::low_bits;

/// What a packet is, and so what its operand means. The values are those that the file stores.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum PacketKind {
    /// An arc to a state that is not final. The operand is the distance in bits from the end of
    /// the packet to the target.
    Distance = 0,
    /// An arc to a final state. The operand is the distance in bits from the end of the packet to
    /// the target.
    DistanceToFinal = 1,
    /// An arc whose operand is the index of its target in the table of popular nodes.
    Popular = 2,
    /// The header of a state's skip index, which `IndexHeader::unpack` decodes.
    IndexHeader = 3,
}

/// The numbers that consist of the bits of `prefix` followed by any `width` more bits.
///
/// Prefix 3 and width 2 make the range 12 to 15. With width 0 the range is the prefix alone.
// The writer breaks ties by the derived order, so the order of the fields decides a file's bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct PrefixRange {
    /// How many low bits of the number are in the stream.
    pub width: u32,
    /// The high bits of the number, which are in the code table.
    pub prefix: u32,
}

impl PrefixRange {
    /// The number in this range whose low bits are the `width` bits just below bit `end` of
    /// `packet_bits`.
    #[inline(always)]
    fn decode(self, packet_bits: u64, end: u32) -> u64 {
        let high = u64::from(self.prefix) << self.width;
        // In a damaged entry the width may be greater than `end`.
        let low = low_bits(packet_bits, end).wrapping_shr(end.wrapping_sub(self.width));
        high | low
    }
}

/// A group of adjacent bits within a 32-bit number.
#[derive(Clone, Copy)]
pub(super) struct BitField {
    /// How many bits lie below the field.
    shift: u32,
    width: u32,
}

impl BitField {
    /// The field of the lowest `width` bits.
    pub const fn lowest(width: u32) -> Self {
        Self { shift: 0, width }
    }

    /// The field of `width` bits that lies just above this field.
    pub const fn then(self, width: u32) -> Self {
        Self { shift: self.shift + self.width, width }
    }

    /// One more than the largest value that the field can hold.
    pub const fn bound(self) -> u32 {
        1 << self.width
    }

    /// The value of this field in `packed`.
    #[inline(always)]
    pub fn get(self, packed: u32) -> u32 {
        packed >> self.shift & (self.bound() - 1)
    }

    /// A number that has `value` in this field, and zeros elsewhere.
    #[cfg(feature = "build")]
    pub fn put(self, value: u32) -> u32 {
        debug_assert!(value < self.bound(), "{value} does not fit in {} bits", self.width);
        value << self.shift
    }
}

// The fields of an entry, from its lowest bit.
const PACKET_LENGTH: BitField = BitField::lowest(6);
const OPERAND_WIDTH: BitField = PACKET_LENGTH.then(6);
pub(super) const LABEL_WIDTH: BitField = OPERAND_WIDTH.then(4);
pub(super) const LABEL_PREFIX: BitField = LABEL_WIDTH.then(7);
const IS_LAST: BitField = LABEL_PREFIX.then(1);
pub(super) const OPERAND_PREFIX: BitField = IS_LAST.then(6);
const KIND: BitField = OPERAND_PREFIX.then(2);

/// An entry of a code table, as the 32 bits that the file stores.
///
/// The length of the prefix code itself is not stored. The operand bits end where the packet ends,
/// and the label bits end where the operand bits start, so both are found from the packet's length.
#[derive(Clone, Copy)]
pub(super) struct CodeEntry(pub u32);

impl CodeEntry {
    /// The entry for packets that are `length` bits long in all, their code included.
    #[cfg(feature = "build")]
    pub fn new(
        length: u32,
        labels: PrefixRange,
        operands: PrefixRange,
        is_last: bool,
        kind: PacketKind,
    ) -> Self {
        Self(
            PACKET_LENGTH.put(length)
                | OPERAND_WIDTH.put(operands.width)
                | LABEL_WIDTH.put(labels.width)
                | LABEL_PREFIX.put(labels.prefix)
                | IS_LAST.put(is_last.into())
                | OPERAND_PREFIX.put(operands.prefix)
                | KIND.put(kind as u32),
        )
    }

    /// The length of the whole packet, in bits.
    #[inline(always)]
    pub fn length(self) -> u32 {
        PACKET_LENGTH.get(self.0)
    }

    /// Whether the arc is the last of its state.
    #[inline(always)]
    pub fn is_last(self) -> bool {
        IS_LAST.get(self.0) == 1
    }

    #[inline(always)]
    pub fn kind(self) -> PacketKind {
        match KIND.get(self.0) {
            0 => PacketKind::Distance,
            1 => PacketKind::DistanceToFinal,
            2 => PacketKind::Popular,
            _ => PacketKind::IndexHeader,
        }
    }

    /// The index in the label table of a packet's label. `packet_bits` are the bits of the stream
    /// from the start of the packet, the first in the lowest bit.
    #[inline(always)]
    pub fn label_index(self, packet_bits: u64) -> u64 {
        let operand_start = self.length().wrapping_sub(self.operand_range().width);
        self.label_range().decode(packet_bits, operand_start)
    }

    /// A packet's operand, whose meaning depends on the [`PacketKind`]. `packet_bits` are the bits
    /// of the stream from the start of the packet, the first in the lowest bit.
    #[inline(always)]
    pub fn operand(self, packet_bits: u64) -> u64 {
        self.operand_range().decode(packet_bits, self.length())
    }

    #[inline(always)]
    fn label_range(self) -> PrefixRange {
        PrefixRange { width: LABEL_WIDTH.get(self.0), prefix: LABEL_PREFIX.get(self.0) }
    }

    #[inline(always)]
    fn operand_range(self) -> PrefixRange {
        PrefixRange { width: OPERAND_WIDTH.get(self.0), prefix: OPERAND_PREFIX.get(self.0) }
    }
}
