//! Finding a table's header and the columns to read, from its first rows.

use std::path::Path;

use super::rows::Row;
use super::weight::is_numeric;
use crate::error::{Error, Result, quoted};
use crate::input::{Column, InputOptions, Warning};
use crate::text::Normalization;

/// Where things are in a table. Columns count from 0.
pub(super) struct Columns {
    /// The header's index among the first rows; those before it are a title.
    pub header: Option<usize>,
    pub word: usize,
    pub weight: Option<usize>,
    pub values: Vec<usize>,
}

/// The column of `row` that is called `name`, whatever the case and the spacing.
fn position(row: &Row, name: &str) -> Option<usize> {
    let plain = |text: &str| {
        Normalization::NfcFoldCase.apply(text).split_whitespace().collect::<Vec<_>>().join(" ")
    };
    row.cells
        .iter()
        .position(|cell| cell == name)
        .or_else(|| row.cells.iter().position(|cell| plain(cell) == plain(name)))
}

impl Columns {
    /// `sample` is not empty.
    pub fn find(sample: &[Row], options: &InputOptions, path: &Path) -> Result<Self> {
        let asked =
            || options.column.iter().chain(&options.weight_column).chain(&options.value_columns);
        let names: Vec<&str> = asked().filter_map(Column::name).collect();
        // A title is a cell by itself above wider rows.
        let is_wide = sample.iter().filter(|row| row.filled() > 1).count() * 2 >= sample.len();
        let first_wide =
            sample.iter().position(|row| row.filled() > 1).filter(|_| is_wide).unwrap_or(0);
        let header = if names.is_empty() {
            options.header.then_some(first_wide)
        } else {
            let has_all = |row: &Row| names.iter().all(|name| position(row, name).is_some());
            Some(sample.iter().position(has_all).unwrap_or(first_wide))
        };
        let header_row = &sample[header.unwrap_or(first_wide)];
        let body = &sample[header.map_or(0, |index| index + 1)..];
        let index = |column: &Column| {
            let (found, called) = match column {
                Column::Name(name) => (position(header_row, name), quoted(name)),
                Column::Number(number) => (number.checked_sub(1), number.to_string()),
            };
            found.ok_or_else(|| {
                let cause = format!(
                    "there is no column {called} among {}",
                    quoted(header_row.cells.join(", "))
                );
                Error::input(
                    cause,
                    "give one of these names or a number from 1, and check --delimiter",
                )
                .at(path, header_row.line)
            })
        };
        let weight = options.weight_column.as_ref().map(index).transpose()?;
        let values: Vec<usize> = options.value_columns.iter().map(index).collect::<Result<_>>()?;
        let is_free = |column: &usize| weight != Some(*column) && !values.contains(column);
        // Spreadsheets leave columns empty, and data frames put row numbers under an empty name.
        let is_used = |column: &usize| {
            !header_row.cell(*column).is_empty()
                || (header.is_none() && body.iter().any(|row| !row.cell(*column).is_empty()))
        };
        let by_default = || {
            let called_word = header.and_then(|_| position(header_row, "word")).filter(is_free);
            called_word
                .or_else(|| (0..header_row.cells.len()).filter(is_free).find(is_used))
                .ok_or_else(|| {
                    Error::input(
                        "no column is left for the words",
                        "check --delimiter and --column",
                    )
                    .at(path, header_row.line)
                })
        };
        let word = options.column.as_ref().map_or_else(by_default, index)?;
        Ok(Self { header, word, weight, values })
    }

    /// What the reader should know about how the first rows were taken.
    pub fn doubts(&self, sample: &[Row], options: &InputOptions, path: &Path) -> Vec<Warning> {
        let (first, mut doubts) = (&sample[0], Vec::new());
        let mut warn =
            |row: &Row, message: String| doubts.push(Warning::new(path, row.line, message));
        let body = &sample[self.header.map_or(0, |index| index + 1)..];
        let is_numeric_column = |column: usize| body.iter().all(|row| is_numeric(row.cell(column)));
        match self.header {
            Some(0) => {}
            Some(index) => warn(
                &sample[index],
                format!(
                    "this is the header; the rows above it, from {}, are left out",
                    quoted(first.cells.concat())
                ),
            ),
            // A number shows that the first row is data.
            None if (0..first.cells.len()).any(is_numeric_column) => {}
            None => warn(
                first,
                format!(
                    "{} becomes a word; pass --header if the table has one",
                    quoted(first.cell(self.word))
                ),
            ),
        }
        if let Some(row) = body.first().filter(|row| {
            options.column.is_none() && !row.cells.iter().all(|cell| is_numeric(cell))
        }) && is_numeric_column(self.word)
        {
            warn(
                row,
                format!(
                    "the words are taken from column {}, which holds numbers; choose another with --column",
                    self.word + 1
                ),
            );
        }
        doubts
    }
}
