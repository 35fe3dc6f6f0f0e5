//! Reading words from users' files: lists, tables, JSON, running text and Hunspell dictionaries.
//!
//! Needs the feature `build`.
//!
//! An [`Input`] is a file or stream, [`InputOptions`] say how to read it, and
//! [`Builder::read`](crate::Builder::read) adds its words to a dictionary. [`Lines`] reads a list
//! of queries in the same way.
//!
//! ```
//! use lexigraph::input::{Input, InputOptions};
//!
//! let saved_by_notepad: &[u8] = b"\xEF\xBB\xBFpear\r\n\r\napple \r\n";
//! let mut builder = lexigraph::Builder::new();
//! builder.read(Input::new("fruit.txt", saved_by_notepad), &InputOptions::default())?;
//! assert!(builder.finish()?.contains("apple"));
//! # Ok::<(), lexigraph::Error>(())
//! ```

// Every file takes the same path, and each stage has its own modules:

// 1. `source` opens the file, and `compression` unpacks it.
// 2. `decode` turns its bytes into UTF-8, with the help of `detect` and `encoding`.
// 3. `describe` looks at a sample, and guesses the format, the delimiter, the header and so on. It
//    is the only stage that guesses.
// 4. The format's reader (`list`, `table`, `json`, `text` or `hunspell`) follows that description,
//    and gives each entry to a `Destination`.

// CONTRIBUTING.md walks through adding a format.

mod automata;
mod binary;
mod comments;
mod compression;
mod decode;
mod describe;
mod detect;
mod encoding;
pub(crate) mod hunspell;
pub(crate) mod json;
mod lines;
pub(crate) mod list;
mod options;
mod source;
mod suspicious;
pub(crate) mod table;
pub(crate) mod text;
mod warning;
mod weight;
mod widths;

use std::borrow::Cow;

pub(crate) use describe::Description;
pub use encoding::Encoding;
pub use lines::Lines;
pub use options::{Column, Format, InputOptions};
pub use source::Input;
pub use warning::Warning;
pub(crate) use warning::WarningText;

use crate::error::Result;
use crate::score::Score;
use crate::text::Normalization;

/// Where a reader puts the entries that it finds. The builder is the only implementation, and the
/// trait keeps this module from depending on it.
pub(crate) trait Destination {
    /// The form in which words are stored.
    fn normalization(&self) -> Normalization;

    /// Whether each word must come with its line and its original spelling, through
    /// [`add_row`](Self::add_row). If not, a list can normalize many lines at once and call
    /// [`add_normalized`](Self::add_normalized), which is faster.
    fn needs_originals(&self) -> bool;

    /// Whether ids count the words in the order of the input. An entry that is left out then shifts
    /// the later ids, and warnings should say so.
    fn has_input_ids(&self) -> bool;

    /// Adds a word that is normalized already, and has no data.
    fn add_normalized(&mut self, word: &[u8]) -> Result<()>;

    /// Normalizes `word`, and adds it with its `data`.
    fn add_row(&mut self, word: &[u8], data: &RowData<'_>) -> Result<()>;
}

/// What one row of a file says about its word. Values and fields are not normalized yet.
#[derive(Clone, Copy, Default)]
pub(crate) struct RowData<'a> {
    /// The line on which the row starts, counted from 1.
    pub line: u64,
    pub weight: Option<Score>,
    pub values: &'a [Cow<'a, str>],
    /// The fields of the row's record. There are none if the row has no record.
    pub fields: &'a [Cow<'a, str>],
}
