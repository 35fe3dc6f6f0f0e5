//! Cutting a row into cells.
//!
//! A cell that starts with a quote is *well-formed* if the next single quote ends it. It is then
//! one cell, whatever it holds:
//!
//! ```text
//! "New York"⇥12          a quoted cell
//! "say ""hi""⏎now"⇥3     another, with two quotes and a line end in it
//! "Big" Ben⇥8            a stray quote, which is plain text
//! "twas⇥8                a quote that is never closed: plain text too, but an error in CSV
//! ```
//!
//! Corpus tools write `"` as a word like any other, and two such words could pass for one cell. No
//! CSV crate would tell us about that, so none is used here. Each cell records what its quotes
//! were, and `quotes.rs` draws the conclusions about the whole file.

use std::ops::Range;

use super::row::{Cell, Quotes, Row};
use crate::error::{Error, Result, Setting, pass, remedy};
use crate::limits::{MAX_CELLS, MAX_KEY_BYTES, too_long};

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

/// What the start of a cell turns out to be.
enum CellStart {
    /// Plain text, which may start with a quote.
    Plain(Quotes),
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
            let cell_start = if self.has_quoting && bytes.get(open) == Some(&b'"') {
                self.judge_quote(bytes, open..row_end, is_last)?
            } else {
                CellStart::Plain(Quotes::None)
            };
            let (written, quotes) = match cell_start {
                CellStart::Undecided => return Ok(None),
                CellStart::ClosedAt(close) => {
                    // A quoted cell may span lines, and the row then ends later.
                    if close > row_end {
                        row_end = end_of_row(bytes, close);
                    }
                    (open..close + 1, Quotes::Enclosing)
                }
                CellStart::Plain(quotes) => {
                    let length = self.find_delimiter(&bytes[start..row_end]);
                    (start..length.map_or(row_end, |length| start + length), quotes)
                }
            };
            // The next cell starts after the delimiter.
            start = self.skip_padding(bytes, written.end) + self.delimiter.len();
            if row.cells.len() == MAX_CELLS {
                let cause = format!("the row passes the limit of {MAX_CELLS} cells");
                return Err(Error::limit(cause, remedy!["check ", Setting::Delimiter]));
            }
            // Spaces come in runs, to align columns, so there are no empty cells between them.
            if !(self.is_spaced() && written.is_empty()) {
                row.cells.push(Cell { written, content: 0..0, quotes });
            }
        }
        row.fill(&text[..row_end]);
        if self.is_spaced() {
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

    /// Decides what the quote at the start of a cell is. `rest` is the range of `bytes` from the
    /// quote to the end of its line.
    fn judge_quote(&self, bytes: &[u8], rest: Range<usize>, is_last: bool) -> Result<CellStart> {
        let open = rest.start;
        // Between spaces, a quote by itself is a word, and a quoted cell must end on its own line.
        if self.is_spaced() && self.ends_cell(bytes, open + 1) {
            return Ok(CellStart::Plain(Quotes::Stray));
        }
        let searched = if self.is_spaced() { &bytes[..rest.end] } else { bytes };
        let close = closing_quote(searched, open);
        let is_too_long = close.unwrap_or(searched.len()) - open > MAX_KEY_BYTES;
        match close {
            _ if is_too_long && self.is_csv() => Err(too_long("a quoted cell")),
            _ if is_too_long => Ok(CellStart::Plain(Quotes::Unclosed)),
            Some(close) if self.ends_cell(bytes, close + 1) => Ok(CellStart::ClosedAt(close)),
            Some(close) if close < rest.end || !self.is_csv() => {
                Ok(CellStart::Plain(Quotes::Stray))
            }
            None if self.is_spaced() => Ok(CellStart::Plain(Quotes::Stray)),
            None if !is_last => Ok(CellStart::Undecided),
            None if !self.is_csv() => Ok(CellStart::Plain(Quotes::Unclosed)),
            Some(_) | None => Err(Error::input(
                "a quote opens a cell that is not closed",
                remedy![
                    "close it, or ",
                    pass([Setting::NoQuotes.on()]),
                    " if quotes are plain text"
                ],
            )),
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
        ("\t", None, "\"twas\t8\n\"tis\t6", &["\"twas", "8"]),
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
