//! Finding a dictionary's entries in running text.
//!
//! The text is taken a *window* at a time, and each step is one pass over that:
//!
//! | step | module |
//! |---|---|
//! | give each byte a class, from a table | `classes` |
//! | mark the boundaries, and the *soft* places where a match need not follow the text | `marks` |
//! | spell the text as the dictionary would, if it does not already | `keys` |
//! | walk from the boundaries, side by side in vectors, and choose among the matches | `search` |
//! | walk again, with care, where a walk was long or met a soft place | `walker` |
//!
//! `scanner` runs those. A window ends where more text could change what is found, and the next
//! starts there. This module feeds it text, and hands out what it found.

mod classes;
mod found;
mod keys;
mod marks;
mod options;
#[cfg(feature = "build")]
mod parallel;
mod scanner;
mod search;
mod walker;
mod window;

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

pub use found::{Found, Occurrence};
pub use options::{Boundaries, Offsets, ScanOptions};

use crate::error::{Error, Result};
use crate::format::View;
use crate::limits::MAX_WINDOW_BYTES;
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
    text: Text<'a>,
    /// The part of the text that the last window passed. The next starts at its end.
    window: Range<usize>,
    /// How many of that window's findings have been handed out.
    handed_out: usize,
    /// A place in the text, and its offset in the original.
    counted: (usize, u64),
    /// That of the window, if each byte of its keys counts as one, as is usual.
    offset_of_keys: Option<u64>,
    /// Nothing that starts from here on is reported.
    stop: usize,
    is_done: bool,
    /// It waits until the occurrences before it have been handed out.
    failure: Option<Error>,
}

/// The text that is at hand.
struct Text<'a> {
    bytes: Cow<'a, [u8]>,
    /// [`TextSource::original_widths`], if the offsets count those.
    widths: Cow<'a, [u8]>,
    source: Option<Box<dyn TextSource + 'a>>,
    /// Whether nothing follows it.
    is_whole: bool,
}

impl<'a> Scan<'a> {
    pub(crate) fn of_text(view: View<'a>, text: &'a [u8], options: ScanOptions) -> Self {
        let text =
            Text { bytes: text.into(), widths: Cow::default(), source: None, is_whole: true };
        Self::new(view, text, options)
    }

    #[cfg(feature = "build")]
    pub(crate) fn of_source(
        view: View<'a>,
        source: Box<dyn TextSource + 'a>,
        options: ScanOptions,
    ) -> Self {
        // A byte-order mark has bytes, but is no character of the text.
        let start = if options.offsets == Offsets::Bytes { source.start() } else { 0 };
        let text = Text {
            bytes: Cow::default(),
            widths: Cow::default(),
            source: Some(source),
            is_whole: false,
        };
        Self { counted: (0, start), ..Self::new(view, text, options) }
    }

    fn new(view: View<'a>, text: Text<'a>, options: ScanOptions) -> Self {
        Self {
            scanner: Scanner::new(view, options),
            text,
            window: 0..0,
            handed_out: 0,
            counted: (0, 0),
            offset_of_keys: None,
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
        let in_keys = span.start as usize..span.end as usize;
        let first = self.window.start;
        let (in_text, start, end) = match self.offset_of_keys {
            Some(offset) => {
                let in_text = first + in_keys.start..first + in_keys.end;
                (in_text, offset + in_keys.start as u64, offset + in_keys.end as u64)
            }
            None => self.place_in_original(in_keys.clone()),
        };
        let Scanner { view, options, keys, found, .. } = &self.scanner;
        // Nothing here can panic, so what the caller does not use is not computed.
        let bytes = &*self.text.bytes;
        let text = bytes.get(in_text).unwrap_or_default();
        let word = match span.word {
            _ if options.unknown => Some(text),
            [0, 0] => keys.bytes(bytes.get(first..).unwrap_or_default()).get(in_keys),
            [start, end] => found.words.get(start as usize..end as usize),
        };
        let view = (!options.unknown).then_some(*view);
        Ok(Some(Found { start, end, text, word: word.unwrap_or_default(), view }))
    }

    /// Where some of the window's keys are in the text, and their two offsets in the original.
    #[inline(never)]
    fn place_in_original(&mut self, in_keys: Range<usize>) -> (Range<usize>, u64, u64) {
        let [start, end] = [in_keys.start, in_keys.end]
            .map(|at| self.window.start + self.scanner.keys.in_text(at));
        let offset = self.offset_at(start);
        (start..end, offset, offset + self.measure(start..end))
    }

    /// The offset in the original of a `place` in the text. Places must not fall.
    #[inline]
    fn offset_at(&mut self, place: usize) -> u64 {
        self.counted = (place, self.counted.1 + self.measure(self.counted.0..place));
        self.counted.1
    }

    #[inline]
    fn measure(&self, part: Range<usize>) -> u64 {
        match self.scanner.options.offsets {
            Offsets::Bytes if self.text.widths.is_empty() => part.len() as u64,
            Offsets::Bytes => self.text.widths[part].iter().map(|&width| u64::from(width)).sum(),
            offsets => offsets.measure(&self.text.bytes[part]),
        }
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
        let rest = &self.text.bytes[start..];
        let text = &rest[..rest.len().min(*wanted)];
        let has_all = text.len() == rest.len();
        let is_last = has_all && self.text.is_whole;
        let passed_before = self.scanner.progress.passed;
        let scanned = self.scanner.scan(text, is_last, self.stop - start);
        self.window = start..start + (self.scanner.progress.passed - passed_before) as usize;
        self.handed_out = 0;
        let is_one_each = match self.scanner.options.offsets {
            Offsets::Bytes => self.text.widths.is_empty(),
            _ => text.is_ascii(),
        };
        let taken = text.len();
        self.offset_of_keys =
            (is_one_each && !self.scanner.keys.has_shifts()).then(|| self.offset_at(start));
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
            self.is_done = self.text.source.is_none();
            self.read(if taken < WINDOW_BYTES { taken + 1 } else { *wanted })?;
        }
        Ok(())
    }

    /// Drops the text that has been passed, and reads until so many bytes are at hand.
    fn read(&mut self, wanted: usize) -> Result<()> {
        let passed = self.window.end;
        let offset = self.offset_at(passed);
        let Text { bytes, widths, source: Some(source), is_whole } = &mut self.text else {
            return Ok(());
        };
        let (bytes, widths) = (bytes.to_mut(), widths.to_mut());
        bytes.drain(..passed);
        widths.drain(..passed.min(widths.len()));
        self.window = 0..0;
        self.counted = (0, offset);
        while bytes.len() < wanted && !*is_whole {
            let before = bytes.len();
            *is_whole = !source.read(bytes)?;
            if self.scanner.options.offsets == Offsets::Bytes {
                source.original_widths(&bytes[before..], widths);
            }
        }
        Ok(())
    }

    /// Puts the file and the line at which the scan stands on `error`.
    fn locate(&self, error: Error) -> Error {
        match &self.text.source {
            Some(source) => source.locate(error, &self.text.bytes[self.window.end..]),
            None => error,
        }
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
