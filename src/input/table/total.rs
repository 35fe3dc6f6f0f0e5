//! Noticing that a table's last row is a total of the others, as spreadsheets often have.

use std::path::Path;

use crate::input::Warning;
use crate::input::warning::{WarningText, quote_as_stored};
use crate::text::Normalization;

/// Sees every row, and remembers whether the last one looks like a total.
#[derive(Default)]
pub(super) struct TotalDetector {
    rows: u64,
    /// The sum of the weights so far.
    sum: u128,
    /// The line and word of the row last read, if it looks like a total.
    suspect: Option<(u64, String)>,
}

impl TotalDetector {
    /// Takes note of the next row.
    pub fn note(&mut self, line: u64, word: &str, weight: u64) {
        let is_sum = weight > 0 && u128::from(weight) == self.sum;
        let is_named_so = matches!(word, "Total" | "TOTAL" | "Grand Total");
        // After a single row, the same weight again would be a coincidence.
        let is_suspect = self.rows >= 2 && (is_sum || is_named_so);
        self.suspect = is_suspect.then(|| (line, word.to_owned()));
        self.rows += 1;
        self.sum += u128::from(weight);
    }

    /// The warning, if the last row looked like a total.
    pub fn warning(self, path: &Path, normalization: Normalization) -> Option<Warning> {
        let (line, word) = self.suspect?;
        let word = quote_as_stored(&word, normalization);
        let reason = format!("the last row looks like a total, but {word} becomes a word");
        Some(Warning::new(path, line, WarningText::new(reason, "remove the row if it is one")))
    }
}
