//! Arrays of numbers that are either [packed](super::packed) or *tiered*.
//!
//! In a packed array, one large number makes every number wide. A tiered array has four widths, its
//! *tiers*, and stores each number in the narrowest tier that holds it. The numbers are grouped in
//! blocks of 32. A block starts with two bits for each of its numbers, which give the number's
//! tier. With the widths 2, 4, 9 and 20, a block that starts with 3, 300, 2 and 11 is:
//!
//! ```text
//! │ 0 2 0 1 … │ 3 │   300   │ 2 │ 11 │ …
//!   32 tiers    2      9      2    4    bits
//! ```
//!
//! A packed array says at which byte each block starts. To find the number 11 above, a reader
//! counts the tiers before it: two of tier 0 and one of tier 2. So it starts 2 × 2 + 9 bits after
//! the tiers.

use std::ops::Range;

use super::bytes::{FieldReader, Span, slice};
use super::packed::{
    HEAD_WIDTH_BITS, MAX_SHIFTED_WIDTH, PADDING_BYTES, Packed, PackedSpan, low_bits, window,
};
use crate::error::{Result, check_intact};

/// The numbers in one block. Their tiers fill exactly eight bytes.
const BLOCK_LEN: u64 = 32;
const TIERS: usize = 4;
/// The bits that say which tier a number has.
const TIER_BITS: u64 = 2;

/// Where an array of either kind lies in the file. [`Tiered`] explains the fields.
#[derive(Clone, Debug)]
pub(crate) enum NumberSpans {
    Packed(PackedSpan),
    Tiered { len: u64, widths: [u8; TIERS], starts: PackedSpan, blocks: Span },
}

impl NumberSpans {
    /// Reads the first fields of the array that comes next in `fields`, and passes over the array.
    pub fn read(fields: &mut FieldReader<'_>, name: &str) -> Result<Self> {
        // Where a packed array has its width, a tiered one has 0.
        let width = fields.clone().u8(name)?;
        if width != 0 {
            return Ok(Self::Packed(PackedSpan::read(fields, name)?));
        }
        let len = fields.u64(name)? >> HEAD_WIDTH_BITS;
        let widths: [u8; TIERS] = fields.array(name)?;
        check_intact(widths.iter().all(|&width| width <= 64), "an array has an impossible width")?;
        let starts = PackedSpan::read(fields, name)?;
        let bytes = fields.u64(name)?;
        let blocks = fields.span(bytes.saturating_add(PADDING_BYTES as u64), name)?;
        // Each block takes at least the eight bytes of its tiers. So a small file cannot claim a
        // huge length, which would make checking its numbers take for ever.
        let has_room = starts.len == len.div_ceil(BLOCK_LEN) && starts.len <= bytes / 8;
        check_intact(has_room, "an array has not enough blocks")?;
        Ok(Self::Tiered { len, widths, starts, blocks })
    }

    pub fn len(&self) -> u64 {
        match self {
            Self::Packed(packed) => packed.len,
            Self::Tiered { len, .. } => *len,
        }
    }

    /// Whether every number of the array is less than `bound`.
    pub fn are_below(&self, file: &[u8], bound: u64) -> bool {
        let mut are_below = true;
        self.view(file).visit(0..self.len(), |_, number| are_below &= number < bound);
        are_below
    }

    #[inline]
    pub fn view<'a>(&self, file: &'a [u8]) -> Numbers<'a> {
        match self {
            Self::Packed(packed) => Numbers::Packed(packed.view(file)),
            Self::Tiered { widths, starts, blocks, .. } => Numbers::Tiered(Tiered {
                widths: *widths,
                starts: starts.view(file),
                blocks: slice(file, blocks),
            }),
        }
    }
}

/// An array of either kind, for reading. An index past its end gives an arbitrary number.
#[derive(Clone, Copy)]
pub(crate) enum Numbers<'a> {
    Packed(Packed<'a>),
    Tiered(Tiered<'a>),
}

impl Numbers<'_> {
    #[inline]
    pub fn get(&self, index: u64) -> u64 {
        match self {
            Self::Packed(packed) => packed.get(index),
            Self::Tiered(tiered) => tiered.take(&mut tiered.seek(index)),
        }
    }

    /// Calls `visit` with each index of `range` and the number there. On a tiered array this is
    /// faster than calling [`get`](Self::get) for each, because it seeks only once in each block.
    #[inline]
    pub fn visit(&self, range: Range<u64>, mut visit: impl FnMut(u64, u64)) {
        match self {
            Self::Packed(packed) => {
                for index in range {
                    visit(index, packed.get(index));
                }
            }
            Self::Tiered(tiered) => {
                let mut index = range.start;
                while index < range.end {
                    let mut cursor = tiered.seek(index);
                    let last_of_block = index | (BLOCK_LEN - 1);
                    let end = range.end.min(last_of_block.saturating_add(1));
                    for index in index..end {
                        visit(index, tiered.take(&mut cursor));
                    }
                    index = end;
                }
            }
        }
    }
}

