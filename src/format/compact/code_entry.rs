//! An entry of the code table: what one prefix code stands for.
//!
//! In the stream, a record is its prefix code, the bits of its label, then those of its number.
//! The entry gives the bits that the stream leaves out. If it says "labels `10·`, numbers `1··`",
//! and the code is followed by `1` and `01`, the label is `101` and the number `101`.

use crate::format::arrays::packed::low_bits;

/// What the number in a record means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum PacketKind {
    /// How many bits after the arc its target starts.
    Distance = 0,
    /// The same, and the target is final.
    DistanceToFinal = 1,
    /// The target's rank among the popular ones.
    Popular = 2,
    /// The record is no arc, but the head of a state's index.
    IndexHeader = 3,
}

/// The numbers that start with the bits of `prefix` and have `width` more, which are in the stream.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct PrefixRange {
    pub width: u32,
    pub prefix: u32,
}

/// Some neighbouring bits of a 32-bit number.
#[derive(Clone, Copy)]
pub(super) struct BitField {
    shift: u32,
    count: u32,
}

impl BitField {
    pub const fn lowest(count: u32) -> Self {
        Self { shift: 0, count }
    }

    /// The `count` bits above these.
    pub const fn then(self, count: u32) -> Self {
        Self { shift: self.shift + self.count, count }
    }

    /// One more than the largest number that they hold.
    pub const fn bound(self) -> u32 {
        1 << self.count
    }

    #[inline(always)]
    pub fn get(self, from: u32) -> u32 {
        from >> self.shift & (self.bound() - 1)
    }

    #[cfg(feature = "build")]
    pub fn put(self, number: u32) -> u32 {
        debug_assert!(number < self.bound(), "{number} does not fit in {} bits", self.count);
        number << self.shift
    }
}

const LENGTH: BitField = BitField::lowest(6);
const OPERAND_WIDTH: BitField = LENGTH.then(6);
pub(super) const LABEL_WIDTH: BitField = OPERAND_WIDTH.then(4);
pub(super) const LABEL_PREFIX: BitField = LABEL_WIDTH.then(7);
const IS_LAST: BitField = LABEL_PREFIX.then(1);
pub(super) const OPERAND_PREFIX: BitField = IS_LAST.then(6);
const KIND: BitField = OPERAND_PREFIX.then(2);

/// An entry, in the bits named above.
#[derive(Clone, Copy)]
pub(super) struct CodeEntry(pub u32);

impl CodeEntry {
    #[cfg(feature = "build")]
    pub fn new(
        length: u32,
        label: PrefixRange,
        number: PrefixRange,
        is_last: bool,
        kind: PacketKind,
    ) -> Self {
        Self(
            LENGTH.put(length)
                | OPERAND_WIDTH.put(number.width)
                | LABEL_WIDTH.put(label.width)
                | LABEL_PREFIX.put(label.prefix)
                | IS_LAST.put(is_last.into())
                | OPERAND_PREFIX.put(number.prefix)
                | KIND.put(kind as u32),
        )
    }

    /// The length of the whole record, in bits.
    #[inline(always)]
    pub fn length(self) -> u32 {
        LENGTH.get(self.0)
    }

    #[inline(always)]
    fn number_field(self) -> PrefixRange {
        PrefixRange { width: OPERAND_WIDTH.get(self.0), prefix: OPERAND_PREFIX.get(self.0) }
    }

    #[inline(always)]
    fn label_field(self) -> PrefixRange {
        PrefixRange { width: LABEL_WIDTH.get(self.0), prefix: LABEL_PREFIX.get(self.0) }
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

    /// The label's place in the label table, given the record's `bits`.
    #[inline(always)]
    pub fn label_index(self, bits: u64) -> u64 {
        self.label_field().read(bits, self.length().wrapping_sub(self.number_field().width))
    }

    #[inline(always)]
    pub fn operand(self, bits: u64) -> u64 {
        self.number_field().read(bits, self.length())
    }
}

impl PrefixRange {
    /// The number whose own bits end at position `end` of `bits`.
    #[inline(always)]
    fn read(self, bits: u64, end: u32) -> u64 {
        u64::from(self.prefix) << self.width
            | low_bits(bits, end).wrapping_shr(end.wrapping_sub(self.width))
    }
}
