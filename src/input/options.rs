//! How to read a file.

use super::Encoding;
use crate::choice::impl_choice;
use crate::interchange::AttOptions;

/// What a file of words holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// A word list, with one entry to a line.
    List,
    /// Rows of cells, separated by tabs, commas, spaces or any other delimiter.
    Table,
    /// Running text. Its words are collected, with their counts as weights.
    Text,
    /// An automaton in AT&T text.
    Att,
    /// A set or a map of the `fst` crate. A map's values become weights.
    Fst,
    /// A compiled dictionary, which is to be opened rather than read.
    Dictionary,
    /// JSON: an array of strings, an object that maps words to weights or values, or a series of
    /// objects whose keys are the columns of a table.
    Json,
    /// The `.dic` file of a Hunspell dictionary, which gives all word forms except compounds. The
    /// `.aff` file must lie beside it, under the same name.
    Hunspell,
}

impl_choice!(Format, "format", {
    List => "list",
    Table => "table",
    Json => "json",
    Text => "text",
    Hunspell => "hunspell",
    Att => "att",
    Fst => "fst",
}, not offered { Dictionary => "dictionary" });

/// A column of a table.
///
/// A column can be parsed from text, as the command does. `2` is a [`Number`](Self::Number), `2-`
/// is a [`Rest`](Self::Rest), and anything else is a [`Name`](Self::Name).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Column {
    /// The column with this name in the header. Case and spacing need not match.
    Name(String),
    /// The column with this number, counting from 1.
    Number(usize),
    /// The rest of the line from the column with this number on, as one cell.
    Rest(usize),
}

impl Column {
    pub(super) fn name(&self) -> Option<&str> {
        if let Self::Name(name) = self { Some(name) } else { None }
    }
}

impl From<usize> for Column {
    fn from(number: usize) -> Self {
        Self::Number(number)
    }
}

/// Parses `text`, which cannot fail.
impl From<&str> for Column {
    fn from(text: &str) -> Self {
        if let Some(Ok(number)) = text.strip_suffix('-').map(str::parse) {
            return Self::Rest(number);
        }
        text.parse().map_or_else(|_| Self::Name(text.to_owned()), Self::Number)
    }
}

/// Prints the column in the form from which it is parsed.
impl std::fmt::Display for Column {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Name(name) => name.fmt(f),
            Self::Number(number) => number.fmt(f),
            Self::Rest(number) => write!(f, "{number}-"),
        }
    }
}

impl std::str::FromStr for Column {
    type Err = std::convert::Infallible;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Ok(text.into())
    }
}

/// How to read a file. With the defaults, everything is detected that the file itself shows.
///
/// ```
/// use lexigraph::input::{Input, InputOptions};
///
/// let file = Input::new("counts.csv", &b"word,count\ncat,5\n"[..]);
/// let mut builder = lexigraph::Builder::new();
/// builder.read(file, &InputOptions::new().column("word").weight_column(2))?;
/// assert_eq!(builder.finish()?.text().weight("cat")?, Some(5));
/// # Ok::<(), lexigraph::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct InputOptions {
    /// What the file holds. By default, its name and its first bytes decide.
    pub format: Option<Format>,
    /// The encoding of a file without a byte-order mark, if it is neither UTF-8 nor UTF-16.
    pub encoding: Option<Encoding>,
    /// Whether [`encoding`](field@Self::encoding) is only for files that do not show their own. Set
    /// this if the same options serve for several files, as the command then does. A file shows its
    /// encoding by naming it, as Hunspell's `SET` line does, or by plainly being UTF-8 or UTF-16.
    pub encoding_is_fallback: bool,
    /// Whether to take each line as a key byte for byte, without decoding or trimming. Only LF then
    /// ends a line.
    pub raw: bool,
    /// The column that has the words. By default it is the column called `word`, or else the first
    /// column that is not used for anything else.
    pub column: Option<Column>,
    /// A table's column of weights.
    pub weight_column: Option<Column>,
    /// A table's columns of values. An empty cell is no value.
    pub value_columns: Vec<Column>,
    /// The columns that make up each row's record, one for each field.
    pub fields: Vec<Column>,
    /// The byte that separates a table's cells. By default, the table's first lines decide.
    pub delimiter: Option<u8>,
    /// The text that separates a table's cells, such as `=>`. If it is set, it is used in place of
    /// [`delimiter`](field@Self::delimiter).
    pub delimiter_text: Option<String>,
    /// Whether the first row is a header. Asking for a column by name implies this.
    pub header: bool,
    /// Whether quotes in a table are plain text, rather than marks around a cell.
    pub no_quotes: bool,
    /// Lines that start with this prefix, after any spaces, are skipped. By default, a table's
    /// comments are recognized if the table starts with one. The empty prefix means that there are
    /// no comments.
    pub comment: Option<String>,
    /// Whether each form of a Hunspell dictionary gets a record for each of its stems, with one
    /// field called `stem`.
    pub stems: bool,
    /// How to read AT&T text.
    pub att: AttOptions,
}

