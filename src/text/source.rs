//! Running text that arrives piece by piece.

use crate::error::{Error, Result};

/// Where a scan gets its text.
pub(crate) trait TextSource {
    /// Appends more text; `false` at the end.
    fn read(&mut self, text: &mut Vec<u8>) -> Result<bool>;

    /// The offset in the original at which the text starts.
    fn start(&self) -> u64;

    /// Appends a number for each byte of `text`, which was just read: how many bytes the character
    /// that starts there had in the original, and else 0. If that is UTF-8 too, it appends nothing.
    fn original_widths(&mut self, text: &[u8], widths: &mut Vec<u8>);

    /// Says where in the source `error` arose: at the start of `rest`, the last that was read.
    fn locate(&self, error: Error, rest: &[u8]) -> Error;
}
