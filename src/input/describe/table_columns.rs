//! Finding the columns that the options ask for, and the column of words if they do not name it.

use super::column_names::{self, WORD};
use super::header;
use super::share::nearly_all;
use crate::error::{Error, Result, Setting, remedy};
use crate::input::table::{ColumnSelector, Columns, Dialect, Header, HeaderKind, Row};
use crate::input::weight::{is_numeric, shown_decimal_mark};
use crate::input::{Column, InputOptions};

/// The rows from which the columns are found.
pub(super) struct SampledRows<'a> {
    pub header: Option<&'a Header>,
    pub body: &'a [Row],
    pub dialect: &'a Dialect,
}

/// A result whose error comes with the number of a line.
type Located<T> = Result<T, (Error, u64)>;

impl SampledRows<'_> {
    /// The columns to read with these `options`.
    pub(super) fn columns(&self, options: &InputOptions) -> Located<Columns> {
        let weight =
            options.weight_column.as_ref().map(|column| self.selector(column)).transpose()?;
        let selectors = |columns: &[Column]| -> Located<Vec<ColumnSelector>> {
            columns.iter().map(|column| self.selector(column)).collect()
        };
        let values = selectors(&options.value_columns)?;
        let fields = selectors(&options.fields)?;
        let texts = [&values[..], &fields].concat();
        let word = match &options.column {
            Some(column) => self.selector(column)?,
            None => self.default_word(weight.iter().chain(&texts))?,
        };
        // Only a table of a word and one other column can have phrases.
        let number = match (weight, texts.as_slice()) {
            (Some(number), []) | (None, &[number]) => Some(number),
            _ => None,
        };
        let is_spaced = self.dialect.is_spaced();
        let has_phrases = is_spaced
            && number.is_some_and(|number| self.has_phrases(word, number, weight.is_some()));
        let may_lose_word = is_spaced && word == ColumnSelector::Cell(0);
        let numbers_after_word = if may_lose_word { self.numbers_after_word() } else { None };
        let columns = Columns {
            word,
            weight,
            decimal_mark: None,
            values,
            fields,
            has_phrases,
            numbers_after_word,
        };
        let shown_by = |row| shown_decimal_mark(&columns.cell(row, weight?));
        Ok(Columns { decimal_mark: self.body.iter().find_map(shown_by), ..columns })
    }

    /// The value for [`Columns::numbers_after_word`]. Only rows that surely have their word count.
    fn numbers_after_word(&self) -> Option<usize> {
        let has_word = |row: &&Row| !row.is_indented() || !is_numeric(row.cell(0));
        let rows = self.body.iter().filter(has_word).filter(|row| is_numeric(row.cell(1)));
        rows.map(|row| row.cells().skip(1).filter(|cell| is_numeric(cell)).count()).min()
    }

    /// The header, or else the first row that is not a title. It is `None` if the table is empty.
    fn first(&self) -> Option<&Row> {
        self.header.map(|header| &header.row).or(self.body.get(header::title_length(self.body)))
    }

    /// The names of the columns. Without a header, the first row's cells serve as names in errors.
    fn names(&self) -> Vec<&str> {
        match self.header {
            Some(header) => header.names(),
            None => self.first().iter().flat_map(|row| row.cells()).collect(),
        }
    }

    /// The selector for `column`, or an error if the table has no such column.
    fn selector(&self, column: &Column) -> Located<ColumnSelector> {
        let Some(first) = self.first() else { return Ok(ColumnSelector::Cell(0)) };
        let widest = self.body.iter().map(|row| row.width).fold(first.width, usize::max);
        let index = |number: usize| number.checked_sub(1).filter(|&index| index < widest);
        let selector = match column {
            Column::Name(name) => {
                column_names::position(&self.names(), name).map(ColumnSelector::Cell)
            }
            Column::Number(number) => index(*number).map(ColumnSelector::Cell),
            // A header may well call a column `2-`.
            Column::Rest(number) => {
                let named = self
                    .header
                    .and_then(|_| column_names::position(&self.names(), &format!("{number}-")));
                named.map(ColumnSelector::Cell).or(index(*number).map(ColumnSelector::Rest))
            }
        };
        let remedy =
            remedy!["give one of these names or a number from 1, and check ", Setting::Delimiter];
        selector.ok_or_else(|| {
            (column_names::no_such_column(column, &self.names(), remedy), first.line)
        })
    }

    /// The column of words if none is asked for. It is the one called `word`, or else the first
    /// that has contents and is not `taken` for another purpose.
    fn default_word<'p>(
        &self,
        taken: impl Iterator<Item = &'p ColumnSelector> + Clone,
    ) -> Located<ColumnSelector> {
        let Some(first) = self.first() else { return Ok(ColumnSelector::Cell(0)) };
        let names = self.names();
        let is_free = |&column: &usize| !taken.clone().any(|selector| selector.includes(column));
        // Spreadsheets leave columns empty, and data frames put row numbers under an empty name.
        let is_used = |&column: &usize| match self.header {
            Some(_) => !names[column].is_empty(),
            None => self.body.iter().any(|row| !row.cell(column).is_empty()),
        };
        let called_word =
            self.header.and_then(|_| column_names::position(&names, WORD)).filter(is_free);
        let column = called_word.or_else(|| (0..names.len()).filter(is_free).find(is_used));
        // A data frame's index has the words if it holds text, and no other column claims them.
        let has_text_index = self.header.is_some()
            && is_free(&0)
            && nearly_all(self.body, |row| !row.cell(0).is_empty() && !is_numeric(row.cell(0)));
        // A column of numbers has no claim. If only the index showed that there is a header, a
        // column also needs a name that columns commonly have.
        let is_header_guessed =
            self.header.is_some_and(|header| header.kind == HeaderKind::AboveIndex);
        let claims_words = |column: usize| {
            let has_numbers = nearly_all(self.body, |row| is_numeric(row.cell(column)));
            !has_numbers && (!is_header_guessed || header::is_usual_name(names[column]))
        };
        let takes_index =
            has_text_index && called_word.is_none() && !column.is_some_and(claims_words);
        let column = if takes_index { Some(0) } else { column };
        column.map(ColumnSelector::Cell).ok_or_else(|| {
            let remedy = remedy!["check ", Setting::Delimiter, " and ", Setting::Column];
            (Error::input("no column is left for the words", remedy), first.line)
        })
    }

    /// Whether rows with spaces are a phrase and a number, as in `New York 12` or as `uniq -c`
    /// writes them. `number` is the only other column that is read, and `is_weight` says whether it
    /// is read as the weight.
    fn has_phrases(&self, word: ColumnSelector, number: ColumnSelector, is_weight: bool) -> bool {
        // A row of exactly two cells shows that the wider rows have no further columns.
        let has_pair = self.body.iter().chain(self.first()).any(|row| row.width == 2);
        let ends_in_number = |row: &Row| row.cells().last().is_some_and(is_numeric);
        let has_long_phrase = |row: &Row| ends_in_number(row) && !is_numeric(row.cell(1));
        match (word, number) {
            (ColumnSelector::Cell(0), ColumnSelector::Cell(1)) if is_weight => {
                has_pair || self.body.iter().any(has_long_phrase)
            }
            (ColumnSelector::Cell(0), ColumnSelector::Cell(1)) => {
                has_pair && nearly_all(self.body, ends_in_number)
            }
            (ColumnSelector::Cell(1), ColumnSelector::Cell(0)) => is_weight && has_pair,
            _ => false,
        }
    }
}