impl InputOptions {
    /// The default options.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets [`format`](field@Self::format).
    #[must_use]
    pub fn format(mut self, format: Format) -> Self {
        self.format = Some(format);
        self
    }

    /// Sets [`encoding`](field@Self::encoding).
    #[must_use]
    pub fn encoding(mut self, encoding: Encoding) -> Self {
        self.encoding = Some(encoding);
        self
    }

    /// Sets [`encoding_is_fallback`](field@Self::encoding_is_fallback).
    #[must_use]
    pub fn encoding_is_fallback(mut self, encoding_is_fallback: bool) -> Self {
        self.encoding_is_fallback = encoding_is_fallback;
        self
    }

    /// Sets [`raw`](field@Self::raw).
    #[must_use]
    pub fn raw(mut self, raw: bool) -> Self {
        self.raw = raw;
        self
    }

    /// Sets [`column`](field@Self::column).
    #[must_use]
    pub fn column(mut self, column: impl Into<Column>) -> Self {
        self.column = Some(column.into());
        self
    }

    /// Sets [`weight_column`](field@Self::weight_column).
    #[must_use]
    pub fn weight_column(mut self, weight_column: impl Into<Column>) -> Self {
        self.weight_column = Some(weight_column.into());
        self
    }

    /// Adds one to [`value_columns`](field@Self::value_columns).
    #[must_use]
    pub fn value_column(mut self, value_column: impl Into<Column>) -> Self {
        self.value_columns.push(value_column.into());
        self
    }

    /// Sets [`fields`](field@Self::fields).
    #[must_use]
    pub fn fields(mut self, fields: impl IntoIterator<Item: Into<Column>>) -> Self {
        self.fields = fields.into_iter().map(Into::into).collect();
        self
    }

    /// Sets [`delimiter`](field@Self::delimiter).
    #[must_use]
    pub fn delimiter(mut self, delimiter: u8) -> Self {
        self.delimiter = Some(delimiter);
        self
    }

    /// Sets [`delimiter_text`](field@Self::delimiter_text).
    #[must_use]
    pub fn delimiter_text(mut self, delimiter_text: impl Into<String>) -> Self {
        self.delimiter_text = Some(delimiter_text.into());
        self
    }

    /// Sets [`header`](field@Self::header).
    #[must_use]
    pub fn header(mut self, header: bool) -> Self {
        self.header = header;
        self
    }

    /// Sets [`no_quotes`](field@Self::no_quotes).
    #[must_use]
    pub fn no_quotes(mut self, no_quotes: bool) -> Self {
        self.no_quotes = no_quotes;
        self
    }

    /// Sets [`comment`](field@Self::comment).
    #[must_use]
    pub fn comment(mut self, comment: impl Into<String>) -> Self {
        self.comment = Some(comment.into());
        self
    }

    /// Sets [`stems`](field@Self::stems).
    #[must_use]
    pub fn stems(mut self, stems: bool) -> Self {
        self.stems = stems;
        self
    }

    /// Sets [`att`](field@Self::att).
    #[must_use]
    pub fn att(mut self, att: AttOptions) -> Self {
        self.att = att;
        self
    }

    /// Only the options that concern decoding. `raw` is left out, since tables, JSON and other
    /// formats are text even if their words are not to be normalized.
    pub(super) fn decoded(&self) -> Self {
        Self { encoding: self.encoding, comment: self.comment.clone(), ..Self::default() }
    }

    /// All columns that are asked for.
    pub(super) fn columns(&self) -> impl Iterator<Item = &Column> {
        self.column.iter().chain(&self.weight_column).chain(&self.value_columns).chain(&self.fields)
    }

    /// Whether any option implies that the file has columns.
    pub(super) fn asks_for_columns(&self) -> bool {
        self.columns().next().is_some() || self.has_delimiter()
    }

    /// Whether a delimiter is stated, as a byte or as text.
    pub(super) fn has_delimiter(&self) -> bool {
        self.delimiter.is_some() || self.delimiter_text.is_some()
    }
}
