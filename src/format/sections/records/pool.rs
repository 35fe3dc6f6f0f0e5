//! The distinct coded values of a field, in byte order.
//!
//! Each is stored as the length that it shares with the one before, and the rest. The first of
//! each *block* shares nothing, and a table says where the blocks start. The fast layout has blocks
//! of one value, so that none is copied.

use crate::error::{Result, check_intact};
use crate::format::arrays::bytes::{FieldReader, Span, slice};
use crate::format::arrays::packed::PackedSpan;
use crate::varint;

const MAX_BLOCK_SHIFT: u8 = 6;

#[derive(Debug)]
pub(super) struct PoolSpans {
    /// A block has two to this power values.
    block_shift: u8,
    starts: PackedSpan,
    bytes: Span,
}

impl PoolSpans {
    pub fn read(fields: &mut FieldReader<'_>) -> Result<Self> {
        let [block_shift] = fields.array("a field's values")?;
        check_intact(block_shift <= MAX_BLOCK_SHIFT, "its blocks of values are too long")?;
        let starts = PackedSpan::read(fields, "a field's values")?;
        let length = fields.u64("a field's values")?;
        Ok(Self { block_shift, starts, bytes: fields.span(length, "a field's values")? })
    }

    /// The value with `number`, which is put together in `buffer` if need be.
    #[inline]
    pub fn get<'a>(&self, file: &'a [u8], number: u64, buffer: &'a mut Vec<u8>) -> &'a [u8] {
        let block = number >> self.block_shift;
        let start = self.starts.view(file).get(block);
        let mut rest = slice(file, &self.bytes).get(start as usize..).unwrap_or_default();
        let (_, first) = take_value(&mut rest);
        let later = number - (block << self.block_shift);
        if later == 0 {
            return first;
        }
        first.clone_into(buffer);
        for _ in 0..later {
            let (shared, ending) = take_value(&mut rest);
            buffer.truncate(shared);
            buffer.extend_from_slice(ending);
        }
        buffer
    }

    /// Returns the number of values.
    pub fn check(&self, file: &[u8]) -> Result<u64> {
        let mut rest = slice(file, &self.bytes);
        let mut count = 0u64;
        let mut length = 0;
        while !rest.is_empty() {
            if count.is_multiple_of(1 << self.block_shift) {
                let start = self.starts.view(file).get(count >> self.block_shift);
                let is_here = start == (self.bytes.len() - rest.len()) as u64;
                check_intact(is_here, "a block of values is not where it is said to be")?;
                length = 0;
            }
            let (shared, ending) = take_value(&mut rest);
            check_intact(shared <= length, "a value shares more than there is")?;
            length = shared + ending.len();
            count += 1;
        }
        Ok(count)
    }
}

#[inline]
fn take_value<'a>(bytes: &mut &'a [u8]) -> (usize, &'a [u8]) {
    (varint::read(bytes) as usize, varint::read_bytes(bytes))
}

/// `values` must rise.
#[cfg(feature = "build")]
pub(super) fn write(values: &[&[u8]], layout: crate::format::Layout, out: &mut Vec<u8>) {
    /// Longer blocks save little more, and take longer to read.
    const COMPACT_BLOCK_SHIFT: u8 = 3;
    let block_shift = if layout == crate::format::Layout::Fast { 0 } else { COMPACT_BLOCK_SHIFT };
    let mut starts = Vec::new();
    let mut bytes = Vec::new();
    for block in values.chunks(1 << block_shift) {
        starts.push(bytes.len() as u64);
        let mut before: &[u8] = &[];
        for value in block {
            let shared = crate::automaton::construct::incremental::shared_prefix(before, value);
            varint::write(shared as u64, &mut bytes);
            varint::write_bytes(&value[shared..], &mut bytes);
            before = value;
        }
    }
    out.push(block_shift);
    crate::format::arrays::packed::write(&starts, out);
    out.extend((bytes.len() as u64).to_le_bytes());
    out.extend(bytes);
}
