//! Decoded text, handed out in *blocks* of whole lines.
//!
//! A block is whatever one read has brought, up to its last line end. Working on whole blocks lets
//! a list be normalized and checked with a few passes over 64 KiB, rather than a few for each short
//! line. The unfinished line after a block waits for the next read:
//!
//! ```text
//! first read     cat⏎dog⏎fi       the block is  cat⏎dog⏎
//! second read    sh⏎              the block is  fish⏎
//! ```

use std::borrow::Cow;
use std::fmt;

use super::decode::Decoder;
use super::{Input, InputOptions};
use crate::error::Result;
use crate::limits::{MAX_KEY_BYTES, too_long};

/// The byte-order mark (BOM). Joining files with `cat` leaves their marks in the middle of the
/// text.
const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// The entries of a word list or of a stream of queries, as they arrive.
///
/// Lines may end in LF, CRLF or CR. Blank lines are dropped, and so is ASCII white space at both
/// ends of a line. With [`InputOptions::raw`], lines end only in LF, and come exactly as they are.
///
/// ```
/// use lexigraph::input::{Input, InputOptions, Lines};
///
/// let input = Input::new("queries", &b"cat\r\n\n New York\n"[..]);
/// let mut lines = Lines::new(input, &InputOptions::default())?;
/// assert_eq!(lines.next_batch()?, Some(vec![&b"cat"[..], b"New York"]));
/// assert_eq!(lines.next_batch()?, None);
/// # Ok::<(), lexigraph::Error>(())
/// ```
pub struct Lines<'a> {
    pub(super) decoder: Decoder<'a>,
    /// The current block, followed by the beginning of the next line.
    text: Vec<u8>,
    /// The length of the current block.
    block_length: usize,
    /// The number of the current block's first line.
    pub(super) first_line: u64,
    /// Whether the last block ended with a CR that was the last byte read. An LF may still follow
    /// it.
    after_cr: bool,
    /// Whether a line that ends in CR is held back until it is known whether an LF follows. A
    /// quoted cell of a table must keep its CRLF. A reader of queries cannot afford to wait, and
    /// leaves this off.
    pub(super) keeps_crlf_whole: bool,
    /// The lines before this one are skipped.
    pub(super) first_wanted_line: u64,
}

impl<'a> Lines<'a> {
    /// Prepares to read `input`. Only `encoding`, `raw` and `comment` of the `options` are used.
    ///
    /// # Errors
    /// If the first bytes cannot be read, or show an encoding that is not supported.
    pub fn new(input: Input<'a>, options: &InputOptions) -> Result<Self> {
        let decoder = Decoder::new(input, options)?;
        Ok(Self {
            decoder,
            text: Vec::new(),
            block_length: 0,
            first_line: 1,
            after_cr: false,
            keeps_crlf_whole: false,
            first_wanted_line: 1,
        })
    }

    /// The entries that have arrived since the last call, or `None` at the end of the input. It
    /// waits only if there is no whole line yet.
    ///
    /// # Errors
    /// If reading or decoding fails, or a line is longer than 16 MiB.
    pub fn next_batch(&mut self) -> Result<Option<Vec<&[u8]>>> {
        let raw = self.decoder.is_raw();
        if !self.advance()? {
            return Ok(None);
        }
        let block = &mut self.text[..self.block_length];
        if !raw {
            break_at_boms(block);
        }
        Ok(Some(entries(block, raw).collect()))
    }

    /// Moves to the next block, and returns `false` at the end of the input. The block is empty if
    /// all its lines are skipped.
    pub(crate) fn advance(&mut self) -> Result<bool> {
        if !self.read_block()? {
            return Ok(false);
        }
        let mut skipped = 0;
        while self.first_line < self.first_wanted_line && skipped < self.block_length {
            let (_, rest) = split_line(&self.text[skipped..self.block_length]);
            skipped = self.block_length - rest.len();
            self.first_line += 1;
        }
        self.text.drain(..skipped);
        self.block_length -= skipped;
        Ok(true)
    }

    /// Drops the current block, and reads until there is at least one whole line.
    fn read_block(&mut self) -> Result<bool> {
        self.text.drain(..std::mem::take(&mut self.block_length));
        // The decoder has counted a CR that was held back, although its line belongs to this block.
        let holds_cr = self.keeps_crlf_whole && self.text.ends_with(b"\r");
        self.first_line = self.decoder.line() - u64::from(holds_cr);
        let other_end = if self.decoder.is_raw() { b'\n' } else { b'\r' };
        while self.block_length == 0 {
            let old_length = self.text.len();
            if !self.decoder.read(&mut self.text)? {
                self.block_length = self.text.len();
                return Ok(self.block_length > 0);
            }
            // If a CRLF was split between two reads, its line has been handed out already, and the
            // LF must not end another.
            if self.text.len() > old_length
                && std::mem::take(&mut self.after_cr)
                && self.text[0] == b'\n'
            {
                self.text.remove(0);
            }
            let new = &self.text[old_length..];
            let line_length =
                old_length + memchr::memchr2(b'\n', other_end, new).unwrap_or(new.len());
            if line_length > MAX_KEY_BYTES {
                return Err(too_long("the line").at(self.decoder.name(), self.first_line));
            }
            let new = new.strip_suffix(b"\r").filter(|_| self.keeps_crlf_whole).unwrap_or(new);
            self.block_length =
                memchr::memrchr2(b'\n', other_end, new).map_or(0, |at| old_length + at + 1);
        }
        self.after_cr = self.block_length == self.text.len() && self.text.ends_with(b"\r");
        Ok(true)
    }

