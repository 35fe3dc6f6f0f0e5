//! The guide that keeps a walk within some edits of a query.

use rustc_hash::FxHashMap;

use super::distance::{FOREIGN, Letter, Table};
use super::walk::Guide;
use crate::error::{Error, Result};
use crate::format::Bounds;
use crate::limits::{MAX_DISTANCE_CELLS, MAX_FILLED_CELLS, WIDE_ROW};
use crate::text::{Symbol, Units, unfinished_len};
use crate::traverse::ByteSet;

/// What counts as near.
///
/// An edit inserts, deletes or replaces a character, or swaps two neighbours; no character is
/// edited twice (optimal string alignment). A byte that is not UTF-8 counts as a character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FuzzyOptions {
    /// The most edits.
    pub distance: usize,
    /// Whether swapping neighbours is one edit rather than two. Default: yes.
    pub transpositions: bool,
    /// Whether to count grapheme clusters rather than characters. Default: no.
    pub graphemes: bool,
}

impl FuzzyOptions {
    /// Up to `distance` edits, with the other options at their defaults.
    pub fn new(distance: usize) -> Self {
        Self { distance, transpositions: true, graphemes: false }
    }

    /// Sets [`distance`](field@Self::distance).
    #[must_use]
    pub fn distance(mut self, distance: usize) -> Self {
        self.distance = distance;
        self
    }

    /// Sets [`transpositions`](field@Self::transpositions).
    #[must_use]
    pub fn transpositions(mut self, transpositions: bool) -> Self {
        self.transpositions = transpositions;
        self
    }

    /// Sets [`graphemes`](field@Self::graphemes).
    #[must_use]
    pub fn graphemes(mut self, graphemes: bool) -> Self {
        self.graphemes = graphemes;
        self
    }

    pub(super) fn units(self) -> Units {
        if self.graphemes { Units::Graphemes } else { Units::Characters }
    }
}

/// How much of a path is known to be whole letters. The next byte may extend what follows them.
#[derive(Clone, Copy, Default)]
struct Progress {
    letters: usize,
    bytes: usize,
}

pub(super) struct Typos {
    table: Table,
    units: Units,
    /// With graphemes, those of the query by their numbers. A character is its own number.
    graphemes: Option<FxHashMap<Vec<u8>, Letter>>,
    /// One for each length of the current path.
    progress: Vec<Progress>,
    /// Reports the paths, whether words or not, that are nearer than all their prefixes.
    wants_prefixes: bool,
    /// With that, for each length: the distance that a path so long must beat.
    to_beat: Vec<u32>,
    /// That of the path last entered, if it is reported.
    pub distance: Option<u32>,
}

impl Typos {
    pub fn new(query: &[u8], options: FuzzyOptions, wants_prefixes: bool) -> Self {
        let units = || options.units().split(query);
        let graphemes = options.graphemes.then(|| units().map(<[u8]>::to_vec).zip(0..).collect());
        let letters = units().map(|unit| letter(graphemes.as_ref(), unit)).collect();
        let table = Table::new(letters, options.distance, options.transpositions);
        Self {
            to_beat: vec![table.max + 1],
            table,
            units: options.units(),
            graphemes,
            progress: vec![Progress::default()],
            wants_prefixes,
            distance: None,
        }
    }

    /// Puts the letters of `path` that come after `progress` in the table; the last only if
    /// `takes_last`.
    #[inline(never)]
    fn take_letters(&mut self, path: &[u8], mut progress: Progress, takes_last: bool) -> Progress {
        for unit in self.units.split(&path[progress.bytes..]) {
            if takes_last || progress.bytes + unit.len() < path.len() {
                progress = self.take_letter(unit, progress);
            }
        }
        progress
    }

    #[inline]
    fn take_letter(&mut self, unit: &[u8], Progress { letters, bytes, .. }: Progress) -> Progress {
        self.table.extend(letters + 1, letter(self.graphemes.as_ref(), unit));
        Progress { letters: letters + 1, bytes: bytes + unit.len() }
    }
}

