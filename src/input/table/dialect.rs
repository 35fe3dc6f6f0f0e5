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
//! A CSV parser would silently make one cell of the last two lines, so no such crate is used here.
//! What a quote at the start of a cell means depends on the delimiter:
//!
//! - With commas and other marks, it opens a quoted cell, and it is an error if no quote closes it.
//!   The exception is a cell that goes on after the closing quote, as `"Big" Ben` does.
//! - With tabs or spaces, it opens a quoted cell only if that cell is well-formed and plausible.

use std::ops::Range;

use super::row::{Cell, Row};
use crate::error::{Error, Result, Setting, pass, remedy};
use crate::input::decode::count_line_ends;
use crate::limits::{MAX_KEY_BYTES, too_long};

/// Where a quote may be plain text, it is believed to open a cell of at most this many lines.
const MAX_DOUBTFUL_LINES: u64 = 20;

/// The byte that stands where `cat` joined a file to one that did not end its last line. It ends a
/// row, but does not count as a line. The decoder lets no NUL through, so the byte can mean nothing
/// else.
pub(super) const FILE_BOUNDARY: u8 = 0;

/// How a table writes its rows.
#[derive(Clone, Debug)]
pub(crate) struct Dialect {
    /// The text between cells, which is not empty. A single space stands for any run of spaces.
    pub delimiter: String,
    /// Whether quotes can enclose a cell.
    pub has_quoting: bool,
    /// The number of cells that most lines without quotes have, or `None` if all lines have quotes.
    pub usual_width: Option<usize>,
}

/// What a quote at the start of a cell turns out to be.
enum Quote {
    /// Plain text, or there is no quote.
    Literal,
    /// The opening of a quoted cell, whose closing quote is at this offset.
    ClosedAt(usize),
    /// That depends on text that has not been read yet.
    Undecided,
}

impl Dialect {
    pub fn is_spaced(&self) -> bool {
        self.delimiter == " "
    }

    /// Whether the delimiter is a single punctuation mark, as in CSV. The programs that write such
    /// tables quote their cells, while those that write other tables often do not.
    pub fn is_csv(&self) -> bool {
        matches!(self.delimiter.as_bytes(), [mark] if mark.is_ascii_punctuation())
    }

    /// The offset of the first delimiter in `text`.
    fn find_delimiter(&self, text: &[u8]) -> Option<usize> {
        match self.delimiter.as_bytes() {
            &[byte] => memchr::memchr(byte, text),
            longer => memchr::memmem::find(text, longer),
        }
    }

    /// How many cells `line` has if its quotes are plain text.
    pub fn literal_width(&self, line: &str) -> usize {
        let cells = line.split(&self.delimiter);
        cells.filter(|cell| !self.is_spaced() || !cell.is_empty()).count()
    }

