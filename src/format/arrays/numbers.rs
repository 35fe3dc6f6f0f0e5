//! Arrays in which small numbers take few bits, however large some others are.
//!
//! A *tiered* array has four widths, and each number takes the least that holds it. With the widths
//! 2, 4, 9 and 20, a block that starts with 3, 300, 2 and 11 is:
//!
//! ```text
//! │ 0 2 0 1 … │ 3 │   300   │ 2 │ 11 │ …
//!   32 tiers    2      9      2    4    bits
//! ```
//!
//! A table says where each block starts, and counting the tiers before a number finds it there.

use std::ops::Range;

use super::bytes::{FieldReader, Span, slice};
use super::packed::{PADDING_BYTES, Packed, PackedSpan, WINDOW_BITS, low_bits, window};
use crate::error::{Result, check_intact};

/// So many numbers' tiers fill the eight bytes with which a block starts.
const BLOCK: u64 = 32;
const TIERS: usize = 4;
const TIER_BITS: u64 = 2;

/// Where an array is in the file.
#[derive(Debug)]
pub(crate) enum NumberSpans {
    Packed(PackedSpan),
    Tiered { len: u64, widths: [u8; TIERS], starts: PackedSpan, blocks: Span },
}

impl NumberSpans {
    pub fn read(fields: &mut FieldReader<'_>, name: &str) -> Result<Self> {
        // Where a packed array has its width, a tiered one has 0.
        if fields.clone().array(name)? != [0] {
            return Ok(Self::Packed(PackedSpan::read(fields, name)?));
        }
        let len = fields.u64(name)? >> 8;
        let widths: [u8; TIERS] = fields.array(name)?;
        check_intact(widths.iter().all(|&width| width <= 64), "an array has an impossible width")?;
        let starts = PackedSpan::read(fields, name)?;
        let bytes = fields.u64(name)?;
        let blocks = fields.span(bytes.saturating_add(PADDING_BYTES as u64), name)?;
        let has_room = starts.len == len.div_ceil(BLOCK) && starts.len <= bytes / 8;
        check_intact(has_room, "an array has not enough blocks")?;
        Ok(Self::Tiered { len, widths, starts, blocks })
    }

    pub fn len(&self) -> u64 {
        match self {
            Self::Packed(packed) => packed.len,
            Self::Tiered { len, .. } => *len,
        }
    }

    /// Whether all the numbers are.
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

/// An array of either kind. Past its end it has some numbers or other.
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

    /// Hands `visit` each index of `range` with its number, sooner than `get` would.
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
                    let end = range.end.min((index | (BLOCK - 1)).saturating_add(1));
                    for index in index..end {
                        visit(index, tiered.take(&mut cursor));
                    }
                    index = end;
                }
            }
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Tiered<'a> {
    widths: [u8; TIERS],
    /// The byte at which each block starts.
    starts: Packed<'a>,
    blocks: &'a [u8],
}

/// A number's cursor in its block.
struct BlockCursor {
    /// Its tier in the lowest bits, and those of the later numbers above.
    tiers: u64,
    bit: u64,
}

