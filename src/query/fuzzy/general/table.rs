//! The table of edit distances between a query and a word that grows and shrinks at its end.
//!
//! The cell in row `i` and column `j` is the distance between the word's first `i` letters and the
//! query's first `j` letters. That distance is at least the difference between `i` and `j`. So only
//! a *band* of each row, around the diagonal, can be small enough to matter, and only the band is
//! kept. For the query `cart`, the word `cat` and at most one edit:
//!
//! ```text
//!           c  a  r  t
//!        0  1
//!     c  1  0  1
//!     a     1  0  1
//!     t        1  1  1
//! ```

use std::ops::RangeInclusive;

/// A number that stands for a letter. Equal letters have equal numbers.
pub(super) type Letter = u32;

/// The value of cells outside the band. It is greater than any distance that is asked for, and
/// small enough that adding to it cannot overflow.
const FAR: u32 = u32::MAX / 2;

#[derive(Clone)]
pub(super) struct DistanceTable {
    pub query: Vec<Letter>,
    /// The greatest distance that is of interest.
    pub max: u32,
    /// Whether swapping two neighbouring letters is one edit.
    counts_swaps: bool,
    word: Vec<Letter>,
    /// The band of each row, filled up with [`FAR`] to the same [`width`](Self::width).
    cells: Vec<u32>,
}

impl DistanceTable {
    /// The table for the empty word, which has only row 0.
    pub fn new(query: Vec<Letter>, max: usize, counts_swaps: bool) -> Self {
        let max = max.min(FAR as usize - 1) as u32;
        let mut table = Self { query, max, counts_swaps, word: Vec::new(), cells: Vec::new() };
        table.cells = table.band(0).map(|column| column as u32).collect();
        table.cells.resize(table.width(), FAR);
        table
    }

    /// The number of cells that each row takes: the widest band, and one more that is always
    /// [`FAR`]. The next row can then read one cell past this row's band without a test.
    pub fn width(&self) -> usize {
        (2 * self.max as usize).min(self.query.len()) + 2
    }

    /// The columns that `row` has.
    #[inline]
    fn band(&self, row: usize) -> RangeInclusive<usize> {
        row.saturating_sub(self.max as usize)..=(row + self.max as usize).min(self.query.len())
    }

    /// The cell in `row` and `column`. The column must be in the row's band, or directly after it.
    #[inline]
    fn cell(&self, row: usize, column: usize) -> u32 {
        self.cells[row * self.width() + column - self.band(row).start()]
    }

    /// Cuts the word to this many `letters`, appends `letter`, and computes the row for it.
    pub fn extend(&mut self, letters: usize, letter: Letter) {
        let row = letters + 1;
        self.word.truncate(letters);
        self.cells.truncate(row * self.width());
        let previous_letter = self.word.last().copied();
        let mut left = FAR;
        for column in self.band(row) {
            // Delete the query's letter, or insert the word's letter.
            let above = self.cell(row - 1, column);
            let mut distance = left.min(above) + 1;
            // Match the two letters, or replace one by the other.
            if let [.., last] = self.query[..column] {
                distance = distance.min(self.cell(row - 1, column - 1) + u32::from(last != letter));
            }
            // Swap the last two letters.
            if let [.., last_but_one, last] = self.query[..column]
                && self.counts_swaps
                && last_but_one == letter
                && Some(last) == previous_letter
            {
                distance = distance.min(self.cell(row - 2, column - 2) + 1);
            }
            self.cells.push(distance);
            left = distance;
        }
        self.cells.resize((row + 1) * self.width(), FAR);
        self.word.push(letter);
    }

    /// The least cell in the row for the word cut to this many `letters`. No word that starts with
    /// those letters is nearer to the query than this.
    pub fn row_minimum(&self, letters: usize) -> u32 {
        self.cells[letters * self.width()..][..self.width()].iter().copied().fold(FAR, u32::min)
    }

    /// The distance between the word cut to this many `letters` and the whole query, if it is at
    /// most `max`.
    pub fn distance(&self, letters: usize) -> Option<u32> {
        let end = self.query.len();
        let distance = self.band(letters).contains(&end).then(|| self.cell(letters, end));
        distance.filter(|&distance| distance <= self.max)
    }
}
