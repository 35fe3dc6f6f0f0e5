//! Making a table's lines well-formed CSV before they are parsed.
//!
//! Spreadsheets quote cells, while corpus tools write `"` as a word like any other. A CSV parser
//! would take that for the start of a cell and swallow the lines after it without a trace.

use std::collections::VecDeque;
use std::io::{self, Read};

use crate::error::{Error, Result};
use crate::input::Lines;
use crate::limits::{MAX_KEY_BYTES, too_long};

/// Where quotes may be literal, a quoted cell is believed to span no more lines than this.
const MAX_DOUBTFUL_LINES: usize = 20;

/// A table's lines with their numbers, which can be looked ahead in.
pub(super) struct LineQueue<'a> {
    pub lines: Lines<'a>,
    pub ahead: VecDeque<(u64, Vec<u8>)>,
}

impl LineQueue<'_> {
    /// The line at `index` of those ahead; `None` past the end of the file.
    pub fn peek(&mut self, index: usize) -> Result<Option<&[u8]>> {
        while self.ahead.len() <= index && self.lines.advance()? {
            for (number, line) in self.lines.numbered() {
                // A byte-order mark starts a new file, even if the one before did not end its line.
                self.ahead.extend(
                    String::from_utf8_lossy(line)
                        .split('\u{FEFF}')
                        .map(|part| (number, part.into())),
                );
            }
        }
        Ok(self.ahead.get(index).map(|(_, line)| line.as_slice()))
    }
}

/// Reads as CSV with LF line ends, in which each record starts with the number of its line.
pub(super) struct Mended<'a> {
    pub queue: LineQueue<'a>,
    pub delimiter: u8,
    pub has_quoting: bool,
    pub mended: VecDeque<u8>,
}

impl Mended<'_> {
    /// Mends the next record; `false` at the end.
    fn mend_record(&mut self) -> Result<bool> {
        self.queue.peek(0)?;
        let Some((number, mut line)) = self.queue.ahead.pop_front() else { return Ok(false) };
        self.mended.extend(number.to_string().bytes());
        if !line.contains(&b'"') {
            self.mended.push_back(self.delimiter);
            self.mended.extend(&line);
        } else {
            let mut at = 0;
            while at <= line.len() {
                self.mended.push_back(self.delimiter);
                at = self
                    .mend_cell(&mut line, at)
                    .map_err(|error| error.at(self.queue.lines.decoder.name(), number))?
                    + 1;
            }
        }
        self.mended.push_back(b'\n');
        Ok(true)
    }

    /// Writes the cell that starts at `start`, in quotes, and returns where it ends. If it spans
    /// lines, they are joined to `line`.
    fn mend_cell(&mut self, line: &mut Vec<u8>, start: usize) -> Result<usize> {
        let open = self.skip_padding(line, start);
        if self.has_quoting
            && line.get(open) == Some(&b'"')
            && let Some(close) = self.closing_quote(line, open)?
        {
            self.mended.extend(&line[open..=close]);
            return Ok(self.skip_padding(line, close + 1));
        }
        let end = memchr::memchr(self.delimiter, &line[start..])
            .map_or(line.len(), |length| start + length);
        self.mended.push_back(b'"');
        self.mended.extend(
            line[start..end]
                .iter()
                .flat_map(|&byte| std::iter::repeat_n(byte, 1 + usize::from(byte == b'"'))),
        );
        self.mended.push_back(b'"');
        Ok(end)
    }

    fn skip_padding(&self, line: &[u8], from: usize) -> usize {
        from + line[from..]
            .iter()
            .take_while(|&&byte| byte == b' ' && byte != self.delimiter)
            .count()
    }

    /// Where the cell that the quote at `open` starts is closed; `None` if the quote is literal.
    fn closing_quote(&mut self, line: &mut Vec<u8>, open: usize) -> Result<Option<usize>> {
        let may_be_literal = self.delimiter.is_ascii_whitespace();
        if may_be_literal && line.get(open + 1).is_none_or(|&next| next == self.delimiter) {
            return Ok(None);
        }
        let (own_length, mut joined, mut at) = (line.len(), 0, open + 1);
        let close = loop {
            match memchr::memchr(b'"', &line[at..]).map(|length| at + length) {
                Some(quote) if line.get(quote + 1) == Some(&b'"') => at = quote + 2,
                Some(quote) => break Some(quote),
                None if may_be_literal
                    && (self.delimiter == b' ' || joined == MAX_DOUBTFUL_LINES) =>
                {
                    break None;
                }
                None if line.len() > MAX_KEY_BYTES => return Err(too_long("a quoted cell")),
                None => {
                    let Some(next) = self.queue.peek(joined)? else { break None };
                    (at, joined) = (line.len(), joined + 1);
                    line.push(b'\n');
                    line.extend_from_slice(next);
                }
            }
        };
        let ends_cell = |&close: &usize| {
            line.get(self.skip_padding(line, close + 1)).is_none_or(|&next| next == self.delimiter)
        };
        let spans_columns =
            |&close: &usize| self.delimiter == b'\t' && line[open..close].contains(&b'\t');
        if let Some(close) = close.filter(|close| ends_cell(close) && !spans_columns(close)) {
            self.queue.ahead.drain(..joined);
            return Ok(Some(close));
        }
        if !may_be_literal && (joined > 0 || close.is_none()) {
            return Err(Error::input(
                "a quote opens a cell that is not closed",
                "close it, or pass --no-quotes if quotes are plain text",
            ));
        }
        line.truncate(own_length);
        Ok(None)
    }
}

impl Read for Mended<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.mended.len() < buffer.len() && self.mend_record().map_err(io::Error::other)? {}
        self.mended.read(buffer)
    }
}
