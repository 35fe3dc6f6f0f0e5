//! Describing a table. Each step builds on the ones before it:
//!
//! 1. the preamble, which may state the delimiter;
//! 2. the dialect, from the lines after the preamble;
//! 3. the comments;
//! 4. whether quotes are quoting or text, from the rows that the dialect and the comments give;
//! 5. the header, from those rows;
//! 6. the columns, from the header and the rows below it.

use super::delimiter::{self, Evidence, RequestedColumns};
use super::preamble::{Preamble, PreambleKind};
use super::quoting::{QuoteStatistics, without_continuations};
use super::sample::{COMMENT_MARKS, Line, SAMPLE_ROWS, Sample};
use super::table_columns::SampledRows;
use super::{header, keys};
use crate::error::{Error, Result, Setting, remedy};
use crate::input::decode::count_line_ends;
use crate::input::table::{
    ColumnSelector, Columns, Comments, Dialect, Header, HeaderKind, Row, RowReader,
    TableDescription,
};
use crate::input::{Column, InputOptions};
use crate::limits::MAX_CELLS;

/// A table's description, with what the warnings need to know about how it was reached.
pub(super) struct TableGuess {
    pub table: TableDescription,
    pub preamble: Preamble,
    /// The pattern that shows the table's delimiter, or `None` if the delimiter rests on weaker
    /// signs.
    pub evidence: Option<Evidence>,
    /// The sampled rows, including any title and header.
    pub rows: Vec<Row>,
}

impl TableGuess {
    /// The sampled rows of data.
    pub fn body(&self) -> &[Row] {
        rows_from(&self.rows, self.table.body_line)
    }
}

/// Those of `rows` that start on `line` or later.
fn rows_from(rows: &[Row], line: u64) -> &[Row] {
    &rows[rows.partition_point(|row| row.line < line)..]
}

/// Describes the table that starts with `sample`.
pub(super) fn describe(sample: &Sample, options: &InputOptions) -> Result<TableGuess> {
    let preamble = Preamble::of_table(sample, options);
    // A line that counts the rows is the header that the options may speak of.
    let options = &options.clone().header(options.header && preamble.kind != PreambleKind::Count);
    let lines = sample.first_lines(preamble.next_line, options);
    let lines: Vec<&str> = lines.iter().map(|line| line.text).collect();
    let lines = if options.no_quotes { lines } else { without_continuations(&lines) };
    let mut dialect = dialect(&lines, preamble, &sample.extension, options)?;
    let evidence = delimiter::find_evidence(&lines)
        .and_then(|(evidence, delimiter)| (delimiter == dialect.delimiter).then_some(evidence));
    let comments = comments(&lines, preamble, &dialect, evidence, options);
    let (mut rows, mut quotes) = first_rows(sample, preamble, &dialect, &comments)?;
    if quotes.quotes_are_text(&dialect) {
        dialect.has_quoting = false;
        (rows, quotes) = first_rows(sample, preamble, &dialect, &comments)?;
    }
    let has_quoted_cells = quotes.has_quoted_cells();

    let is_by_key =
        evidence == Some(Evidence::Keys) && options.columns().any(|column| column.name().is_some());
    let key_header = if is_by_key { keys::header(&rows) } else { None };
    if let Some(keys) = &key_header {
        rows.iter_mut().for_each(|row| row.arrange_by_keys(&keys.row));
    }
    let header = key_header.or_else(|| {
        header::find(&top_lines(sample, preamble, &rows), &rows, &dialect, &comments, options)
    });
    let mut body_line = match &header {
        // A quoted name may span lines.
        Some(header) if header.kind != HeaderKind::Keys => {
            header.row.line + 1 + count_line_ends(header.row.written().as_bytes())
        }
        _ => preamble.next_line,
    };
    let body = rows_from(&rows, body_line);
    let columns = SampledRows { header: header.as_ref(), body, dialect: &dialect }
        .columns(options)
        .map_err(|(error, line)| error.at(&sample.name, line))?;
    let width = width(header.as_ref(), body, &dialect, evidence, &columns);
    // Among rows with keys, a first row without a word describes the file, and needs no warning.
    if let [first, second, ..] = body
        && is_by_key
        && columns.word(first).is_empty()
    {
        body_line = second.line;
    }
    let table =
        TableDescription { dialect, has_quoted_cells, comments, header, body_line, width, columns };
    Ok(TableGuess { table, preamble, evidence, rows })
}

/// The lines after the `preamble`, up to and including the first of the `rows`.
fn top_lines<'s>(sample: &'s Sample, preamble: Preamble, rows: &[Row]) -> Vec<Line<'s>> {
    let first_row_line = rows.first().map_or(u64::MAX, |row| row.line);
    let lines = sample.lines().filter(|line| line.number >= preamble.next_line);
    lines.take_while(|line| line.number <= first_row_line).collect()
}

/// Which columns `options` ask for.
fn requested_columns(options: &InputOptions) -> RequestedColumns {
    let asks_for_data = options.columns().count() > usize::from(options.column.is_some());
    match options.column {
        _ if asks_for_data => RequestedColumns::LaterColumns,
        Some(Column::Number(2..) | Column::Rest(2..)) => RequestedColumns::LaterColumns,
        Some(Column::Name(_)) => RequestedColumns::NamedColumn,
        _ if options.header => RequestedColumns::NamedColumn,
        _ => RequestedColumns::FirstColumn,
    }
}