impl Tiered<'_> {
    #[inline]
    fn seek(&self, index: u64) -> BlockCursor {
        const LOW_BITS: u64 = 0x5555_5555_5555_5555;
        let start = self.starts.get(index / BLOCK).wrapping_mul(8);
        let tiers = window(self.blocks, start);
        let passed = index % BLOCK;
        let before = low_bits(tiers, (TIER_BITS * passed) as u32);
        let odd = u64::from((before & LOW_BITS).count_ones());
        let upper = u64::from((before & !LOW_BITS).count_ones());
        let top = u64::from((before & before >> 1 & LOW_BITS).count_ones());
        let counts = [passed + top - odd - upper, odd - top, upper - top, top];
        let mut bits = BLOCK * TIER_BITS;
        for (count, width) in counts.into_iter().zip(self.widths) {
            bits += count * u64::from(width);
        }
        BlockCursor { tiers: tiers >> (TIER_BITS * passed), bit: start.wrapping_add(bits) }
    }

    /// The number at `cursor`, which moves on to the next.
    #[inline]
    fn take(&self, cursor: &mut BlockCursor) -> u64 {
        let width = u32::from(self.widths[cursor.tiers as usize % TIERS]);
        let bit = cursor.bit;
        cursor.tiers >>= TIER_BITS;
        cursor.bit = bit.wrapping_add(width.into());
        if width <= WINDOW_BITS {
            return low_bits(window(self.blocks, bit), width);
        }
        let high = low_bits(window(self.blocks, bit.wrapping_add(32)), width - 32);
        high << 32 | low_bits(window(self.blocks, bit), 32)
    }
}

#[cfg(feature = "build")]
pub(crate) use write::NumbersWriter;

#[cfg(feature = "build")]
mod write {
    use super::super::packed::{self, BitWriter, bit_length};
    use super::{BLOCK, PADDING_BYTES, TIER_BITS, TIERS};
    use crate::format::Layout;

    /// Tiers take longer to read, so they must save this much.
    const MIN_SAVING_PERCENT: u64 = 10;
    /// About what a tiered array takes whatever its length, and for each block beside its tiers.
    const FIXED_BITS: u64 = 8 * 32;
    const BLOCK_BITS: u64 = 24;

    /// Numbers, with the kind of array that suits them.
    pub(crate) struct NumbersWriter<'a> {
        numbers: &'a [u64],
        widths: Option<[u8; TIERS]>,
    }

    impl<'a> NumbersWriter<'a> {
        /// Only the compact layout has tiers.
        pub fn new(numbers: &'a [u64], layout: Layout) -> Self {
            let widths = (layout == Layout::Compact).then(|| choose_widths(numbers)).flatten();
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
            for block in self.numbers.chunks(BLOCK as usize) {
                starts.push(blocks.len() as u64);
                let mut bits = BitWriter::new(&mut blocks);
                for cursor in 0..BLOCK as usize {
                    let tier = block.get(cursor).map_or(0, |&number| tier(number));
                    bits.push(tier as u64, TIER_BITS as u32);
                }
                for &number in block {
                    bits.push(number, widths[tier(number)].into());
                }
                bits.finish();
            }
            out.extend(((self.numbers.len() as u64) << 8).to_le_bytes());
            out.extend(widths);
            packed::write(&starts, out);
            out.extend((blocks.len() as u64).to_le_bytes());
            out.extend(blocks);
            out.extend([0; PADDING_BYTES]);
        }
    }

    /// The best widths, if they save enough.
    fn choose_widths(numbers: &[u64]) -> Option<[u8; TIERS]> {
        // For each width, how many of the numbers it holds.
        let mut held = [0u64; 65];
        for &number in numbers {
            held[bit_length(number) as usize] += 1;
        }
        let top = held.iter().rposition(|&count| count > 0)?;
        for width in 1..held.len() {
            held[width] += held[width - 1];
        }
        let lowest = |width: usize| held[width] * width as u64;
        let between = |below: usize, width: usize| (held[width] - held[below]) * width as u64;
        let mut best = (u64::MAX, [0; TIERS]);
        for a in 0..=top {
            for b in a..=top {
                for c in b..=top {
                    let bits = lowest(a) + between(a, b) + between(b, c) + between(c, top);
                    best = best.min((bits, [a, b, c, top].map(|width| width as u8)));
                }
            }
        }
        let count = numbers.len() as u64;
        let tiered = best.0 + count.div_ceil(BLOCK) * (BLOCK * TIER_BITS + BLOCK_BITS) + FIXED_BITS;
        (100 * tiered <= (100 - MIN_SAVING_PERCENT) * count * top as u64).then_some(best.1)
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
