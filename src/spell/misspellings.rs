//! The misspelt words of a text or a stream, with their offsets.

use std::borrow::Cow;
use std::collections::VecDeque;
use std::fmt;

use super::{Speller, WIDE_STOPS};
use crate::error::Result;
use crate::limits::{MAX_KEY_BYTES, too_long};
use crate::scan::Occurrence;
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
    /// The text that is at hand, and its [`TextSource::original_widths`].
    text: Cow<'a, [u8]>,
    widths: Vec<u8>,
    /// `None` once nothing follows.
    source: Option<Box<dyn TextSource + 'a>>,
    /// How much of the text has been checked, and the offset in the original there.
    checked: usize,
    offset: u64,
    found: VecDeque<Occurrence<String>>,
}

impl<'a> Misspellings<'a> {
    pub(crate) fn new(
        speller: Speller<'a>,
        text: &'a str,
        source: Option<Box<dyn TextSource + 'a>>,
    ) -> Self {
        let offset = source.as_ref().map_or(0, |source| source.start());
        let text = text.as_bytes().into();
        Self {
            speller,
            text,
            widths: Vec::new(),
            source,
            checked: 0,
            offset,
            found: VecDeque::new(),
        }
    }

    /// Where the next window ends: after a space or a stop, or with the text. It is empty only
    /// there.
    fn window_end(&mut self) -> Result<usize> {
        let mut searched = 0;
        loop {
            let rest = &self.text[self.checked..];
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
            let Some(source) = &mut self.source else { return Ok(self.text.len()) };
            if searched > MAX_KEY_BYTES {
                return Err(source.locate(too_long("a word"), rest));
            }
            let text = self.text.to_mut();
            text.drain(..self.checked);
            self.widths.drain(..self.checked.min(self.widths.len()));
            self.checked = 0;
            let goes_on = source.read(text)?;
            source.original_widths(&text[searched..], &mut self.widths);
            if !goes_on {
                self.source = None;
            }
        }
    }

    fn check_up_to(&mut self, end: usize) {
        let window = &self.text[self.checked..end];
        let mut words = Vec::new();
        // A source has decoded its text, so this finds nothing that is not UTF-8.
        self.speller.find_misspelt(std::str::from_utf8(window).unwrap_or_default(), &mut words);
        let mut offset_at = |place: usize| {
            self.offset += match self.widths.get(self.checked..place) {
                Some(widths) => widths.iter().map(|&width| u64::from(width)).sum(),
                None => place.saturating_sub(self.checked) as u64,
            };
            self.checked = self.checked.max(place);
            self.offset
        };
        for word in words {
            let place = word.as_ptr().addr() - self.text.as_ptr().addr();
            let [start, end] = [place, place + word.len()].map(&mut offset_at);
            self.found.push_back(Occurrence { start, end, word: word.to_owned() });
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
                    self.source = None;
                    self.checked = self.text.len();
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
        f.debug_struct("Misspellings").field("offset", &self.offset).finish_non_exhaustive()
    }
}
