//! Scanning one window of text after another.

use super::ScanOptions;
use super::classes::{ClassTable, MAY_CHANGE, SLOW_PATH};
use super::flags::{BOUNDARY, ByteFlags};
use super::matcher::Matcher;
use super::normalized::NormalizedText;
use super::window::{StopReason, Window, WindowMatch, WindowMatches};
use crate::bits::{BitSet, set_positions};
use crate::error::{Error, Result};
use crate::format::fast::scan::{ScanBatch, scan_kernel};
use crate::format::{View, with_graph};
use crate::limits::{FAILED_SCAN_STEPS, MAX_KEY_BYTES, too_long};
use crate::text::{Units, is_wordlike, unfinished_len};

/// A shorter text has too few walks to fill vectors.
const MIN_BATCH_BYTES: usize = 256;

/// What a scan carries from one window to the next.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Progress {
    /// The bytes of text that have been passed.
    pub passed: u64,
    /// How much of the text after them earlier matches cover.
    pub covered: usize,
    pub failed_steps: u64,
}

pub(super) struct Scanner<'a> {
    pub view: View<'a>,
    pub options: ScanOptions,
    pub progress: Progress,
    classes: &'static ClassTable,
    flags: ByteFlags,
    pub normalized: NormalizedText,
    boundaries: BitSet,
    slow_path: BitSet,
    batch: ScanBatch,
    /// What the last window had.
    pub found: WindowMatches,
}

impl<'a> Scanner<'a> {
    pub fn new(view: View<'a>, options: ScanOptions) -> Self {
        let normalization = view.info().normalization;
        Self {
            view,
            options,
            progress: Progress::default(),
            classes: ClassTable::of(options.units(normalization), normalization, options.any_space),
            flags: ByteFlags::default(),
            normalized: NormalizedText::default(),
            boundaries: BitSet::default(),
            slow_path: BitSet::default(),
            batch: ScanBatch::default(),
            found: WindowMatches::default(),
        }
    }

    /// Finds what starts in `text` before `stop`, as far as no more text could change it. Both
    /// `text` and `stop` must be at a boundary. `progress` then says how far that was, also after
    /// an error.
    pub fn scan(&mut self, text: &[u8], is_last: bool, stop: usize) -> Result<()> {
        self.found.spans.clear();
        self.found.words.clear();
        let text = self.prepare(text, is_last)?;
        let normalized = self.normalized.bytes(text);
        let stop = self.normalized.in_normalized(stop.min(text.len()));
        let allowed = FAILED_SCAN_STEPS.for_size(self.progress.passed + text.len() as u64);
        let any_space = self.options.any_space;
        let mut search = Matcher {
            window: Window {
                normalized,
                boundaries: &self.boundaries,
                slow_path: &self.slow_path,
                is_last,
                any_space,
            },
            overlapping: self.options.overlapping,
            longest_word: self.view.info().longest_word,
            steps_left: allowed.saturating_sub(self.progress.failed_steps),
            found: &mut self.found,
        };
        let narrow = self.view.narrow().filter(|_| suits_batches(normalized, self.classes.units));
        let searched = match narrow.and_then(|graph| Some((graph, scan_kernel(graph)?))) {
            Some(scan_kernel) => search.run_in_batches(scan_kernel, &mut self.batch, stop),
            None => with_graph!(self.view, graph => search.run(graph, stop)),
        };
        let stopped = searched.err();
        self.progress.failed_steps = self.progress.failed_steps.max(allowed - search.steps_left);

        let covered_before = self.progress.covered;
        let mut ends = self.found.spans.iter().map(|span| span.end as usize);
        let last_end =
            if self.options.overlapping { ends.max() } else { ends.next_back() }.unwrap_or(0);
        let mut end = match stopped {
            Some((start, _)) => start,
            None if self.options.overlapping => stop,
            None => self.boundaries.next(stop.max(last_end), normalized.len() + 1).unwrap_or(stop),
        };
        if self.options.unknown {
            let may_go_on = stopped.is_some() || (!is_last && end == normalized.len());
            end = self.keep_unknown(text, end, may_go_on);
        }
        let passed = self.normalized.in_text(end);
        self.progress.passed += passed as u64;
        self.progress.covered =
            covered_before.max(self.normalized.in_text(last_end)).saturating_sub(passed);
        match stopped {
            Some((_, StopReason::TooManySteps)) => {
                Err(too_many_steps(self.progress.passed, allowed))
            }
            _ => Ok(()),
        }
    }

