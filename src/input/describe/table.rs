//! Describing a table: its dialect, its comments, its header, and then its columns.

use super::delimiter::{self, Evidence, Wanted};
use super::head::{Head, HeadKind};
use super::header;
use super::names::{self, WORD};
use super::sample::{COMMENT_MARKS, Line, SAMPLE_ROWS, Sample, most};
use crate::error::{Error, Result, Setting, remedy};
use crate::input::table::{Columns, Comments, Dialect, Header, Place, Row, Rows, Table};
use crate::input::weight::{is_numeric, shown_decimal_mark};
use crate::input::{Column, InputOptions};

/// A table's description, with what it was drawn from.
pub(super) struct Found {
    pub table: Table,
    pub head: Head,
    /// The rule that shows the delimiter plainly, if one does.
    pub evidence: Option<Evidence>,
    /// The first rows: a title and the header if there are any, and then data.
    pub rows: Vec<Row>,
}

impl Found {
    pub fn body(&self) -> &[Row] {
        rows_from(&self.rows, self.table.body_line)
    }
}

fn rows_from(rows: &[Row], line: u64) -> &[Row] {
    &rows[rows.partition_point(|row| row.line < line)..]
}

pub(super) fn describe(sample: &Sample, options: &InputOptions) -> Result<Found> {
    let head = Head::of_table(sample);
    let lines = sample.first_lines(head.next_line, options);
    let lines: Vec<&str> = lines.iter().map(|line| line.text).collect();
    let dialect = dialect(&lines, head, &sample.extension, options)?;
    let evidence =
        delimiter::evident(&lines).filter(|found| found.delimiter() == dialect.delimiter);
    let comments = comments(&lines, head, dialect, evidence, options);
    let rows = first_rows(sample, head, dialect, &comments)?;

    let first_row_line = rows.first().map_or(u64::MAX, |row| row.line);
    let top = sample.lines().filter(|line| line.number >= head.next_line);
    let top: Vec<Line<'_>> = top.take_while(|line| line.number <= first_row_line).collect();
    let header = header::find(&top, &rows, dialect, &comments, options);
    let body_line = match &header {
        // A quoted name may span lines.
        Some(header) => header.row.line + 1 + header.row.rest(0).matches('\n').count() as u64,
        None => head.next_line,
    };
    let body = rows_from(&rows, body_line);
    let columns = Sampled { header: header.as_ref(), body, dialect }
        .columns(options)
        .map_err(|(error, line)| error.at(&sample.name, line))?;
    let width = width(header.as_ref(), body, dialect, evidence, &columns);
    let table = Table { dialect, comments, header, body_line, width, columns };
    Ok(Found { table, head, evidence, rows })
}

fn dialect(lines: &[&str], head: Head, extension: &str, options: &InputOptions) -> Result<Dialect> {
    let wanted = match options.column {
        _ if options.columns().count() > options.column.iter().count() => Wanted::LaterColumns,
        Some(Column::Number(2..) | Column::Rest(2..)) => Wanted::LaterColumns,
        Some(Column::Name(_)) => Wanted::NamedColumn,
        _ if options.header => Wanted::NamedColumn,
        _ => Wanted::FirstColumn,
    };
    let delimiter = match (options.delimiter, head.kind) {
        (Some(stated), _) | (None, HeadKind::Announcement(stated)) => stated,
        _ => delimiter::choose(lines, extension, wanted),
    };
    if !delimiter.is_ascii() || delimiter.is_ascii_digit() || b"\"\r\n\0".contains(&delimiter) {
        let cause = format!("'{}' cannot separate columns", delimiter.escape_ascii());
        return Err(Error::request(
            cause,
            remedy!["give ", Setting::Delimiter, " a tab, a space or a punctuation mark"],
        ));
    }
    let dialect = Dialect { delimiter, has_quoting: !options.no_quotes, usual_width: None };
    Ok(Dialect { usual_width: usual_width(lines, dialect), ..dialect })
}

