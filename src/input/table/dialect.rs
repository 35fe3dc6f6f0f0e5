//! Cutting a row into cells.
//!
//! Spreadsheets quote cells as CSV does, while corpus tools write `"` as a word like any other:
//!
//! ```text
//! "New York"⇥12    a quoted cell
//! "twas⇥8          a word that starts with a quote
//! inch"⇥6          and one that ends with one
//! ```
//!
//! A CSV parser would make one cell of the last two lines, without a trace. That is why none is
//! used here. Between commas and other marks a quote always opens a cell, and it is an error if
//! none closes it. Between tabs or spaces it does so only if the cell is well-formed and plausible.

use std::ops::Range;

use super::row::{Cell, Row};
use crate::error::{Error, Result, Setting, pass, remedy};
use crate::input::decode::count_line_ends;
use crate::limits::{MAX_KEY_BYTES, too_long};

/// Where quotes may be literal, a quoted cell is believed to span no more lines than this.
const MAX_DOUBTFUL_LINES: u64 = 20;

/// Stands where one file was joined to another that did not end its last line. It ends a row but
/// not a line. The decoder lets no NUL through, so it can mean nothing else.
pub(super) const FILE_BOUNDARY: u8 = 0;

/// How a table writes its rows.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Dialect {
    /// An ASCII character. A space stands for any run of spaces.
    pub delimiter: u8,
    pub has_quoting: bool,
    /// How many cells most lines without quotes have, if there are any.
    pub usual_width: Option<usize>,
}

/// What a quote at the start of a cell turns out to be.
enum Quote {
    Literal,
    ClosedAt(usize),
    /// That depends on text that has not been read yet.
    Undecided,
}

impl Dialect {
    pub fn is_spaced(self) -> bool {
        self.delimiter == b' '
    }

    /// How many cells `line` has if its quotes are plain text.
    pub fn literal_width(self, line: &str) -> usize {
        let cells = line.split(char::from(self.delimiter));
        cells.filter(|cell| !self.is_spaced() || !cell.is_empty()).count()
    }

    /// Makes `row` the first one of `text`, which ends with a whole line, and returns its length
    /// without its line end. `None` if that takes more text, which is never so if `is_last`.
    pub fn split(self, text: &str, is_last: bool, row: &mut Row) -> Result<Option<usize>> {
        let bytes = text.as_bytes();
        row.cells.clear();
        let mut row_end = end_of_row(bytes, 0);
        let mut start = 0;
        while start <= row_end {
            let open = self.skip_padding(bytes, start);
            let quote = match self.has_quoting && bytes.get(open) == Some(&b'"') {
                true => self.judge_quote(text, open..row_end, is_last, row)?,
                false => Quote::Literal,
            };
            let (written, is_quoted) = match quote {
                Quote::Undecided => return Ok(None),
                Quote::ClosedAt(close) => {
                    if close > row_end {
                        row_end = end_of_row(bytes, close);
                    }
                    (open..close + 1, true)
                }
                Quote::Literal => {
                    let length = memchr::memchr(self.delimiter, &bytes[start..row_end]);
                    (start..length.map_or(row_end, |length| start + length), false)
                }
            };
            start = self.skip_padding(bytes, written.end) + 1;
            row.cells.push(Cell { written, content: 0..0, is_quoted });
        }
        row.fill(&text[..row_end]);
        if self.is_spaced() {
            // Spaces come in runs, to align columns.
            row.cells.retain(|cell| !cell.content.is_empty());
        }
        row.width = row.cells.len();
        while row.cells.pop_if(|cell| cell.content.is_empty()).is_some() {}
        Ok(Some(row_end))
    }

    fn skip_padding(self, bytes: &[u8], from: usize) -> usize {
        from + bytes[from..].iter().take_while(|&&byte| byte == b' ' && !self.is_spaced()).count()
    }