/// A tiered array, for reading.
#[derive(Clone, Copy)]
pub(crate) struct Tiered<'a> {
    /// The width of each tier, in bits.
    widths: [u8; TIERS],
    /// The byte at which each block starts.
    starts: Packed<'a>,
    blocks: &'a [u8],
}

/// The position of one number in its block.
struct BlockCursor {
    /// The tier of this number in the lowest two bits, and the tiers of the later numbers above it.
    tiers: u64,
    /// The position of the number's first bit among the blocks.
    bit: u64,
}

impl Tiered<'_> {
    /// The position of the number at `index`.
    #[inline]
    fn seek(&self, index: u64) -> BlockCursor {
        /// The lower bit of each pair of bits.
        const LOWER_BITS: u64 = 0x5555_5555_5555_5555;
        let block_start = self.starts.get(index / BLOCK_LEN).wrapping_mul(8);
        // A block starts at a whole byte, so the window has all 64 bits.
        let tiers = window(self.blocks, block_start);
        let earlier = index % BLOCK_LEN;
        let earlier_tiers = low_bits(tiers, (TIER_BITS * earlier) as u32);

        // Three counts of bits tell how many of the earlier numbers are in each tier.
        let count = |bits: u64| u64::from(bits.count_ones());
        let in_tier_1_or_3 = count(earlier_tiers & LOWER_BITS);
        let in_tier_2_or_3 = count(earlier_tiers & !LOWER_BITS);
        let in_tier_3 = count(earlier_tiers & (earlier_tiers >> 1) & LOWER_BITS);
        let in_tier_1 = in_tier_1_or_3 - in_tier_3;
        let in_tier_2 = in_tier_2_or_3 - in_tier_3;
        let in_tier_0 = earlier - in_tier_1 - in_tier_2 - in_tier_3;

        let counts = [in_tier_0, in_tier_1, in_tier_2, in_tier_3];
        let mut offset = BLOCK_LEN * TIER_BITS;
        for (count, width) in counts.into_iter().zip(self.widths) {
            offset += count * u64::from(width);
        }
        BlockCursor { tiers: tiers >> (TIER_BITS * earlier), bit: block_start.wrapping_add(offset) }
    }

    /// Returns the number at `cursor`, and moves the cursor to the next number of the block.
    #[inline]
    fn take(&self, cursor: &mut BlockCursor) -> u64 {
        let width = u32::from(self.widths[cursor.tiers as usize % TIERS]);
        let bit = cursor.bit;
        cursor.tiers >>= TIER_BITS;
        cursor.bit = bit.wrapping_add(width.into());
        if width <= MAX_SHIFTED_WIDTH {
            return low_bits(window(self.blocks, bit), width);
        }
        // One window cannot hold so wide a number, so it is read in two halves.
        let high = low_bits(window(self.blocks, bit.wrapping_add(32)), width - 32);
        high << 32 | low_bits(window(self.blocks, bit), 32)
    }
}

#[cfg(feature = "build")]
pub(crate) use write::NumbersWriter;

#[cfg(feature = "build")]
mod write {
    use super::super::packed::{self, BitWriter, HEAD_WIDTH_BITS, bit_length};
    use super::{BLOCK_LEN, PADDING_BYTES, TIER_BITS, TIERS};
    use crate::format::Layout;

    /// A tiered array is slower to read, so it must be smaller than a packed one by this much.
    const MIN_SAVING_PERCENT: u64 = 10;
    /// About what the first fields and the padding of a tiered array take.
    const FIXED_BITS: u64 = 8 * 32;
    /// About what a block takes for its entry among the starts, and for filling its last byte.
    const BLOCK_BITS: u64 = 24;

