//! A table as rows of cells: finding the delimiter, and parsing.

use std::collections::VecDeque;

use super::quotes::{LineQueue, Mended};
use super::weight::is_numeric;
use crate::error::{Error, Result};
use crate::input::{Column, Input, InputOptions, Lines, Warning};

/// How many lines are looked at to learn a table's form.
pub(super) const SAMPLE_LINES: usize = 200;

/// A row that is not empty. Its cells are trimmed, and the last one is not empty.
pub(super) struct Row {
    pub line: u64,
    pub cells: Vec<String>,
    /// The number of cells, empty ones at the end included.
    pub width: usize,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }
}

pub(super) struct Rows<'a> {
    reader: csv::Reader<Mended<'a>>,
    record: csv::ByteRecord,
}

impl<'a> Rows<'a> {
    pub fn new(input: Input<'a>, options: &InputOptions) -> Result<Self> {
        let extension = input.extension();
        let mut queue =
            LineQueue { lines: Lines::new(input, &options.decoded())?, ahead: VecDeque::new() };
        // Excel may name the delimiter on a line of its own.
        let announced = match queue.peek(0)? {
            Some(&[b's', b'e', b'p', b'=', delimiter]) => {
                queue.ahead.pop_front().map(|_| delimiter)
            }
            _ => None,
        };
        queue.peek(SAMPLE_LINES)?;
        let delimiter = options
            .delimiter
            .or(announced)
            .unwrap_or_else(|| detect_delimiter(&queue, options, &extension));
        if !delimiter.is_ascii() || delimiter.is_ascii_digit() || b"\"\r\n".contains(&delimiter) {
            let cause = format!("'{}' cannot separate columns", delimiter.escape_ascii());
            return Err(Error::request(
                cause,
                "give --delimiter a tab, a space or a punctuation mark",
            ));
        }
        let mended =
            Mended { queue, delimiter, has_quoting: !options.no_quotes, mended: VecDeque::new() };
        let reader = csv::ReaderBuilder::new()
            .delimiter(delimiter)
            .has_headers(false)
            .flexible(true)
            .from_reader(mended);
        Ok(Self { reader, record: csv::ByteRecord::new() })
    }

    pub fn next(&mut self) -> Result<Option<Row>> {
        let unwrap = |error: csv::Error| match error.into_kind() {
            csv::ErrorKind::Io(error) => Error::from(error),
            other => {
                Error::input(format!("the table cannot be parsed ({other:?})"), "check --delimiter")
            }
        };
        while self.reader.read_byte_record(&mut self.record).map_err(unwrap)? {
            let mut cells =
                self.record.iter().map(|cell| String::from_utf8_lossy(cell.trim_ascii()));
            let line = cells.next().and_then(|number| number.parse().ok()).unwrap_or(0);
            // Spaces come in runs, to align columns.
            let keeps_empty = !self.is_spaced();
            let mut cells: Vec<String> =
                cells.filter(|cell| keeps_empty || !cell.is_empty()).map(String::from).collect();
            let width = cells.len();
            while cells.pop_if(|cell| cell.is_empty()).is_some() {}
            if !cells.is_empty() {
                return Ok(Some(Row { line, cells, width }));
            }
        }
        Ok(None)
    }

    pub fn is_spaced(&self) -> bool {
        self.reader.get_ref().delimiter == b' '
    }

    pub fn into_warnings(self) -> Vec<Warning> {
        self.reader.into_inner().queue.lines.decoder.warnings
    }
}

/// The mark that the most lines have outside quotes, if half of them do.
fn detect_delimiter(queue: &LineQueue<'_>, options: &InputOptions, extension: &str) -> u8 {
    let lines = queue
        .ahead
        .iter()
        .map(|(_, line)| line.as_slice())
        .filter(|line| !line.trim_ascii().is_empty());
    let sample: Vec<&[u8]> = lines.take(SAMPLE_LINES).collect();
    let has = |line: &[u8], mark: u8| {
        let is_balanced = line.iter().filter(|&&byte| byte == b'"').count() % 2 == 0;
        line.split(|&byte| byte == b'"')
            .step_by(if is_balanced { 2 } else { 1 })
            .any(|outside| outside.contains(&mark))
    };
    // A comma is more often part of a cell than a semicolon is, and that than a tab. Of equal
    // counts the last wins.
    let counts = [b'|', b',', b';', b'\t']
        .map(|mark| (sample.iter().filter(|line| has(line, mark)).count(), mark));
    let (count, mark) = counts.into_iter().max_by_key(|&(count, _)| count).unwrap_or_default();
    let wants_columns = options.weight_column.is_some()
        || !options.value_columns.is_empty()
        || matches!(options.column, Some(Column::Number(2..)));
    let has_number = |line: &&&[u8]| {
        String::from_utf8_lossy(line.trim_ascii())
            .split_once(' ')
            .is_some_and(|(a, b)| is_numeric(a) || is_numeric(b.trim()))
    };
    let is_spaced =
        sample.iter().filter(|line| has(line.trim_ascii(), b' ')).count() * 10 >= sample.len() * 9;
    match count {
        _ if extension == "tsv"
            && (!wants_columns || sample.iter().any(|line| line.contains(&b'\t'))) =>
        {
            b'\t'
        }
        // Punctuation is among the words of a frequency list.
        _ if is_spaced && sample.iter().all(|line| has_number(&line)) && count < sample.len() => {
            b' '
        }
        1.. if 2 * count >= sample.len() || (wants_columns && !is_spaced) => mark,
        _ if is_spaced
            && (wants_columns
                || sample.iter().filter(has_number).count() + 1 >= sample.len().max(2)) =>
        {
            b' '
        }
        _ if extension == "csv" => b',',
        _ => b'\t',
    }
}
