//! The table of edit distances between a query and a word that grows and shrinks at its end.

/// A letter, as a number that equal letters share.
pub(super) type Letter = u32;

/// Beyond any distance that is asked for, with room to add to it.
const FAR: u32 = u32::MAX / 2;

/// Row `i` holds the distances from the word's first `i` letters to the prefixes of the query.
/// Only those that differ from `i` by at most `max` in length can be near, so only they are kept.
pub(super) struct Table {
    pub query: Vec<Letter>,
    pub max: u32,
    counts_swaps: bool,
    /// The length of a row, with one cell at the end that is always far.
    stride: usize,
    cells: Vec<u32>,
    word: Vec<Letter>,
}

impl Table {
    pub fn new(query: Vec<Letter>, max: usize, counts_swaps: bool) -> Self {
        let max = max.min(FAR as usize - 1);
        let stride = (2 * max).min(query.len()) + 2;
        let first_row = (0..stride).map(|j| if j <= max.min(query.len()) { j as u32 } else { FAR });
        Self {
            cells: first_row.collect(),
            query,
            max: max as u32,
            counts_swaps,
            stride,
            word: Vec::new(),
        }
    }

    /// The length of the shortest prefix of the query that row `i` holds.
    #[inline]
    fn first_column(&self, i: usize) -> usize {
        i.saturating_sub(self.max as usize)
    }

    /// Makes row `i` for `letter` after the word's first `i - 1`, and returns its least distance.
    #[inline]
    pub fn extend(&mut self, i: usize, letter: Letter) -> u32 {
        let stride = self.stride;
        if self.cells.len() < (i + 1) * stride {
            self.cells.resize((i + 1) * stride, FAR);
        }
        self.word.truncate(i - 1);
        let before = self.word.last().copied().filter(|_| self.counts_swaps);
        self.word.push(letter);

        let [first, above_first, swap_first] =
            [i, i - 1, i.saturating_sub(2)].map(|row| self.first_column(row));
        let last = (i + self.max as usize).min(self.query.len());
        let (earlier, row) = self.cells.split_at_mut(i * stride);
        let above = &earlier[(i - 1) * stride..];
        let (mut left, mut least) = (FAR, FAR);
        for (j, cell) in (first..last + 1).zip(row) {
            let mut distance = left.min(above[j - above_first]) + 1;
            if j > 0 {
                distance = distance
                    .min(above[j - 1 - above_first] + u32::from(self.query[j - 1] != letter));
                if j > 1 && (self.query[j - 2] == letter) & (Some(self.query[j - 1]) == before) {
                    distance = distance.min(earlier[(i - 2) * stride + j - 2 - swap_first] + 1);
                }
            }
            (*cell, left, least) = (distance, distance, least.min(distance));
        }
        least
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
