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
    Compressed(Compression),
    Other,
}

/// A kind of compression that the readers of input unpack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Compression {
    Gzip,
    Xz,
    Zstd,
    Bzip2,
}

impl Compression {
    /// The compression of the file that begins with `start`, if it has one.
    fn of(start: &[u8]) -> Option<Self> {
        // A word may start with `BZh9`, so what follows must be bzip2's too: the mark of a block,
        // or in an empty file the mark of the end.
        const BZIP2_MARKS: [&[u8]; 2] = [b"1AY&SY", b"\x17rE8P\x90"];
        match start {
            [0x1F, 0x8B, ..] => Some(Self::Gzip),
            [0xFD, b'7', b'z', b'X', b'Z', 0, ..] => Some(Self::Xz),
            // The second pattern is a frame of notes, with which `pzstd` starts its files.
            [0x28, 0xB5, 0x2F, 0xFD, ..] | [0x50..=0x5F, 0x2A, 0x4D, 0x18, ..] => Some(Self::Zstd),
            [b'B', b'Z', b'h', b'1'..=b'9', rest @ ..] => {
                BZIP2_MARKS.iter().any(|mark| rest.starts_with(mark)).then_some(Self::Bzip2)
            }
            _ => None,
        }
    }

    /// The name of the program that writes this compression.
    pub fn name(self) -> &'static str {
        match self {
            Self::Gzip => "gzip",
            Self::Xz => "xz",
            Self::Zstd => "zstd",
            Self::Bzip2 => "bzip2",
        }
    }
}

impl FileKind {
    /// The number of bytes that [`of`](Self::of) needs, unless the file is shorter.
    pub const TELLING_BYTES: usize = 16;

    /// The kind of the file that begins with `start`.
    pub fn of(start: &[u8]) -> Self {
        const OPENFST_MAGIC: &[u8] = &[0xD6, 0xFD, 0xB2, 0x7E];
        const HFST_MAGIC: &[u8] = b"HFST\0";
        if start.starts_with(&MAGIC) {
            Self::Dictionary
        } else if is_fst_header(start) {
            Self::Fst
        } else if start.starts_with(OPENFST_MAGIC) || start.starts_with(HFST_MAGIC) {
            Self::BinaryAutomaton
        } else {
            Compression::of(start).map_or(Self::Other, Self::Compressed)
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
        FileKind::Compressed(compression) => (
            &*format!("a file compressed with {}", compression.name()),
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
