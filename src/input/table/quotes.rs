//! Judging whether a table's quotes are quoting or text.
//!
//! One program wrote the file, so its quotes are all one or all the other. Most rows do not show
//! which. Those that do are recognized by comparing both ways of reading them with the table's
//! usual width, which here is 2:
//!
//! | row | with quoting | as text | so the quotes are |
//! |---|---|---|---|
//! | `cat⇥"a⏎b"` | 2 cells | rows of 2 and 1 | [`Needed`](QuoteUse::Needed) |
//! | `"cat⇥feline"` | 1 cell | 2 cells | [`Misleading`](QuoteUse::Misleading) |
//! | `cat⇥"a⏎b⇥c"` | 2 cells | rows of 2 and 2 | [`Ambiguous`](QuoteUse::Ambiguous) |
//! | `"cat"⇥5` | 2 cells | 2 cells | [`Optional`](QuoteUse::Optional) |
//!
//! A *stray* quote starts a cell that is not well-formed, as in `"Big" Ben`, and an *unclosed* one
//! has no other quote after it. Both are text, and suggest that the file's other quotes are too.
//!
//! *CSV* here is any table whose delimiter is one punctuation mark. The programs that write CSV do
//! use quoting, so its well-formed cells always stay quoted. They are never `Misleading`, and at
//! worst get a warning.
//!
//! `describe/quoting.rs` judges the file by its beginning, the *sample*. But the first telling row
//! may come long after that, so a [`QuoteWatcher`] sees every row that is read.

use std::path::Path;

use super::row::Quotes;
use super::{Columns, Dialect, Row, RowReader};
use crate::error::{Result, Setting, pass, quoted, remedy};
use crate::input::{Warning, WarningText};

/// What the well-formed quoted cells of a row show about their file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum QuoteUse {
    /// The row has no such cell.
    None,
    /// The row has the same number of cells if its quotes are text.
    Optional,
    /// A quoted cell holds the delimiter or a line end, and is taken to be meant that way.
    Needed,
    /// Such a cell may also be several rows of text, and the widths do not decide.
    Ambiguous,
    /// Such a cell is most likely text between two unrelated quotes.
    Misleading,
}

impl Dialect {
    /// What the quoted cells of `row` show.
    pub fn quote_use(&self, row: &Row) -> QuoteUse {
        let quoted_cells = || row.cells_with(Quotes::Enclosing).map(|(_, written)| written);
        let spans = |cell: &&str| cell.contains(['\n', '\r']) || cell.contains(&self.delimiter);
        let Some(spanning) = quoted_cells().find(spans) else {
            return if row.has(Quotes::Enclosing) { QuoteUse::Optional } else { QuoteUse::None };
        };
        // With spaces, rows differ in width too often for a comparison to mean anything.
        if self.is_spaced() {
            return QuoteUse::Needed;
        }
        // Many lists of tokens have the word `"`. So a quote that would be a whole cell as text
        // probably is one.
        let after_quote = &spanning[1..];
        let opens_alone =
            after_quote.starts_with(['\n', '\r']) || after_quote.starts_with(&self.delimiter);
        let is_multiline = row.written().contains(['\n', '\r']);
        let fits_quoted = self.usual_width.is_none_or(|usual| row.width == usual);
        let fits_as_text = match self.usual_width {
            Some(usual) => self.has_lines_of_width(row, Some(usual)),
            None if is_multiline => self.has_lines_of_width(row, None),
            None => opens_alone,
        };
        // A lone quote is text if either reading points that way, and other quotes only if both do.
        let widths_show_text =
            if opens_alone { fits_as_text || !fits_quoted } else { fits_as_text && !fits_quoted };
        // Two unrelated quotes may have swallowed rows of a table whose rows differ in width.
        let fits_neither_way = is_multiline && !fits_as_text && !fits_quoted;
        if widths_show_text && !self.is_csv() {
            QuoteUse::Misleading
        } else if fits_as_text || (fits_neither_way && !self.is_csv()) {
            QuoteUse::Ambiguous
        } else {
            QuoteUse::Needed
        }
    }

    /// Whether the lines of `row` have `width` cells each if their quotes are text. Without a
    /// `width`, they must be as wide as the first line. The first and the last line must fit, and
    /// half of all lines. The others could be comments.
    fn has_lines_of_width(&self, row: &Row, width: Option<usize>) -> bool {
        let lines = row.written().split(['\n', '\r']).filter(|line| !line.trim_ascii().is_empty());
        let widths: Vec<usize> = lines.map(|line| self.literal_width(line)).collect();
        let (Some(&first), Some(&last)) = (widths.first(), widths.last()) else { return false };
        let width = width.unwrap_or(first);
        let fitting = widths.iter().filter(|&&other| other == width).count();
        first == width && last == width && 2 * fitting >= widths.len()
    }
}

