//! Scanning one window of text, and deciding how much of it is finished.
//!
//! A *unit* is the text between two neighbouring boundaries: a word, a space, a punctuation mark.
//!
//! A window usually ends in the middle of the text, so its last matches may be wrong. Say that the
//! entries are `New` and `New York City`, and the window ends like this:
//!
//! ```text
//! we love New York Ci       the window
//! we love New York          without its last two units, a space and `Ci`
//!         ────────▶?        the walk from `New` reaches the end, and could go on
//! we love                   the passed text
//! ```
//!
//! So [`Scanner::scan`] holds back in two ways. It leaves out the last units, whose boundaries more
//! text could move. And if a walk reaches the end of what is left, the scan stops where that walk
//! began. The text before that point is *passed*, and the caller starts the next window there.
//!
//! The [`Matcher`] does the walking, and chooses the longest match at each start. Most of its walks
//! are *fast walks*, which follow the text byte for byte. A few must be repeated on the *slow
//! path*, which can skip invisible characters and ask for more text.
//!
//! The rules for boundaries are in `classes.rs` and `flags.rs`.

use super::ScanOptions;
use super::classes::{ClassTable, MAY_CHANGE, SLOW_PATH};
use super::flags::{BOUNDARY, ByteFlags};
use super::matcher::{Matcher, Stopped};
use super::normalized::NormalizedText;
use super::window::{StopReason, Window, WindowMatch, WindowMatches};
use crate::bits::{BitSet, set_positions};
use crate::error::{Error, Result};
use crate::format::fast::scan::{ScanBatch, scan_kernel};
use crate::format::{View, with_graph};
use crate::limits::{FAILED_SCAN_STEPS, MAX_KEY_BYTES, too_long};
use crate::text::{Units, is_wordlike, unfinished_len};

/// A shorter text has too few walks to fill the processor's vectors.
const MIN_BATCH_BYTES: usize = 256;

/// What a scan carries from one window to the next.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Progress {
    /// The bytes of text that have been passed, in all windows so far.
    pub passed: u64,
    /// How many bytes after the passed text lie inside a match that was already reported. That
    /// happens only if matches may overlap, and keeps those bytes from being called unknown.
    pub covered: usize,
    /// The steps so far that led to no match. [`FAILED_SCAN_STEPS`] limits them.
    pub failed_steps: u64,
}

