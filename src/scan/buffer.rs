//! The part of a text that is in memory, and the offsets that users see for it.
//!
//! Scanning and spell checking both move through a text once, from left to right. The text is
//! either a slice, which is borrowed and never copied, or a stream that arrives in pieces from a
//! [`TextSource`]. A [`TextBuffer`] hides that difference.
//!
//! The buffer holds a stream as UTF-8, but users want offsets into the *original*: the file as it
//! was before decoding. They may also want those offsets in characters or in units of UTF-16. Here
//! is the text `né à` from a file in UTF-16, which starts with a byte-order mark of two bytes:
//!
//! ```text
//! character                    n   é       ␣   à       (end)
//! byte in the buffer           6E  C3  A9  20  C3  A0
//! offset in the buffer         0   1   2   3   4   5   6
//! width in the original        2   2   0   2   2   0
//! original offset, in bytes    2   4       6   8       10
//! original offset, in chars    0   1       2   3       4
//! ```
//!
//! An original offset is a sum over all the text before it. The buffer remembers the last offset
//! that it gave out, and adds only what lies after that one. So offsets must be asked for from left
//! to right.
//!
//! To keep memory small on a long stream, the buffer's user calls
//! [`discard_before`](TextBuffer::discard_before) for the text that it has finished with, and then
//! [`read`](TextBuffer::read) for more. Discarding moves the rest of the text to the front, which
//! changes offsets in the buffer but not original offsets.

use std::borrow::Cow;
use std::ops::Range;

use super::options::Offsets;
use crate::error::{Error, Result};
use crate::text::TextSource;

/// A whole text in memory, or the part of a stream that has been read and not yet discarded.
pub(crate) struct TextBuffer<'a> {
    /// The text: borrowed if it was in memory already, and owned if it comes from `source`.
    bytes: Cow<'a, [u8]>,
    /// The [width in the original](TextSource::original_widths) of each of the `bytes`. This is
    /// empty if the original is UTF-8 too, or if `unit` is not bytes.
    widths: Cow<'a, [u8]>,
    /// The stream, if there is one. It is kept after its end, to name the file in errors.
    source: Option<Box<dyn TextSource + 'a>>,
    /// Whether the text ends where `bytes` end.
    reaches_end: bool,
    /// The unit in which original offsets are counted.
    unit: Offsets,
    /// How far original offsets have been counted.
    counted: TextPosition,
}

/// One position in the text, by both of its offsets.
#[derive(Clone, Copy)]
pub(super) struct TextPosition {
    /// The offset in bytes from the start of the buffer.
    pub in_buffer: usize,
    /// The offset from the start of the original, in the unit that the user chose.
    pub in_original: u64,
}

impl<'a> TextBuffer<'a> {
    /// A buffer that borrows the whole of `text`, and counts original offsets in `unit`.
    pub fn of_text(text: &'a [u8], unit: Offsets) -> Self {
        Self {
            bytes: Cow::Borrowed(text),
            widths: Cow::default(),
            source: None,
            reaches_end: true,
            unit,
            counted: TextPosition { in_buffer: 0, in_original: 0 },
        }
    }

    /// An empty buffer that reads from `source`, and counts original offsets in `unit`.
    #[cfg(feature = "build")]
    pub fn of_source(source: Box<dyn TextSource + 'a>, unit: Offsets) -> Self {
        // A byte-order mark has bytes, but is no character of the text.
        let first_offset = if unit == Offsets::Bytes { source.start() } else { 0 };
        Self {
            bytes: Cow::default(),
            widths: Cow::default(),
            source: Some(source),
            reaches_end: false,
            unit,
            counted: TextPosition { in_buffer: 0, in_original: first_offset },
        }
    }

    /// The text that is in the buffer.
    #[inline]
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Whether the text ends where the buffer ends.
    pub fn reaches_end(&self) -> bool {
        self.reaches_end
    }

    /// Whether the buffer is fed by a stream, which may already have ended.
    pub fn has_source(&self) -> bool {
        self.source.is_some()
    }

    /// Appends the next piece of the stream, and waits for it if need be. The piece may be empty.
    /// If there is no stream, or the stream has ended, nothing happens.
    pub fn read(&mut self) -> Result<()> {
        if self.reaches_end {
            return Ok(());
        }
        let Some(source) = &mut self.source else { return Ok(()) };
        let bytes = self.bytes.to_mut();
        let old_length = bytes.len();
        self.reaches_end = !source.read(bytes)?;
        // The other units count characters, which are the same in every encoding.
        if self.unit == Offsets::Bytes {
            source.original_widths(&bytes[old_length..], self.widths.to_mut());
        }
        Ok(())
    }

