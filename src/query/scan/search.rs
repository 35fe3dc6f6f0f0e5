//! Choosing the matches in one window of keys.

use std::hint::select_unpredictable;

use super::bits::{Bits, places_of};
use super::lanes::{BATCH_BYTES, Lanes};
use super::walker::{Unfinished, Walker};
use crate::traverse::Traverse;

/// Keys whose boundaries are settled.
pub(super) struct Window<'a> {
    pub keys: &'a [u8],
    /// Both have a bit at the end of the keys too.
    pub boundaries: &'a Bits,
    pub soft: &'a Bits,
    /// Whether the text ends with them.
    pub is_last: bool,
    pub any_space: bool,
}

impl Window<'_> {
    /// What a walk comes to at the end of the keys.
    pub fn end_of_keys(&self) -> Result<(), Unfinished> {
        if self.is_last { Ok(()) } else { Err(Unfinished::NeedsText) }
    }
}

/// A match, or an unknown word, by its place among the keys.
#[derive(Clone, Copy, Default)]
pub(super) struct Span {
    pub start: u32,
    pub end: u32,
    /// Where its entry starts and ends among the respelled words; both 0 if that is just its keys.
    pub word: [u32; 2],
}

impl Span {
    #[inline(always)]
    pub fn of_keys(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32, word: [0; 2] }
    }
}

/// What has been found in a window.
#[derive(Default)]
pub(super) struct Findings {
    pub spans: Vec<Span>,
    /// The entries that match with other bytes than their own.
    pub words: Vec<u8>,
}

pub(super) struct Search<'a> {
    pub window: Window<'a>,
    pub overlapping: bool,
    pub longest: usize,
    /// How many more steps may be followed past the end of any match. Each start can take as many
    /// as the longest entry has, so a text that nearly matches everywhere would take quadratic time.
    pub steps_left: u64,
    pub found: &'a mut Findings,
}

/// The start at which a search had to stop, and why.
pub(super) type Stopped = (usize, Unfinished);

impl Search<'_> {
    /// Finds the matches that start before `stop`.
    pub fn run<T: Traverse>(&mut self, graph: T, stop: usize) -> Result<(), Stopped> {
        let mut walker = Walker::new(graph, self.longest);
        if T::HAS_CHEAP_STEPS {
            return self.run_in_lanes(graph, &mut walker, stop);
        }
        let mut free = 0;
        for start in places_of(self.window.boundaries, 0).take_while(|&start| start < stop) {
            if start >= free {
                free = self.walk_alone(&mut walker, start)?;
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn run_in_lanes<T: Traverse>(
        &mut self,
        graph: T,
        walker: &mut Walker<T>,
        stop: usize,
    ) -> Result<(), Stopped> {
        let Window { keys, boundaries, soft, .. } = self.window;
        let mut lanes = Lanes::new(graph, keys.len(), self.longest);
        // No match may start before this.
        let mut free = 0;
        for first in (0..stop).step_by(BATCH_BYTES) {
            if free >= first + BATCH_BYTES {
                continue;
            }
            let walks = lanes.walk(keys, boundaries, first);
            let count = walks.partition_point(|walk| first + (walk.start as usize) < stop);
            for walk in &walks[..count] {
                let start = first + walk.start as usize;
                let is_free = start >= free;
                let met_soft_place = soft.from(start) as u32 & walk.trace.reached() != 0;
                if is_free & (met_soft_place | walk.trace.was_given_up()) {
                    free = self.walk_alone(walker, start)?;
                    continue;
                }
                let lengths = walk.trace.lengths() & boundaries.from(start) as u32;
                let spans = &mut self.found.spans;
                if self.overlapping {
                    push_all(spans, start, lengths);
                    continue;
                }
                // Whether it is a match cannot be predicted, so it is pushed and perhaps taken back.
                let is_match = is_free & (lengths != 0);
                let end = start + (lengths | 1).ilog2() as usize;
                spans.push(Span::of_keys(start, end));
                spans.truncate(spans.len() - usize::from(!is_match));
                free = select_unpredictable(is_match, end, free);
            }
        }
        Ok(())
    }

    /// Takes the matches from `start`, and returns where the next may start.
    #[inline(never)]
    fn walk_alone<T: Traverse>(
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
            return Ok(start);
        }
        spans.extend(walker.matches.last());
        words.truncate(words_before.max(longest.word[1] as usize));
        Ok(longest.end as usize)
    }
}

fn push_all(spans: &mut Vec<Span>, start: usize, mut lengths: u32) {
    while lengths != 0 {
        spans.push(Span::of_keys(start, start + lengths.trailing_zeros() as usize));
        lengths &= lengths - 1;
    }
}
