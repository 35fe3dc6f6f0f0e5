//! Users' files to words: opening, decoding, lists, tables, JSON, running text and Hunspell
//! dictionaries.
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

mod automata;
mod comments;
mod decode;
mod describe;
mod detect;
mod encoding;
mod gzip;
pub(crate) mod hunspell;
pub(crate) mod json;
mod lines;
pub(crate) mod list;
mod options;
mod source;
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

/// Where a reader puts what it finds.
pub(crate) trait Destination {
    /// The form in which words are stored.
    fn normalization(&self) -> Normalization;

    /// Whether it needs to know of each word where it stood and how it was written. If not, a
    /// list can normalize many lines at once, and call `add_normalized`.
    fn needs_originals(&self) -> bool;

    /// Whether ids count the words as they come.
    fn has_input_ids(&self) -> bool;

    /// Adds a word that has the stored form already.
    fn add_normalized(&mut self, word: &[u8]) -> Result<()>;

    /// Normalizes and adds what one row says.
    fn add_row(&mut self, word: &[u8], data: &RowData<'_>) -> Result<()>;
}

/// What a row says about its word. Its texts keep their case.
#[derive(Clone, Copy, Default)]
pub(crate) struct RowData<'a> {
    pub line: u64,
    pub weight: Option<Score>,
    pub values: &'a [Cow<'a, str>],
    /// Those of its record, if it has one.
    pub fields: &'a [Cow<'a, str>],
}
