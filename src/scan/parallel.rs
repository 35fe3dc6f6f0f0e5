//! Scanning one text on several threads.
//!
//! The text in the buffer is cut into *parts* at line ends or spaces. A thread scans a part on the
//! assumption that no match reaches into it from the part before. It can see the text after its
//! part too, so it finds its own last match whole:
//!
//! ```text
//! text     … we love New │ York and Paris …
//! part 1   ─────────New York                    ends later than part 2 assumed
//! part 2                   York and Paris …     thrown away
//! again                         and Paris …     scanned on the calling thread
//! ```
//!
//! If the assumption was wrong, the part is scanned again from where the one before really ended.
//! That is rare, and it makes the results the same as on one thread.
//!
//! The parts that are scanned together are a *round*. A round has several parts for each thread.
//! The calling thread begins a round by handing the previous round's results to the caller, while
//! the other threads take on more of the parts.

use super::buffer::{SharedText, TextPosition};
use super::scanner::Progress;
use super::{Found, Scan, ScanOptions};
use crate::error::{Error, Result};
use crate::format::View;
use crate::threads::map_on_threads;

/// The least length of a part. Starting a scan costs little beside scanning this much.
const PART_BYTES: usize = 64 << 10;
const PARTS_PER_THREAD: usize = 8;
/// The most parts in a round. The results of two rounds are held at once, and are often larger than
/// their text.
const MAX_PARTS: usize = 64;

/// A boundary in the text, with all that a scan needs in order to go on from there.
#[derive(Clone, Copy)]
struct ScanPosition {
    in_buffer: usize,
    in_original: u64,
    progress: Progress,
}

/// What all threads of a round share.
struct Round<'a> {
    view: View<'a>,
    options: ScanOptions,
    text: SharedText<'a>,
}

/// A part of the text to scan.
#[derive(Clone, Copy)]
struct Part {
    start: ScanPosition,
    /// The offset in the buffer before which the part's matches start.
    stop: usize,
}

/// What the scan of one part gave.
struct ScannedPart<T> {
    /// What the caller's `add` gathered from the part's matches.
    gathered: T,
    /// Where the scan ended. That is past the part's stop if the last match reaches further, and
    /// before it if the scan failed or needs more text.
    end: ScanPosition,
    outcome: Result<()>,
}

