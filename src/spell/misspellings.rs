//! The misspelt words of a text or a stream, with their offsets.

use std::collections::VecDeque;
use std::fmt;

use super::{Speller, WIDE_STOPS};
use crate::error::Result;
use crate::limits::{MAX_KEY_BYTES, too_long};
use crate::scan::{Occurrence, Offsets, TextBuffer};
use crate::text::{TextSource, first_char};

/// About so much text is checked at a time.
const WINDOW_BYTES: usize = 16 << 10;

/// The misspelt words of a text, which is read as they are asked for. Offsets count its bytes.
///
/// The lower bound of [`size_hint`](Iterator::size_hint) is the number that can be had without
/// reading on.
#[must_use = "the text is checked only as misspellings are asked for"]
pub struct Misspellings<'a> {
    speller: Speller<'a>,
    text: TextBuffer<'a>,
    /// How much of the text has been checked.
    checked: usize,
    found: VecDeque<Occurrence<String>>,
}

impl<'a> Misspellings<'a> {
    pub(crate) fn new(
        speller: Speller<'a>,
        text: &'a str,
        source: Option<Box<dyn TextSource + 'a>>,
    ) -> Self {
        let text = match source {
            Some(source) => TextBuffer::of_source(source, Offsets::Bytes),
            None => TextBuffer::of_text(text.as_bytes(), Offsets::Bytes),
        };
        Self { speller, text, checked: 0, found: VecDeque::new() }
    }

    /// Where the next window ends: after a space or a stop, or with the text. It is empty only
    /// there.
    fn window_end(&mut self) -> Result<usize> {
        let mut searched = 0;
        loop {
            let rest = &self.text.bytes()[self.checked..];
            let (first, later) = rest.split_at(rest.len().min(searched + WINDOW_BYTES));
            if let Some(space) = first[searched..].iter().rposition(u8::is_ascii_whitespace) {
                return Ok(self.checked + searched + space + 1);
            }
            if first.len() >= WINDOW_BYTES
                && let Some(end) = after_last_wide_stop(&first[searched..])
            {
                return Ok(self.checked + searched + end);
            }
            searched = first.len();
            if !later.is_empty() {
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

    fn check_up_to(&mut self, end: usize) {
        let bytes = self.text.bytes();
        // A source has decoded its text, so this finds nothing that is not UTF-8.
        let window = std::str::from_utf8(&bytes[self.checked..end]).unwrap_or_default();
        let mut words = Vec::new();
        self.speller.find_misspelt(window, &mut words);
        for word in words {
            let place = word.as_ptr().addr() - bytes.as_ptr().addr();
            let (start, end) = (place as u64, (place + word.len()) as u64);
            self.found.push_back(Occurrence { start, end, word: word.to_owned() });
        }
        let mut offset_at = |place: usize| {
            self.checked = self.checked.max(place);
            self.text.original_offset(self.checked)
        };
        for found in &mut self.found {
            found.start = offset_at(found.start as usize);
            found.end = offset_at(found.end as usize);
        }
        offset_at(end);
    }
}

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