    /// `rest` goes from the quote to the end of its line. `row` has the cells before it.
    fn judge_quote(
        self,
        text: &str,
        rest: Range<usize>,
        is_last: bool,
        row: &Row,
    ) -> Result<Quote> {
        let bytes = text.as_bytes();
        let open = rest.start;
        let may_be_literal = self.delimiter.is_ascii_whitespace();
        if may_be_literal && (rest.len() == 1 || bytes[open + 1] == self.delimiter) {
            return Ok(Quote::Literal);
        }
        let searched = if self.is_spaced() { &bytes[..rest.end] } else { bytes };
        let close = closing_quote(searched, open);
        let inside = &bytes[open..close.unwrap_or(searched.len())];
        let later_lines = count_line_ends(inside);
        if may_be_literal && later_lines > MAX_DOUBTFUL_LINES {
            return Ok(Quote::Literal);
        }
        if inside.len() > MAX_KEY_BYTES {
            return Err(too_long("a quoted cell"));
        }
        if close.is_none() && !is_last && !self.is_spaced() {
            return Ok(Quote::Undecided);
        }
        let ends_cell = |&close: &usize| {
            let next = bytes.get(self.skip_padding(bytes, close + 1));
            next.is_none_or(|next| [self.delimiter, b'\n', b'\r', FILE_BOUNDARY].contains(next))
        };
        if let Some(close) = close.filter(ends_cell) {
            let holds_tab = self.delimiter == b'\t' && inside.contains(&b'\t');
            if !holds_tab || self.may_quote_tab(&text[rest], later_lines, row) {
                return Ok(Quote::ClosedAt(close));
            }
        }
        if may_be_literal || (later_lines == 0 && close.is_some()) {
            return Ok(Quote::Literal);
        }
        Err(Error::input(
            "a quote opens a cell that is not closed",
            remedy!["close it, or ", pass([Setting::NoQuotes.on()]), " if quotes are plain text"],
        ))
    }

    /// Whether quotes around a tab make one cell, rather than belong to two. They do not if the
    /// line has the usual number of cells without them.
    fn may_quote_tab(self, rest_of_line: &str, later_lines: u64, row: &Row) -> bool {
        match self.usual_width {
            Some(usual) => row.cells.len() + self.literal_width(rest_of_line) != usual,
            None => later_lines == 0 || row.cells.iter().any(|cell| cell.is_quoted),
        }
    }
}

/// Where the row ends that goes on at `from`, unless a quoted cell takes it further.
pub(super) fn end_of_row(bytes: &[u8], from: usize) -> usize {
    memchr::memchr3(b'\n', b'\r', FILE_BOUNDARY, &bytes[from..])
        .map_or(bytes.len(), |length| from + length)
}

/// The first quote after `open` that is not doubled.
fn closing_quote(bytes: &[u8], open: usize) -> Option<usize> {
    let mut from = open + 1;
    loop {
        let quote = from + memchr::memchr(b'"', &bytes[from..])?;
        if bytes.get(quote + 1) != Some(&b'"') {
            return Some(quote);
        }
        from = quote + 2;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The delimiter, the usual width, the text, and its first row's cells.
    const CASES: &[(u8, Option<usize>, &str, &[&str])] = &[
        (b',', None, " a , \"b,c\" ,,\nd", &["a", "b,c"]),
        (b',', None, "\"say \"\"hi\"\"\",5\" wide", &["say \"hi\"", "5\" wide"]),
        (b',', None, "a,\"x\r\ny\",b\r\nc", &["a", "x\r\ny", "b"]),
        (b',', None, "\"Big\" Ben,1", &["\"Big\" Ben", "1"]),
        (b' ', None, "  a   \"b c\" \"d", &["a", "b c", "\"d"]),
        (b'\t', None, "\"a\"\t\"x\ty\"", &["a", "x\ty"]),
        (b'\t', Some(2), "a\t\"x\ty\nz\"", &["a", "x\ty\nz"]),
        (b'\t', Some(3), "\"Hello\tworld\"\t5", &["\"Hello", "world\"", "5"]),
        (b'\t', Some(2), "\"twas\t8\ninch\"\t6", &["\"twas", "8"]),
        (b'\t', None, "\"twas\t8\ninch\"\t6", &["\"twas", "8"]),
        (b'\t', None, "5\t\"\t\"\tPUNCT", &["5", "\"", "\"", "PUNCT"]),
    ];

    fn first_row(delimiter: u8, usual_width: Option<usize>, text: &str) -> Row {
        let mut row = Row::default();
        Dialect { delimiter, has_quoting: true, usual_width }.split(text, true, &mut row).unwrap();
        row
    }

    #[test]
    fn rows_are_cut_as_their_writers_meant() {
        for &(delimiter, usual_width, text, cells) in CASES {
            let row = first_row(delimiter, usual_width, text);
            assert_eq!(row.cells().collect::<Vec<_>>(), cells, "{text:?}");
        }
    }

    #[test]
    fn the_rest_of_a_row_is_as_it_was_written() {
        assert_eq!(first_row(b' ', None, "cat  K  AE1 T ").rest(1), "K  AE1 T");
        assert_eq!(first_row(b',', None, "a, b,\"c\",,").rest(1), "b,\"c\"");
        assert_eq!(first_row(b',', None, "a,\"b,c\"").rest(1), "b,c");
        assert_eq!(first_row(b',', None, "a").rest(3), "");
    }
}