#[inline]
fn letter(graphemes: Option<&FxHashMap<Vec<u8>, Letter>>, unit: &[u8]) -> Letter {
    match graphemes {
        None => {
            unit.iter()
                .enumerate()
                .fold(Symbol(0), |symbol, (index, &byte)| symbol.with_byte(index, byte))
                .0
        }
        Some(known) => known.get(unit).copied().unwrap_or(FOREIGN),
    }
}

impl Guide for Typos {
    fn check(&self, bounds: Bounds<'_>) -> Result<()> {
        // A path is given up once it is longer than the query by more than the distance.
        let rows = bounds.longest.min(self.table.query.len() + self.table.max as usize) as u64 + 2;
        let width = self.table.width() as u64;
        // At such a distance no path is given up, so each word fills a row at least.
        let visits_all = self.table.max as usize >= bounds.longest && width > WIDE_ROW;
        let cause = if rows.saturating_mul(width) > MAX_DISTANCE_CELLS {
            "the query's length times its distance passes the limit of 2^27 on a fuzzy search"
        } else if visits_all && bounds.words.saturating_mul(width) > MAX_FILLED_CELLS {
            "the query's length times the words passes the limit of 2^30 on a fuzzy search"
        } else {
            return Ok(());
        };
        Err(Error::limit(cause, "choose a smaller --distance"))
    }

    fn step_cost(&self) -> u64 {
        /// Filling in so many cells takes as long as the rest of a step.
        const CELLS_PER_STEP: u64 = 4;
        1 + self.table.width() as u64 / CELLS_PER_STEP
    }

    #[inline(always)]
    fn enter(&mut self, path: &[u8]) -> bool {
        self.progress.truncate(path.len());
        let before = self.progress[path.len() - 1];
        let progress = match &path[before.bytes..] {
            ascii @ [..0x80] if self.graphemes.is_none() => self.take_letter(ascii, before),
            [0xC2..0xF5] => before,
            open => self.take_letters(
                &path[..path.len() - unfinished_len(open)],
                before,
                self.graphemes.is_none(),
            ),
        };
        self.progress.push(progress);
        self.table.row(progress.letters).least <= self.table.max
    }

    #[inline(always)]
    fn reports(&mut self, path: &[u8], is_word: bool) -> bool {
        let mut progress = self.progress[path.len()];
        self.distance = None;
        if is_word || (self.wants_prefixes && unfinished_len(path) == 0) {
            if progress.bytes < path.len() {
                progress = self.take_letters(path, progress, true);
            }
            self.distance = self.table.distance(progress.letters);
        }
        if self.wants_prefixes {
            self.to_beat.truncate(path.len() + 1);
            let best = self.to_beat[path.len()];
            self.distance = self.distance.filter(|&distance| distance < best);
            self.to_beat.push(self.distance.unwrap_or(best));
        }
        self.distance.is_some()
    }

    #[inline(always)]
    fn only_bytes(&mut self, path: &[u8]) -> Option<ByteSet> {
        let progress = self.progress[path.len()];
        let mut bytes = ByteSet::default();
        let row = self.table.row(progress.letters);
        // No later row has a smaller distance than the least of this one.
        if self.wants_prefixes && row.least >= self.to_beat[path.len() + 1] {
            return Some(bytes);
        }
        if row.least < self.table.max || self.graphemes.is_some() {
            return None;
        }
        let begun = path.len() - progress.bytes;
        if begun == 0 {
            return Some(row.next_leads);
        }
        for letter in self.table.matching_letters(progress.letters).map(Symbol) {
            if begun >= letter.len() {
                // A stray byte in the query may match one that now looks like a character's start.
                if letter.byte(0) == path[progress.bytes] {
                    return None;
                }
                continue;
            }
            bytes.insert(letter.byte(begun));
        }
        Some(bytes)
    }
}
