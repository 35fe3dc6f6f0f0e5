//! Choosing between the encoding that the options state and the one that a file shows.
//!
//! One build may read an old list in Latin-1 and a new one in UTF-8. The old one needs
//! `--encoding latin1`, and that flag must then not garble the new one. Hunspell's files do not go
//! through the common decoder, and `hunspell/charsets.rs` makes the same choice for them.

use super::personal;
use crate::error::Result;
use crate::input::source::CHUNK_BYTES;
use crate::input::{Encoding, Format, Input, InputOptions, detect};

/// This many bytes are searched for characters beyond ASCII. If a file has its first one later and
/// is misread, the decoder warns of that.
const SEARCHED_BYTES: usize = 4 << 20;

impl Input<'_> {
    /// A copy of `options` with the encoding in which to read this file.
    pub(crate) fn settle_encoding(&mut self, options: &InputOptions) -> Result<InputOptions> {
        let mut settled = options.clone();
        let yields_to_file = options.encoding.is_none() || options.encoding_is_fallback;
        if !yields_to_file || options.raw {
            return Ok(settled);
        }
        self.unpack(options.raw)?;
        let named = personal::named_encoding(self.peek(CHUNK_BYTES)?);
        // Usually there is nothing to choose, and the format need not be guessed.
        let has_choice = named.is_some() || options.encoding.is_some();
        if !has_choice || self.format(options)? == Format::Hunspell {
            return Ok(settled);
        }
        if let Some(named) = named {
            settled.encoding = Some(named);
        } else if let Some(stated) = options.encoding
            && shows_another_encoding(self.peek(SEARCHED_BYTES)?, stated)
        {
            settled.encoding = None;
        }
        Ok(settled)
    }
}

/// Whether the file that begins with `start` is plainly UTF-8 or UTF-16, and not in the `stated`
/// encoding.
fn shows_another_encoding(start: &[u8], stated: Encoding) -> bool {
    let is_utf8 = match std::str::from_utf8(start) {
        Ok(_) => true,
        // The searched bytes may end in the middle of a character.
        Err(error) => error.error_len().is_none() && start.len() == SEARCHED_BYTES,
    };
    if stated.is_utf16() {
        // UTF-16 has a NUL byte in each line end.
        return is_utf8 && start.contains(&b'\n') && !start.contains(&0);
    }
    (is_utf8 && !start.is_ascii()) || detect::unmarked_utf16(start).is_some()
}
