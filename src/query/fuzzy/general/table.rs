//! The table of edit distances between a query and a word that grows and shrinks at its end.
//!
//! Row `i` holds the distances from the word's first `i` letters to each prefix of the query. Two
//! texts are at row_minimum as far apart as their lengths, so only a band of each row can be near,
//! and only that is kept. For the query `cart`, the word `cat` and at most one edit:
//!
//! ```text
//!           c  a  r  t
//!        0  1
//!     c  1  0  1
//!     a     1  0  1
//!     t        1  1  1
//! ```

use std::ops::RangeInclusive;

/// A letter, as a number that equal letters share.
pub(super) type Letter = u32;

/// Beyond any distance that is asked for, with room to add to it.
const FAR: u32 = u32::MAX / 2;

pub(super) struct DistanceTable {
    pub query: Vec<Letter>,
    pub max: u32,
    counts_swaps: bool,
    word: Vec<Letter>,
    /// The bands of the rows, each filled up to the same [`width`](Self::width).
    cells: Vec<u32>,
}

impl DistanceTable {
    pub fn new(query: Vec<Letter>, max: usize, counts_swaps: bool) -> Self {
        let max = max.min(FAR as usize - 1) as u32;
        let mut table = Self { query, max, counts_swaps, word: Vec::new(), cells: Vec::new() };
        table.cells = table.band(0).map(|column| column as u32).collect();
        table.cells.resize(table.width(), FAR);
        table
    }

    /// How many cells a row has: the widest band, and one that is always far.
    pub fn width(&self) -> usize {
        (2 * self.max as usize).min(self.query.len()) + 2
    }

    /// The lengths of the query's prefixes that `row` holds.
    #[inline]
    fn band(&self, row: usize) -> RangeInclusive<usize> {
        row.saturating_sub(self.max as usize)..=(row + self.max as usize).min(self.query.len())
    }

    /// `column` must be in the band of `row`, or just after it.
    #[inline]
    fn cell(&self, row: usize, column: usize) -> u32 {
        self.cells[row * self.width() + column - self.band(row).start()]
    }

    /// Makes the word its first so many `letters`, followed by `letter`.
    pub fn extend(&mut self, letters: usize, letter: Letter) {
        let row = letters + 1;
        self.word.truncate(letters);
        self.cells.truncate(row * self.width());
        let before = self.word.last().copied().filter(|_| self.counts_swaps);
        let mut left = FAR;
        for column in self.band(row) {
            let mut distance = left.min(self.cell(row - 1, column)) + 1;
            if let [.., last] = self.query[..column] {
                distance = distance.min(self.cell(row - 1, column - 1) + u32::from(last != letter));
            }
            if let [.., last_but_one, last] = self.query[..column]
                && (last_but_one, Some(last)) == (letter, before)
            {
                distance = distance.min(self.cell(row - 2, column - 2) + 1);
            }
            self.cells.push(distance);
            left = distance;
        }
        self.cells.resize((row + 1) * self.width(), FAR);
        self.word.push(letter);
    }

    /// No word that starts with these `letters` of the word is nearer.
    pub fn row_minimum(&self, letters: usize) -> u32 {
        self.cells[letters * self.width()..][..self.width()].iter().copied().fold(FAR, u32::min)
    }

    /// The distance from these `letters` of the word to the whole query, if it is at most `max`.
    pub fn distance(&self, letters: usize) -> Option<u32> {
        let end = self.query.len();
        let distance = self.band(letters).contains(&end).then(|| self.cell(letters, end));
        distance.filter(|&distance| distance <= self.max)
    }
}
