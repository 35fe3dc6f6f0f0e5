//! Scanning one text on several threads.
//!
//! The text at hand is cut into *parts* at line ends or spaces, and each thread scans one as though
//! no match reached into it. A thread sees the text after its part too, so it finds such a match
//! whole. The next part is then scanned again from where that ended, which is rare.
//!
//! A *round* has several parts for each thread. The calling thread first hands over what the round
//! before gave, and the others even that out.

use super::buffer::{SharedText, TextPosition};
use super::scanner::Progress;
use super::{Found, Scan, ScanOptions};
use crate::error::{Error, Result};
use crate::format::View;
use crate::threads::map_on_threads;

const PART_BYTES: usize = 64 << 10;
const PARTS_PER_THREAD: usize = 8;
/// The results of two rounds are held at once, and are often larger than their text.
const MAX_PARTS: usize = 64;

/// Where the scan of a part starts.
#[derive(Clone, Copy)]
struct PartStart {
    place: usize,
    offset: u64,
    progress: Progress,
}

/// What the threads share.
struct Round<'a> {
    view: View<'a>,
    options: ScanOptions,
    text: SharedText<'a>,
}

/// What a part gave, where it ended, and whether it failed there.
type Part<T> = (T, PartStart, Result<()>);

impl Scan<'_> {
    /// Scans the rest of the text on up to so many `threads`, with the same results as on one.
    ///
    /// The text is taken in parts. `add` gathers a part's occurrences in a `T`, on any thread, and
    /// `take` gets those in their order, on this one. With more than one thread, a stream is read
    /// ahead by megabytes; with one, `take` is called before each wait for more text.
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
    /// As for [`next_found`](Self::next_found), or the first that `add` or `take` returns. All that
    /// was found before it has been taken.
    pub fn in_parts<T: Default + Send>(
        mut self,
        threads: usize,
        add: impl Fn(&mut T, Found<'_>) -> Result<()> + Sync,
        mut take: impl FnMut(T) -> Result<()>,
    ) -> Result<()> {
        let mut next_try = 0;
        loop {
            let is_between_windows = self.size_hint().0 == 0 && !self.is_done;
            if threads > 1 && is_between_windows && self.scanner.progress.passed >= next_try {
                let mut ready = Vec::new();
                let outcome = self.run_rounds(threads, &add, &mut take, &mut ready);
                ready.into_iter().try_for_each(&mut take).and(outcome)?;
                next_try = self.scanner.progress.passed + (PARTS_PER_THREAD * PART_BYTES) as u64;
            }
            // The usual way ends the scan, and gets past what could not be cut into parts.
            let mut gathered = T::default();
            let outcome = self.gather_window(&mut gathered, &add);
            take(gathered)?;
            if !outcome? {
                return Ok(());
            }
        }
    }

    /// Gathers what the next window with any findings has; `false` at the end.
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

    /// Scans parts side by side for as long as there is text for more than one. What is still to
    /// be taken is left in `ready`.
    fn run_rounds<T: Default + Send>(
        &mut self,
        threads: usize,
        add: &(impl Fn(&mut T, Found<'_>) -> Result<()> + Sync),
        take: &mut impl FnMut(T) -> Result<()>,
        ready: &mut Vec<T>,
    ) -> Result<()> {
        let part_count = MAX_PARTS.min(threads.saturating_mul(PARTS_PER_THREAD));
        loop {
            // Those before a fault in the text are handed out first.
            let unread = self.read((part_count + 1) * PART_BYTES).err();
            let mut starts = self.cut_parts(part_count);
            if unread.is_some() {
                starts.push(PartStart { place: usize::MAX, ..starts[0] });
            }
            let stops = starts.iter().skip(1).map(|start| start.place);
            let parts: Vec<(PartStart, usize)> = starts.iter().copied().zip(stops).collect();
            let is_stuck = parts.is_empty() || !self.run_parts(threads, parts, add, take, ready)?;
            if is_stuck || unread.is_some() {
                return unread.map_or(Ok(()), Err);
            }
        }
    }

    /// Where the scan stands, and up to `count` places after it at which a part can start.
    fn cut_parts(&mut self, count: usize) -> Vec<PartStart> {
        let place = self.window.end;
        let mut last = PartStart {
            place,
            offset: self.text.original_offset(place),
            progress: self.scanner.progress,
        };
        let mut starts = vec![last];
        while starts.len() <= count {
            let earliest = last.place + PART_BYTES;
            let nearby =
                self.text.bytes().get(earliest..).unwrap_or_default().windows(2).take(PART_BYTES);
            // All kinds of units have a boundary there, whatever comes before.
            let mut is_cut = nearby.map(|pair| {
                pair[0] == b'\n' || (pair[0] == b' ' && pair[1].is_ascii_alphanumeric())
            });
            let Some(distance) = is_cut.position(|is_cut| is_cut) else { break };
            let place = earliest + distance + 1;
            let passed = last.progress.passed + (place - last.place) as u64;
            let offset = last.offset + self.text.original_length(last.place..place);
            last = PartStart {
                place,
                offset,
                progress: Progress { passed, covered: 0, ..last.progress },
            };
            starts.push(last);
        }
        starts
    }

    /// Scans each part from its start to its stop, and moves on to where the last ended. `false` if
    /// one could not be finished with the text at hand.
    fn run_parts<T: Default + Send>(
        &mut self,
        threads: usize,
        parts: Vec<(PartStart, usize)>,
        add: &(impl Fn(&mut T, Found<'_>) -> Result<()> + Sync),
        take: &mut impl FnMut(T) -> Result<()>,
        ready: &mut Vec<T>,
    ) -> Result<bool> {
        let round = Round {
            view: self.scanner.view,
            options: self.scanner.options,
            text: self.text.share(),
        };
        let scan_part = |(start, stop)| round.scan(start, stop, add);
        let take_ready = || ready.drain(..).try_for_each(take);
        let (results, taken) = map_on_threads(threads, parts.clone(), scan_part, take_ready);
        taken?;
        let mut reached = parts[0].0;
        let mut outcome: Result<bool, Error> = Ok(true);
        for ((assumed, stop), result) in parts.into_iter().zip(results) {
            let was_right = (assumed.place, assumed.progress.covered)
                == (reached.place, reached.progress.covered);
            let (began, (gathered, end, scanned)) = match was_right {
                true => (assumed, result),
                false => (reached, round.scan(reached, stop, add)),
            };
            ready.push(gathered);
            let failed_steps = reached.progress.failed_steps
                + (end.progress.failed_steps - began.progress.failed_steps);
            reached = PartStart { progress: Progress { failed_steps, ..end.progress }, ..end };
            if scanned.is_err() || reached.place < stop {
                outcome = scanned.map(|()| false);
                break;
            }
        }
        self.window = reached.place..reached.place;
        self.text
            .count_from(TextPosition { in_buffer: reached.place, in_original: reached.offset });
        self.scanner.progress = reached.progress;
        outcome.map_err(|error| self.locate(error))
    }
}

impl Round<'_> {
    fn scan<T: Default>(
        &self,
        start: PartStart,
        stop: usize,
        add: impl Fn(&mut T, Found<'_>) -> Result<()>,
    ) -> Part<T> {
        let position = TextPosition { in_buffer: start.place, in_original: start.offset };
        let text = self.text.buffer_from(position);
        let mut scan = Scan::new(self.view, text, self.options);
        scan.window = start.place..start.place;
        scan.scanner.progress = start.progress;
        scan.stop = stop;
        scan.is_done = start.place >= stop;
        let mut gathered = T::default();
        let outcome = loop {
            match scan.gather_window(&mut gathered, &add) {
                Ok(true) => {}
                other => break other.map(drop),
            }
        };
        let place = scan.window.end;
        (
            gathered,
            PartStart {
                place,
                offset: scan.text.original_offset(place),
                progress: scan.scanner.progress,
            },
            outcome,
        )
    }
}
