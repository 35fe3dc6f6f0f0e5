//! Checked reading of a file's little-endian fields.

use std::ops::Range;

use crate::error::{Error, Result};

/// A range of bytes of the file.
pub(crate) type Span = Range<usize>;

/// The bytes of `span`; none if the file is not the one in which the span was found.
#[inline]
pub(crate) fn slice<'a>(file: &'a [u8], span: &Span) -> &'a [u8] {
    file.get(span.clone()).unwrap_or_default()
}

/// Reads the fields of one part of the file, front to back.
#[derive(Clone)]
pub(crate) struct FieldReader<'a> {
    file: &'a [u8],
    rest: Span,
}

impl<'a> FieldReader<'a> {
    pub fn new(file: &'a [u8], span: Span) -> Self {
        Self { file, rest: span }
    }

    /// The next `length` bytes. `name` is the field's, for the error.
    pub fn span(&mut self, length: u64, name: &str) -> Result<Span> {
        let start = self.rest.start;
        let end = usize::try_from(length).ok().and_then(|length| start.checked_add(length));
        self.rest.start = end
            .filter(|&end| end <= self.rest.end.min(self.file.len()))
            .ok_or_else(|| Error::damaged(format!("there is no room for {name}")))?;
        Ok(start..self.rest.start)
    }

    pub fn array<const N: usize>(&mut self, name: &str) -> Result<[u8; N]> {
        let mut array = [0; N];
        array.copy_from_slice(&self.file[self.span(N as u64, name)?]);
        Ok(array)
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

    pub fn rest(self) -> Span {
        self.rest
    }
}
