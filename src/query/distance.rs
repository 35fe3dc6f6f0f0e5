//! The table of edit distances between a query and a word that grows and shrinks at its end.

use crate::text::Symbol;
use crate::traverse::ByteSet;

/// A letter, as a number that equal letters share.
pub(super) type Letter = u32;

/// Beyond any distance that is asked for, with room to add to it.
const FAR: u32 = u32::MAX / 2;

/// Stands for every letter that the query does not have nearby. They all give the same row.
pub(super) const FOREIGN: Letter = Letter::MAX;

/// What is known of a row that is in the table.
#[derive(Clone, Copy)]
pub(super) struct Row {
    letter: Letter,
    pub least: u32,
    /// If `least` leaves no edit to spare: the highest bytes of the letters that can follow.
    pub next_leads: ByteSet,
}

/// Row `i` holds the distances from the word's first `i` letters to the prefixes of the query.
/// Only those that differ from `i` by at most `max` in length can be near, so only they are kept.
pub(super) struct Table {
    pub query: Vec<Letter>,
    pub max: u32,
    counts_swaps: bool,
    /// The length of a row, with one cell at the end that is always far.
    stride: usize,
    cells: Vec<u32>,
    rows: Vec<Row>,
}

impl Table {
    pub fn new(query: Vec<Letter>, max: usize, counts_swaps: bool) -> Self {
        let max = max.min(FAR as usize - 1);
        let stride = (2 * max).min(query.len()) + 2;
        let first_row = (0..stride).map(|j| if j <= max.min(query.len()) { j as u32 } else { FAR });
        let mut table = Self {
            cells: first_row.collect(),
            query,
            max: max as u32,
            counts_swaps,
            stride,
            rows: Vec::with_capacity(32),
        };
        table.cells.reserve(32 * stride.min(8));
        table.push_row(FOREIGN, 0);
        table
    }

    /// How many cells a row has.
    pub fn width(&self) -> usize {
        self.stride
    }

    /// The length of the shortest prefix of the query that row `i` holds.
    #[inline]
    fn first_column(&self, i: usize) -> usize {
        i.saturating_sub(self.max as usize)
    }

    #[inline]
    pub fn row(&self, i: usize) -> &Row {
        &self.rows[i]
    }

    /// Makes row `i` that of `letter` after the word's first `i - 1`. Most siblings in a walk are
    /// foreign, and find their row and those below it already there.
    #[inline]
    pub fn extend(&mut self, i: usize, letter: Letter) {
        let nearby = self
            .query
            .iter()
            .take(i + self.max as usize + 1)
            .skip(self.first_column(i).saturating_sub(2));
        let letter = std::hint::select_unpredictable(
            nearby.fold(false, |is_near, &near| is_near | (near == letter)),
            letter,
            FOREIGN,
        );
        if self.rows.get(i).is_none_or(|row| row.letter != letter) {
            self.compute(i, letter);
        }
    }

    fn push_row(&mut self, letter: Letter, least: u32) {
        let mut next_leads = ByteSet::default();
        if least == self.max {
            for next in self.matching_letters(self.rows.len()) {
                next_leads.insert(Symbol(next).byte(0));
            }
        }
        self.rows.push(Row { letter, least, next_leads });
    }

    fn compute(&mut self, i: usize, letter: Letter) {
        let stride = self.stride;
        if self.cells.len() < (i + 1) * stride {
            self.cells.resize((i + 1) * stride, FAR);
        }
        self.rows.truncate(i);
        let before = if self.counts_swaps { self.rows[i - 1].letter } else { FOREIGN };
        let [first, above_first, swap_first] =
            [i, i - 1, i.saturating_sub(2)].map(|row| self.first_column(row));
        let last = (i + self.max as usize).min(self.query.len());
        let (earlier, row) = self.cells.split_at_mut(i * stride);
        let above = &earlier[(i - 1) * stride..];
        let mut left = FAR;
        let mut least = FAR;
        for (j, cell) in (first..last + 1).zip(row) {
            let mut distance = left.min(above[j - above_first]) + 1;
            if j > 0 {
                distance = distance
                    .min(above[j - 1 - above_first] + u32::from(self.query[j - 1] != letter));
                if j > 1 && (self.query[j - 2] == letter) & (self.query[j - 1] == before) {
                    distance = distance.min(earlier[(i - 2) * stride + j - 2 - swap_first] + 1);
                }
            }
            *cell = distance;
            left = distance;
            least = least.min(distance);
        }
        self.push_row(letter, least);
    }

    /// The distance from the word's first `i` letters to the whole query, if it is at most `max`.
    #[inline]
    pub fn distance(&self, i: usize) -> Option<u32> {
        let is_kept = i.abs_diff(self.query.len()) <= self.max as usize;
        is_kept
            .then(|| self.cells[i * self.stride + self.query.len() - self.first_column(i)])
            .filter(|&d| d <= self.max)
    }

    /// With no edit to spare in row `i`: the only letters that can follow.
    #[inline]
    pub fn matching_letters(&self, i: usize) -> impl Iterator<Item = Letter> {
        let row = &self.cells[i * self.stride..][..self.stride];
        let letters = self.query.get(self.first_column(i)..).unwrap_or_default();
        row.iter()
            .zip(letters)
            .filter(|&(&distance, _)| distance <= self.max)
            .map(|(_, &letter)| letter)
    }
}
