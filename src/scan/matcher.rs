//! Choosing the matches in one window of keys.

use super::slow_path::Walker;
use super::window::{Findings, Span, Unfinished, Window};
use crate::format::Narrow;
use crate::format::fast::scan::{BATCH_BYTES, Batch, Course, Trace, Tracer};
use crate::traverse::Traverse;

pub(super) struct Search<'a> {
    pub window: Window<'a>,
    pub overlapping: bool,
    pub longest: usize,
    /// How many more steps may be followed past the end of any match. Each start can take as many
    /// as the longest entry has, so a text that nearly matches everywhere would take quadratic
    /// time.
    pub steps_left: u64,
    pub found: &'a mut Findings,
}

/// The start at which a search had to stop, and why.
pub(super) type Stopped = (usize, Unfinished);

impl<'a> Search<'a> {
    /// Finds the matches that start before `stop`, one walk after another.
    pub fn run<T: Traverse>(&mut self, graph: T, stop: usize) -> Result<(), Stopped> {
        let mut walker = Walker::new(graph, self.longest);
        let course = self.course();
        let mut free = 0;
        while let Some(start) = course.starts.next(free, stop) {
            free = self.take(Trace::of(graph, course, start), start, &mut walker)?;
        }
        Ok(())
    }

    /// The same, with the walks of a `batch` side by side.
    pub fn run_in_batches(
        &mut self,
        (graph, tracer): (Narrow<'_>, Tracer),
        batch: &mut Batch,
        stop: usize,
    ) -> Result<(), Stopped> {
        let mut walker = Walker::new(graph, self.longest);
        let mut free = 0;
        while free < stop {
            let first = free / BATCH_BYTES * BATCH_BYTES;
            let length = BATCH_BYTES.min(stop - first);
            tracer(graph, self.course(), first, batch);
            while let Some(place) = batch.found.next(free - first, length) {
                free = self.take(Trace(batch.traces[place]), first + place, &mut walker)?;
            }
            free = free.max(first + length);
        }
        Ok(())
    }

    fn course(&self) -> Course<'a> {
        let Window { keys, boundaries, soft, .. } = self.window;
        Course { text: keys, starts: boundaries, hazards: soft, longest: self.longest }
    }

    /// Takes the matches of the `trace` from `start`, and returns where the next may start.
    #[inline(always)]
    fn take<T: Traverse>(
        &mut self,
        trace: Trace,
        start: usize,
        walker: &mut Walker<T>,
    ) -> Result<usize, Stopped> {
        if trace == Trace::GIVEN_UP {
            return self.walk_again(walker, start);
        }
        let mut lengths = trace.0 & self.window.boundaries.from(start) as u32;
        if !self.overlapping && lengths != 0 {
            let end = start + lengths.ilog2() as usize;
            self.found.spans.push(Span::of_keys(start, end));
            return Ok(end);
        }
        while lengths != 0 {
            self.found.spans.push(Span::of_keys(start, start + lengths.trailing_zeros() as usize));
            lengths &= lengths - 1;
        }
        Ok(start + 1)
    }

    /// The same where the trace was given up.
    #[inline(never)]
    fn walk_again<T: Traverse>(
        &mut self,
        walker: &mut Walker<T>,
        start: usize,
    ) -> Result<usize, Stopped> {
        let Findings { spans, words } = self.found;
        let words_before = words.len();
        let most_steps = self.steps_left.saturating_add(self.longest as u64);
        walker.walk(&self.window, start, most_steps, words).map_err(|why| (start, why))?;
        let longest = walker.matches.last().copied().unwrap_or(Span::of_keys(start, start));
        let failed_steps = walker.steps.saturating_sub((longest.end - longest.start).into());
        let steps_left = self.steps_left.checked_sub(failed_steps);
        self.steps_left = steps_left.ok_or((start, Unfinished::TooManySteps))?;
        if self.overlapping {
            spans.extend(&walker.matches);
            return Ok(start + 1);
        }
        spans.extend(walker.matches.last());
        words.truncate(words_before.max(longest.word[1] as usize));
        Ok((longest.end as usize).max(start + 1))
    }
}
