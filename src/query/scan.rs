//! Finding a dictionary's entries in running text.

use std::collections::VecDeque;
use std::fmt;
use std::ops::Range;

use crate::error::{Error, Result};
use crate::format::{View, with_graph};
use crate::limits::{FAILED_SCAN_STEPS, MAX_KEY_BYTES};
use crate::text::{Normalization, Segmenter, Shown, TextSource, Units, is_wordlike};
use crate::traverse::Traverse;

/// An unfinished match of fewer bytes is tried again as soon as any more text arrives.
const LONG_ENTRY_BYTES: usize = 16 << 10;

/// What a scan reports. By default: from left to right, the longest entry that starts and ends on
/// Unicode word boundaries, going on after it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ScanOptions {
    /// Every match, however they overlap: by start, then shortest first.
    pub overlapping: bool,
    /// Lets matches start and end at any character, for scripts without spaces.
    pub ignore_boundaries: bool,
    /// Reports instead the words that no match covers; without boundaries, runs of such letters.
    pub unknown: bool,
}

impl ScanOptions {
    /// The defaults. Each setter changes one.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets [`overlapping`](field@Self::overlapping).
    #[must_use]
    pub fn overlapping(mut self, overlapping: bool) -> Self {
        self.overlapping = overlapping;
        self
    }

    /// Sets [`ignore_boundaries`](field@Self::ignore_boundaries).
    #[must_use]
    pub fn ignore_boundaries(mut self, ignore_boundaries: bool) -> Self {
        self.ignore_boundaries = ignore_boundaries;
        self
    }

    /// Sets [`unknown`](field@Self::unknown).
    #[must_use]
    pub fn unknown(mut self, unknown: bool) -> Self {
        self.unknown = unknown;
        self
    }
}

/// A stretch of text that a scan found. `W` is `String` in a [`TextView`](crate::TextView).
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Occurrence<W = Vec<u8>> {
    /// The offset of its first byte in the original text.
    pub start: u64,
    /// The offset after its last byte.
    pub end: u64,
    /// The entry as the dictionary has it; an unknown word as the text has it.
    pub word: W,
}

impl<W> Occurrence<W> {
    /// Its bytes in the text, for slicing one that is in memory.
    pub fn range(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

impl<W: AsRef<[u8]>> fmt::Debug for Occurrence<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Occurrence")
            .field("start", &self.start)
            .field("end", &self.end)
            .field("word", &Shown(self.word.as_ref()))
            .finish()
    }
}

/// The occurrences in a text, which is read as they are asked for.
///
/// The lower bound of [`size_hint`](Iterator::size_hint) is the number that can be had without
/// reading on.
#[must_use = "the text is scanned only as occurrences are asked for"]
pub struct Scan<'a> {
    view: View<'a>,
    source: Box<dyn TextSource + 'a>,
    segmenter: Segmenter,
    window: Window,
    is_done: bool,
    /// It waits until the occurrences before it have been handed out.
    failure: Option<Error>,
}

/// Where a unit starts in the original, in the window's text and in its keys.
#[derive(Clone, Copy)]
struct Boundary {
    original: u64,
    text: usize,
    key: usize,
}

/// The units that have been read but not yet passed. Each is normalized by itself, which is what
/// keeps offsets into the original.
struct Window {
    options: ScanOptions,
    text: Vec<u8>,
    keys: Vec<u8>,
    /// One more than there are units.
    boundaries: Vec<Boundary>,
    /// The offset in the original up to which matches reach.
    covered: u64,
    /// Unknown letters that the next unit may continue.
    open_run: Option<Occurrence>,
    found: VecDeque<Occurrence>,
    /// The bytes that were followed past the end of any match. Each start can take as many as the
    /// longest entry has, so a text that nearly matches everywhere would take quadratic time.
    failed_steps: u64,
    /// How many keys there must be before they are searched again.
    search_at: usize,
}

impl<'a> Scan<'a> {
    pub(crate) fn new(
        view: View<'a>,
        source: Box<dyn TextSource + 'a>,
        options: ScanOptions,
    ) -> Self {
        let units = match (options.ignore_boundaries, view.info().normalization) {
            (false, _) => Units::Words,
            (true, Normalization::None) => Units::Characters,
            (true, _) => Units::Composable,
        };
        let window = Window {
            options,
            text: Vec::new(),
            keys: Vec::new(),
            boundaries: vec![Boundary { original: source.start(), text: 0, key: 0 }],
            covered: 0,
            open_run: None,
            found: VecDeque::new(),
            failed_steps: 0,
            search_at: 0,
        };
        Self {
            view,
            source,
            segmenter: Segmenter::new(units),
            window,
            is_done: false,
            failure: None,
        }
    }

