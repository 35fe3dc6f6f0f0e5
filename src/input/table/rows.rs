//! A table's rows, one after another.

use super::comments::Comments;
use super::dialect::{Dialect, FILE_BOUNDARY, end_of_row};
use super::row::Row;
use crate::error::Result;
use crate::input::decode::count_line_ends;
use crate::input::lines::split_line;
use crate::input::{Input, InputOptions, Lines, Warning};
use crate::limits::{MAX_KEY_BYTES, too_long};

const BYTE_ORDER_MARK: char = '\u{FEFF}';

/// Reads the rows of a table. The same reader serves for the sample while the table is described,
/// and then for the whole file.
pub(crate) struct RowReader<'a> {
    lines: Lines<'a>,
    dialect: Dialect,
    comments: Comments,
    /// Whole lines of the input. Those before `start` have been consumed.
    text: String,
    start: usize,
    /// The offset at which the row that was last handed out starts.
    row_start: usize,
    /// The line in which `start` lies.
    line: u64,
    /// Whether `text` reaches the end of the input.
    is_last: bool,
}

impl<'a> RowReader<'a> {
    /// The rows of `input` from `first_line` on.
    pub fn new(
        input: Input<'a>,
        options: &InputOptions,
        first_line: u64,
        dialect: Dialect,
        comments: Comments,
    ) -> Result<Self> {
        // A line inside a quoted cell is no comment, so the decoder must leave them all in.
        let mut lines = Lines::new(input, &InputOptions { comment: None, ..options.decoded() })?;
        lines.keeps_crlf_whole = true;
        lines.first_wanted_line = first_line;
        Ok(Self {
            lines,
            dialect,
            comments,
            text: String::new(),
            start: 0,
            row_start: 0,
            line: 1,
            is_last: false,
        })
    }

    /// Fills `row` with the next row that is neither empty nor a comment. Returns `false` at the
    /// end.
    pub fn next(&mut self, row: &mut Row) -> Result<bool> {
        loop {
            let rest = &self.text[self.start..];
            if rest.is_empty() {
                if self.is_last {
                    return Ok(false);
                }
                self.read_on()?;
                continue;
            }
            let line = &rest[..end_of_row(rest.as_bytes(), 0)];
            if self.comments.include(line, &self.dialect) {
                self.pass(line.len());
                continue;
            }
            let split = self.dialect.split(rest, self.is_last, row);
            let Some(length) =
                split.map_err(|error| error.at(self.lines.decoder.name(), self.line))?
            else {
                self.read_rest_of_row()?;
                continue;
            };
            self.row_start = self.start;
            row.line = self.line;
            // The row has a quoted cell that spans lines.
            if length > line.len() {
                self.line += count_line_ends(&rest.as_bytes()[..length]);
            }
            self.pass(length);
            if row.len() > 0 {
                return Ok(true);
            }
        }
    }

    pub fn dialect(&self) -> &Dialect {
        &self.dialect
    }

    /// Makes all quotes in the later rows plain text.
    pub(super) fn stop_quoting(&mut self) {
        self.dialect.has_quoting = false;
    }

    /// Reads `row` again with its quotes as plain text. It must be the row that
    /// [`next`](Self::next) has just given. If it spanned lines, the other lines will come as rows
    /// of their own.
    pub(super) fn reread_as_text(&mut self, row: &mut Row) -> Result<()> {
        self.start = self.row_start;
        self.line = row.line;
        let has_quoting = std::mem::replace(&mut self.dialect.has_quoting, false);
        let has_row = self.next(row)?;
        debug_assert!(has_row, "a row with a quote is not empty");
        self.dialect.has_quoting = has_quoting;
        Ok(())
    }

    pub fn into_warnings(self) -> Vec<Warning> {
        self.lines.decoder.warnings
    }

    /// Consumes `length` bytes, and the line end or file boundary after them.
    fn pass(&mut self, length: usize) {
        let after = &self.text.as_bytes()[self.start + length..];
        if after.first() == Some(&FILE_BOUNDARY) {
            self.start += length + 1;
        } else {
            self.start = self.text.len() - split_line(after).1.len();
            self.line += 1;
        }
    }

    /// Reads more of a row whose quoted cell goes on after the text so far. The row is then cut
    /// from its start again, so the text is doubled to keep the time linear.
    fn read_rest_of_row(&mut self) -> Result<()> {
        let length = self.text.len() - self.start;
        // The last cell may be as long as a line, and so may all the cells before it together.
        if length > 2 * MAX_KEY_BYTES {
            return Err(too_long("a row").at(self.lines.decoder.name(), self.line));
        }
        while !self.is_last && self.text.len() - self.start < 2 * length {
            self.read_on()?;
        }
        Ok(())
    }

    /// Appends the next block of lines to `text`. Byte-order marks in it are removed, or become
    /// file boundaries.
    fn read_on(&mut self) -> Result<()> {
        self.text.drain(..std::mem::take(&mut self.start));
        self.is_last = !self.lines.advance()?;
        if self.text.is_empty() {
            self.line = self.lines.first_line;
        }
        // The decoder has checked the text.
        let block = simdutf8::basic::from_utf8(self.lines.block()).unwrap_or_default();
        if !block.contains(BYTE_ORDER_MARK) {
            self.text.push_str(block);
            return Ok(());
        }
        for line in block.split_inclusive(['\n', '\r']) {
            let replacement = if is_joined(line, &self.dialect) {
                char::from(FILE_BOUNDARY).to_string()
            } else {
                String::new()
            };
            self.text.push_str(&line.replace(BYTE_ORDER_MARK, &replacement));
        }
        Ok(())
    }
}

/// Whether a byte-order mark in `line` starts another file, which `cat` has joined to an unfinished
/// line. The line then has the cells of two rows. Otherwise the mark is a stray character, as lists
/// of tokens have them.
fn is_joined(line: &str, dialect: &Dialect) -> bool {
    let width = dialect.literal_width(line.trim_ascii_end());
    dialect.usual_width.is_none_or(|usual| usual == 1 || width > usual)
}
