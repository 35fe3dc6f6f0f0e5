//! Finding a dictionary's entries in running text.
//!
//! The text is taken a *window* at a time, and each step is one pass over that:
//!
//! | step | module |
//! |---|---|
//! | give each byte a class, from a table | `classes` |
//! | mark the boundaries, and the *soft* places where a match need not follow the text | `flags` |
//! | spell the text as the dictionary would, if it does not already | `normalized` |
//! | walk from the boundaries, side by side in vectors, and choose among the matches | `search` |
//! | walk again, with care, where a walk was long or met a soft place | `slow_path_walk` |
//!
//! `scanner` runs those. A window ends where more text could change what is found, and the next
//! starts there. This module feeds it text, and hands out what it found.

mod buffer;
mod classes;
mod flags;
mod found;
mod matcher;
mod normalized;
mod options;
#[cfg(feature = "build")]
mod parallel;
mod scanner;
mod slow_path;
mod window;

use std::fmt;
use std::ops::Range;

pub(crate) use buffer::TextBuffer;
pub use found::{Found, Occurrence};
pub use options::{Boundaries, Offsets, ScanOptions};

use crate::error::{Error, Result};
use crate::format::View;
use crate::limits::MAX_WINDOW_BYTES;
#[cfg(feature = "build")]
use crate::text::TextSource;
use scanner::Scanner;

/// The text of a window, with all that is made of it, fits in the second-level cache.
const WINDOW_BYTES: usize = 16 << 10;

/// The occurrences in a text, which is read as they are asked for.
///
/// As an iterator it allocates each one's word. [`next_found`](Self::next_found) lends it.
///
/// The lower bound of [`size_hint`](Iterator::size_hint) is the number that can be had without
/// reading on.
#[must_use = "the text is scanned only as occurrences are asked for"]
pub struct Scan<'a> {
    scanner: Scanner<'a>,
    text: TextBuffer<'a>,
    /// The part of the text that the last window passed. The next starts at its end.
    window: Range<usize>,
    /// How many of that window's findings have been handed out.
    handed_out: usize,
    /// The window's offset in the original, if each byte of its keys counts as one, as is usual.
    window_offset: Option<u64>,
    /// Nothing that starts from here on is reported.
    stop: usize,
    is_done: bool,
    /// It waits until the occurrences before it have been handed out.
    failure: Option<Error>,
}

impl<'a> Scan<'a> {
    pub(crate) fn of_text(view: View<'a>, text: &'a [u8], options: ScanOptions) -> Self {
        Self::new(view, TextBuffer::of_text(text, options.offsets), options)
    }

    #[cfg(feature = "build")]
    pub(crate) fn of_source(
        view: View<'a>,
        source: Box<dyn TextSource + 'a>,
        options: ScanOptions,
    ) -> Self {
        Self::new(view, TextBuffer::of_source(source, options.offsets), options)
    }

    fn new(view: View<'a>, text: TextBuffer<'a>, options: ScanOptions) -> Self {
        Self {
            scanner: Scanner::new(view, options),
            text,
            window: 0..0,
            handed_out: 0,
            window_offset: None,
            stop: usize::MAX,
            is_done: false,
            failure: None,
        }
    }