    /// Fills `row` with the first row of `text`, and returns that row's length without its line
    /// end.
    ///
    /// `text` must consist of whole lines. The result is `None` if a quoted cell may go on after
    /// them, which cannot happen if the text `is_last` in the file.
    pub fn split(&self, text: &str, is_last: bool, row: &mut Row) -> Result<Option<usize>> {
        let bytes = text.as_bytes();
        row.cells.clear();
        let mut row_end = end_of_row(bytes, 0);
        let mut start = 0;
        while start <= row_end {
            let open = self.skip_padding(bytes, start);
            let quote = if self.has_quoting && bytes.get(open) == Some(&b'"') {
                self.judge_quote(text, open..row_end, is_last, row)?
            } else {
                Quote::Literal
            };
            let (written, is_quoted) = match quote {
                Quote::Undecided => return Ok(None),
                Quote::ClosedAt(close) => {
                    // A quoted cell may span lines, and the row then ends later.
                    if close > row_end {
                        row_end = end_of_row(bytes, close);
                    }
                    (open..close + 1, true)
                }
                Quote::Literal => {
                    let length = self.find_delimiter(&bytes[start..row_end]);
                    (start..length.map_or(row_end, |length| start + length), false)
                }
            };
            // The next cell starts after the delimiter.
            start = self.skip_padding(bytes, written.end) + self.delimiter.len();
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

    /// The offset after any spaces at `from`. A space that starts a delimiter is no padding.
    fn skip_padding(&self, bytes: &[u8], from: usize) -> usize {
        let mut at = from;
        while bytes.get(at) == Some(&b' ') && !bytes[at..].starts_with(self.delimiter.as_bytes()) {
            at += 1;
        }
        at
    }

    /// Whether a cell may end at the offset `at`, because a delimiter or the row's end is next.
    fn ends_cell(&self, bytes: &[u8], at: usize) -> bool {
        let rest = &bytes[self.skip_padding(bytes, at)..];
        rest.starts_with(self.delimiter.as_bytes())
            || matches!(rest, [] | [b'\n' | b'\r' | FILE_BOUNDARY, ..])
    }

    /// Decides what the quote at the start of a cell is. `rest` is the range of `text` from the
    /// quote to the end of its line, and `row` has the cells before it.
    fn judge_quote(
        &self,
        text: &str,
        rest: Range<usize>,
        is_last: bool,
        row: &Row,
    ) -> Result<Quote> {
        let bytes = text.as_bytes();
        let open = rest.start;
        let may_be_literal = !self.is_csv();
        // A cell that is just a quote is the word `"`.
        if may_be_literal && self.ends_cell(bytes, open + 1) {
            return Ok(Quote::Literal);
        }
        // Between spaces, a quoted cell must end on its own line.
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
        if let Some(close) = close.filter(|&close| self.ends_cell(bytes, close + 1)) {
            let holds_tab = self.delimiter == "\t" && inside.contains(&b'\t');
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

    /// Whether two quotes with a tab between them enclose one cell, rather than being plain text in
    /// two cells.
    ///
    /// They are plain text if the line then has the usual number of cells. If no line shows that
    /// number, they enclose a cell if they are on one line, or if an earlier cell of the row is
    /// quoted.
    fn may_quote_tab(&self, rest_of_line: &str, later_lines: u64, row: &Row) -> bool {
        match self.usual_width {
            Some(usual) => row.cells.len() + self.literal_width(rest_of_line) != usual,
            None => later_lines == 0 || row.cells.iter().any(|cell| cell.is_quoted),
        }
    }
}

/// The offset of the first line end or file boundary from `from` on. The row ends there, unless
/// that is inside a quoted cell.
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
    const CASES: &[(&str, Option<usize>, &str, &[&str])] = &[
        (",", None, " a , \"b,c\" ,,\nd", &["a", "b,c"]),
        (",", None, "\"say \"\"hi\"\"\",5\" wide", &["say \"hi\"", "5\" wide"]),
        (",", None, "a,\"x\r\ny\",b\r\nc", &["a", "x\r\ny", "b"]),
        (",", None, "\"Big\" Ben,1", &["\"Big\" Ben", "1"]),
        ("=>", None, "a=b => \"c=>d\"=>e", &["a=b", "c=>d", "e"]),
        (" - ", None, "\"a\"  - b-c - ", &["a", "b-c"]),
        (" ", None, "  a   \"b c\" \"d", &["a", "b c", "\"d"]),
        ("\t", None, "\"a\"\t\"x\ty\"", &["a", "x\ty"]),
        ("\t", Some(2), "a\t\"x\ty\nz\"", &["a", "x\ty\nz"]),
        ("\t", Some(3), "\"Hello\tworld\"\t5", &["\"Hello", "world\"", "5"]),
        ("\t", Some(2), "\"twas\t8\ninch\"\t6", &["\"twas", "8"]),
        ("\t", None, "\"twas\t8\ninch\"\t6", &["\"twas", "8"]),
        ("\t", None, "5\t\"\t\"\tPUNCT", &["5", "\"", "\"", "PUNCT"]),
    ];

    fn first_row(delimiter: &str, usual_width: Option<usize>, text: &str) -> Row {
        let mut row = Row::default();
        Dialect { delimiter: delimiter.to_owned(), has_quoting: true, usual_width }
            .split(text, true, &mut row)
            .unwrap();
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
        assert_eq!(first_row(" ", None, "cat  K  AE1 T ").rest(1), "K  AE1 T");
        assert_eq!(first_row(",", None, "a, b,\"c\",,").rest(1), "b,\"c\"");
        assert_eq!(first_row(",", None, "a,\"b,c\"").rest(1), "b,c");
        assert_eq!(first_row(",", None, "a").rest(3), "");
    }
}