    /// Writes numbers as the kind of array that suits them.
    pub(crate) struct NumbersWriter<'a> {
        numbers: &'a [u64],
        /// The widths of the tiers, or `None` for a packed array.
        widths: Option<[u8; TIERS]>,
    }

    impl<'a> NumbersWriter<'a> {
        /// Chooses the kind of array. The fast layout always gets a packed one.
        pub fn new(numbers: &'a [u64], layout: Layout) -> Self {
            let widths = match layout {
                Layout::Fast => None,
                Layout::Compact => choose_widths(numbers),
            };
            Self { numbers, widths }
        }

        pub fn is_tiered(&self) -> bool {
            self.widths.is_some()
        }

        pub fn write(&self, out: &mut Vec<u8>) {
            let Some(widths) = self.widths else { return packed::write(self.numbers, out) };
            let tier = |number| widths.partition_point(|&width| bit_length(number) > width.into());
            let mut starts = Vec::new();
            let mut blocks = Vec::new();
            for block in self.numbers.chunks(BLOCK_LEN as usize) {
                starts.push(blocks.len() as u64);
                let mut bits = BitWriter::new(&mut blocks);
                // The last block may be short, but still has all its tiers.
                for index in 0..BLOCK_LEN as usize {
                    let tier = block.get(index).map_or(0, |&number| tier(number));
                    bits.push(tier as u64, TIER_BITS as u32);
                }
                for &number in block {
                    bits.push(number, widths[tier(number)].into());
                }
                bits.finish();
            }
            out.extend(((self.numbers.len() as u64) << HEAD_WIDTH_BITS).to_le_bytes());
            out.extend(widths);
            packed::write(&starts, out);
            out.extend((blocks.len() as u64).to_le_bytes());
            out.extend(blocks);
            out.extend([0; PADDING_BYTES]);
        }
    }

    /// The four widths that make the smallest tiered array, or `None` if that saves too little.
    fn choose_widths(numbers: &[u64]) -> Option<[u8; TIERS]> {
        // At first this counts the numbers that need exactly each width. It is then summed up, so
        // that it counts the numbers that fit in each width.
        let mut fitting = [0u64; 65];
        for &number in numbers {
            fitting[bit_length(number) as usize] += 1;
        }
        let widest = fitting.iter().rposition(|&count| count > 0)?;
        for width in 1..fitting.len() {
            fitting[width] += fitting[width - 1];
        }

        // The last tier must be the widest. All choices for the other three are tried.
        let first_tier_bits = |width: usize| fitting[width] * width as u64;
        let tier_bits =
            |below: usize, width: usize| (fitting[width] - fitting[below]) * width as u64;
        let mut least_bits = u64::MAX;
        let mut best_widths = [0; TIERS];
        for first in 0..=widest {
            for second in first..=widest {
                for third in second..=widest {
                    let bits = first_tier_bits(first)
                        + tier_bits(first, second)
                        + tier_bits(second, third)
                        + tier_bits(third, widest);
                    if bits < least_bits {
                        least_bits = bits;
                        best_widths = [first, second, third, widest].map(|width| width as u8);
                    }
                }
            }
        }

        let count = numbers.len() as u64;
        let bits_per_block = BLOCK_LEN * TIER_BITS + BLOCK_BITS;
        let tiered_bits = least_bits + count.div_ceil(BLOCK_LEN) * bits_per_block + FIXED_BITS;
        let packed_bits = count * widest as u64;
        let saves_enough = 100 * tiered_bits <= (100 - MIN_SAVING_PERCENT) * packed_bits;
        saves_enough.then_some(best_widths)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::Layout;

    #[test]
    fn numbers_of_any_width_come_back() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let top = rng.u32(24..=64);
            let numbers: Vec<u64> = (0..rng.usize(300..400))
                .map(|_| rng.u64(..) >> (64 - if rng.u8(..9) == 0 { top } else { rng.u32(1..9) }))
                .collect();
            let encoder = NumbersWriter::new(&numbers, Layout::Compact);
            assert!(encoder.is_tiered());
            let mut file = Vec::new();
            encoder.write(&mut file);
            let spans =
                NumberSpans::read(&mut FieldReader::new(&file, 0..file.len()), "it").unwrap();
            let array = spans.view(&file);
            assert!((0..spans.len()).map(|index| array.get(index)).eq(numbers.iter().copied()));
            let start = rng.usize(..numbers.len());
            let mut visited = Vec::new();
            array.visit(start as u64..spans.len(), |_, number| visited.push(number));
            assert_eq!(visited, numbers[start..]);
        }
    }
}
