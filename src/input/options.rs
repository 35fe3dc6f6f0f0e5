//! How to read a file.

use super::Encoding;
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
    /// JSON: an array of strings; an object from word to weight or value; or objects, in an array
    /// or one to a line, whose keys are a table's columns.
    Json,
}

/// A column of a table. Parsing gives a number for `2`, the rest for `2-`, and otherwise a name.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Column {
    /// By its name in the header, whatever the case and the spacing.
    Name(String),
    /// By its place, from 1.
    Number(usize),
    /// The rest of the line from this place, from 1, as one cell.
    Rest(usize),
}

impl Column {
    pub(super) fn name(&self) -> Option<&str> {
        if let Self::Name(name) = self { Some(name) } else { None }
    }
}

impl std::str::FromStr for Column {
    type Err = std::convert::Infallible;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        if let Some(Ok(number)) = text.strip_suffix('-').map(str::parse) {
            return Ok(Self::Rest(number));
        }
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
    /// Lines that start with this, after any spaces, are skipped. Default: a table's comments are
    /// recognized if it starts with one. The empty prefix says that there are none.
    pub comment: Option<String>,
    /// How to read AT&T text.
    pub att: AttOptions,
}

impl InputOptions {
    /// For formats that are text even where their words are kept as they are.
    pub(super) fn decoded(&self) -> Self {
        Self { encoding: self.encoding, comment: self.comment.clone(), ..Self::default() }
    }

    /// All columns that are asked for.
    pub(super) fn columns(&self) -> impl Iterator<Item = &Column> {
        self.column.iter().chain(&self.weight_column).chain(&self.value_columns)
    }

    pub(super) fn asks_for_columns(&self) -> bool {
        self.columns().next().is_some() || self.delimiter.is_some()
    }
}
