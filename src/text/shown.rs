//! Words in `Debug` output and in messages.

use std::fmt;

use crate::error::Error;

/// Bytes that are shown as a string, with `\xFF` for those that are not UTF-8.
pub(crate) struct Shown<'a>(pub &'a [u8]);

impl fmt::Debug for Shown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("\"")?;
        for chunk in self.0.utf8_chunks() {
            let quoted = format!("{:?}", chunk.valid());
            f.write_str(&quoted[1..quoted.len() - 1])?;
            for byte in chunk.invalid() {
                write!(f, "\\x{byte:02X}")?;
            }
        }
        f.write_str("\"")
    }
}

/// The error for `bytes` that were to be returned as a string, but are not UTF-8.
pub(crate) fn not_text(bytes: &[u8], remedy: &str) -> Error {
    const SHOWN_BYTES: usize = 60;
    let shown = Shown(&bytes[..bytes.len().min(SHOWN_BYTES)]);
    Error::request(format!("{shown:?} is not UTF-8"), remedy)
}