    /// Makes the keys and their bits for the part of `text` that is settled, and returns that part.
    fn prepare<'t>(&mut self, mut text: &'t [u8], is_last: bool) -> Result<&'t [u8]> {
        if !is_last {
            text = &text[..text.len() - unfinished_len(text)];
        }
        let all_flags = self.flags.find(text, self.classes);
        let mut flags = self.flags.flags.as_slice();
        let is_boundary = |flags: &u8| flags & BOUNDARY != 0;
        if flags.len() > MAX_KEY_BYTES
            && flags.split(is_boundary).any(|rest| rest.len() >= MAX_KEY_BYTES)
        {
            return Err(too_long("a word"));
        }
        // More text may lengthen the last unit, or join it to the one before, as in `3.` and `14`.
        for _ in 0..2 {
            if !is_last && !text.ends_with(b"\n") {
                flags = &flags[..flags.iter().rposition(is_boundary).unwrap_or(0)];
                text = &text[..flags.len()];
            }
        }
        self.normalized.make(text, flags, all_flags & MAY_CHANGE != 0, self.classes.normalization);
        let flags = self.normalized.flags(flags);
        self.boundaries.gather(flags, BOUNDARY);
        self.boundaries.set(flags.len());
        match all_flags & SLOW_PATH {
            0 => self.slow_path.clear(flags.len()),
            _ => self.slow_path.gather(flags, SLOW_PATH),
        }
        // So a walk that gets there is taken again by itself, and finds that it needs more text.
        self.slow_path.set(flags.len());
        Ok(text)
    }

    /// Replaces the matches by the words before `end` that they do not cover. Returns where the
    /// scan is to go on: before a run of letters that `may_go_on` at `end`, or else there.
    fn keep_unknown(&mut self, text: &[u8], end: usize, may_go_on: bool) -> usize {
        let joins_words = self.classes.units != Units::Words;
        let mut covered = self.normalized.in_normalized(self.progress.covered);
        let mut matches = self.found.spans.iter().peekable();
        let mut unknown: Vec<WindowMatch> = Vec::new();
        let mut start = 0;
        for next in set_positions(&self.boundaries, 1).take_while(|&next| next <= end) {
            while let Some(span) = matches.next_if(|span| span.start as usize <= start) {
                covered = covered.max(span.end as usize);
            }
            if start >= covered
                && is_wordlike(&text[self.normalized.in_text(start)..self.normalized.in_text(next)])
            {
                match unknown.last_mut() {
                    Some(run) if joins_words && is_open(*run, start) => run.end = next as u32,
                    _ => unknown.push(WindowMatch::between(start, next)),
                }
            }
            start = next;
        }
        let open = unknown.pop_if(|run| joins_words && may_go_on && is_open(*run, end));
        self.found.spans = unknown;
        open.map_or(end, |run| run.start as usize)
    }
}

/// Whether walking from all starts at once is quicker than from just those that no match covers.
fn suits_batches(normalized: &[u8], units: Units) -> bool {
    let Some(sample) = normalized.first_chunk::<MIN_BATCH_BYTES>() else { return false };
    // From every character, most walks are in vain. That costs too much if each takes several
    // steps.
    let is_mostly_ascii =
        || 2 * sample.iter().filter(|byte| byte.is_ascii()).count() > sample.len();
    matches!(units, Units::Words | Units::Letters) || is_mostly_ascii()
}

/// Whether a `run` of unknown letters may be lengthened at `at`.
fn is_open(run: WindowMatch, at: usize) -> bool {
    run.end as usize == at && ((run.end - run.start) as usize) < MAX_KEY_BYTES
}

fn too_many_steps(passed: u64, allowed: u64) -> Error {
    let cause = format!(
        "the text nearly matches long entries so often that by byte {passed} it passes the limit \
         on scanning, here {allowed} steps"
    );
    Error::limit(cause, "leave the longest entries out of the dictionary")
}
