//! Indexes, which let a search jump into a busy state's arcs instead of reading them all.

use super::code::Bits;
use crate::text::Symbol;

/// Maps labels to 16-bit keys that keep their order and lie apart in proportion to the labels'
/// frequency. Equal ranges of keys then make equally full buckets, in any script.
#[derive(Clone, Copy)]
pub(super) struct Spread<'a> {
    /// The key at which each slot starts.
    pub keys: &'a [[u8; 2]],
    pub has_characters: bool,
}

impl Spread<'_> {
    /// A label's slot, by its first two bytes, and how far into it the third leads, in 64ths.
    #[inline(always)]
    pub fn slot(label: Symbol, has_characters: bool) -> (usize, u32) {
        match usize::from(label.byte(0)) {
            lead @ 0xC0.. if has_characters => (
                0xC0 + (lead - 0xC0) * 64 + usize::from(label.byte(1) & 63),
                u32::from(label.byte(2) & 63),
            ),
            byte => (byte, 0),
        }
    }

    #[inline(always)]
    pub fn key(self, label: Symbol) -> u32 {
        let (slot, fraction) = Self::slot(label, self.has_characters);
        let Some(&[start, end]) = self.keys.get(slot..slot + 2) else { return u16::MAX.into() };
        let [start, end] = [start, end].map(u16::from_le_bytes);
        u32::from(start) + u32::from(end.wrapping_sub(start)) * fraction / 64
    }
}

/// The head of an index. An offset for each bucket follows it, and then the arcs.
#[derive(Clone, Copy, Debug)]
pub(super) struct IndexHead {
    pub last_bucket: u32,
    /// The key at which bucket 0 starts; a multiple of `2^LOW_SHIFT`.
    pub low: u32,
    /// A bucket spans `2^shift` keys.
    pub shift: u32,
    /// The width of an offset, which leads from the first arc to the bucket's first.
    pub width: u32,
}

/// The bits of the head's number.
const WIDTH: Bits = Bits::lowest(5);
const SHIFT: Bits = WIDTH.then(4);
const LOW: Bits = SHIFT.then(u16::BITS - IndexHead::LOW_SHIFT);

impl IndexHead {
    pub const LOW_SHIFT: u32 = 9;
    #[cfg(feature = "build")]
    pub const NUMBER_BITS: u32 = 16;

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
    pub fn number(self) -> u64 {
        (WIDTH.put(self.width) | SHIFT.put(self.shift) | LOW.put(self.low >> Self::LOW_SHIFT))
            .into()
    }

    #[inline(always)]
    pub fn bucket(self, key: u32) -> u32 {
        (key.saturating_sub(self.low) >> self.shift).min(self.last_bucket)
    }
}
