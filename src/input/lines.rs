//! Decoded text, handed out in whole lines.

use std::borrow::Cow;
use std::fmt;

use super::decode::Decoder;
use super::{Input, InputOptions};
use crate::error::Result;
use crate::limits::{MAX_KEY_BYTES, too_long};

/// Joining files with `cat` leaves their byte-order marks in the middle.
const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// The entries of a word list or of a stream of queries, as they arrive.
///
/// Lines end in LF, CRLF or CR; blank ones and outer ASCII white space are dropped. With
/// [`InputOptions::raw`], each LF-terminated line comes as it is.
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
    text: Vec<u8>,
    /// How much of `text` the last block took.
    taken: usize,
    /// The line with which the last block starts.
    pub(super) first_line: u64,
    after_cr: bool,
    /// A CR is not handed out before it is known whether an LF follows. A reader of queries
    /// cannot afford that wait, but a table's cell must keep its CRLF.
    pub(super) keeps_crlf_whole: bool,
    /// The lines before this one are skipped.
    pub(super) first_wanted: u64,
}

impl<'a> Lines<'a> {
    /// Reads `input`; of `options`, the encoding, `raw` and `comment` count.
    ///
    /// # Errors
    /// If the first bytes cannot be read, or show an encoding that is not supported.
    pub fn new(input: Input<'a>, options: &InputOptions) -> Result<Self> {
        let decoder = Decoder::new(input, options)?;
        Ok(Self {
            decoder,
            text: Vec::new(),
            taken: 0,
            first_line: 1,
            after_cr: false,
            keeps_crlf_whole: false,
            first_wanted: 1,
        })
    }

    /// The entries that can be had without waiting for more input; `None` at the end.
    ///
    /// # Errors
    /// If reading or decoding fails, or a line is longer than 16 MiB.
    pub fn next_batch(&mut self) -> Result<Option<Vec<&[u8]>>> {
        let raw = self.decoder.is_raw();
        if !self.advance()? {
            return Ok(None);
        }
        let block = &mut self.text[..self.taken];
        if !raw {
            break_at_boms(block);
        }
        Ok(Some(entries(block, raw).collect()))
    }

    /// Moves to the next block of whole lines; `false` at the end.
    pub(crate) fn advance(&mut self) -> Result<bool> {
        if !self.read_block()? {
            return Ok(false);
        }
        let mut skipped = 0;
        while self.first_line < self.first_wanted && skipped < self.taken {
            let (_, rest) = split_line(&self.text[skipped..self.taken]);
            skipped = self.taken - rest.len();
            self.first_line += 1;
        }
        self.text.drain(..skipped);
        self.taken -= skipped;
        Ok(true)
    }

    fn read_block(&mut self) -> Result<bool> {
        self.text.drain(..std::mem::take(&mut self.taken));
        let holds_cr = self.keeps_crlf_whole && self.text.ends_with(b"\r");
        self.first_line = self.decoder.line() - u64::from(holds_cr);
        let other_end = if self.decoder.is_raw() { b'\n' } else { b'\r' };
        while self.taken == 0 {
            let old = self.text.len();
            if !self.decoder.read(&mut self.text)? {
                self.taken = self.text.len();
                return Ok(self.taken > 0);
            }
            // A CRLF that two reads split is one line end, and it has been handed out.
            if self.text.len() > old && std::mem::take(&mut self.after_cr) && self.text[0] == b'\n'
            {
                self.text.remove(0);
            }
            let new = &self.text[old..];
            if old + memchr::memchr2(b'\n', other_end, new).unwrap_or(new.len()) > MAX_KEY_BYTES {
                return Err(too_long("the line").at(self.decoder.name(), self.first_line));
            }
            let new = new.strip_suffix(b"\r").filter(|_| self.keeps_crlf_whole).unwrap_or(new);
            self.taken = memchr::memrchr2(b'\n', other_end, new).map_or(0, |at| old + at + 1);
        }
        self.after_cr = self.taken == self.text.len() && self.text.ends_with(b"\r");
        Ok(true)
    }

    pub(crate) fn block(&self) -> &[u8] {
        &self.text[..self.taken]
    }

    /// The line with which the current block starts.
    pub(super) fn first_line(&self) -> u64 {
        self.first_line
    }

    /// The current block's lines with their numbers, blank ones too, without their ends.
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

/// The lines of `text`, blank ones too, without their ends and without a mark at their start.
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

/// A mark starts a new file, even if the one before did not end its last line.
fn break_at_boms(block: &mut [u8]) {
    replace_boms(block, b"\n\n\n");
}

/// `text` with line breaks for each byte-order mark.
pub(super) fn with_boms_as_line_ends(text: &[u8]) -> Cow<'_, [u8]> {
    let mut text = Cow::Borrowed(text);
    if memchr::memmem::find(&text, BYTE_ORDER_MARK).is_some() {
        break_at_boms(text.to_mut());
    }
    text
}

/// `replacement` is as long as a mark.
pub(super) fn replace_boms(text: &mut [u8], replacement: &[u8]) {
    let mut from = 0;
    while let Some(at) = memchr::memmem::find(&text[from..], BYTE_ORDER_MARK) {
        from += at;
        text[from..][..BYTE_ORDER_MARK.len()].copy_from_slice(replacement);
    }
}

/// The entries of a block of whole lines.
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

/// Where `block` has either of two bytes, neither of them 0. Lines are so short that starting a
/// search for each costs more than marking 64 bytes at a time.
#[inline]
fn positions(block: &[u8], [a, b]: [u8; 2]) -> impl Iterator<Item = usize> {
    // Multiplying by this brings the lowest bits of eight bytes together in the highest byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let marks = move |rest: &[u8]| {
        let chunk = rest
            .first_chunk()
            .copied()
            .unwrap_or_else(|| std::array::from_fn(|at| rest.get(at).copied().unwrap_or(0)));
        let flags: [u8; 64] = chunk.map(|byte: u8| u8::from((byte == a) | (byte == b)));
        flags.as_chunks().0.iter().rfold(0, |marks, &eight| {
            marks << 8 | u64::from_le_bytes(eight).wrapping_mul(GATHER) >> 56
        })
    };
    let mut next_chunk = 0;
    let mut unread = 0u64;
    std::iter::from_fn(move || {
        while unread == 0 {
            unread = marks(block.get(next_chunk..)?);
            next_chunk += 64;
        }
        let position = next_chunk - 64 + unread.trailing_zeros() as usize;
        unread &= unread - 1;
        Some(position)
    })
}