/// Sees every row of a table that is read with quoting. It turns quoting off if the first quote of
/// the file shows itself to be text, and otherwise warns if the quotes may have been misread.
#[derive(Default)]
pub(super) struct QuoteWatcher {
    /// Whether a quoted cell has been accepted, so that it is too late to turn quoting off.
    has_quoted_cells: bool,
    has_row_without_quotes: bool,
    needs_quoting: bool,
    /// The first line where a quote was taken as text.
    stray_line: Option<u64>,
    /// The first line where quotes were removed from a selected column.
    removed_line: Option<u64>,
    /// The first [`QuoteUse::Ambiguous`] row's line.
    ambiguous_line: Option<u64>,
    /// The first cell of a selected column that is a [bare word](is_bare_word) in quotes, with its
    /// line.
    quoted_word: Option<(u64, String)>,
}

impl QuoteWatcher {
    /// A watcher for a table whose sample `has_quoted_cells`, or has none.
    pub fn new(has_quoted_cells: bool) -> Self {
        Self { has_quoted_cells, ..Self::default() }
    }

    /// Takes note of `row`, which `rows` has just given. Reads it again if its quotes are text.
    pub fn review(
        &mut self,
        row: &mut Row,
        rows: &mut RowReader<'_>,
        columns: &Columns,
    ) -> Result<()> {
        let dialect = rows.dialect();
        let quote_use = dialect.quote_use(row);
        let has_stray = row.has(Quotes::Stray) || row.has(Quotes::Unclosed);
        if quote_use == QuoteUse::None && !has_stray {
            self.has_row_without_quotes = true;
            return Ok(());
        }
        // No word has a line end, so that settles an ambiguous row. In CSV the row stays as it is,
        // and the reader refuses its word.
        let is_text = quote_use == QuoteUse::Misleading
            || (quote_use == QuoteUse::Ambiguous && columns.word(row).contains(['\n', '\r']));
        if has_stray || is_text {
            self.stray_line.get_or_insert(row.line);
        }
        let may_be_text = !dialect.is_csv() && quote_use != QuoteUse::Needed;
        if may_be_text && (has_stray || is_text) && !self.has_quoted_cells {
            rows.stop_quoting();
            return rows.reread_as_text(row);
        }
        // Earlier rows have lost their quotes already, so the file gets a warning. At least this
        // row need not swallow the next ones.
        if may_be_text && is_text {
            return rows.reread_as_text(row);
        }

        self.has_quoted_cells |= quote_use != QuoteUse::None;
        self.needs_quoting |= quote_use == QuoteUse::Needed;
        if quote_use == QuoteUse::Ambiguous {
            self.ambiguous_line.get_or_insert(row.line);
        }
        for (column, written) in row.cells_with(Quotes::Enclosing) {
            if !columns.uses(column) {
                continue;
            }
            self.removed_line.get_or_insert(row.line);
            if self.quoted_word.is_none() && !dialect.is_csv() && is_bare_word(row.cell(column)) {
                self.quoted_word = Some((row.line, written.to_owned()));
            }
        }
        Ok(())
    }

    /// The warning about the quotes of the whole table, if they deserve one.
    pub fn warning(self, path: &Path) -> Option<Warning> {
        let (line, reason) = if let (Some(stray), Some(removed)) =
            (self.stray_line, self.removed_line)
        {
            (stray, format!("a quote is text here, but quotes enclose a cell in line {removed}"))
        } else if let Some(line) = self.ambiguous_line.filter(|_| !self.needs_quoting) {
            (line, "quotes make one cell here of what could also be several".to_owned())
        } else if self.has_row_without_quotes && !self.needs_quoting {
            let (line, cell) = self.quoted_word?;
            (
                line,
                format!("the quotes of {} are removed, though other rows have none", quoted(cell)),
            )
        } else {
            return None;
        };
        let remedy = remedy![pass([Setting::NoQuotes.on()]), " if quotes are plain text"];
        Some(Warning::new(path, line, WarningText::new(reason, remedy)))
    }
}

/// Whether `contents` have none of the characters for which spreadsheets quote a cell. Quotes
/// around such a word are then more likely a part of it.
fn is_bare_word(contents: &str) -> bool {
    !contents.contains(|c: char| c.is_whitespace() || ",;\"".contains(c))
}