    fn read_on(&mut self) -> Result<()> {
        let info = self.view.info();
        let window = &mut self.window;
        self.is_done = !self.source.read(&mut self.segmenter.text)?;
        let cut = self.segmenter.cut(self.is_done, |unit| {
            window.text.extend_from_slice(unit);
            window.keys.extend_from_slice(&info.normalization.apply_bytes(unit));
            let original = window.boundaries[window.boundaries.len() - 1].original
                + self.source.original_len(unit) as u64;
            window.boundaries.push(Boundary {
                original,
                text: window.text.len(),
                key: window.keys.len(),
            });
        });
        cut.map_err(|error| self.source.locate(error, &self.segmenter.text))?;
        if window.keys.len() < window.search_at && !self.is_done {
            return Ok(());
        }
        with_graph!(self.view, graph => window.search(graph, info.longest_word, self.is_done))
    }
}

impl Window {
    /// Passes the units at which all matches are known.
    fn search<T: Traverse>(&mut self, graph: T, longest: usize, is_end: bool) -> Result<()> {
        let mut first = 0;
        let mut ends = Vec::new();
        while first + 1 < self.boundaries.len() {
            let start = self.boundaries[first];
            if self.options.overlapping || start.original >= self.covered {
                let reached = self.match_ends(graph, longest, first, &mut ends);
                if reached + 1 == self.boundaries.len() && !is_end {
                    break;
                }
                self.count_failed_steps(start, ends.last().unwrap_or(&start).key, reached)?;
                let shorter =
                    if self.options.overlapping { 0 } else { ends.len().saturating_sub(1) };
                for end in ends.drain(..).skip(shorter) {
                    self.covered = self.covered.max(end.original);
                    let occurrence = || Occurrence {
                        start: start.original,
                        end: end.original,
                        word: self.keys[start.key..end.key].to_vec(),
                    };
                    self.found.extend((!self.options.unknown).then(occurrence));
                }
            }
            if self.options.unknown {
                self.note_unknown(start, self.boundaries[first + 1]);
            }
            first += 1;
        }
        self.found.extend(self.open_run.take_if(|_| is_end));
        let passed = self.boundaries[first];
        self.text.drain(..passed.text);
        self.keys.drain(..passed.key);
        self.boundaries.drain(..first);
        for later in &mut self.boundaries {
            later.text -= passed.text;
            later.key -= passed.key;
        }
        // What is left is followed again from its start. Doubling keeps that linear.
        self.search_at = if self.keys.len() < LONG_ENTRY_BYTES { 0 } else { 2 * self.keys.len() };
        Ok(())
    }

    fn count_failed_steps(
        &mut self,
        start: Boundary,
        matched: usize,
        reached: usize,
    ) -> Result<()> {
        self.failed_steps += (self.boundaries[reached].key - matched) as u64;
        let allowed = FAILED_SCAN_STEPS.for_size(start.original);
        if self.failed_steps <= allowed {
            return Ok(());
        }
        let cause = format!(
            "the text nearly matches long entries so often that by byte {} it passes the limit on \
             scanning, here {allowed} steps",
            start.original
        );
        Err(Error::limit(cause, "leave the longest entries out of the dictionary"))
    }

    /// Appends where the entries end that start at unit `first`, and returns the last boundary
    /// that was reached. If that is the window's last, a longer entry may end beyond it.
    fn match_ends<T: Traverse>(
        &self,
        graph: T,
        longest: usize,
        first: usize,
        ends: &mut Vec<Boundary>,
    ) -> usize {
        let start = self.boundaries[first];
        let mut state = graph.start();
        let mut reached = first;
        while let Some(&[from, to]) = self.boundaries[reached..].first_chunk()
            && to.key - start.key <= longest
            && let Some(next) = graph.follow(state, &self.keys[from.key..to.key])
        {
            state = next;
            reached += 1;
            ends.extend(graph.is_final(state).then_some(to));
        }
        reached
    }

    fn note_unknown(&mut self, start: Boundary, end: Boundary) {
        let unit = &self.text[start.text..end.text];
        let is_unknown = start.original >= self.covered && is_wordlike(unit);
        if is_unknown {
            let run = self.open_run.get_or_insert(Occurrence {
                start: start.original,
                end: 0,
                word: Vec::new(),
            });
            run.end = end.original;
            run.word.extend_from_slice(unit);
        }
        let may_grow = is_unknown && self.options.ignore_boundaries;
        self.found
            .extend(self.open_run.take_if(|run| !may_grow || run.word.len() >= MAX_KEY_BYTES));
    }
}

impl Iterator for Scan<'_> {
    type Item = Result<Occurrence>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.window.found.is_empty() && !self.is_done {
            if let Err(error) = self.read_on() {
                self.is_done = true;
                self.failure = Some(error);
            }
        }
        self.window.found.pop_front().map(Ok).or_else(|| self.failure.take().map(Err))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.window.found.len(), None)
    }
}

impl std::iter::FusedIterator for Scan<'_> {}

impl fmt::Debug for Scan<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scan").field("options", &self.window.options).finish_non_exhaustive()
    }
}
