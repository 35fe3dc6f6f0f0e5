//! Finding a dictionary's entries in running text.

use std::collections::VecDeque;
use std::fmt;

use crate::error::Result;
use crate::format::{View, with_graph};
use crate::limits::MAX_KEY_BYTES;
use crate::text::{Normalization, Segmenter, TextSource, Units, is_wordlike};
use crate::traverse::Traverse;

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

/// A stretch of text that a scan found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Occurrence {
    /// The offset of its first byte in the original text.
    pub start: u64,
    /// The offset after its last byte.
    pub end: u64,
    /// The entry as the dictionary has it; an unknown word as the text has it.
    pub word: Vec<u8>,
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
        };
        Self { view, source, segmenter: Segmenter::new(units), window, is_done: false }
    }

    fn read_on(&mut self) -> Result<()> {
        let (info, window) = (self.view.info(), &mut self.window);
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
        with_graph!(self.view, graph => window.search(graph, info.longest_word, self.is_done));
        Ok(())
    }
}

impl Window {
    /// Passes the units at which all matches are known.
    fn search<T: Traverse>(&mut self, graph: T, longest: usize, is_end: bool) {
        let (mut first, mut ends) = (0, Vec::new());
        while first + 1 < self.boundaries.len() {
            let start = self.boundaries[first];
            if self.options.overlapping || start.original >= self.covered {
                let may_go_on = self.match_ends(graph, longest, first, &mut ends);
                if may_go_on && !is_end {
                    break;
                }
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
        self.boundaries.iter_mut().for_each(|later| {
            (later.text, later.key) = (later.text - passed.text, later.key - passed.key)
        });
    }

    /// Appends where the entries end that start at unit `first`, and says whether a longer one
    /// may end beyond the window.
    fn match_ends<T: Traverse>(
        &self,
        graph: T,
        longest: usize,
        first: usize,
        ends: &mut Vec<Boundary>,
    ) -> bool {
        let mut state = graph.start();
        self.boundaries[first..].array_windows().all(|&[from, to]| {
            let is_short = to.key - self.boundaries[first].key <= longest;
            let Some(next) = graph.follow(state, &self.keys[from.key..to.key]).filter(|_| is_short)
            else {
                return false;
            };
            state = next;
            ends.extend(graph.is_final(state).then_some(to));
            true
        })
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
                return Some(Err(error));
            }
        }
        self.window.found.pop_front().map(Ok)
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
