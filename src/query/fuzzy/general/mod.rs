//! The general engine of fuzzy search, for any query, any distance, any bytes, and graphemes.
//!
//! It is a guide for the shared walk. The guide keeps a [`DistanceTable`] with a row for each
//! letter of the current path, and refuses a path once every cell of its last row is too far.
//!
//! The walk goes by bytes, and the table by letters. So the last bytes of a path stay *open*,
//! outside the table, until it is known where their letter ends. For `né`, whose `é` is C3 A9:
//!
//! | path | in the table, counting characters | in the table, counting graphemes |
//! |---|---|---|
//! | `n` | `n` | nothing, since an accent may follow |
//! | `n` C3 | `n` | nothing |
//! | `né` | `né` | `n` |
//!
//! When a path is to be reported, its open bytes are put into the table as if nothing followed.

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

/// The beginning of a path that has rows in the table. The rest of the path is open.
#[derive(Clone, Copy, Default)]
struct ConsumedPrefix {
    letters: usize,
    bytes: usize,
}

/// Keeps a walk to the paths that are near a query.
#[derive(Clone)]
pub(crate) struct DistanceGuide {
    table: DistanceTable,
    units: Units,
    /// The number that stands for each distinct letter of the query.
    letters: FxHashMap<Vec<u8>, Letter>,
    goal: Goal,
    /// At index `n`: how much of the current path's first `n` bytes is in the table.
    consumed: Vec<ConsumedPrefix>,
    /// Used only if the goal is prefixes. At index `n`: the least distance of a reported prefix of
    /// the current path that is shorter than `n` bytes. It starts at one more than the greatest
    /// distance.
    distance_to_beat: Vec<u32>,
    /// The distance of the path that was last entered, if that path is reported.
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

    /// Adds rows to the table for the letters of `path` after `consumed`, and returns how much is
    /// then consumed. The last letter stays open unless `last_is_complete`.
    fn add_letters_to_table(
        &mut self,
        path: &[u8],
        mut consumed: ConsumedPrefix,
        last_is_complete: bool,
    ) -> ConsumedPrefix {
        for unit in self.units.split(&path[consumed.bytes..]) {
            if last_is_complete || consumed.bytes + unit.len() < path.len() {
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
        let longest_path =
            bounds.longest_word.min(self.table.query.len() + self.table.max as usize);
        // One more row is for the empty path, and one for the letter at which a path is given up.
        let rows = longest_path as u64 + 2;
        let width = self.table.width() as u64;
        // If the distance reaches the length of the longest word, no path is ever given up. Every
        // word then costs at least one row.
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
        /// Filling in this many cells takes as long as the rest of a step.
        const CELLS_PER_STEP: u64 = 4;
        1 + self.table.width() as u64 / CELLS_PER_STEP
    }

    fn enter(&mut self, path: &[u8]) -> bool {
        // The walk may have gone back since the last call, so what is known of longer paths is
        // dropped.
        self.consumed.truncate(path.len());
        let before = self.consumed[path.len() - 1];
        let whole_characters = &path[..path.len() - unfinished_len(&path[before.bytes..])];
        // A whole character is complete, but a grapheme is open until the next one starts.
        let last_is_complete = self.units == Units::Characters;
        let consumed = self.add_letters_to_table(whole_characters, before, last_is_complete);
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
            // A prefix is reported only if it is nearer than every shorter prefix on its path.
            self.distance_to_beat.truncate(path.len() + 1);
            let best = self.distance_to_beat[path.len()];
            self.distance = self.distance.filter(|&distance| distance < best);
            self.distance_to_beat.push(self.distance.unwrap_or(best));
        }
        self.distance.is_some()
    }

    fn only_bytes(&mut self, path: &[u8]) -> Option<ByteSet> {
        if self.goal != Goal::Prefixes {
            return None;
        }
        // If no longer path can be nearer than a prefix that was reported, no byte is worth trying.
        let least_below = self.table.row_minimum(self.consumed[path.len()].letters);
        let cannot_improve = least_below >= self.distance_to_beat[path.len() + 1];
        cannot_improve.then(ByteSet::default)
    }
}
