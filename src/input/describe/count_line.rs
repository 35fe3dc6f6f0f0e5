//! Recognizing a first line that only counts the rows.
//!
//! Programs that allocate memory before they read want the size first. So word2vec, fastText,
//! OpenKE and Hunspell all start their files with it:
//!
//! ```text
//! 2 3                   rows and columns          2         rows
//! the 0.1 0.2 0.3                                 the⇥0
//! of 0.4 0.5 0.6                                  cat⇥1
//! ```
//!
//! A number may also be a word, as `2020` is in a list of titles. So the line counts only if its
//! numbers are right.

use super::sample::{SAMPLE_ROWS, Sample};
use super::share::nearly_all;
use crate::input::weight::is_numeric;

/// A first line of one or two whole numbers, above rows that are not just numbers.
pub(super) struct CountLine<'s> {
    sample: &'s Sample,
    pub line: u64,
    stated_rows: u64,
    stated_columns: Option<u64>,
    /// The first rows below the line.
    rows: Vec<&'s str>,
}

impl<'s> CountLine<'s> {
    /// The first line of `sample`, if it has the form of a count. Its numbers may be wrong.
    pub fn of(sample: &'s Sample) -> Option<Self> {
        let mut lines = sample.lines();
        let first = lines.next()?;
        let whole_number = |cell: &str| cell.parse().ok().filter(|_| !cell.starts_with('+'));
        let numbers: Option<Vec<u64>> =
            first.text.split_ascii_whitespace().take(3).map(whole_number).collect();
        let (stated_rows, stated_columns) = match numbers?[..] {
            [rows] => (rows, None),
            [rows, columns] => (rows, Some(columns)),
            _ => return None,
        };
        let rows: Vec<&str> = lines.take(SAMPLE_ROWS).map(|line| line.text).collect();
        let numeric_rows = rows.iter().filter(|row| cells(row).all(is_numeric)).count();
        let count_line = Self { sample, line: first.number, stated_rows, stated_columns, rows };
        let rows = count_line.rows.len();
        // Some words of a file of vectors are numbers, but there the width is proof.
        let has_words = 2 * numeric_rows <= rows || count_line.has_vectors();
        (has_words && numeric_rows < rows).then_some(count_line)
    }

    /// Whether the numbers are right, as far as the sample can show.
    pub fn is_right(&self) -> bool {
        if self.has_vectors() {
            return true;
        }
        let rows = self.sampled_rows();
        // A sample that is not the whole file has grown until it had too many rows, or was as large
        // as it may be. In the second case, the count is in the millions and is no coincidence.
        let counts_rows = if self.sample.is_whole() {
            self.stated_rows == rows
        } else {
            self.stated_rows >= rows
        };
        counts_rows && self.stated_columns.is_none_or(|columns| self.counts_columns(columns))
    }

    /// Whether only a larger sample could show the count to be right or wrong.
    pub fn needs_larger_sample(&self) -> bool {
        let columns_fit = self.stated_columns.is_none_or(|columns| self.counts_columns(columns));
        columns_fit && !self.has_vectors() && self.stated_rows >= self.sampled_rows()
    }

    /// Whether the next line is wider and has a number in it, so that it is no header.
    pub fn stands_above_data(&self) -> bool {
        let own_width = 1 + usize::from(self.stated_columns.is_some());
        cells(self.rows[0]).count() > own_width && cells(self.rows[0]).any(is_numeric)
    }

    /// Whether each row is a word and as many numbers as the line says. That is proof enough, so a
    /// file of vectors may have been cut short by `head`.
    fn has_vectors(&self) -> bool {
        self.stated_columns.is_some_and(|columns| columns > 2 && self.counts_columns(columns))
    }

    /// Whether `columns` is the width of the rows, with or without the column of words.
    fn counts_columns(&self, columns: u64) -> bool {
        nearly_all(&self.rows, |row| {
            let width = row.split_ascii_whitespace().count() as u64;
            width == columns || width - 1 == columns
        })
    }

    fn sampled_rows(&self) -> u64 {
        self.sample.lines().count() as u64 - 1
    }
}

/// The cells of `row`, whichever of the usual delimiters it has.
fn cells(row: &str) -> impl Iterator<Item = &str> {
    row.split([' ', '\t', ',', ';']).filter(|cell| !cell.is_empty())
}