    /// The next occurrence, lent rather than allocated as [`next`](Iterator::next) must.
    ///
    /// # Errors
    /// If the text cannot be read, or passes a limit. The scan is then over.
    #[inline]
    pub fn next_found(&mut self) -> Result<Option<Found<'_>>> {
        if self.handed_out == self.scanner.found.spans.len() && !self.find_more()? {
            return Ok(None);
        }
        let span = self.scanner.found.spans[self.handed_out];
        self.handed_out += 1;
        let in_normalized = span.start as usize..span.end as usize;
        let first = self.window.start;
        let (in_text, start, end) = match self.window_offset {
            Some(offset) => {
                let in_text = first + in_normalized.start..first + in_normalized.end;
                (in_text, offset + in_normalized.start as u64, offset + in_normalized.end as u64)
            }
            None => self.locate_match(in_normalized.clone()),
        };
        let Scanner { view, options, normalized, found, .. } = &self.scanner;
        // Nothing here can panic, so what the caller does not use is not computed.
        let bytes = self.text.bytes();
        let text = bytes.get(in_text).unwrap_or_default();
        let word = match span.word {
            _ if options.unknown => Some(text),
            [0, 0] => normalized.bytes(bytes.get(first..).unwrap_or_default()).get(in_normalized),
            [start, end] => found.words.get(start as usize..end as usize),
        };
        let view = (!options.unknown).then_some(*view);
        Ok(Some(Found { start, end, text, word: word.unwrap_or_default(), view }))
    }

    /// Where some of the window's keys are in the text, and their two offsets in the original.
    #[inline(never)]
    fn locate_match(&mut self, in_normalized: Range<usize>) -> (Range<usize>, u64, u64) {
        let [start, end] = [in_normalized.start, in_normalized.end]
            .map(|at| self.window.start + self.scanner.normalized.in_text(at));
        let offset = self.text.original_offset(start);
        (start..end, offset, offset + self.text.original_length(start..end))
    }

    /// Scans on until a window has something; `false` at the end.
    fn find_more(&mut self) -> Result<bool> {
        let mut wanted = WINDOW_BYTES;
        while !self.is_done {
            if let Err(error) = self.scan_window(&mut wanted) {
                self.is_done = true;
                self.failure = Some(error);
            }
            if !self.scanner.found.spans.is_empty() {
                return Ok(true);
            }
        }
        self.failure.take().map_or(Ok(false), Err)
    }

    /// Scans up to `wanted` bytes. If that passes nothing, it arranges for more to be taken next.
    fn scan_window(&mut self, wanted: &mut usize) -> Result<()> {
        let start = self.window.end;
        let rest = &self.text.bytes()[start..];
        let text = &rest[..rest.len().min(*wanted)];
        let has_all = text.len() == rest.len();
        let is_last = has_all && self.text.reaches_end();
        let passed_before = self.scanner.progress.passed;
        let scanned = self.scanner.scan(text, is_last, self.stop - start);
        self.window = start..start + (self.scanner.progress.passed - passed_before) as usize;
        self.handed_out = 0;
        let taken = text.len();
        let is_one_each = self.text.counts_one_per_byte(start..start + taken);
        self.window_offset = (is_one_each && !self.scanner.normalized.has_shifts())
            .then(|| self.text.original_offset(start));
        scanned.map_err(|error| self.locate(error))?;
        self.is_done = self.window.end >= self.stop || is_last;
        if self.is_done || !self.window.is_empty() {
            *wanted = WINDOW_BYTES;
            return Ok(());
        }
        if taken >= MAX_WINDOW_BYTES {
            let cause = "a match may be longer than the limit of 128 MiB of text";
            return Err(self.locate(Error::limit(cause, "shorten its white space or its accents")));
        }
        // The same text is scanned again, and doubling keeps that linear. While it is short, it is
        // tried again as soon as any more arrives, for whose result the writer may be waiting.
        *wanted = WINDOW_BYTES.max(2 * taken);
        if has_all {
            self.is_done = !self.text.has_source();
            self.read(if taken < WINDOW_BYTES { taken + 1 } else { *wanted })?;
        }
        Ok(())
    }

    /// Drops the text that has been passed, and reads until so many bytes are at hand.
    fn read(&mut self, wanted: usize) -> Result<()> {
        if !self.text.has_source() {
            return Ok(());
        }
        self.text.discard_before(self.window.end);
        self.window = 0..0;
        while self.text.bytes().len() < wanted && !self.text.reaches_end() {
            self.text.read()?;
        }
        Ok(())
    }

    /// Puts the file and the line at which the scan stands on `error`.
    fn locate(&self, error: Error) -> Error {
        self.text.locate(error, self.window.end)
    }
}

impl Iterator for Scan<'_> {
    type Item = Result<Occurrence>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_found().map(|found| found.map(Occurrence::from)).transpose()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.scanner.found.spans.len() - self.handed_out, None)
    }
}

impl std::iter::FusedIterator for Scan<'_> {}

impl fmt::Debug for Scan<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scan").field("options", &self.scanner.options).finish_non_exhaustive()
    }
}