/// The commonest width of the lines whose width is beyond doubt.
fn usual_width(lines: &[&str], dialect: Dialect) -> Option<usize> {
    let rows = delimiter::telling_lines(lines);
    let plain = rows.iter().filter(|row| !row.contains(['"', '\u{FEFF}']));
    let mut widths: Vec<usize> = plain.map(|row| dialect.literal_width(row)).collect();
    widths.sort_unstable();
    widths.chunk_by(usize::eq).max_by_key(|alike| alike.len()).map(|alike| alike[0])
}

/// Unless `options` say, a table has comments if it starts with one, or with a YAML head.
fn comments(
    lines: &[&str],
    head: Head,
    dialect: Dialect,
    evidence: Option<Evidence>,
    options: &InputOptions,
) -> Comments {
    if let Some(prefix) = &options.comment {
        return Comments::Stated(prefix.clone());
    }
    if head.kind == HeadKind::Yaml {
        return Comments::Stated("#".to_owned());
    }
    let is_in = |comments: &Comments, lines: &[&str]| {
        lines.iter().any(|line| comments.include(line, dialect))
    };
    if evidence == Some(Evidence::Notes) && is_in(&Comments::Guessed("|"), lines) {
        return Comments::Guessed("|");
    }
    let marks = COMMENT_MARKS.into_iter().filter(|mark| mark.as_bytes()[0] != dialect.delimiter);
    let mut guesses = marks.map(Comments::Guessed);
    guesses.find(|guess| is_in(guess, &lines[..lines.len().min(1)])).unwrap_or_default()
}

fn first_rows(
    sample: &Sample,
    head: Head,
    dialect: Dialect,
    comments: &Comments,
) -> Result<Vec<Row>> {
    let input = sample.input(sample.whole_lines());
    let mut reader =
        Rows::new(input, &InputOptions::default(), head.next_line, dialect, comments.clone())?;
    let mut rows = Vec::new();
    let mut row = Row::default();
    while rows.len() < SAMPLE_ROWS {
        match reader.next(&mut row) {
            Ok(true) => rows.push(row.clone()),
            // The end of the sample may cut a quoted cell. If not, the reader will object too.
            Err(error) if sample.is_whole() || rows.is_empty() => return Err(error),
            Ok(false) | Err(_) => break,
        }
    }
    Ok(rows)
}

/// How many cells a row may have, where more would suggest a delimiter inside one.
fn width(
    header: Option<&Header>,
    body: &[Row],
    dialect: Dialect,
    evidence: Option<Evidence>,
    columns: &Columns,
) -> Option<usize> {
    let mut places = columns.texts().chain([&columns.word]);
    if columns.has_phrases || places.any(|place| matches!(place, Place::Rest(_))) {
        return None;
    }
    match header {
        Some(header) => Some(header.row.width + header.unnamed),
        // Cells do not hold tabs by accident, and what follows a space is doubted by itself.
        None if dialect.delimiter.is_ascii_whitespace() || evidence == Some(Evidence::Notes) => {
            None
        }
        None => body.first().map(|row| row.width),
    }
}

/// The rows from which the columns are found.
struct Sampled<'a> {
    header: Option<&'a Header>,
    body: &'a [Row],
    dialect: Dialect,
}

/// An error, with its line.
type Located<T> = Result<T, (Error, u64)>;

