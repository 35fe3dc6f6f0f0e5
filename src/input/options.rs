//! How to read a file.

use super::{Encoding, Input};
use crate::error::Result;
use crate::format::sniff::FileKind;
use crate::interchange::AttOptions;

/// What a file of words holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// One entry to a line.
    List,
    /// An automaton in AT&T text.
    Att,
    /// A set or a map of the `fst` crate. A map's values become weights.
    Fst,
    /// A compiled dictionary, which is to be opened rather than read.
    Dictionary,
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
    /// How to read AT&T text.
    pub att: AttOptions,
}

impl Input<'_> {
    /// What the file holds: by `options` if they say, else by its first bytes and its extension.
    ///
    /// # Errors
    /// If the first bytes cannot be read.
    pub fn format(&mut self, options: &InputOptions) -> Result<Format> {
        self.unpack(options.raw)?;
        let kind = FileKind::of(self.start()?);
        Ok(match (kind, options.format, self.extension().as_str()) {
            (FileKind::Dictionary, ..) => Format::Dictionary,
            (_, Some(stated), _) => stated,
            (FileKind::Fst, ..) => Format::Fst,
            (FileKind::BinaryAutomaton, ..) | (_, _, "att") => Format::Att,
            _ => Format::List,
        })
    }
}
