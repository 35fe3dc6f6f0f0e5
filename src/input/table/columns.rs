//! Which cells of a row hold its word, its weight, its values and its fields.

use std::borrow::Cow;

use super::row::Row;
use crate::input::weight::is_numeric;

/// A place in a row. Columns count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ColumnSelector {
    Cell(usize),
    /// The rest of the line from this column.
    Rest(usize),
}

impl ColumnSelector {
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

/// The reader and the warnings both take a row's cells from here, so they cannot disagree.
#[derive(Clone, Debug)]
pub(crate) struct Columns {
    pub word: ColumnSelector,
    pub weight: Option<ColumnSelector>,
    /// What starts a fraction, if a weight in the first rows shows it.
    pub decimal_mark: Option<char>,
    pub values: Vec<ColumnSelector>,
    pub fields: Vec<ColumnSelector>,
    /// Spaces separate just a word and a number, so further cells are part of a phrase.
    pub has_phrases: bool,
    /// Spaces separate the cells, and a number follows the word. A word that is itself a space or
    /// a byte-order mark then leaves that number in the first cell.
    pub may_lose_word: bool,
}

impl Columns {
    /// The places of the values and the fields.
    pub fn texts(&self) -> impl Iterator<Item = &ColumnSelector> + Clone {
        self.values.iter().chain(&self.fields)
    }

    pub fn uses(&self, column: usize) -> bool {
        let mut selectors = [&self.word].into_iter().chain(&self.weight).chain(self.texts());
        selectors.any(|selector| selector.includes(column))
    }

    /// The row's word; empty if it has none.
    pub fn word<'r>(&self, row: &'r Row) -> Cow<'r, str> {
        let is_lost = self.may_lose_word
            && row.is_indented()
            && is_numeric(row.cell(0))
            && !row.cells().skip(1).any(is_numeric);
        if is_lost { Cow::Borrowed("") } else { self.cell(row, self.word) }
    }

    pub fn cell<'r>(&self, row: &'r Row, selector: ColumnSelector) -> Cow<'r, str> {
        let column = match selector {
            ColumnSelector::Cell(column) => column,
            ColumnSelector::Rest(column) => return row.rest(column).into(),
        };
        let Some(second_start) = self.phrase_split(row) else { return row.cell(column).into() };
        let joined = match column {
            0 => 0..second_start,
            1 => second_start..row.len(),
            _ => 0..0,
        };
        joined.map(|column| row.cell(column)).collect::<Vec<_>>().join(" ").into()
    }

    /// If `row` is a phrase and a number, in either order: the cell where the second starts.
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
