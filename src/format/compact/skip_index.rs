//! Indexes, which let a search jump into a busy state's arcs instead of reading them all.

use super::code_entry::BitField;

/// The head of an index. An offset for each bucket follows it, and then the arcs.
#[derive(Clone, Copy, Debug)]
pub(super) struct IndexHeader {
    pub last_bucket: u32,
    /// The key at which bucket 0 starts; a multiple of `2^LOW_SHIFT`.
    pub low: u32,
    /// A bucket spans `2^shift` keys.
    pub shift: u32,
    /// The width of an offset, which leads from the first arc to the bucket's first.
    pub width: u32,
}

/// The bits of the head's number.
const WIDTH: BitField = BitField::lowest(5);
const SHIFT: BitField = WIDTH.then(4);
const LOW: BitField = SHIFT.then(u16::BITS - IndexHeader::LOW_SHIFT);

impl IndexHeader {
    pub const LOW_SHIFT: u32 = 9;
    #[cfg(feature = "build")]
    pub const OPERAND_BITS: u32 = 16;

    /// From a record's label and number.
    #[inline(always)]
    pub fn unpack(label: u64, number: u64) -> Self {
        let number = number as u32;
        Self {
            last_bucket: label as u32,
            low: LOW.get(number) << Self::LOW_SHIFT,
            shift: SHIFT.get(number),
            width: WIDTH.get(number),
        }
    }

    #[cfg(feature = "build")]
    pub fn operand(self) -> u64 {
        (WIDTH.put(self.width) | SHIFT.put(self.shift) | LOW.put(self.low >> Self::LOW_SHIFT))
            .into()
    }

    #[inline(always)]
    pub fn bucket(self, hash: u32) -> u32 {
        (hash.saturating_sub(self.low) >> self.shift).min(self.last_bucket)
    }
}
