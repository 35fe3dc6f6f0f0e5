//! Finding a dictionary's entries in running text.
//!
//! A scan walks the automaton from each *boundary* of the text, and reports the walks that reach a
//! final state at another boundary. With the entries `New York` and `York`, in a dictionary with
//! folded case:
//!
//! ```text
//! text         I n   N e w   Y o r k .
//! boundaries   |   | |     | |       | |
//! normalized   i n   n e w   y o r k .
//! walks        ✗   ✗ ───────────────▶      the longest entry at this start
//! ```
//!
//! The scan goes on after the match, so `York` is reported only if matches may overlap. A scan can
//! also be asked for the opposite: the *unknown* words, which no match covers.
//!
//! The text is taken one *window* of about 16 KiB at a time, and each step is one loop over the
//! window:
//!
//! | step | module |
//! |---|---|
//! | give each byte the class of its character, from a table | `classes` |
//! | turn the classes into flags, which mark the boundaries | `flags` |
//! | normalize the text as the dictionary's words were | `normalized` |
//! | walk from the boundaries, and choose among the matches | `matcher` |
//! | repeat with care the few walks that are long, or meet invisible characters | `slow_path` |
//!
//! `scanner` runs these steps on one window. It *passes* the text up to the point where more text
//! could change the result, and the next window starts there. This module cuts the windows, reads
//! more text when one passes nothing, and hands out the matches.
//!
//! There are three kinds of offsets. The scanner works with offsets into the *normalized* text of
//! the window. Those are mapped to offsets into the *buffer*, which holds the text as UTF-8, and
//! from there to offsets into the *original* file, which users see. Those count bytes, characters
//! or units of UTF-16, as the options say.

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

/// The usual length of a window. Its text, flags and matches then fit in the second-level cache.
const WINDOW_BYTES: usize = 16 << 10;

/// An iterator over the occurrences of a dictionary's entries in a text. The text is read and
/// scanned only as far as is needed for the next occurrence.
///
/// As an iterator, it allocates the word of each occurrence. [`next_found`](Self::next_found)
/// borrows the word instead, and also gives the entry's data.
///
/// The lower bound of [`size_hint`](Iterator::size_hint) is the number of occurrences that can be
/// had without reading more text. When it is 0, a program that filters a pipe should flush its
/// output.
#[must_use = "the text is scanned only as occurrences are asked for"]
pub struct Scan<'a> {
    scanner: Scanner<'a>,
    text: TextBuffer<'a>,
    /// The part of the buffer that the last window passed. The next window starts at its end.
    window: Range<usize>,
    /// How many of the last window's matches have been returned.
    handed_out: usize,
    /// The window's offset in the original, if every byte of its normalized text moves the original
    /// offset on by exactly one. That is the usual case, in which a match's offsets need only an
    /// addition.
    window_offset: Option<u64>,
    /// No match that starts at or after this offset in the buffer is reported. Only a scan of one
    /// part of a text, on a thread of its own, has such a limit.
    stop: usize,
    /// Whether there are no further windows to scan.
    is_done: bool,
    /// An error that is held back until the matches before it have been returned.
    failure: Option<Error>,
}

/// Where a match lies.
struct MatchPosition {
    in_buffer: Range<usize>,
    in_original: Range<u64>,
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

    /// The next occurrence, borrowed until the next call. Unlike [`next`](Iterator::next), this
    /// does not allocate.
    ///
    /// # Errors
    /// If the text cannot be read, or exceeds a limit. The scan is then over.
    #[inline]
    pub fn next_found(&mut self) -> Result<Option<Found<'_>>> {
        if self.handed_out == self.scanner.found.spans.len() && !self.find_more()? {
            return Ok(None);
        }
        let span = self.scanner.found.spans[self.handed_out];
        self.handed_out += 1;
        let in_normalized = span.start as usize..span.end as usize;
        let window_start = self.window.start;
        let MatchPosition { in_buffer, in_original } = match self.window_offset {
            Some(offset) => MatchPosition {
                in_buffer: window_start + in_normalized.start..window_start + in_normalized.end,
                in_original: offset + u64::from(span.start)..offset + u64::from(span.end),
            },
            None => self.locate_match(in_normalized.clone()),
        };