    /// The current block, with its line ends.
    pub(crate) fn block(&self) -> &[u8] {
        &self.text[..self.block_length]
    }

    /// The lines of the current block, each with its number and without its line end. Blank lines
    /// are included.
    pub(crate) fn numbered(&self) -> impl Iterator<Item = (u64, &[u8])> {
        (self.first_line..).zip(split_lines(self.block()))
    }
}

impl fmt::Debug for Lines<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Lines").field(&self.decoder.name()).finish()
    }
}

/// The first line of `text` without its end, and what follows that end.
pub(super) fn split_line(text: &[u8]) -> (&[u8], &[u8]) {
    let (line, after) = text.split_at(memchr::memchr2(b'\n', b'\r', text).unwrap_or(text.len()));
    (line, after.strip_prefix(b"\r\n").or(after.get(1..)).unwrap_or_default())
}

/// The lines of `text`, without their line ends and without a byte-order mark at their start. Blank
/// lines are included.
pub(super) fn split_lines(mut text: &[u8]) -> impl Iterator<Item = &[u8]> {
    std::iter::from_fn(move || {
        if text.is_empty() {
            return None;
        }
        let (line, rest) = split_line(text);
        text = rest;
        Some(line.strip_prefix(BYTE_ORDER_MARK).unwrap_or(line))
    })
}

/// Replaces each byte-order mark by line ends. A mark starts a new file, even if the file before it
/// did not end its last line. Three line ends keep the length the same.
fn break_at_boms(block: &mut [u8]) {
    replace_boms(block, b"\n\n\n");
}

/// `text` after [`break_at_boms`], borrowed if it has no mark.
pub(super) fn with_boms_as_line_ends(text: &[u8]) -> Cow<'_, [u8]> {
    let mut text = Cow::Borrowed(text);
    if memchr::memmem::find(&text, BYTE_ORDER_MARK).is_some() {
        break_at_boms(text.to_mut());
    }
    text
}

/// Replaces each byte-order mark in `text` by `replacement`, which must have three bytes too.
pub(super) fn replace_boms(text: &mut [u8], replacement: &[u8]) {
    let mut from = 0;
    while let Some(at) = memchr::memmem::find(&text[from..], BYTE_ORDER_MARK) {
        from += at;
        text[from..][..BYTE_ORDER_MARK.len()].copy_from_slice(replacement);
    }
}

/// The entries of a block of whole lines. Unless they are `raw`, they are trimmed and not empty.
#[inline]
pub(super) fn entries(block: &[u8], raw: bool) -> impl Iterator<Item = &[u8]> {
    let other_end = if raw { b'\n' } else { b'\r' };
    let unfinished = (!block.ends_with(b"\n")).then_some(block.len());
    let mut start = 0;
    positions(block, [b'\n', other_end]).chain(unfinished).filter_map(move |end| {
        let line = &block[std::mem::replace(&mut start, end + 1)..end];
        if raw { Some(line) } else { Some(line.trim_ascii()).filter(|entry| !entry.is_empty()) }
    })
}

/// The offsets at which `block` has the byte `a` or `b`, neither of which may be 0.
///
/// Lines are so short that starting a search for each would cost more than this way, which makes a
/// bit mask of the hits in 64 bytes at a time.
#[inline]
fn positions(block: &[u8], [a, b]: [u8; 2]) -> impl Iterator<Item = usize> {
    // Multiplying by this brings the lowest bits of eight bytes together in the highest byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    // The mask for the first 64 bytes of `rest`, which is padded with zeros if it is shorter.
    let hits = move |rest: &[u8]| {
        let chunk = rest
            .first_chunk()
            .copied()
            .unwrap_or_else(|| std::array::from_fn(|at| rest.get(at).copied().unwrap_or(0)));
        let flags: [u8; 64] = chunk.map(|byte: u8| u8::from((byte == a) | (byte == b)));
        flags.as_chunks().0.iter().rfold(0, |hits, &eight| {
            hits << 8 | u64::from_le_bytes(eight).wrapping_mul(GATHER) >> 56
        })
    };
    let mut next_chunk = 0;
    let mut unread = 0u64;
    std::iter::from_fn(move || {
        while unread == 0 {
            unread = hits(block.get(next_chunk..)?);
            next_chunk += 64;
        }
        let position = next_chunk - 64 + unread.trailing_zeros() as usize;
        unread &= unread - 1;
        Some(position)
    })
}
