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
//! numbers are right. For a file of vectors, the right number of columns is enough.
//!
//! The number of rows is checked on the *sample*, which is the beginning of the file.
//! `describe/mod.rs` enlarges the sample until one of these holds:
//!
//! | the sample | so the count is |
//! |---|---|
//! | is the whole file | right if it equals the number of rows |
//! | has more rows than the count | wrong |
//! | has reached 16 MiB | taken to be right: a word is hardly ever a number in the millions |

use super::sample::{SAMPLE_ROWS, Sample};
use super::share::nearly_all;
use crate::input::weight::is_numeric;

/// A word with this many numbers after it is taken to have a vector. With fewer, the numbers may
/// well be counts, and a first line may fit their number by chance.
pub(super) const FEWEST_VECTOR_NUMBERS: usize = 3;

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
        let row_count = rows.len();
        let numeric_count = rows.iter().filter(|row| cells(row).all(is_numeric)).count();
        let count_line = Self { sample, line: first.number, stated_rows, stated_columns, rows };
        // Some words of a file of vectors are numbers, but the columns show it to be one.
        let has_words = 2 * numeric_count <= row_count || count_line.has_vectors();
        (has_words && numeric_count < row_count).then_some(count_line)
    }

    /// Whether the numbers are right, as far as the sample can show.
    pub fn is_right(&self) -> bool {
        if self.has_vectors() {
            return true;
        }
        let lacks_rows = self.sample.is_whole() && self.stated_rows > self.sampled_rows();
        self.may_be_right() && !lacks_rows
    }

    /// Whether the rest of the file, if there is any, could still show the count to be wrong.
    pub fn needs_larger_sample(&self) -> bool {
        !self.has_vectors() && self.may_be_right()
    }

    /// Whether nothing in the sample contradicts the numbers, if more rows may follow it.
    fn may_be_right(&self) -> bool {
        let columns_fit = self.stated_columns.is_none_or(|columns| self.counts_columns(columns));
        columns_fit && self.stated_rows >= self.sampled_rows()
    }

    /// Whether the next line is wider and has a number in it. That line is then data, and not a
    /// header below a title.
    pub fn stands_above_data(&self) -> bool {
        let own_width = 1 + usize::from(self.stated_columns.is_some());
        cells(self.rows[0]).count() > own_width && cells(self.rows[0]).any(is_numeric)
    }

    /// Whether the line gives the width of the rows, and that is too great to be a coincidence.
    /// That is proof enough, so a file of vectors may have been cut short by `head`.
    fn has_vectors(&self) -> bool {
        self.stated_columns.is_some_and(|columns| {
            columns >= FEWEST_VECTOR_NUMBERS as u64 && self.counts_columns(columns)
        })
    }

    /// Whether `columns` is the width of the rows, with or without the column of words. The files
    /// that count their columns all have white space between them.
    fn counts_columns(&self, columns: u64) -> bool {
        nearly_all(&self.rows, |row| {
            let width = row.split_ascii_whitespace().count() as u64;
            width == columns || width == columns.saturating_add(1)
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
