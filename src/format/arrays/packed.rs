//! Packed arrays, whose numbers all have the same width in bits.
//!
//! An array starts with a *head* of eight bytes, which has the width in its low byte and the length
//! above that. The numbers follow without gaps, from the lowest bit of the first byte on. The array
//! 5, 0, 7 needs a width of 3:
//!
//! ```text
//! head                        numbers               padding
//! 03 03 00 00 00 00 00 00     C5 01                 00 00 00 00 00 00 00 00
//! │  └ length                 1_11_000_101 in binary: 7, 0, 5 from the left
//! └ width
//! ```
//!
//! Any number is fetched with one unaligned read of eight bytes, a shift and a mask. The padding
//! makes that read possible for the last number too.

use std::ops::Range;

use super::bytes::{FieldReader, Span, slice};
use crate::error::{Result, check_intact};

/// A read of eight bytes, shifted by up to 7 bits, leaves at least this many bits. So the width of
/// an array is at most 57. It may also be 64, since such numbers need no shift.
pub(crate) const MAX_SHIFTED_WIDTH: u32 = 57;
/// Zero bytes after the last bit, so that it too can be read eight bytes at a time.
pub(crate) const PADDING_BYTES: usize = 8;
/// The low bits of an array's head that hold its width. The length stands above them.
pub(super) const HEAD_WIDTH_BITS: u32 = 8;

/// At least [`MAX_SHIFTED_WIDTH`] bits of `bytes` from position `bit` on, with the first of them in
/// the lowest place. The result is 0 if fewer than eight bytes are left there.
#[inline(always)]
pub(crate) fn window(bytes: &[u8], bit: u64) -> u64 {
    // On a 32-bit system, an offset that is too large becomes one that is merely out of bounds.
    let start = usize::try_from(bit / 8).unwrap_or(usize::MAX - 8);
    let eight = bytes.get(start..start + 8).and_then(|eight| eight.first_chunk());
    eight.map_or(0, |eight| u64::from_le_bytes(*eight)) >> (bit % 8)
}

/// The lowest `width` bits of `bits`, for a width below 64.
#[inline(always)]
pub(crate) fn low_bits(bits: u64, width: u32) -> u64 {
    bits & !(u64::MAX.wrapping_shl(width))
}

/// The number of bits that `number` needs, which is 0 for the number 0.
#[inline]
pub(crate) fn bit_length(number: u64) -> u32 {
    u64::BITS - number.leading_zeros()
}

/// Where a packed array lies in the file, and what its head says.
#[derive(Clone, Debug)]
pub(crate) struct PackedSpan {
    pub len: u64,
    width: u64,
    mask: u64,
    bytes: Span,
}

impl PackedSpan {
    /// Reads the head of the array that comes next in `fields`, and passes over the array.
    pub fn read(fields: &mut FieldReader<'_>, name: &str) -> Result<Self> {
        let head = fields.u64(name)?;
        let len = head >> HEAD_WIDTH_BITS;
        let width = low_bits(head, HEAD_WIDTH_BITS);
        check_intact(
            (1..=MAX_SHIFTED_WIDTH.into()).contains(&width) || width == 64,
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

/// A packed array, for reading. The default is the empty array.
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

    /// The number at `index`. An index past the end gives an arbitrary number and no panic, because
    /// indexes are often read from the file itself.
    #[inline(always)]
    pub fn get(&self, index: u64) -> u64 {
        window(self.bytes, index.wrapping_mul(self.width)) & self.mask
    }

    pub fn iter(&self) -> impl Iterator<Item = u64> {
        (0..self.len).map(|index| self.get(index))
    }

    /// For an array of boundaries: the range from the number at `index` to the next number. The
    /// boundaries 0, 2, 5 stand for the ranges `0..2` and `2..5`.
    ///
    /// The range's end is at most `limit`, so that a damaged file cannot cause an endless loop.
    #[inline]
    pub fn range_at(&self, index: u64, limit: u64) -> Range<u64> {
        self.get(index)..self.get(index.wrapping_add(1)).min(limit)
    }

    /// Checks that this is an array of boundaries that rise from 0 to `total`, and returns the
    /// number of ranges between them. `name` says in the error what the ranges are.
    pub fn check_ranges(&self, total: u64, name: &str) -> Result<u64> {
        check_intact(self.len > 0 && self.get(0) == 0, &format!("its {name} do not start at 0"))?;
        check_intact(self.iter().is_sorted(), &format!("its {name} overlap"))?;
        let count = self.len - 1;
        check_intact(self.get(count) == total, &format!("its {name} do not fill their room"))?;
        Ok(count)
    }
}

/// Appends `numbers` as a packed array of the least width that holds them all.
#[cfg(feature = "build")]
pub(crate) fn write(numbers: &[u64], out: &mut Vec<u8>) {
    // The fold starts at 1, because the width 0 would mark a tiered array.
    let needed = bit_length(numbers.iter().fold(1, |all, number| all | number));
    let width = if needed > MAX_SHIFTED_WIDTH { 64 } else { needed };
    out.extend(((numbers.len() as u64) << HEAD_WIDTH_BITS | u64::from(width)).to_le_bytes());
    let mut bits = BitWriter::new(out);
    for &number in numbers {
        bits.push(number, width);
    }
    bits.finish();
    out.extend([0; PADDING_BYTES]);
}

/// Appends numbers to a buffer bit by bit, filling each byte from its lowest bit.
#[cfg(feature = "build")]
pub(crate) struct BitWriter<'a> {
    out: &'a mut Vec<u8>,
    /// The bits that are not yet in `out`. There are fewer than 64 between two calls.
    held: u128,
    /// The number of bits in `held`.
    count: u32,
}

#[cfg(feature = "build")]
impl<'a> BitWriter<'a> {
    pub fn new(out: &'a mut Vec<u8>) -> Self {
        Self { out, held: 0, count: 0 }
    }

    /// Appends `number` in `width` bits, which may be up to 64.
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

    /// Writes the bits that are still held, and fills their last byte with zeros.
    pub fn finish(self) {
        self.out.extend(&self.held.to_le_bytes()[..self.count.div_ceil(8) as usize]);
    }
}
