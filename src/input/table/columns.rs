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
    /// The index of the first row of data.
    pub body: usize,
    /// How many cells a row should have.
    pub width: usize,
    /// Spaces separate just a word and a weight, so further cells are part of a phrase.
    pub has_phrases: bool,
    is_spaced: bool,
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
    pub fn find(
        sample: &[Row],
        is_spaced: bool,
        options: &InputOptions,
        path: &Path,
    ) -> Result<Self> {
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
        let comments =
            sample[..first_wide].iter().take_while(|row| row.cells[0].starts_with('#')).count();
        let body_start = header.map_or(comments, |index| index + 1);
        let body = &sample[body_start..];
        // R numbers the rows, and gives that column no name.
        let is_numbered = |(row, number): (&Row, u32)| {
            row.width == header_row.width + 1 && row.cells[0] == number.to_string()
        };
        let unnamed = usize::from(
            header.is_some() && !body.is_empty() && body.iter().zip(1..).all(is_numbered),
        );
        let widest = sample.iter().map(|row| row.width).fold(0, usize::max);
        let index = |column: &Column| {
            let (found, called) = match column {
                Column::Name(name) => {
                    (position(header_row, name).map(|at| at + unnamed), quoted(name))
                }
                Column::Number(number) => {
                    (number.checked_sub(1).filter(|&at| at < widest), number.to_string())
                }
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
            let called_word = header
                .and_then(|_| position(header_row, "word"))
                .map(|at| at + unnamed)
                .filter(is_free);
            called_word
                .or_else(|| {
                    (unnamed..header_row.cells.len() + unnamed)
                        .filter(is_free)
                        .find(|&at| is_used(&(at - unnamed)))
                })
                .ok_or_else(|| {
                    Error::input(
                        "no column is left for the words",
                        "check --delimiter and --column",
                    )
                    .at(path, header_row.line)
                })
        };
        let word = options.column.as_ref().map_or_else(by_default, index)?;
        let is_pair = values.is_empty() && weight.is_some_and(|weight| weight + word == 1);
        let has_phrases = is_spaced && is_pair && sample.iter().any(|row| row.width == 2);
        let width = sample[header.unwrap_or(comments)].width + unnamed;
        Ok(Self { header, body: body_start, width, has_phrases, is_spaced, word, weight, values })
    }

    /// What the reader should know about how the first rows were taken.
    pub fn doubts(&self, sample: &[Row], options: &InputOptions, path: &Path) -> Vec<Warning> {
        let (first, mut doubts) = (&sample[0], Vec::new());
        let mut warn =
            |row: &Row, message: String| doubts.push(Warning::new(path, row.line, message));
        let body = &sample[self.body..];
        let recurs =
            |column: usize| body.iter().skip(1).any(|row| row.cell(column) == first.cell(column));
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
            None if self.body > 0 => {
                warn(first, "this and the other comments at the top are left out".to_owned())
            }
            // A number shows that the first row is data, and so does a cell that comes again.
            None if (0..first.cells.len())
                .any(|column| is_numeric_column(column) || recurs(column)) => {}
            None => warn(
                first,
                format!(
                    "{} becomes a word; pass --header if the table has one",
                    quoted(first.cell(self.word))
                ),
            ),
        }
        if let Some(row) = body.first().filter(|row| {
            self.header.is_some()
                && position(row, "word") == Some(self.word)
                && !row.cells.iter().any(|cell| is_numeric(cell))
        }) {
            warn(row, "this looks like the header, but becomes a word; pass --column word".into());
        }
        let next = self.word + 1;
        let is_ignored = self.is_spaced
            && !self.has_phrases
            && self.header.is_none()
            && self.weight != Some(next)
            && !self.values.contains(&next);
        if let Some(row) = body
            .iter()
            .find(|row| is_ignored && !row.cell(next).is_empty() && !is_numeric(row.cell(next)))
        {
            warn(
                row,
                format!(
                    "only {} becomes a word, not what follows the space; for phrases, separate the columns with tabs",
                    quoted(row.cell(self.word))
                ),
            );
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
