//! The general fuzzy search: any query, any distance, any bytes, and graphemes too.
//!
//! It guides the one walk by a [`DistanceTable`]. The walk goes by bytes and the table by
//! letters, so the last bytes of a path stay *open* until it is known where their letter ends.

mod table;

use rustc_hash::FxHashMap;

use super::{FuzzyOptions, Goal};
use crate::error::{Error, Result, Setting, remedy};
use crate::format::Bounds;
use crate::limits::{MAX_DISTANCE_CELLS, MAX_FILLED_CELLS, WIDE_ROW};
use crate::query::walk::Guide;
use crate::text::{Units, unfinished_len};
use crate::traverse::ByteSet;
use table::{DistanceTable, Letter};

/// Stands for every letter that the query does not have.
const NOT_IN_QUERY: Letter = Letter::MAX;

/// How much of a path is in the table. The rest is open.
#[derive(Clone, Copy, Default)]
struct ConsumedPrefix {
    letters: usize,
    bytes: usize,
}

pub(crate) struct DistanceGuide {
    table: DistanceTable,
    units: Units,
    /// The letters of the query.
    letters: FxHashMap<Vec<u8>, Letter>,
    goal: Goal,
    /// One for each length of the current path.
    consumed: Vec<ConsumedPrefix>,
    /// If prefixes are wanted, for each length: the distance that a path so long must beat.
    distance_to_beat: Vec<u32>,
    /// That of the path last entered, if it is reported.
    pub distance: Option<u32>,
}

impl DistanceGuide {
    pub fn new(query: &[u8], options: FuzzyOptions, goal: Goal) -> Self {
        let units = options.units();
        let letters: FxHashMap<Vec<u8>, Letter> =
            units.split(query).map(<[u8]>::to_vec).zip(0..).collect();
        let query = units.split(query).map(|unit| letters[unit]).collect();
        let table = DistanceTable::new(query, options.distance, options.transpositions);
        let distance_to_beat = vec![table.max + 1];
        Self {
            table,
            units,
            letters,
            goal,
            consumed: vec![ConsumedPrefix::default()],
            distance_to_beat,
            distance: None,
        }
    }

    /// Puts the open letters of `path` in the table; the last only if it `takes_last`.
    fn add_letters_to_table(
        &mut self,
        path: &[u8],
        mut consumed: ConsumedPrefix,
        takes_last: bool,
    ) -> ConsumedPrefix {
        for unit in self.units.split(&path[consumed.bytes..]) {
            if takes_last || consumed.bytes + unit.len() < path.len() {
                let letter = self.letters.get(unit).copied().unwrap_or(NOT_IN_QUERY);
                self.table.extend(consumed.letters, letter);
                consumed = ConsumedPrefix {
                    letters: consumed.letters + 1,
                    bytes: consumed.bytes + unit.len(),
                };
            }
        }
        consumed
    }
}

impl Guide for DistanceGuide {
    fn check(&self, bounds: Bounds<'_>) -> Result<()> {
        // A path is given up once it is longer than the query by more than the distance.
        let rows =
            bounds.longest_word.min(self.table.query.len() + self.table.max as usize) as u64 + 2;
        let width = self.table.width() as u64;
        // At such a distance no path is given up, so each word fills a row at row_minimum.
        let visits_all = self.table.max as usize >= bounds.longest_word && width > WIDE_ROW;
        let cause = if rows.saturating_mul(width) > MAX_DISTANCE_CELLS {
            "the query's length times its distance passes the limit of 2^27 on a fuzzy search"
        } else if visits_all && bounds.words.saturating_mul(width) > MAX_FILLED_CELLS {
            "the query's length times the words passes the limit of 2^30 on a fuzzy search"
        } else {
            return Ok(());
        };
        Err(Error::limit(cause, remedy!["choose a smaller ", Setting::Distance]))
    }

    fn step_cost(&self) -> u64 {
        /// Filling in so many cells takes as long as the rest of a step.
        const CELLS_PER_STEP: u64 = 4;
        1 + self.table.width() as u64 / CELLS_PER_STEP
    }

    fn enter(&mut self, path: &[u8]) -> bool {
        self.consumed.truncate(path.len());
        let before = self.consumed[path.len() - 1];
        let whole_characters = &path[..path.len() - unfinished_len(&path[before.bytes..])];
        // A grapheme is open until the next one starts.
        let consumed =
            self.add_letters_to_table(whole_characters, before, self.units == Units::Characters);
        self.consumed.push(consumed);
        self.table.row_minimum(consumed.letters) <= self.table.max
    }

    fn reports(&mut self, path: &[u8], is_word: bool) -> bool {
        self.distance = None;
        if is_word || (self.goal == Goal::Prefixes && unfinished_len(path) == 0) {
            let consumed = self.add_letters_to_table(path, self.consumed[path.len()], true);
            self.distance = self.table.distance(consumed.letters);
        }
        if self.goal == Goal::Prefixes {
            self.distance_to_beat.truncate(path.len() + 1);
            let best = self.distance_to_beat[path.len()];
            self.distance = self.distance.filter(|&distance| distance < best);
            self.distance_to_beat.push(self.distance.unwrap_or(best));
        }
        self.distance.is_some()
    }

    fn only_bytes(&mut self, path: &[u8]) -> Option<ByteSet> {
        let row_minimum = || self.table.row_minimum(self.consumed[path.len()].letters);
        let cannot_improve =
            self.goal == Goal::Prefixes && row_minimum() >= self.distance_to_beat[path.len() + 1];
        cannot_improve.then(ByteSet::default)
    }
}
