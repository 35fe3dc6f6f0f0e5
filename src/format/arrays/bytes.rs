//! Checked reading of a file's little-endian fields.

use std::ops::Range;

use crate::error::{Error, Result};

/// A range of bytes of the file.
pub(crate) type Span = Range<usize>;

/// The bytes of `span`.
///
/// Spans are checked when a file is opened. But a user's `AsRef<[u8]>` may return other bytes on a
/// later call, so a span that no longer fits gives an empty slice rather than a panic.
#[inline]
pub(crate) fn slice<'a>(file: &'a [u8], span: &Span) -> &'a [u8] {
    file.get(span.clone()).unwrap_or_default()
}

/// Reads the fields of one part of the file, front to back.
///
/// Each method takes the `name` of its field, as in "the word count". If the part ends too early,
/// the error says that there is no room for that field.
#[derive(Clone)]
pub(crate) struct FieldReader<'a> {
    file: &'a [u8],
    rest: Span,
}

impl<'a> FieldReader<'a> {
    pub fn new(file: &'a [u8], span: Span) -> Self {
        Self { file, rest: span }
    }

    /// Passes over the next `length` bytes, and returns where they lie.
    pub fn span(&mut self, length: u64, name: &str) -> Result<Span> {
        let start = self.rest.start;
        let limit = self.rest.end.min(self.file.len());
        // `length` comes from the file, so even the sum may overflow.
        let end = usize::try_from(length).ok().and_then(|length| start.checked_add(length));
        let Some(end) = end.filter(|&end| end <= limit) else {
            return Err(Error::damaged(format!("there is no room for {name}")));
        };
        self.rest.start = end;
        Ok(start..end)
    }

    pub fn array<const N: usize>(&mut self, name: &str) -> Result<[u8; N]> {
        let mut array = [0; N];
        array.copy_from_slice(&self.file[self.span(N as u64, name)?]);
        Ok(array)
    }

    pub fn u8(&mut self, name: &str) -> Result<u8> {
        self.array(name).map(u8::from_le_bytes)
    }

    pub fn u16(&mut self, name: &str) -> Result<u16> {
        self.array(name).map(u16::from_le_bytes)
    }

    pub fn u32(&mut self, name: &str) -> Result<u32> {
        self.array(name).map(u32::from_le_bytes)
    }

    pub fn u64(&mut self, name: &str) -> Result<u64> {
        self.array(name).map(u64::from_le_bytes)
    }

    /// Where the bytes lie that have not been read.
    pub fn rest(self) -> Span {
        self.rest
    }
}
