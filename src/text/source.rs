//! Running text that arrives piece by piece.

use crate::error::{Error, Result};

/// A stream of text for a scan or a spell check. It has been decoded to UTF-8 from its *original*,
/// which may be a file in another encoding.
///
/// The user calls `start` once. It then calls `read` repeatedly, and `original_widths` after each
/// `read` if it counts offsets in bytes.
pub(crate) trait TextSource {
    /// Appends more text to `text`. Returns `false` if the stream has ended.
    fn read(&mut self, text: &mut Vec<u8>) -> Result<bool>;

    /// The offset in the original at which the text starts, which is after any byte-order mark.
    #[cfg(feature = "build")]
    fn start(&self) -> u64;

    /// Appends to `widths` a number for each byte of `text`, which must be what `read` just
    /// appended. For the first byte of a character, it is the number of bytes that the character
    /// had in the original. For the other bytes it is 0.
    ///
    /// If the original is UTF-8 too, nothing is appended.
    fn original_widths(&mut self, text: &[u8], widths: &mut Vec<u8>);

    /// Adds the file's name and a line number to `error`. `rest` is the text from the place of the
    /// error to the end of what has been read.
    fn locate(&self, error: Error, rest: &[u8]) -> Error;
}
