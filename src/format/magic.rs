//! Telling kinds of files apart by their first bytes.

use crate::error::{Error, ErrorKind, Phrase, remedy};

/// The high first byte and the line ends show up transfers that treat the file as text.
pub(crate) const MAGIC: [u8; 8] = *b"\x89LXG\r\n\x1a\n";

/// A kind of file that people mistake for another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FileKind {
    Dictionary,
    /// A set or map of the `fst` crate.
    Fst,
    /// OpenFst's or HFST's binary form.
    BinaryAutomaton,
    Gzip,
    Other,
}

impl FileKind {
    /// How many bytes `of` wants, if the file has that many.
    pub const TELLING_BYTES: usize = 16;

    pub fn of(start: &[u8]) -> Self {
        let fst_header = start.first_chunk::<{ Self::TELLING_BYTES }>();
        match start {
            _ if start.starts_with(&MAGIC) => Self::Dictionary,
            // A version from 1 to 3 and a type of 0, in 64 bits each.
            [1..=3, ..] if fst_header.is_some_and(|header| header[1..] == [0; 15]) => Self::Fst,
            [0xD6, 0xFD, 0xB2, 0x7E, ..] | [b'H', b'F', b'S', b'T', 0, ..] => Self::BinaryAutomaton,
            [0x1F, 0x8B, ..] => Self::Gzip,
            _ => Self::Other,
        }
    }
}

/// Says what `file`, which lacks the magic number, is instead.
pub(super) fn not_a_dictionary(file: &[u8]) -> Error {
    if file.iter().zip(MAGIC).filter(|&(&byte, magic)| byte == magic).count() >= 6
        || file.starts_with(&MAGIC[..4])
    {
        return Error::damaged("its magic number has changed");
    }
    let is_control = |&byte: &u8| byte != 0 && byte < b' ' && !byte.is_ascii_whitespace();
    let is_text = matches!(file, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..])
        || !file.iter().take(512).any(is_control);
    let compile = remedy!["compile it with ", Phrase::BUILD_LIST];
    let (what, remedy) = match FileKind::of(file) {
        FileKind::Fst => {
            ("a file of the fst crate", remedy!["convert it with ", Phrase::CONVERT_FST])
        }
        FileKind::BinaryAutomaton => {
            ("a binary automaton", remedy!["print it as AT&T text, then run ", Phrase::BUILD_ATT])
        }
        FileKind::Gzip => (
            "a gzip file",
            "unpack it, or give it to `lexigraph build` if it is a word list".into(),
        ),
        _ if is_text => ("text, such as a word list", compile),
        _ => (
            "another kind of file, or badly damaged",
            "name a file that `lexigraph build` wrote".into(),
        ),
    };
    Error::new(ErrorKind::NotADictionary, format!("not a lexigraph dictionary but {what}"), remedy)
}
