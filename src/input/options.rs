//! How to read a file.

use super::{Encoding, Input};
use crate::error::{Error, Result};
use crate::format::sniff::FileKind;
use crate::interchange::AttOptions;

/// What a file of words holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// One entry to a line.
    List,
    /// Rows of cells, separated by tabs, commas, semicolons or spaces.
    Table,
    /// Running text. Its words are collected, with their counts as weights.
    Text,
    /// An automaton in AT&T text.
    Att,
    /// A set or a map of the `fst` crate. A map's values become weights.
    Fst,
    /// A compiled dictionary, which is to be opened rather than read.
    Dictionary,
}

/// A column of a table. Parsing gives a number for digits, and otherwise a name.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Column {
    /// By its name in the header, whatever the case and the spacing.
    Name(String),
    /// By its place, from 1.
    Number(usize),
}

impl Column {
    pub(super) fn name(&self) -> Option<&str> {
        if let Self::Name(name) = self { Some(name) } else { None }
    }
}

impl std::str::FromStr for Column {
    type Err = std::convert::Infallible;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Ok(text.parse().map_or_else(|_| Self::Name(text.to_owned()), Self::Number))
    }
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
    /// A table's column of words. Default: the one called `word`, or else the first one left.
    pub column: Option<Column>,
    /// A table's column of weights.
    pub weight_column: Option<Column>,
    /// A table's columns of values. An empty cell is no value.
    pub value_columns: Vec<Column>,
    /// What separates a table's cells, if its first lines are not to decide.
    pub delimiter: Option<u8>,
    /// The first row is a header, even though no column is asked for by name.
    pub header: bool,
    /// A table's quotes are plain text.
    pub no_quotes: bool,
    /// How to read AT&T text.
    pub att: AttOptions,
}

impl InputOptions {
    /// For formats that are text even where their words are kept as they are.
    pub(super) fn decoded(&self) -> Self {
        Self { encoding: self.encoding, ..Self::default() }
    }

    fn asks_for_columns(&self) -> bool {
        self.column.is_some()
            || self.weight_column.is_some()
            || !self.value_columns.is_empty()
            || self.delimiter.is_some()
    }
}

impl Input<'_> {
    /// What the file holds: by `options` if they say, else by its first bytes and its extension.
    ///
    /// # Errors
    /// If the first bytes cannot be read, or the options contradict each other.
    pub fn format(&mut self, options: &InputOptions) -> Result<Format> {
        self.unpack(options.raw)?;
        let kind = FileKind::of(self.start()?);
        if options.asks_for_columns()
            && options.format.is_some_and(|format| format != Format::Table)
        {
            return Err(Error::request(
                "only a table has columns and a delimiter",
                "drop --format, or those flags",
            ));
        }
        Ok(match (kind, options.format, self.extension().as_str()) {
            (FileKind::Dictionary, ..) => Format::Dictionary,
            (_, Some(stated), _) => stated,
            (FileKind::Fst, ..) => Format::Fst,
            (FileKind::BinaryAutomaton, ..) | (_, _, "att") => Format::Att,
            _ if options.asks_for_columns() => Format::Table,
            (_, _, "csv" | "tsv") if !options.raw => Format::Table,
            _ => Format::List,
        })
    }
}
