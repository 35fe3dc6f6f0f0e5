//! The misspelt words of a text or a stream, with their offsets.
//!
//! The text is checked one *window* at a time, so that a stream of any length needs little memory.
//! A window ends after a space, and so never splits a word.

use std::collections::VecDeque;
use std::fmt;

use super::{Speller, WIDE_STOPS};
use crate::error::Result;
use crate::limits::{MAX_KEY_BYTES, too_long};
use crate::scan::{Occurrence, Offsets, TextBuffer};
#[cfg(feature = "build")]
use crate::text::TextSource;
use crate::text::first_char;

/// The usual length of a window.
const WINDOW_BYTES: usize = 16 << 10;

/// An iterator over the misspelt words of a text. Their offsets count the bytes of the original
/// text, which is read only as far as is needed for the next word.
///
/// The lower bound of [`size_hint`](Iterator::size_hint) is the number of words that can be had
/// without reading more text.
#[must_use = "the text is checked only as misspellings are asked for"]
pub struct Misspellings<'a> {
    speller: Speller<'a>,
    text: TextBuffer<'a>,
    /// The offset in the buffer up to which the text has been checked.
    checked: usize,
    /// The misspelt words of the last window that have not been returned.
    found: VecDeque<Occurrence<String>>,
}

impl<'a> Misspellings<'a> {
    pub(crate) fn of_text(speller: Speller<'a>, text: &'a str) -> Self {
        Self::new(speller, TextBuffer::of_text(text.as_bytes(), Offsets::Bytes))
    }

    #[cfg(feature = "build")]
    pub(crate) fn of_source(speller: Speller<'a>, source: Box<dyn TextSource + 'a>) -> Self {
        Self::new(speller, TextBuffer::of_source(source, Offsets::Bytes))
    }

    fn new(speller: Speller<'a>, text: TextBuffer<'a>) -> Self {
        Self { speller, text, checked: 0, found: VecDeque::new() }
    }

    /// The offset in the buffer at which the next window ends. That is after a space or a wide
    /// stop, or at the end of the text. More text is read if that is needed to find one.
    ///
    /// The window is empty only at the end of the text.
    fn window_end(&mut self) -> Result<usize> {
        // This many bytes after `checked` are known to have no place at which the window could end.
        let mut searched = 0;
        loop {
            let rest = &self.text.bytes()[self.checked..];
            let (candidate, beyond) = rest.split_at(rest.len().min(searched + WINDOW_BYTES));
            if let Some(space) = candidate[searched..].iter().rposition(u8::is_ascii_whitespace) {
                return Ok(self.checked + searched + space + 1);
            }
            // A wide stop is a worse place than a space, and is used only for a text that has gone
            // on for a whole window without spaces.
            if candidate.len() >= WINDOW_BYTES
                && let Some(end) = after_last_wide_stop(&candidate[searched..])
            {
                return Ok(self.checked + searched + end);
            }
            searched = candidate.len();
            if !beyond.is_empty() {
                continue;
            }
            if self.text.reaches_end() {
                return Ok(self.text.bytes().len());
            }
            if searched > MAX_KEY_BYTES {
                return Err(self.text.locate(too_long("a word"), self.checked));
            }
            self.text.discard_before(self.checked);
            self.checked = 0;
            self.text.read()?;
        }
    }

    /// Checks the window that ends at the offset `end` of the buffer.
    fn check_up_to(&mut self, end: usize) {
        let bytes = self.text.bytes();
        // The text is a string or has been decoded, and a window ends after a whole character.
        let window = std::str::from_utf8(&bytes[self.checked..end]).unwrap_or_default();
        let mut words = Vec::new();
        self.speller.find_misspelt(window, &mut words);
        // Each word is a slice of the buffer, so its address tells its offset there.
        let offset_of = |word: &str| word.as_ptr().addr() - bytes.as_ptr().addr();
        let words: Vec<(usize, String)> =
            words.into_iter().map(|word| (offset_of(word), word.to_owned())).collect();
        for (in_buffer, word) in words {
            let start = self.advance_to(in_buffer);
            let end = self.advance_to(in_buffer + word.len());
            self.found.push_back(Occurrence { start, end, word });
        }
        self.advance_to(end);
    }

    /// Marks the text up to the offset `in_buffer` as checked, and returns the offset in the
    /// original that has been reached. It never moves backwards.
    fn advance_to(&mut self, in_buffer: usize) -> u64 {
        self.checked = self.checked.max(in_buffer);
        self.text.original_offset(self.checked)
    }
}

/// The offset after the last of the [`WIDE_STOPS`] in `text`, if it has one.
fn after_last_wide_stop(text: &[u8]) -> Option<usize> {
    let stop_at = |at: usize| first_char(&text[at..]).filter(|c| WIDE_STOPS.contains(c));
    (0..text.len()).rev().find_map(|at| Some(at + stop_at(at)?.len_utf8()))
}

impl Iterator for Misspellings<'_> {
    type Item = Result<Occurrence<String>>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.found.is_empty() {
            match self.window_end() {
                Ok(end) if end == self.checked => return None,
                Ok(end) => self.check_up_to(end),
                Err(error) => {
                    // After an error, the iterator is over.
                    self.text.close();
                    self.checked = self.text.bytes().len();
                    return Some(Err(error));
                }
            }
        }
        self.found.pop_front().map(Ok)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.found.len(), None)
    }
}

impl std::iter::FusedIterator for Misspellings<'_> {}

impl fmt::Debug for Misspellings<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Misspellings")
            .field("offset", &self.text.last_original_offset())
            .finish_non_exhaustive()
    }
}
