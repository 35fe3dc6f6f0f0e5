//! Choosing the matches in one window of keys.

use super::slow_path::SlowPath;
use super::window::{StopReason, Window, WindowMatch, WindowMatches};
use crate::format::Narrow;
use crate::format::fast::scan::{BATCH_BYTES, MatchLengths, ScanBatch, ScanKernel, ScanText};
use crate::traverse::Traverse;

pub(super) struct Matcher<'a> {
    pub window: Window<'a>,
    pub overlapping: bool,
    pub longest_word: usize,
    /// How many more steps may be followed past the end of any match. Each start can take as many
    /// as the longest entry has, so a text that nearly matches everywhere would take quadratic
    /// time.
    pub steps_left: u64,
    pub found: &'a mut WindowMatches,
}

/// The start at which a search had to stop, and why.
pub(super) type Stopped = (usize, StopReason);

impl<'a> Matcher<'a> {
    /// Finds the matches that start before `stop`, one walk after another.
    pub fn run<T: Traverse>(&mut self, graph: T, stop: usize) -> Result<(), Stopped> {
        let mut slow_path_walk = SlowPath::new(graph, self.longest_word);
        let scan_text = self.scan_text();
        let mut free = 0;
        while let Some(start) = scan_text.starts.next(free, stop) {
            free =
                self.take(MatchLengths::of(graph, scan_text, start), start, &mut slow_path_walk)?;
        }
        Ok(())
    }

    /// The same, with the walks of a `batch` side by side.
    pub fn run_in_batches(
        &mut self,
        (graph, scan_kernel): (Narrow<'_>, ScanKernel),
        batch: &mut ScanBatch,
        stop: usize,
    ) -> Result<(), Stopped> {
        let mut slow_path_walk = SlowPath::new(graph, self.longest_word);
        let mut free = 0;
        while free < stop {
            let first = free / BATCH_BYTES * BATCH_BYTES;
            let length = BATCH_BYTES.min(stop - first);
            scan_kernel(graph, self.scan_text(), first, batch);
            while let Some(place) = batch.found.next(free - first, length) {
                free = self.take(
                    MatchLengths(batch.match_lengths[place]),
                    first + place,
                    &mut slow_path_walk,
                )?;
            }
            free = free.max(first + length);
        }
        Ok(())
    }

    fn scan_text(&self) -> ScanText<'a> {
        let Window { normalized, boundaries, slow_path, .. } = self.window;
        ScanText {
            text: normalized,
            starts: boundaries,
            slow_path,
            longest_word: self.longest_word,
        }
    }

    /// Takes the matches of the `trace` from `start`, and returns where the next may start.
    #[inline(always)]
    fn take<T: Traverse>(
        &mut self,
        trace: MatchLengths,
        start: usize,
        slow_path_walk: &mut SlowPath<T>,
    ) -> Result<usize, Stopped> {
        if trace == MatchLengths::NEEDS_SLOW_PATH {
            return self.walk_again(slow_path_walk, start);
        }
        let mut lengths = trace.0 & self.window.boundaries.from(start) as u32;
        if !self.overlapping && lengths != 0 {
            let end = start + lengths.ilog2() as usize;
            self.found.spans.push(WindowMatch::between(start, end));
            return Ok(end);
        }
        while lengths != 0 {
            self.found
                .spans
                .push(WindowMatch::between(start, start + lengths.trailing_zeros() as usize));
            lengths &= lengths - 1;
        }
        Ok(start + 1)
    }

    /// The same where the trace was given up.
    #[inline(never)]
    fn walk_again<T: Traverse>(
        &mut self,
        slow_path_walk: &mut SlowPath<T>,
        start: usize,
    ) -> Result<usize, Stopped> {
        let WindowMatches { spans, words } = self.found;
        let words_before = words.len();
        let most_steps = self.steps_left.saturating_add(self.longest_word as u64);
        slow_path_walk.walk(&self.window, start, most_steps, words).map_err(|why| (start, why))?;
        let longest_word =
            slow_path_walk.matches.last().copied().unwrap_or(WindowMatch::between(start, start));
        let failed_steps =
            slow_path_walk.steps.saturating_sub((longest_word.end - longest_word.start).into());
        let steps_left = self.steps_left.checked_sub(failed_steps);
        self.steps_left = steps_left.ok_or((start, StopReason::TooManySteps))?;
        if self.overlapping {
            spans.extend(&slow_path_walk.matches);
            return Ok(start + 1);
        }
        spans.extend(slow_path_walk.matches.last());
        words.truncate(words_before.max(longest_word.word[1] as usize));
        Ok((longest_word.end as usize).max(start + 1))
    }
}
