//! Which cells of a row hold its word, its weight, its values and its fields.

use std::borrow::Cow;

use super::row::Row;
use crate::input::weight::is_numeric;

/// A part of each row. Columns count from 0 here.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ColumnSelector {
    Cell(usize),
    /// The rest of the line from this column.
    Rest(usize),
}

impl ColumnSelector {
    /// The first column that is selected.
    pub fn column(self) -> usize {
        let (Self::Cell(column) | Self::Rest(column)) = self;
        column
    }

    pub fn includes(self, column: usize) -> bool {
        match self {
            Self::Cell(own) => column == own,
            Self::Rest(first) => column >= first,
        }
    }
}

/// The columns to read. The reader and the warnings both get a row's cells through this type, so
/// that they cannot disagree.
#[derive(Clone, Debug)]
pub(crate) struct Columns {
    pub word: ColumnSelector,
    pub weight: Option<ColumnSelector>,
    /// The mark that starts a fraction, if a weight in the first rows shows it.
    pub decimal_mark: Option<char>,
    pub values: Vec<ColumnSelector>,
    pub fields: Vec<ColumnSelector>,
    /// Whether spaces separate just a word and a number, as in `New York 12`. A row with more than
    /// two cells then has a phrase as its word.
    pub has_phrases: bool,
    /// If spaces separate the cells and numbers follow the word: the fewest numbers that a row has.
    /// If the word is itself a space, the row is ` 12`, and its number must not be taken for the
    /// word.
    pub numbers_after_word: Option<usize>,
}

impl Columns {
    /// The selectors of the values and of the fields.
    pub fn texts(&self) -> impl Iterator<Item = &ColumnSelector> + Clone {
        self.values.iter().chain(&self.fields)
    }

    /// Whether `column` is read for any purpose.
    pub fn uses(&self, column: usize) -> bool {
        let mut selectors = [&self.word].into_iter().chain(&self.weight).chain(self.texts());
        selectors.any(|selector| selector.includes(column))
    }

    /// The word of `row`, which is empty if the row has none.
    pub fn word<'r>(&self, row: &'r Row) -> Cow<'r, str> {
        let is_lost = self.numbers_after_word.is_some_and(|numbers| {
            row.is_indented()
                && is_numeric(row.cell(0))
                && row.cells().filter(|cell| is_numeric(cell)).count() <= numbers
        });
        if is_lost { Cow::Borrowed("") } else { self.cell(row, self.word) }
    }

    /// The text that `selector` selects in `row`.
    pub fn cell<'r>(&self, row: &'r Row, selector: ColumnSelector) -> Cow<'r, str> {
        let column = match selector {
            ColumnSelector::Cell(column) => column,
            ColumnSelector::Rest(column) => return row.rest(column).into(),
        };
        let Some(second_start) = self.phrase_split(row) else { return row.cell(column).into() };
        // The row counts as two columns, and one of them is a phrase of several cells.
        let joined = match column {
            0 => 0..second_start,
            1 => second_start..row.len(),
            _ => 0..0,
        };
        joined.map(|column| row.cell(column)).collect::<Vec<_>>().join(" ").into()
    }

    /// If `row` consists of a phrase and a number, in either order: the cell at which the second of
    /// them starts. For `New York 12` that is 2, and for `12 New York` it is 1.
    pub fn phrase_split(&self, row: &Row) -> Option<usize> {
        if !self.has_phrases || row.len() <= 2 {
            return None;
        }
        let last = row.len() - 1;
        match self.word.column() {
            0 => is_numeric(row.cell(last)).then_some(last),
            _ => Some(1),
        }
    }
}