impl Scan<'_> {
    /// Scans the rest of the text on up to this many `threads`, with the same results as on one.
    ///
    /// The text is scanned in parts, and each part starts with a default `T`. `add` is called with
    /// that `T` for each occurrence in the part, on any thread. `take` is then called with each `T`
    /// on the calling thread, in the order of the text.
    ///
    /// With more than one thread, a stream is read ahead by megabytes. With one thread, `take` is
    /// called before each wait for more text, which suits an interactive pipe.
    ///
    /// Needs the feature `build`.
    ///
    /// ```
    /// let dict = lexigraph::Dictionary::from_words(["cat"])?;
    /// let text = "a cat and a dog\n".repeat(100_000);
    /// let mut all = 0;
    /// let count_one = |count: &mut u64, _: lexigraph::Found<'_>| Ok(*count += 1);
    /// dict.scan(&text, Default::default()).in_parts(4, count_one, |count| Ok(all += count))?;
    /// assert_eq!(all, 100_000);
    /// # Ok::<(), lexigraph::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`next_found`](Self::next_found), or the first error that `add` or `take` returns.
    /// Everything that was found before the error has been given to `take`.
    pub fn in_parts<T: Default + Send>(
        mut self,
        threads: usize,
        add: impl Fn(&mut T, Found<'_>) -> Result<()> + Sync,
        mut take: impl FnMut(T) -> Result<()>,
    ) -> Result<()> {
        // If the rounds get stuck, as on a text without spaces, they are not tried again before the
        // scan has passed this offset.
        let mut next_try = 0;
        loop {
            let is_between_windows = self.size_hint().0 == 0 && !self.is_done;
            if threads > 1 && is_between_windows && self.scanner.progress.passed >= next_try {
                let mut ready = Vec::new();
                let outcome = self.run_rounds(threads, &add, &mut take, &mut ready);
                for gathered in ready {
                    take(gathered)?;
                }
                outcome?;
                next_try = self.scanner.progress.passed + (PARTS_PER_THREAD * PART_BYTES) as u64;
            }
            // The plain scan handles the end of the text, and whatever could not be cut into parts.
            let mut gathered = T::default();
            let outcome = self.gather_window(&mut gathered, &add);
            take(gathered)?;
            if !outcome? {
                return Ok(());
            }
        }
    }

    /// Calls `add` for the matches of the next window that has any. Returns `false` at the end of
    /// the text.
    fn gather_window<T>(
        &mut self,
        gathered: &mut T,
        add: impl Fn(&mut T, Found<'_>) -> Result<()>,
    ) -> Result<bool> {
        while let Some(found) = self.next_found()? {
            add(gathered, found)?;
            if self.size_hint().0 == 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Runs rounds for as long as the text can be cut into parts. The results that have not been
    /// given to `take` yet are left in `ready`.
    fn run_rounds<T: Default + Send>(
        &mut self,
        threads: usize,
        add: &(impl Fn(&mut T, Found<'_>) -> Result<()> + Sync),
        take: &mut impl FnMut(T) -> Result<()>,
        ready: &mut Vec<T>,
    ) -> Result<()> {
        let part_count = MAX_PARTS.min(threads.saturating_mul(PARTS_PER_THREAD));
        loop {
            // One more part is read than is scanned, so that the last part can look ahead.
            let read_outcome = self.read((part_count + 1) * PART_BYTES);
            let cuts = self.find_cuts(part_count);
            let mut parts = Vec::new();
            for pair in cuts.windows(2) {
                parts.push(Part { start: pair[0], stop: pair[1].in_buffer });
            }
            if read_outcome.is_err() {
                // No more text will come, so all matches before the fault are reported now.
                parts.push(Part { start: cuts[cuts.len() - 1], stop: usize::MAX });
            }
            let can_go_on =
                !parts.is_empty() && self.run_parts(threads, parts, add, take, ready)?;
            read_outcome?;
            if !can_go_on {
                return Ok(());
            }
        }
    }

    /// The position of the scan, followed by up to `count` later positions at which to cut.
    fn find_cuts(&mut self, count: usize) -> Vec<ScanPosition> {
        let mut last = self.position();
        let mut cuts = vec![last];
        while cuts.len() <= count {
            let earliest = last.in_buffer + PART_BYTES;
            let rest = self.text.bytes().get(earliest..).unwrap_or_default();
            let Some(index) = rest.windows(2).take(PART_BYTES).position(is_sure_boundary) else {
                break;
            };
            let in_buffer = earliest + index + 1;
            let passed = last.progress.passed + (in_buffer - last.in_buffer) as u64;
            last = ScanPosition {
                in_buffer,
                in_original: last.in_original
                    + self.text.original_length(last.in_buffer..in_buffer),
                // This is the assumption that no match reaches across the cut.
                progress: Progress { passed, covered: 0, ..last.progress },
            };
            cuts.push(last);
        }
        cuts
    }

    /// The position at which the next window would start.
    fn position(&mut self) -> ScanPosition {
        let in_buffer = self.window.end;
        let in_original = self.text.original_offset(in_buffer);
        ScanPosition { in_buffer, in_original, progress: self.scanner.progress }
    }

    /// Makes the next window start at `position`.
    fn move_to(&mut self, position: ScanPosition) {
        let ScanPosition { in_buffer, in_original, progress } = position;
        self.window = in_buffer..in_buffer;
        self.text.count_from(TextPosition { in_buffer, in_original });
        self.scanner.progress = progress;
    }

    /// Runs one round. It gives what is `ready` to `take`, scans the `parts`, and leaves their
    /// results in `ready`. Returns `false` if a part needs more text than the buffer has.
    fn run_parts<T: Default + Send>(
        &mut self,
        threads: usize,
        parts: Vec<Part>,
        add: &(impl Fn(&mut T, Found<'_>) -> Result<()> + Sync),
        take: &mut impl FnMut(T) -> Result<()>,
        ready: &mut Vec<T>,
    ) -> Result<bool> {
        let round = Round {
            view: self.scanner.view,
            options: self.scanner.options,
            text: self.text.share(),
        };
        let scan_part = |part| round.scan(part, add);
        let take_ready = || ready.drain(..).try_for_each(take);
        let (scanned_parts, taken) = map_on_threads(threads, parts.clone(), scan_part, take_ready);
        taken?;

        // `reached` is where a scan on one thread would stand after the parts so far.
        let mut reached = parts[0].start;
        let mut outcome: Result<bool, Error> = Ok(true);
        for (mut part, mut scanned) in parts.into_iter().zip(scanned_parts) {
            let was_assumed_rightly = part.start.in_buffer == reached.in_buffer
                && part.start.progress.covered == reached.progress.covered;
            if !was_assumed_rightly {
                part.start = reached;
                scanned = round.scan(part, add);
            }
            ready.push(scanned.gathered);

            // A thread did not know the failed steps of the parts before its own.
            let own_steps = scanned.end.progress.failed_steps - part.start.progress.failed_steps;
            let failed_steps = reached.progress.failed_steps + own_steps;
            reached = scanned.end;
            reached.progress.failed_steps = failed_steps;
            if scanned.outcome.is_err() || reached.in_buffer < part.stop {
                outcome = scanned.outcome.map(|()| false);
                break;
            }
        }
        self.move_to(reached);
        outcome.map_err(|error| self.locate(error))
    }
}

/// Whether every kind of units has a boundary between these two bytes, whatever comes before them.
fn is_sure_boundary(pair: &[u8]) -> bool {
    pair[0] == b'\n' || (pair[0] == b' ' && pair[1].is_ascii_alphanumeric())
}

impl Round<'_> {
    /// Scans `part` with a scan of its own, and gathers its matches with `add`.
    fn scan<T: Default>(
        &self,
        part: Part,
        add: impl Fn(&mut T, Found<'_>) -> Result<()>,
    ) -> ScannedPart<T> {
        let mut scan = Scan::new(self.view, self.text.to_buffer(), self.options);
        scan.move_to(part.start);
        scan.stop = part.stop;
        // A long match of the part before may have covered this whole part.
        scan.is_done = part.start.in_buffer >= part.stop;
        let mut gathered = T::default();
        let outcome = loop {
            match scan.gather_window(&mut gathered, &add) {
                Ok(true) => {}
                Ok(false) => break Ok(()),
                Err(error) => break Err(error),
            }
        };
        ScannedPart { gathered, end: scan.position(), outcome }
    }
}