impl Sampled<'_> {
    fn columns(&self, options: &InputOptions) -> Located<Columns> {
        let weight = options.weight_column.as_ref().map(|column| self.place(column)).transpose()?;
        let places = |columns: &[Column]| -> Located<Vec<Place>> {
            columns.iter().map(|column| self.place(column)).collect()
        };
        let values = places(&options.value_columns)?;
        let fields = places(&options.fields)?;
        let texts = [&values[..], &fields].concat();
        let word = match &options.column {
            Some(column) => self.place(column)?,
            None => self.default_word(weight.iter().chain(&texts))?,
        };
        let number = match (weight, texts.as_slice()) {
            (Some(number), []) | (None, &[number]) => Some(number),
            _ => None,
        };
        let is_spaced = self.dialect.is_spaced();
        let has_phrases = is_spaced
            && number.is_some_and(|number| self.has_phrases(word, number, weight.is_some()));
        let may_lose_word = is_spaced
            && word == Place::Cell(0)
            && self.body.iter().any(|row| is_numeric(row.cell(1)));
        let columns = Columns {
            word,
            weight,
            decimal_mark: None,
            values,
            fields,
            has_phrases,
            may_lose_word,
        };
        let shown_by = |row| shown_decimal_mark(&columns.cell(row, weight?));
        Ok(Columns { decimal_mark: self.body.iter().find_map(shown_by), ..columns })
    }

    /// The header, or else the first row that is no title. `None` if the table is empty.
    fn first(&self) -> Option<&Row> {
        self.header.map(|header| &header.row).or(self.body.get(header::title_length(self.body)))
    }

    fn names(&self) -> Vec<&str> {
        match self.header {
            Some(header) => header.names(),
            None => self.first().iter().flat_map(|row| row.cells()).collect(),
        }
    }

    fn place(&self, column: &Column) -> Located<Place> {
        let Some(first) = self.first() else { return Ok(Place::Cell(0)) };
        let widest = self.body.iter().map(|row| row.width).fold(first.width, usize::max);
        let index = |number: usize| number.checked_sub(1).filter(|&index| index < widest);
        let place = match column {
            Column::Name(name) => names::position(&self.names(), name).map(Place::Cell),
            Column::Number(number) => index(*number).map(Place::Cell),
            // A header may well call a column `2-`.
            Column::Rest(number) => {
                let named =
                    self.header.and_then(|_| names::position(&self.names(), &format!("{number}-")));
                named.map(Place::Cell).or(index(*number).map(Place::Rest))
            }
        };
        let remedy =
            remedy!["give one of these names or a number from 1, and check ", Setting::Delimiter];
        place.ok_or_else(|| (names::no_such_column(column, &self.names(), remedy), first.line))
    }

    /// The column called `word`, or else the first that is in use and not `taken`.
    fn default_word<'p>(&self, taken: impl Iterator<Item = &'p Place> + Clone) -> Located<Place> {
        let Some(first) = self.first() else { return Ok(Place::Cell(0)) };
        let names = self.names();
        let is_free = |&column: &usize| !taken.clone().any(|place| place.includes(column));
        // Spreadsheets leave columns empty, and data frames put row numbers under an empty name.
        let is_used = |&column: &usize| match self.header {
            Some(_) => !names[column].is_empty(),
            None => self.body.iter().any(|row| !row.cell(column).is_empty()),
        };
        let called_word = self.header.and_then(|_| names::position(&names, WORD)).filter(is_free);
        let column = called_word.or_else(|| (0..names.len()).filter(is_free).find(is_used));
        column.map(Place::Cell).ok_or_else(|| {
            let remedy = remedy!["check ", Setting::Delimiter, " and ", Setting::Column];
            (Error::input("no column is left for the words", remedy), first.line)
        })
    }

    /// Whether the rows are a word and a number, though some have more cells, as `uniq -c` writes
    /// them. The number is asked for as the weight, or else as the value.
    fn has_phrases(&self, word: Place, number: Place, is_weight: bool) -> bool {
        let has_pair = self.body.iter().chain(self.first()).any(|row| row.width == 2);
        let ends_in_number = |row: &Row| row.cells().last().is_some_and(is_numeric);
        let has_long_phrase = |row: &Row| ends_in_number(row) && !is_numeric(row.cell(1));
        match (word, number) {
            (Place::Cell(0), Place::Cell(1)) if is_weight => {
                has_pair || self.body.iter().any(has_long_phrase)
            }
            (Place::Cell(0), Place::Cell(1)) => has_pair && most(self.body, ends_in_number),
            (Place::Cell(1), Place::Cell(0)) => is_weight && has_pair,
            _ => false,
        }
    }
}
