//! Deciding from the sample whether a table's quotes are quoting or text.
//!
//! In CSV they are quoting. With tabs, spaces and other delimiters they are too, unless the file
//! has a quote that cannot be quoting. Here the lone quote shows that the quotes around `ok` belong
//! to the word:
//!
//! ```text
//! "ok"⇥2
//! ok⇥40
//! "⇥9
//! ```
//!
//! `table/quotes.rs` says what a single row can show.

use crate::input::table::{Dialect, QuoteUse, Quotes, Row};

/// What the rows of a sample show about its quotes.
#[derive(Default)]
pub(super) struct QuoteStatistics {
    rows: usize,
    /// The rows whose quoted cells are optional or needed.
    quoted_rows: usize,
    needs_quoting: bool,
    /// Whether a quote is a cell by itself, or a row fits the table only without quoting.
    has_plain_text_quote: bool,
    /// Whether a cell starts with a quote, and is not well-formed.
    has_stray_quote: bool,
}

impl QuoteStatistics {
    /// Counts `row`. `is_whole_file` says whether the sample reaches the end of the file.
    pub fn count(&mut self, row: &Row, dialect: &Dialect, is_whole_file: bool) {
        let quote_use = dialect.quote_use(row);
        self.rows += 1;
        self.quoted_rows += usize::from(matches!(quote_use, QuoteUse::Optional | QuoteUse::Needed));
        self.needs_quoting |= quote_use == QuoteUse::Needed;
        let mut strays = row.cells_with(Quotes::Stray).chain(row.cells_with(Quotes::Unclosed));
        self.has_plain_text_quote |=
            quote_use == QuoteUse::Misleading || strays.any(|(_, written)| written == "\"");
        // Any other quote that the sample does not close may be closed after it.
        self.has_stray_quote |=
            row.has(Quotes::Stray) || (is_whole_file && row.has(Quotes::Unclosed));
    }

    pub fn has_quoted_cells(&self) -> bool {
        self.quoted_rows > 0
    }

    /// Whether all quotes are plain text.
    pub fn quotes_are_text(&self, dialect: &Dialect) -> bool {
        // R quotes every text, and writes a quote in a cell as `\"`, which is not well-formed. If
        // nine in ten of the other rows are quoted, one such row must not make their quotes text.
        let is_quoted_throughout =
            self.quoted_rows > 1 && 10 * self.quoted_rows >= 9 * (self.rows - 1);
        let has_sign = self.has_plain_text_quote || (self.has_stray_quote && !is_quoted_throughout);
        has_sign && !self.needs_quoting && !dialect.is_csv()
    }
}

/// `lines` without those that seem to continue a quoted cell. They are prose, and would mislead the
/// guess of the delimiter. That guess comes first, so only the number of quotes can show them.
///
/// Two unrelated quotes drop the lines between them too. That does no harm: the guess then has
/// fewer lines to go by, and the reader still reads them all.
pub(super) fn without_continuations<'s>(lines: &[&'s str]) -> Vec<&'s str> {
    let has_odd_quotes = |line: &&str| line.matches('"').count() % 2 == 1;
    let mut kept = Vec::new();
    let mut rest = lines;
    while let [line, later @ ..] = rest {
        kept.push(*line);
        rest = later;
        if has_odd_quotes(line)
            && let Some(last) = later.iter().position(has_odd_quotes)
        {
            rest = &later[last + 1..];
        }
    }
    kept
}
