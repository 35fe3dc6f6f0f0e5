//! Walking from the boundaries of one window, and choosing among the matches.
//!
//! A fast walk yields [`MatchLengths`], with a bit for each length at which it passed a final
//! state. A match must also end at a boundary, and the boundaries are bits too, so one `&` leaves
//! the real matches. With the entries `New`, `New Y` and `New York`:
//!
//! ```text
//! text             N e w   Y o r k .
//! length          0 1 2 3 4 5 6 7 8
//! match lengths         ●   ●     ●
//! boundaries      ●     ● ●       ●
//! both                  ●         ●     the highest bit is the longest match
//! ```
//!
//! A fast walk gives up if it gets too long, or meets a position that needs care. That start is
//! then walked again on the [`SlowPath`].

use super::slow_path::SlowPath;
use super::window::{StopReason, Window, WindowMatch, WindowMatches};
use crate::format::Narrow;
use crate::format::fast::scan::{BATCH_BYTES, MatchLengths, ScanBatch, ScanKernel, ScanText};
use crate::traverse::Traverse;

/// Finds the matches of one window, and appends them to `found`.
pub(super) struct Matcher<'a> {
    pub window: Window<'a>,
    /// Whether to report every match. Otherwise the longest at each start is reported, and the
    /// search goes on after it.
    pub overlapping: bool,
    pub longest_word: usize,
    /// How many more steps the slow path may take that are not part of a match. A walk can be as
    /// long as the longest word, so a text that nearly matches everywhere would otherwise take
    /// quadratic time. Fast walks are short, and are not counted.
    pub steps_left: u64,
    pub found: &'a mut WindowMatches,
}

/// A walk that could not be finished. All matches that start before it have been found.
#[derive(Clone, Copy)]
pub(super) struct Stopped {
    pub start: usize,
    pub reason: StopReason,
}

impl<'a> Matcher<'a> {
    /// Finds the matches that start before `stop`, with one walk after the other.
    pub fn run<T: Traverse>(&mut self, graph: T, stop: usize) -> Result<(), Stopped> {
        let mut slow_path = SlowPath::new(graph, self.longest_word);
        let scan_text = self.scan_text();
        let mut earliest_start = 0;
        while let Some(start) = scan_text.starts.next(earliest_start, stop) {
            let lengths = MatchLengths::of(graph, scan_text, start);
            earliest_start = self.add_matches(lengths, start, &mut slow_path)?;
        }
        Ok(())
    }

    /// Like [`run`](Self::run), but the `kernel` does all the fast walks of a batch side by side.
    /// `batch` is only a buffer.
    pub fn run_in_batches(
        &mut self,
        graph: Narrow<'_>,
        kernel: ScanKernel,
        batch: &mut ScanBatch,
        stop: usize,
    ) -> Result<(), Stopped> {
        let mut slow_path = SlowPath::new(graph, self.longest_word);
        let mut earliest_start = 0;
        while earliest_start < stop {
            let batch_start = earliest_start / BATCH_BYTES * BATCH_BYTES;
            let batch_length = BATCH_BYTES.min(stop - batch_start);
            kernel(graph, self.scan_text(), batch_start, batch);
            while let Some(index) = batch.found.next(earliest_start - batch_start, batch_length) {
                let lengths = MatchLengths(batch.match_lengths[index]);
                earliest_start = self.add_matches(lengths, batch_start + index, &mut slow_path)?;
            }
            // The last match may have reached into a later batch.
            earliest_start = earliest_start.max(batch_start + batch_length);
        }
        Ok(())
    }

    fn scan_text(&self) -> ScanText<'a> {
        let Window { normalized, boundaries, slow_path, .. } = self.window;
        let longest_word = self.longest_word;
        ScanText { text: normalized, starts: boundaries, slow_path, longest_word }
    }

    /// Adds the matches among the `lengths` that a fast walk from `start` found. Returns the
    /// earliest offset at which the next match may start.
    #[inline(always)]
    fn add_matches<T: Traverse>(
        &mut self,
        lengths: MatchLengths,
        start: usize,
        slow_path: &mut SlowPath<T>,
    ) -> Result<usize, Stopped> {
        if lengths == MatchLengths::NEEDS_SLOW_PATH {
            return self.add_matches_slowly(start, slow_path);
        }
        let mut lengths = lengths.0 & self.window.boundaries.from(start) as u32;
        if !self.overlapping && lengths != 0 {
            let end = start + lengths.ilog2() as usize;
            self.found.spans.push(WindowMatch::between(start, end));
            return Ok(end);
        }
        while lengths != 0 {
            let end = start + lengths.trailing_zeros() as usize;
            self.found.spans.push(WindowMatch::between(start, end));
            lengths &= lengths - 1;
        }
        Ok(start + 1)
    }

    /// Like [`add_matches`](Self::add_matches), for a start whose fast walk was given up.
    #[inline(never)]
    fn add_matches_slowly<T: Traverse>(
        &mut self,
        start: usize,
        slow_path: &mut SlowPath<T>,
    ) -> Result<usize, Stopped> {
        let WindowMatches { spans, words } = self.found;
        let words_before = words.len();
        // The steps of a match are free, and a match can be as long as the longest word.
        let max_steps = self.steps_left.saturating_add(self.longest_word as u64);
        let outcome = slow_path.walk(&self.window, start, max_steps, words);
        outcome.map_err(|reason| Stopped { start, reason })?;

        let no_match = WindowMatch::between(start, start);
        let longest = slow_path.matches.last().copied().unwrap_or(no_match);
        let failed_steps = slow_path.steps.saturating_sub((longest.end - longest.start).into());
        if failed_steps > self.steps_left {
            return Err(Stopped { start, reason: StopReason::TooManySteps });
        }
        self.steps_left -= failed_steps;

        if self.overlapping {
            spans.extend(&slow_path.matches);
            return Ok(start + 1);
        }
        spans.extend(slow_path.matches.last());
        // The entries of the other matches are not needed, as far as they lie after this one's.
        words.truncate(longest.word_range().map_or(words_before, |range| range.end));
        Ok((longest.end as usize).max(start + 1))
    }
}
