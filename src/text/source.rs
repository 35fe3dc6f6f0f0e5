//! Running text that arrives piece by piece.

use crate::error::{Error, Result};

/// Where a scan gets its text.
pub(crate) trait TextSource {
    /// Appends more text; `false` at the end.
    fn read(&mut self, text: &mut Vec<u8>) -> Result<bool>;

    /// The offset in the original at which the text starts.
    fn start(&self) -> u64 {
        0
    }

    /// How many bytes `text` had in the original. It is called on all that was read, piece by
    /// piece and in order.
    fn original_len(&mut self, text: &[u8]) -> usize {
        text.len()
    }

    /// Says where in the source `error` arose: at the start of `rest`, the last that was read.
    fn locate(&self, error: Error, _rest: &[u8]) -> Error {
        error
    }
}

impl TextSource for &[u8] {
    fn read(&mut self, text: &mut Vec<u8>) -> Result<bool> {
        const PIECE_BYTES: usize = 4096;
        let piece = self.split_off(..self.len().min(PIECE_BYTES)).unwrap_or_default();
        text.extend_from_slice(piece);
        Ok(!piece.is_empty())
    }
}