/// Scans windows one after the other. Its buffers are reused, and describe the last window.
pub(super) struct Scanner<'a> {
    pub view: View<'a>,
    pub options: ScanOptions,
    pub progress: Progress,
    classes: &'static ClassTable,
    /// The flags of the window's text before it was normalized.
    flags: ByteFlags,
    pub normalized: NormalizedText,
    /// The positions of the normalized text at which a match may start and end.
    boundaries: BitSet,
    /// The positions of the normalized text that only the slow path can get past.
    slow_path: BitSet,
    batch: ScanBatch,
    /// The window's matches, or its unknown words if the options ask for those.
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

    /// Scans the window `text`, and leaves its matches in `found`. `is_last` says whether the whole
    /// text ends with this window.
    ///
    /// Only matches that start before the offset `stop` are reported. The window must start at a
    /// boundary, and `stop` must be one or lie past the window. `progress.passed` grows by the
    /// length of the text that needs no further scanning, even if the result is an error.
    pub fn scan(&mut self, text: &[u8], is_last: bool, stop: usize) -> Result<()> {
        self.found.spans.clear();
        self.found.words.clear();
        let text = self.prepare(text, is_last)?;

        // From here on, offsets count the normalized text.
        let length = self.normalized.bytes(text).len();
        let stop = self.normalized.in_normalized(stop.min(text.len()));
        let allowed_steps = FAILED_SCAN_STEPS.for_size(self.progress.passed + text.len() as u64);
        let stopped = self.find_matches(text, is_last, stop, allowed_steps).err();

        let last_match_end = self.last_match_end();
        let mut passed_end = match stopped {
            Some(Stopped { start, .. }) => start,
            None if self.options.overlapping => stop,
            // The last match may reach past `stop`, and the next can start only after it. A match
            // can end just before an invisible character, such as a soft hyphen after a word. The
            // word's unit includes that character, so the match's end need not be a boundary.
            None => self.boundaries.next(stop.max(last_match_end), length + 1).unwrap_or(stop),
        };
        if self.options.unknown {
            let text_may_go_on = stopped.is_some() || (!is_last && passed_end == length);
            passed_end = self.replace_matches_by_unknown_words(text, passed_end, text_may_go_on);
        }

        let passed = self.normalized.in_text(passed_end);
        let covered_end = self.progress.covered.max(self.normalized.in_text(last_match_end));
        self.progress.passed += passed as u64;
        self.progress.covered = covered_end.saturating_sub(passed);
        match stopped {
            Some(Stopped { reason: StopReason::TooManySteps, .. }) => {
                Err(too_many_steps(self.progress.passed, allowed_steps))
            }
            // Needing more text is no error, since the next window will have it.
            Some(Stopped { reason: StopReason::NeedsText, .. }) | None => Ok(()),
        }
    }

    /// Cuts `text` to the part whose boundaries are settled, and returns that part. Its normalized
    /// text, its boundaries and its positions for the slow path are left in `self`.
    fn prepare<'t>(&mut self, mut text: &'t [u8], is_last: bool) -> Result<&'t [u8]> {
        if !is_last {
            text = &text[..text.len() - unfinished_len(text)];
        }
        // `all_flags` is the union of the flags of all bytes.
        let all_flags = self.flags.compute(text, self.classes);
        let flags = self.flags.flags.as_slice();
        check_unit_lengths(flags)?;
        let length = if is_last { text.len() } else { settled_length(text, flags) };
        let (text, flags) = (&text[..length], &flags[..length]);

        // Most text is left as it is by normalizing, and need not be copied.
        let may_change = all_flags & MAY_CHANGE != 0;
        self.normalized.make(text, flags, may_change, self.classes.normalization);
        let flags = self.normalized.flags(flags);
        self.boundaries.gather(flags, BOUNDARY);
        self.boundaries.set(flags.len());
        if all_flags & SLOW_PATH == 0 {
            self.slow_path.clear(flags.len());
        } else {
            self.slow_path.gather(flags, SLOW_PATH);
        }
        // The fast walks know nothing of windows. This sends a walk that reaches the end to the
        // slow path, which then asks for more text.
        self.slow_path.set(flags.len());
        Ok(text)
    }

    /// Finds the matches that start before `stop` in the prepared `text`. The whole scan may take
    /// `allowed_steps` that lead to no match.
    fn find_matches(
        &mut self,
        text: &[u8],
        is_last: bool,
        stop: usize,
        allowed_steps: u64,
    ) -> Result<(), Stopped> {
        let normalized = self.normalized.bytes(text);
        let mut matcher = Matcher {
            window: Window {
                normalized,
                boundaries: &self.boundaries,
                slow_path: &self.slow_path,
                is_last,
                any_space: self.options.any_space,
            },
            overlapping: self.options.overlapping,
            longest_word: self.view.info().longest_word,
            steps_left: allowed_steps.saturating_sub(self.progress.failed_steps),
            found: &mut self.found,
        };
        let outcome = if let Some(graph) = self.view.narrow()
            && suits_batches(normalized, self.classes.units)
            && let Some(kernel) = scan_kernel(graph)
        {
            matcher.run_in_batches(graph, kernel, &mut self.batch, stop)
        } else {
            with_graph!(self.view, graph => matcher.run(graph, stop))
        };
        // `allowed_steps` depends on this window's length. So a short window after a long one may
        // allow fewer steps than have failed already. The difference below is then less than the
        // true count, which `max` keeps.
        let failed_steps = allowed_steps - matcher.steps_left;
        self.progress.failed_steps = self.progress.failed_steps.max(failed_steps);
        outcome
    }

    /// The greatest end of any match in the window, or 0 if there is none.
    fn last_match_end(&self) -> usize {
        let mut ends = self.found.spans.iter().map(|span| span.end as usize);
        // Matches that do not overlap are ordered by their ends too.
        let last_end = if self.options.overlapping { ends.max() } else { ends.next_back() };
        last_end.unwrap_or(0)
    }

    /// Replaces the matches by the words before `end` that no match covers, and returns the offset
    /// at which the next window is to start.
    ///
    /// That offset is `end`, unless the `text_may_go_on` and the last unknown word could go on with
    /// it. The word is then left to the next window.
    fn replace_matches_by_unknown_words(
        &mut self,
        text: &[u8],
        end: usize,
        text_may_go_on: bool,
    ) -> usize {
        // With other boundaries than those of words, a unit may be a single character. Unknown
        // units that touch are then reported together, as one word.
        let joins_units = self.classes.units != Units::Words;
        let mut covered_end = self.normalized.in_normalized(self.progress.covered);
        let mut matches = self.found.spans.iter().peekable();
        let mut unknown: Vec<WindowMatch> = Vec::new();
        let mut unit_start = 0;
        for unit_end in set_positions(&self.boundaries, 1).take_while(|&unit_end| unit_end <= end) {
            while let Some(span) = matches.next_if(|span| span.start as usize <= unit_start) {
                covered_end = covered_end.max(span.end as usize);
            }
            let unit = || self.normalized.in_text(unit_start)..self.normalized.in_text(unit_end);
            if unit_start >= covered_end && is_wordlike(&text[unit()]) {
                match unknown.last_mut() {
                    Some(word) if joins_units && can_grow_at(*word, unit_start) => {
                        word.end = unit_end as u32;
                    }
                    _ => unknown.push(WindowMatch::between(unit_start, unit_end)),
                }
            }
            unit_start = unit_end;
        }
        let unfinished =
            unknown.pop_if(|word| joins_units && text_may_go_on && can_grow_at(*word, end));
        self.found.spans = unknown;
        unfinished.map_or(end, |word| word.start as usize)
    }
}