        // These slices are always in bounds. They are taken with `get` because code that cannot
        // panic is removed by the compiler if the caller does not use its result.
        let Scanner { view, options, normalized, found, .. } = &self.scanner;
        let buffer = self.text.bytes();
        let text = buffer.get(in_buffer).unwrap_or_default();
        let word = if options.unknown {
            // An unknown word has no entry, and is shown as the text has it.
            Some(text)
        } else if let Some(in_words) = span.word_range() {
            // The match skipped something, such as a soft hyphen, so its entry was stored apart.
            found.words.get(in_words)
        } else {
            // Usually the entry is exactly the normalized text.
            let window_text = buffer.get(window_start..).unwrap_or_default();
            normalized.bytes(window_text).get(in_normalized)
        };
        Ok(Some(Found {
            start: in_original.start,
            end: in_original.end,
            text,
            word: word.unwrap_or_default(),
            view: if options.unknown { None } else { Some(*view) },
        }))
    }

    /// Where a range of the window's normalized text lies, in a window whose offsets do not all
    /// run in step.
    #[inline(never)]
    fn locate_match(&mut self, in_normalized: Range<usize>) -> MatchPosition {
        let normalized = &self.scanner.normalized;
        let start = self.window.start + normalized.in_text(in_normalized.start);
        let end = self.window.start + normalized.in_text(in_normalized.end);
        // The buffer counts only forwards, and the next match may overlap this one. So the count
        // moves to the start, and the length is measured separately.
        let original_start = self.text.original_offset(start);
        let original_end = original_start + self.text.original_length(start..end);
        MatchPosition { in_buffer: start..end, in_original: original_start..original_end }
    }

    /// Scans windows until one has a match. Returns `false` at the end of the text.
    fn find_more(&mut self) -> Result<bool> {
        let mut max_length = WINDOW_BYTES;
        while !self.is_done {
            match self.scan_window(max_length) {
                Ok(next_max_length) => max_length = next_max_length,
                Err(error) => {
                    self.is_done = true;
                    self.failure = Some(error);
                }
            }
            if !self.scanner.found.spans.is_empty() {
                return Ok(true);
            }
        }
        match self.failure.take() {
            Some(error) => Err(error),
            None => Ok(false),
        }
    }

    /// Scans a window of at most `max_length` bytes, and returns the length for the next window.
    fn scan_window(&mut self, max_length: usize) -> Result<usize> {
        let start = self.window.end;
        let rest = &self.text.bytes()[start..];
        let length = rest.len().min(max_length);
        let takes_whole_buffer = length == rest.len();
        let is_last = takes_whole_buffer && self.text.reaches_end();

        let passed_before = self.scanner.progress.passed;
        let outcome = self.scanner.scan(&rest[..length], is_last, self.stop - start);
        // Even after an error, the matches before it are handed out, and need these three fields.
        let passed = (self.scanner.progress.passed - passed_before) as usize;
        self.window = start..start + passed;
        self.handed_out = 0;
        let offsets_run_in_step = self.text.counts_one_per_byte(start..start + length)
            && !self.scanner.normalized.has_shifts();
        self.window_offset = offsets_run_in_step.then(|| self.text.original_offset(start));
        outcome.map_err(|error| self.locate(error))?;

        self.is_done = is_last || self.window.end >= self.stop;
        if self.is_done || passed > 0 {
            return Ok(WINDOW_BYTES);
        }
        self.enlarge_window(length, takes_whole_buffer)
    }

    /// Prepares to scan the same text again with more after it, because a window of `length` bytes
    /// was too short to settle anything. Returns the length for the next window.
    fn enlarge_window(&mut self, length: usize, took_whole_buffer: bool) -> Result<usize> {
        if length >= MAX_WINDOW_BYTES {
            let cause = "a match may be longer than the limit of 128 MiB of text";
            return Err(self.locate(Error::limit(
                cause,
                "shorten the text's huge run of white space or of combining marks",
            )));
        }
        // Doubling keeps the time for all the repeated scans linear.
        let next_length = WINDOW_BYTES.max(2 * length);
        if took_whole_buffer {
            // A thread's part of a text has no source, and ends where the buffer ends.
            self.is_done = !self.text.has_source();
            // A short text is tried again as soon as any more arrives. The writer of a pipe may be
            // waiting for our answer before it writes on.
            let wanted = if length < WINDOW_BYTES { length + 1 } else { next_length };
            self.read(wanted)?;
        }
        Ok(next_length)
    }

    /// Drops the text that has been passed, and reads until the buffer has `wanted` bytes or the
    /// text ends. A text that is in memory stays as it is.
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

    /// Adds to `error` the name of the file, and the line that the scan has reached.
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
