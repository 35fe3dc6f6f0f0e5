//! Reading the rows of a table.

use std::borrow::Cow;
use std::path::Path;

use super::quotes::QuoteWatcher;
use super::total::TotalDetector;
use super::{HeaderKind, Row, RowReader, TableDescription};
use crate::error::{Error, Result, Setting, pass, quoted, remedy};
use crate::input::warning::{FirstWarning, WarningText, quote_as_stored};
use crate::input::{Destination, Input, InputOptions, RowData, Warning, suspicious, weight};
use crate::score::Score;

/// Gives each row's word to `destination` with its weight, values and record, and returns the
/// warnings.
pub(crate) fn read(
    input: Input<'_>,
    options: &InputOptions,
    table: &TableDescription,
    destination: &mut impl Destination,
) -> Result<Vec<Warning>> {
    let path = input.name().to_owned();
    let mut rows = RowReader::new(
        input,
        options,
        table.body_line,
        table.dialect.clone(),
        table.comments.clone(),
    )?;
    let mut body = RowConverter { path: &path, table, observations: Observations::default() };
    let mut row = Row::default();
    let mut quotes = QuoteWatcher::new(table.has_quoted_cells);
    while rows.next(&mut row)? {
        quotes.review(&mut row, &mut rows, &table.columns)?;
        if let Some(header) = table.header.as_ref().filter(|header| header.kind == HeaderKind::Keys)
        {
            row.arrange_by_keys(&header.row);
        }
        body.read_row(&row, destination).map_err(|error| error.at(&path, row.line))?;
    }
    let mut warnings = rows.into_warnings();
    warnings.extend(quotes.warning(&path));
    let Observations {
        wide_row,
        short_row,
        wordless_row,
        suspicious_word,
        header_row,
        first_row,
        has_values,
        total,
    } = body.observations;
    if let Some(line) = first_row.filter(|_| !table.columns.values.is_empty() && !has_values) {
        let warning = WarningText::new(
            "no row has a value",
            remedy!["check ", Setting::ValueColumn, " and ", Setting::Delimiter],
        );
        warnings.push(Warning::new(&path, line, warning));
    }
    warnings.extend(total.warning(&path, destination.normalization()));
    warnings.extend(
        [wide_row, short_row, wordless_row, suspicious_word, header_row]
            .into_iter()
            .filter_map(|first| first.0),
    );
    Ok(warnings)
}

/// Turns the rows below the header into entries.
struct RowConverter<'a> {
    path: &'a Path,
    table: &'a TableDescription,
    observations: Observations,
}

/// What the rows have shown so far. These warnings need the whole table, so `describe/` cannot give
/// them from a sample.
#[derive(Default)]
struct Observations {
    /// A row with more cells than the first.
    wide_row: FirstWarning,
    /// A row that lacks a cell for a field.
    short_row: FirstWarning,
    wordless_row: FirstWarning,
    suspicious_word: FirstWarning,
    /// A row of one cell that is the same as the header.
    header_row: FirstWarning,
    /// The line of the first row that has a word.
    first_row: Option<u64>,
    /// Whether any row has a value.
    has_values: bool,
    total: TotalDetector,
}

impl RowConverter<'_> {
    fn read_row(&mut self, row: &Row, destination: &mut impl Destination) -> Result<()> {
        let columns = &self.table.columns;
        let word = columns.word(row);
        if self.table.header.as_ref().is_some_and(|header| header.is_repeated_by(row)) {
            // A repeated header is skipped. But in a table of one column, the row `word` may well
            // be a word.
            if row.len() > 1 {
                return Ok(());
            }
            self.observations.header_row.set(self.path, row.line, || {
                let word = quote_as_stored(&word, destination.normalization());
                WarningText::new(
                    format!("{word} becomes a word"),
                    "remove the line if it only repeats the header",
                )
            });
        }
        self.check_width(row)?;
        if word.is_empty() {
            self.observations.wordless_row.set(self.path, row.line, || {
                let row = quoted(row.written().trim_ascii());
                let reason = format!("the row {row} has no word, and such rows are left out");
                WarningText::new(
                    reason,
                    remedy!["check ", Setting::Column, " and ", Setting::NoQuotes],
                )
                .noting_lost_ids(destination.has_input_ids())
            });
            return Ok(());
        }
        if word.contains(['\n', '\r']) {
            return Err(Error::input(
                format!("the word {} spans lines", quoted(&*word)),
                remedy![
                    "remove the line break, or ",
                    pass([Setting::NoQuotes.on()]),
                    " if quotes are plain text"
                ],
            ));
        }
        let weight = columns.weight.map(|selector| columns.cell(row, selector));
        let weight = weight.map(|cell| weight::parse(&cell, columns.decimal_mark)).transpose()?;
        let cells = columns.values.iter().map(|&selector| columns.cell(row, selector));
        let values: Vec<Cow<'_, str>> = cells.filter(|cell| !cell.is_empty()).collect();
        if columns.fields.iter().any(|selector| selector.column() >= row.width) {
            self.observations.short_row.set(self.path, row.line, || {
                let reason = format!(
                    "the row {} lacks a field, and such fields stay empty",
                    quoted(row.written().trim_ascii())
                );
                WarningText::new(
                    reason,
                    remedy!["check ", Setting::Delimiter, " and ", Setting::Fields],
                )
            });
        }
        let fields: Vec<Cow<'_, str>> =
            columns.fields.iter().map(|&selector| columns.cell(row, selector)).collect();

        // Tabs and odd spaces are suspicious in a list, but a cell's delimiters show them to be
        // meant.
        if suspicious::is_garbled(&word) {
            let normalization = destination.normalization();
            self.observations.suspicious_word.check_word(&word, normalization, self.path, row.line);
        }
        self.observations.first_row.get_or_insert(row.line);
        self.observations.has_values |= !values.is_empty();
        self.observations.total.note(row.line, &word, weight.and_then(Score::to_u64).unwrap_or(0));
        let data = RowData { line: row.line, weight, values: &values, fields: &fields };
        destination.add_row(word.as_bytes(), &data)
    }

    /// Checks that `row` has no more cells than expected. Below a real header, a wider row is an
    /// error. Otherwise the expected width is only a guess, and the row gets a warning.
    fn check_width(&mut self, row: &Row) -> Result<()> {
        if self.table.width.is_none_or(|width| row.len() <= width) {
            return Ok(());
        }
        let cause = "this row has more cells than the first";
        let remedy =
            || remedy!["quote cells that hold the delimiter, and check ", Setting::Delimiter];
        if self.table.header.as_ref().is_some_and(|header| header.kind == HeaderKind::Row) {
            return Err(Error::input(cause, remedy()));
        }
        self.observations.wide_row.set(self.path, row.line, || WarningText::new(cause, remedy()));
        Ok(())
    }
}
