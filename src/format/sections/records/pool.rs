//! A field's *pool*: its distinct codes in byte order, stored with front coding.
//!
//! Each code is stored as the number of bytes that it shares with the code before it, followed by
//! its remaining bytes:
//!
//! ```text
//! codes     N;PL        N;SG      V;PST
//! stored    0 "N;PL"    2 "SG"    0 "V;PST"
//! ```
//!
//! The codes are grouped in *blocks*. The first code of a block shares nothing, and an array says
//! where each block starts. So reading a code means decoding only its own block. The fast layout
//! has blocks of a single code, which is then borrowed from the file without any copying.

use crate::error::{Result, check_intact};
use crate::format::arrays::bytes::{FieldReader, Span, slice};
use crate::format::arrays::packed::PackedSpan;
use crate::varint;

/// A block has at most 64 codes, which bounds the time for reading one.
const MAX_BLOCK_SHIFT: u8 = 6;

#[derive(Clone, Debug)]
pub(super) struct PoolSpans {
    /// Each block has `1 << block_shift` codes.
    block_shift: u8,
    /// The offset in `bytes` at which each block starts.
    starts: PackedSpan,
    bytes: Span,
}

impl PoolSpans {
    pub fn read(fields: &mut FieldReader<'_>) -> Result<Self> {
        let block_shift = fields.u8("a field's values")?;
        check_intact(block_shift <= MAX_BLOCK_SHIFT, "its blocks of values are too long")?;
        let starts = PackedSpan::read(fields, "a field's values")?;
        let length = fields.u64("a field's values")?;
        Ok(Self { block_shift, starts, bytes: fields.span(length, "a field's values")? })
    }

    /// The code with this `number`. It is put together in `buffer`, unless it is the first of its
    /// block.
    #[inline]
    pub fn get<'a>(&self, file: &'a [u8], number: u64, buffer: &'a mut Vec<u8>) -> &'a [u8] {
        let block = number >> self.block_shift;
        let start = self.starts.view(file).get(block);
        let mut rest = slice(file, &self.bytes).get(start as usize..).unwrap_or_default();
        let (_, first) = take_code(&mut rest);
        let index_in_block = number - (block << self.block_shift);
        if index_in_block == 0 {
            return first;
        }
        first.clone_into(buffer);
        for _ in 0..index_in_block {
            let (shared, ending) = take_code(&mut rest);
            buffer.truncate(shared);
            buffer.extend_from_slice(ending);
        }
        buffer
    }

    /// Checks that the blocks can be decoded, and returns the number of codes.
    pub fn check(&self, file: &[u8]) -> Result<u64> {
        let mut rest = slice(file, &self.bytes);
        let mut count = 0u64;
        // The length of the previous code in the block, which is the most that the next can share.
        let mut length = 0;
        while !rest.is_empty() {
            if count.is_multiple_of(1 << self.block_shift) {
                let start = self.starts.view(file).get(count >> self.block_shift);
                let is_here = start == (self.bytes.len() - rest.len()) as u64;
                check_intact(is_here, "a block of values is not where it is said to be")?;
                length = 0;
            }
            let (shared, ending) = take_code(&mut rest);
            check_intact(shared <= length, "a value shares more than there is")?;
            length = shared + ending.len();
            count += 1;
        }
        Ok(count)
    }
}

/// Removes one stored code from the front of `bytes`. Returns the number of bytes that it shares
/// with the code before it, and its remaining bytes.
#[inline]
fn take_code<'a>(bytes: &mut &'a [u8]) -> (usize, &'a [u8]) {
    (varint::read(bytes) as usize, varint::read_bytes(bytes))
}

/// Appends the pool of `values`, which are codes in rising order.
#[cfg(feature = "build")]
pub(super) fn write(values: &[&[u8]], layout: crate::format::Layout, out: &mut Vec<u8>) {
    /// Longer blocks save little more, and take longer to read.
    const COMPACT_BLOCK_SHIFT: u8 = 3;
    let block_shift = if layout == crate::format::Layout::Fast { 0 } else { COMPACT_BLOCK_SHIFT };
    let mut starts = Vec::new();
    let mut bytes = Vec::new();
    for block in values.chunks(1 << block_shift) {
        starts.push(bytes.len() as u64);
        let mut previous: &[u8] = &[];
        for value in block {
            let shared = crate::automaton::construct::incremental::shared_prefix(previous, value);
            varint::write(shared as u64, &mut bytes);
            varint::write_bytes(&value[shared..], &mut bytes);
            previous = value;
        }
    }
    out.push(block_shift);
    crate::format::arrays::packed::write(&starts, out);
    out.extend((bytes.len() as u64).to_le_bytes());
    out.extend(bytes);
}