    /// Drops the first `length` bytes, so that all offsets in the buffer fall by `length`.
    ///
    /// This is only for a buffer that [has a source](Self::has_source). A borrowed text would have
    /// to be copied.
    pub fn discard_before(&mut self, length: usize) {
        debug_assert!(self.has_source(), "a borrowed text must not be copied");
        // The bytes must be counted while they are still here.
        let in_original = self.original_offset(length);
        self.counted = TextPosition { in_buffer: 0, in_original };
        self.bytes.to_mut().drain(..length);
        let widths = self.widths.to_mut();
        widths.drain(..length.min(widths.len()));
    }

    /// Drops the stream, so that the text ends with what has been read.
    pub fn close(&mut self) {
        self.source = None;
        self.reaches_end = true;
    }

    /// The original offset of the byte at the offset `in_buffer`, which may also be the end of the
    /// buffer. `in_buffer` must not be less than in the call before.
    #[inline]
    pub fn original_offset(&mut self, in_buffer: usize) -> u64 {
        debug_assert!(in_buffer >= self.counted.in_buffer, "offsets are counted only forwards");
        let uncounted = self.counted.in_buffer..in_buffer;
        let in_original = self.counted.in_original + self.original_length(uncounted);
        self.counted = TextPosition { in_buffer, in_original };
        in_original
    }

    /// The original offset up to which the text has been counted.
    pub fn last_original_offset(&self) -> u64 {
        self.counted.in_original
    }

    /// The length that this `range` of the buffer has in the original, in the unit of offsets.
    #[inline]
    pub(super) fn original_length(&self, range: Range<usize>) -> u64 {
        match self.unit {
            Offsets::Bytes if self.widths.is_empty() => range.len() as u64,
            Offsets::Bytes => self.widths[range].iter().map(|&width| u64::from(width)).sum(),
            unit => unit.length_of(&self.bytes[range]),
        }
    }

    /// Whether each byte in this `range` of the buffer counts as exactly one in original offsets.
    pub(super) fn counts_one_per_byte(&self, range: Range<usize>) -> bool {
        match self.unit {
            Offsets::Bytes => self.widths.is_empty(),
            Offsets::Chars | Offsets::Utf16 => self.bytes[range].is_ascii(),
        }
    }

    /// Adds to `error` the stream's name, and the line of the byte at the offset `in_buffer`. A
    /// text in memory has no name, and its errors are returned as they are.
    pub fn locate(&self, error: Error, in_buffer: usize) -> Error {
        match &self.source {
            Some(source) => source.locate(error, &self.bytes[in_buffer..]),
            None => error,
        }
    }
}

/// A buffer's text without its stream, which unlike the buffer can be shared between threads.
#[cfg(feature = "build")]
#[derive(Clone, Copy)]
pub(super) struct SharedText<'a> {
    bytes: &'a [u8],
    widths: &'a [u8],
    reaches_end: bool,
    unit: Offsets,
}

#[cfg(feature = "build")]
impl TextBuffer<'_> {
    /// Lends the text to other threads.
    pub(super) fn share(&self) -> SharedText<'_> {
        let Self { reaches_end, unit, .. } = *self;
        SharedText { bytes: &self.bytes, widths: &self.widths, reaches_end, unit }
    }

    /// Goes on counting offsets from a `position` whose original offset is known already.
    pub(super) fn count_from(&mut self, position: TextPosition) {
        self.counted = position;
    }
}

#[cfg(feature = "build")]
impl<'a> SharedText<'a> {
    /// A buffer that borrows this text. It cannot read more, even if the text goes on. Its offsets
    /// mean nothing until [`count_from`](TextBuffer::count_from) has been called.
    pub fn to_buffer(self) -> TextBuffer<'a> {
        TextBuffer {
            bytes: Cow::Borrowed(self.bytes),
            widths: Cow::Borrowed(self.widths),
            source: None,
            reaches_end: self.reaches_end,
            unit: self.unit,
            counted: TextPosition { in_buffer: 0, in_original: 0 },
        }
    }
}
