//! Recognizing files that are not text, so that a message can say what they are.

use crate::error::{Remedy, remedy};
use crate::format::magic::FileKind;

/// A kind of file that people take for a list or a table, and that lexigraph does not read.
pub(super) struct BinaryFile {
    /// What the file is, to follow the words "the file is".
    pub what: String,
    pub remedy: Remedy,
}

/// The files that hold a data frame: the first bytes of each, what it is, and the function of
/// pandas that reads it.
///
/// Here and in [`OTHER_FILES`], the first bytes include one that is not text, because a word list
/// may well start with `PAR1`.
const DATA_FRAMES: [(&[u8], &str, &str); 6] = [
    (b"PAR1\x15", "a Parquet file", "read_parquet"),
    (b"ARROW1\0", "a Feather (Arrow) file", "read_feather"),
    (b"FEA1\0", "a Feather file", "read_feather"),
    (b"\x89HDF\r\n", "an HDF5 file", "read_hdf"),
    (b"\x80\x04\x95", "a Python pickle", "read_pickle"),
    (b"\x80\x05\x95", "a Python pickle", "read_pickle"),
];

/// The first bytes of each other kind of file, what it is, and the remedy.
const OTHER_FILES: [(&[u8], &str, &str); 11] = [
    (b"PK\x03\x04", "a zip archive or a spreadsheet", "unpack it, or save it as CSV"),
    (b"\xD0\xCF\x11\xE0\xA1\xB1", "an Excel or Word file", "save it as CSV or as text"),
    (b"7z\xBC\xAF\x27\x1C", "a 7z archive", UNPACK_ARCHIVE),
    (b"Rar!\x1A\x07", "a RAR archive", UNPACK_ARCHIVE),
    (b"\x04\x22\x4D\x18", "compressed with lz4", UNPACK),
    (b"LZIP\x01", "compressed with lzip", UNPACK),
    (b"\x1F\x9D", "compressed with compress", UNPACK),
    (b"SQLite format 3\0", "an SQLite database", "export the table, as `sqlite3 -csv` does"),
    (b"\x93NUMPY", "a NumPy array", "in Python, give `numpy.load(path)` to `lexigraph.build`"),
    (b"Obj\x01", "an Avro file", "export its records as JSON"),
    (b"\xFF\xFF\xFF\xFF", "binary, perhaps an Arrow stream", "export its rows as CSV or JSON"),
];

const UNPACK: &str = "unpack it first";
const UNPACK_ARCHIVE: &str = "unpack it, and name the files that it holds";

impl BinaryFile {
    /// What the file that begins with `start` is, if it is of a known kind that is not text.
    pub fn of(start: &[u8]) -> Option<Self> {
        let found = |what: &str, remedy: Remedy| Some(Self { what: what.to_owned(), remedy });
        for (magic, what, function) in DATA_FRAMES {
            if start.starts_with(magic) {
                let call = format!("`lexigraph.build(pandas.{function}(path)[COLUMN])`");
                return found(what, remedy!["build it in Python, with ", call]);
            }
        }
        for (magic, what, remedy) in OTHER_FILES {
            if start.starts_with(magic) {
                return found(what, remedy.into());
            }
        }
        match FileKind::of(start) {
            _ if is_tar(start) => found("a tar archive", UNPACK_ARCHIVE.into()),
            FileKind::Dictionary => {
                found("a dictionary, not text", "check the order of the arguments".into())
            }
            // A file is still compressed here if it was compressed twice, or if it is read as raw
            // lines and its name does not say that it is compressed.
            FileKind::Compressed(compression) => {
                found(&format!("still compressed with {}", compression.name()), UNPACK.into())
            }
            FileKind::Fst | FileKind::BinaryAutomaton | FileKind::Other => None,
        }
    }
}

/// A tar archive starts with a name that is padded with NUL bytes, and has its magic further on.
fn is_tar(start: &[u8]) -> bool {
    const MAGIC_OFFSET: usize = 257;
    start
        .split_at_checked(MAGIC_OFFSET)
        .is_some_and(|(fields, rest)| rest.starts_with(b"ustar") && fields.contains(&0))
}