/// The dialect of a table with these `lines`. Its delimiter is guessed only if neither the options
/// nor the preamble state it.
fn dialect(
    lines: &[&str],
    preamble: Preamble,
    extension: &str,
    options: &InputOptions,
) -> Result<Dialect> {
    let delimiter = match (&options.delimiter_text, options.delimiter, preamble.kind) {
        (Some(text), ..) => text.clone(),
        (None, Some(byte), _) if byte.is_ascii() => char::from(byte).to_string(),
        (None, Some(byte), _) => return Err(bad_delimiter(&[byte])),
        (None, None, PreambleKind::SepLine(stated)) => stated.to_string(),
        (None, None, _) => {
            delimiter::choose(lines, extension, requested_columns(options)).to_owned()
        }
    };
    // A number is more likely meant as a column. This also refuses the empty delimiter.
    let is_number = delimiter.bytes().all(|byte| byte.is_ascii_digit());
    if is_number || delimiter.contains(['"', '\r', '\n', '\0']) {
        return Err(bad_delimiter(delimiter.as_bytes()));
    }
    let dialect = Dialect { delimiter, has_quoting: !options.no_quotes, usual_width: None };
    Ok(Dialect { usual_width: usual_width(lines, &dialect), ..dialect })
}

fn bad_delimiter(delimiter: &[u8]) -> Error {
    Error::request(
        format!("'{}' cannot separate columns", delimiter.escape_ascii()),
        remedy!["give ", Setting::Delimiter, " a tab, a space, a punctuation mark or several"],
    )
}

/// The most common number of cells. Lines with a quote or a byte-order mark are not counted,
/// because their number of cells depends on this result.
fn usual_width(lines: &[&str], dialect: &Dialect) -> Option<usize> {
    let rows = delimiter::data_lines(lines);
    let plain = rows.iter().filter(|row| !row.contains(['"', '\u{FEFF}']));
    let mut widths: Vec<usize> = plain.map(|row| dialect.literal_width(row)).collect();
    widths.sort_unstable();
    widths.chunk_by(usize::eq).max_by_key(|alike| alike.len()).map(|alike| alike[0])
}

/// Which lines are comments. Unless `options` say, a table has comments only if its first line is
/// one, if it has a YAML head, or if it has notes after bars.
fn comments(
    lines: &[&str],
    preamble: Preamble,
    dialect: &Dialect,
    evidence: Option<Evidence>,
    options: &InputOptions,
) -> Comments {
    if let Some(prefix) = &options.comment {
        return Comments::Stated(prefix.clone());
    }
    if preamble.kind == PreambleKind::Yaml {
        return Comments::Stated("#".to_owned());
    }
    let is_in = |comments: &Comments, lines: &[&str]| {
        lines.iter().any(|line| comments.include(line, dialect))
    };
    if evidence == Some(Evidence::BarNotes) && is_in(&Comments::Guessed("|"), lines) {
        return Comments::Guessed("|");
    }
    let marks = COMMENT_MARKS.into_iter().filter(|mark| !mark.starts_with(&dialect.delimiter));
    let mut guesses = marks.map(Comments::Guessed);
    guesses.find(|guess| is_in(guess, &lines[..lines.len().min(1)])).unwrap_or_default()
}

/// The rows of the sample, up to [`SAMPLE_ROWS`], and what all its rows show about quotes.
fn first_rows(
    sample: &Sample,
    preamble: Preamble,
    dialect: &Dialect,
    comments: &Comments,
) -> Result<(Vec<Row>, QuoteStatistics)> {
    let input = sample.input(sample.whole_lines());
    let mut reader = RowReader::new(
        input,
        &InputOptions::default(),
        preamble.next_line,
        dialect.clone(),
        comments.clone(),
    )?;
    let mut rows = Vec::new();
    let mut row = Row::default();
    let mut quotes = QuoteStatistics::default();
    let mut cells = 0;
    loop {
        match reader.next(&mut row) {
            Ok(true) => {}
            // An error may only mean that the sample ends inside a quoted cell. If it is real, the
            // reader will meet it too.
            Err(error) if sample.is_whole() || rows.is_empty() => return Err(error),
            Ok(false) | Err(_) => return Ok((rows, quotes)),
        }
        quotes.count(&row, dialect, sample.is_whole());
        if rows.len() < SAMPLE_ROWS && cells < MAX_CELLS {
            cells += row.width;
            rows.push(row.clone());
        }
    }
}

/// The value for [`TableDescription::width`].
fn width(
    header: Option<&Header>,
    body: &[Row],
    dialect: &Dialect,
    evidence: Option<Evidence>,
    columns: &Columns,
) -> Option<usize> {
    let mut selectors = columns.texts().chain([&columns.word]);
    if columns.has_phrases || selectors.any(|selector| matches!(selector, ColumnSelector::Rest(_)))
    {
        return None;
    }
    match header {
        Some(header) => Some(header.row.width + header.unnamed),
        // A cell does not contain a tab by accident, and text after a space has warnings of its
        // own.
        None if dialect.delimiter.trim_ascii().is_empty()
            || evidence == Some(Evidence::BarNotes) =>
        {
            None
        }
        None if evidence == Some(Evidence::Keys) => None,
        None => body.first().map(|row| row.width),
    }
}
