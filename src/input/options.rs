//! How to read a file.

use super::Encoding;

/// What a file of words holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// One entry to a line.
    List,
}

/// How to read a file. The default finds out all that the file itself tells.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct InputOptions {
    /// What the file holds, if its name and first bytes are not to decide.
    pub format: Option<Format>,
    /// The encoding of a file without a byte-order mark, if it is neither UTF-8 nor UTF-16.
    pub encoding: Option<Encoding>,
    /// Takes each LF-terminated line as a key, byte for byte.
    pub raw: bool,
}
