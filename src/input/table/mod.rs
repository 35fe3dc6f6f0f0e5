//! Tables, as spreadsheets and corpus tools write them.

mod columns;
mod quotes;
mod rows;
mod weight;

use std::path::Path;

use super::{Entry, Input, InputOptions, Warning};
use crate::error::{Error, Result, quoted};
use crate::text::Normalization;
use columns::Columns;
use rows::{Row, Rows, SAMPLE_LINES};

/// Hands `take` each row's word with its weight, and again with each of its values.
pub(crate) fn read(
    input: Input<'_>,
    options: &InputOptions,
    normalization: Normalization,
    mut take: impl FnMut(Entry<'_>) -> Result<()>,
) -> Result<Vec<Warning>> {
    let path = input.name().to_owned();
    let mut rows = Rows::new(input, options)?;
    let sample: Vec<Row> =
        std::iter::from_fn(|| rows.next().transpose()).take(SAMPLE_LINES).collect::<Result<_>>()?;
    if sample.is_empty() {
        return Ok(rows.into_warnings());
    }
    let columns = Columns::find(&sample, rows.is_spaced(), options, &path)?;
    let mut body = Body {
        path: &path,
        header: columns.header.map(|index| &sample[index]),
        columns: &columns,
        normalization,
        wide_row: None,
        wordless_row: None,
        header_row: None,
        has_values: false,
        total: Total::default(),
    };
    let mut read_row =
        |row: &Row| body.read_row(row, &mut take).map_err(|error| error.at(&path, row.line));
    sample[columns.body..].iter().try_for_each(&mut read_row)?;
    while let Some(row) = rows.next()? {
        read_row(&row)?;
    }
    let mut warnings = rows.into_warnings();
    warnings.extend(columns.doubts(&sample, options, &path));
    if !columns.values.is_empty() && !body.has_values {
        warnings.push(Warning::new(
            &path,
            sample[0].line,
            "no row has a value; check --value-column and --delimiter",
        ));
    }
    warnings.extend(body.total.doubt(&path));
    warnings.extend(body.wide_row.into_iter().chain(body.wordless_row).chain(body.header_row));
    Ok(warnings)
}

/// The rows below the header, and the first of each kind of doubtful one.
struct Body<'a> {
    path: &'a Path,
    header: Option<&'a Row>,
    columns: &'a Columns,
    normalization: Normalization,
    wide_row: Option<Warning>,
    wordless_row: Option<Warning>,
    header_row: Option<Warning>,
    has_values: bool,
    total: Total,
}

impl Body<'_> {
    fn read_row(
        &mut self,
        row: &Row,
        take: &mut impl FnMut(Entry<'_>) -> Result<()>,
    ) -> Result<()> {
        // Tables that were joined repeat their header. With one column, it may as well be a word.
        let is_like = |header: &Row| {
            header.cells.len() == row.cells.len()
                && header.cells.iter().zip(&row.cells).all(|(a, b)| a.eq_ignore_ascii_case(b))
        };
        if self.header.is_some_and(is_like) {
            if row.cells.len() > 1 {
                return Ok(());
            }
            let message = format!(
                "{} becomes a word; remove the line if it only repeats the header",
                quoted(row.cell(0))
            );
            self.header_row.get_or_insert_with(|| Warning::new(self.path, row.line, message));
        }
        if self.columns.has_phrases && row.cells.len() > 2 {
            let (left, right) =
                row.cells.split_at(if self.columns.word == 0 { row.cells.len() - 1 } else { 1 });
            return self.read_row(
                &Row { line: row.line, cells: vec![left.join(" "), right.join(" ")], width: 2 },
                take,
            );
        }
        if row.cells.len() > self.columns.width {
            let (cause, remedy) = (
                "this row has more cells than the first",
                "quote cells that hold the delimiter, and check --delimiter",
            );
            if self.header.is_some() {
                return Err(Error::input(cause, remedy));
            }
            self.wide_row.get_or_insert_with(|| {
                Warning::new(self.path, row.line, format!("{cause}; {remedy}"))
            });
        }
        let word = row.cell(self.columns.word);
        if word.is_empty() {
            let message = || {
                format!(
                    "the row {} has no word, and such rows are left out; check --column and --no-quotes",
                    quoted(row.cells.join(" "))
                )
            };
            self.wordless_row.get_or_insert_with(|| Warning::new(self.path, row.line, message()));
            return Ok(());
        }
        if word.contains('\n') {
            let cause = format!("the word {} spans lines", quoted(word));
            return Err(Error::input(
                cause,
                "remove the line break, or pass --no-quotes if quotes are plain text",
            ));
        }
        let word = self.normalization.apply(word);
        let mut weight =
            self.columns.weight.map_or(Ok(0), |column| weight::parse(row.cell(column)))?;
        self.total.note(row, self.columns.word, weight);
        let cells = self
            .columns
            .values
            .iter()
            .map(|&column| row.cell(column))
            .filter(|cell| !cell.is_empty());
        let mut values =
            cells.map(|cell| self.normalization.without_folding().apply(cell)).peekable();
        self.has_values |= values.peek().is_some();
        loop {
            let value = values.next();
            take(Entry {
                word: word.as_bytes(),
                weight: std::mem::take(&mut weight),
                value: value.as_deref().map(str::as_bytes),
            })?;
            if values.peek().is_none() {
                return Ok(());
            }
        }
    }
}

/// Watches for a last row that only sums the others up.
#[derive(Default)]
struct Total {
    rows: u64,
    sum: u128,
    /// The line and word of the row last read, if it looks like a total.
    suspect: Option<(u64, String)>,
}

impl Total {
    fn note(&mut self, row: &Row, word_column: usize, weight: u64) {
        let word = row.cell(word_column);
        let is_sum = weight > 0 && u128::from(weight) == self.sum;
        let is_suspect =
            self.rows >= 2 && (is_sum || matches!(word, "Total" | "TOTAL" | "Grand Total"));
        self.suspect = is_suspect.then(|| (row.line, word.to_owned()));
        (self.rows, self.sum) = (self.rows + 1, self.sum + u128::from(weight));
    }

    fn doubt(self, path: &Path) -> Option<Warning> {
        let (line, word) = self.suspect?;
        Some(Warning::new(
            path,
            line,
            format!(
                "the last row looks like a total, but {} becomes a word; remove the row if it is one",
                quoted(word)
            ),
        ))
    }
}