/// Fails if the text with these `flags` has a unit that is longer than any word may be.
fn check_unit_lengths(flags: &[u8]) -> Result<()> {
    // Splitting at a boundary drops the unit's first byte, hence `>=`.
    let is_too_long = |rest_of_unit: &[u8]| rest_of_unit.len() >= MAX_KEY_BYTES;
    if flags.len() > MAX_KEY_BYTES && flags.split(|flags| flags & BOUNDARY != 0).any(is_too_long) {
        return Err(too_long("a word"));
    }
    Ok(())
}

/// The length of the part of `text` whose boundaries no further text can move.
///
/// More text may lengthen the last unit. It may also join that unit to the one before, as `14` does
/// after `3` and `.`. So the last two units are left out, but never a line end, which joins
/// nothing.
fn settled_length(text: &[u8], flags: &[u8]) -> usize {
    const UNSETTLED_UNITS: usize = 2;
    let mut length = text.len();
    for _ in 0..UNSETTLED_UNITS {
        if !text[..length].ends_with(b"\n") {
            length = flags[..length].iter().rposition(|flags| flags & BOUNDARY != 0).unwrap_or(0);
        }
    }
    length
}

/// Whether it is faster to walk from all boundaries of the `normalized` text at once, in vectors.
/// The alternative walks from one boundary at a time, but can skip those inside a match.
fn suits_batches(normalized: &[u8], units: Units) -> bool {
    let Some(sample) = normalized.first_chunk::<MIN_BATCH_BYTES>() else { return false };
    if matches!(units, Units::Words | Units::Letters) {
        return true;
    }
    // If every character is a boundary, most walks start inside a match and are wasted. That is too
    // costly if each character takes several steps, as it does outside ASCII.
    let ascii_bytes = sample.iter().filter(|byte| byte.is_ascii()).count();
    2 * ascii_bytes > sample.len()
}

/// Whether the unknown `word` ends at `at`, and is still short enough to be made longer.
fn can_grow_at(word: WindowMatch, at: usize) -> bool {
    word.end as usize == at && ((word.end - word.start) as usize) < MAX_KEY_BYTES
}

fn too_many_steps(passed: u64, allowed: u64) -> Error {
    let cause = format!(
        "the text nearly matches long entries so often that by byte {passed} it passes the limit \
         on scanning, here {allowed} steps"
    );
    Error::limit(cause, "leave the longest entries out of the dictionary")
}
