//! Telling kinds of files apart by their first bytes.
//!
//! This serves to detect the format of an input, and to tell a user who opens the wrong kind of
//! file what it is and how to convert it.

use crate::error::{Error, ErrorKind, Phrase, remedy};

/// The first bytes of every dictionary. A transfer that treats the file as text changes the high
/// first byte or the line ends, so such damage is noticed at once.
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
    /// The number of bytes that [`of`](Self::of) needs, unless the file is shorter.
    pub const TELLING_BYTES: usize = 16;

    /// The kind of the file that begins with `start`.
    pub fn of(start: &[u8]) -> Self {
        const OPENFST_MAGIC: &[u8] = &[0xD6, 0xFD, 0xB2, 0x7E];
        const HFST_MAGIC: &[u8] = b"HFST\0";
        const GZIP_MAGIC: &[u8] = &[0x1F, 0x8B];
        if start.starts_with(&MAGIC) {
            Self::Dictionary
        } else if is_fst_header(start) {
            Self::Fst
        } else if start.starts_with(OPENFST_MAGIC) || start.starts_with(HFST_MAGIC) {
            Self::BinaryAutomaton
        } else if start.starts_with(GZIP_MAGIC) {
            Self::Gzip
        } else {
            Self::Other
        }
    }
}

/// A file of the `fst` crate has no magic number. It starts with two little-endian numbers of 64
/// bits: a version from 1 to 3, and a type that is 0.
fn is_fst_header(start: &[u8]) -> bool {
    let Some([version, rest @ ..]) = start.first_chunk::<{ FileKind::TELLING_BYTES }>() else {
        return false;
    };
    (1..=3).contains(version) && rest.iter().all(|&byte| byte == 0)
}

/// Whether `file` starts with something so close to [`MAGIC`] that it was surely a dictionary.
fn has_damaged_magic(file: &[u8]) -> bool {
    const MIN_EQUAL_BYTES: usize = 6;
    let equal_bytes = file.iter().zip(MAGIC).filter(|&(&byte, magic)| byte == magic).count();
    // Converting the line ends shifts the second half of the magic number, but leaves the first.
    equal_bytes >= MIN_EQUAL_BYTES || file.starts_with(&MAGIC[..4])
}

/// Whether `file` starts with a byte order mark of UTF-16, or has no control characters early on.
fn looks_like_text(file: &[u8]) -> bool {
    const SAMPLE_BYTES: usize = 512;
    // NUL is allowed, because UTF-16 without a byte order mark is full of it.
    let is_control = |&byte: &u8| byte != 0 && byte < b' ' && !byte.is_ascii_whitespace();
    let has_byte_order_mark = matches!(file, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]);
    has_byte_order_mark || !file.iter().take(SAMPLE_BYTES).any(is_control)
}

/// The error for a `file` that does not start with [`MAGIC`]. It says what the file is instead.
pub(super) fn not_a_dictionary(file: &[u8]) -> Error {
    if has_damaged_magic(file) {
        return Error::damaged("its magic number has changed");
    }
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
        _ if looks_like_text(file) => ("text, such as a word list", compile),
        _ => (
            "another kind of file, or badly damaged",
            "name a file that `lexigraph build` wrote".into(),
        ),
    };
    Error::new(ErrorKind::NotADictionary, format!("not a lexigraph dictionary but {what}"), remedy)
}
