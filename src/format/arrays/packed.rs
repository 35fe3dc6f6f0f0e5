//! Arrays of integers of any width in bits.

use std::ops::Range;

use super::bytes::{FieldReader, Span, slice};
use crate::error::{Result, check_intact};

/// An eight-byte read at any bit gives at least this many bits.
pub(crate) const WINDOW_BITS: u32 = 57;
/// Zero bytes after the last bit, so that it too can be read eight bytes at a time.
pub(crate) const PADDING_BYTES: usize = 8;

/// The bits from position `bit` on, the first in the lowest place; 0 past the end.
#[inline(always)]
pub(crate) fn window(bytes: &[u8], bit: u64) -> u64 {
    let start = usize::try_from(bit / 8).unwrap_or(usize::MAX - 8);
    let eight = bytes.get(start..start + 8).and_then(|eight| eight.first_chunk());
    eight.map_or(0, |eight| u64::from_le_bytes(*eight)) >> (bit % 8)
}

/// The lowest `width` bits of `bits`, for a width below 64.
#[inline(always)]
pub(crate) fn low_bits(bits: u64, width: u32) -> u64 {
    bits & !(u64::MAX.wrapping_shl(width))
}

/// How many bits `number` has.
#[inline]
pub(crate) fn bit_length(number: u64) -> u32 {
    u64::BITS - number.leading_zeros()
}

/// Where an array is in the file.
#[derive(Debug)]
pub(crate) struct PackedSpan {
    pub len: u64,
    width: u64,
    mask: u64,
    bytes: Span,
}

impl PackedSpan {
    pub fn read(fields: &mut FieldReader<'_>, name: &str) -> Result<Self> {
        let head = fields.u64(name)?;
        let len = head >> 8;
        let width = head & 0xFF;
        check_intact(
            (1..=WINDOW_BITS.into()).contains(&width) || width == 64,
            "an array has an impossible width",
        )?;
        let bytes = fields.span((len * width).div_ceil(8) + PADDING_BYTES as u64, name)?;
        Ok(Self { len, width, mask: u64::MAX >> (64 - width), bytes })
    }

    #[inline]
    pub fn view<'a>(&self, file: &'a [u8]) -> Packed<'a> {
        Packed {
            bytes: slice(file, &self.bytes),
            len: self.len,
            width: self.width,
            mask: self.mask,
        }
    }
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Packed<'a> {
    bytes: &'a [u8],
    len: u64,
    width: u64,
    mask: u64,
}

impl Packed<'_> {
    pub fn len(&self) -> u64 {
        self.len
    }

    /// The number at `index`; past the end, some number or other.
    #[inline(always)]
    pub fn get(&self, index: u64) -> u64 {
        window(self.bytes, index.wrapping_mul(self.width)) & self.mask
    }

    pub fn iter(&self) -> impl Iterator<Item = u64> {
        (0..self.len).map(|index| self.get(index))
    }

    /// From the number at `index` to the next, cut to `limit`.
    #[inline]
    pub fn range(&self, index: u64, limit: u64) -> Range<u64> {
        self.get(index)..self.get(index.wrapping_add(1)).min(limit)
    }

    /// How many ranges there are, which must rise from 0 to `total`. `name` is for the error.
    pub fn count_ranges(&self, total: u64, name: &str) -> Result<u64> {
        check_intact(self.len > 0 && self.get(0) == 0, &format!("its {name} do not start at 0"))?;
        check_intact(self.iter().is_sorted(), &format!("its {name} overlap"))?;
        let count = self.len - 1;
        check_intact(self.get(count) == total, &format!("its {name} do not fill their room"))?;
        Ok(count)
    }
}

/// Appends `numbers` in the least width that holds them all.
#[cfg(feature = "build")]
pub(crate) fn write(numbers: &[u64], out: &mut Vec<u8>) {
    let needed = bit_length(numbers.iter().fold(1, |all, number| all | number));
    let width = if needed > WINDOW_BITS { 64 } else { needed };
    out.extend(((numbers.len() as u64) << 8 | u64::from(width)).to_le_bytes());
    let mut bits = BitWriter::new(out);
    for &number in numbers {
        bits.push(number, width);
    }
    bits.finish();
    out.extend([0; PADDING_BYTES]);
}

/// Appends bits, the first in the lowest place.
#[cfg(feature = "build")]
pub(crate) struct BitWriter<'a> {
    out: &'a mut Vec<u8>,
    held: u128,
    count: u32,
}

#[cfg(feature = "build")]
impl<'a> BitWriter<'a> {
    pub fn new(out: &'a mut Vec<u8>) -> Self {
        Self { out, held: 0, count: 0 }
    }

    #[inline]
    pub fn push(&mut self, number: u64, width: u32) {
        debug_assert!(bit_length(number) <= width);
        self.held |= u128::from(number) << self.count;
        self.count += width;
        if self.count >= 64 {
            self.out.extend((self.held as u64).to_le_bytes());
            self.held >>= 64;
            self.count -= 64;
        }
    }

    /// Fills the last byte up with zeros.
    pub fn finish(self) {
        self.out.extend(&self.held.to_le_bytes()[..self.count.div_ceil(8) as usize]);
    }
}
