//! Users' files to words: opening, decoding, lists, tables, JSON and running text.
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
pub(crate) mod json;
mod lines;
pub(crate) mod list;
mod options;
pub(crate) mod sort;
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
pub(crate) use warning::Doubt;
pub use warning::Warning;

use crate::error::Result;
use crate::text::Normalization;

/// Where a reader puts what it finds.
pub(crate) trait Destination {
    /// The form in which words are stored.
    fn normalization(&self) -> Normalization;

    /// Adds a word that has that form already. A list normalizes many lines at once.
    fn add_normalized(&mut self, word: &[u8]) -> Result<()>;

    /// Normalizes and adds what one row says. Values keep their case.
    fn add_row(&mut self, word: &str, weight: Option<u64>, values: &[Cow<'_, str>]) -> Result<()>;
}

/// A word with what one line of input says about it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Entry<'a> {
    pub word: &'a [u8],
    pub weight: u64,
    pub value: Option<&'a [u8]>,
}

impl<'a> Entry<'a> {
    #[inline]
    pub fn bare(word: &'a [u8]) -> Self {
        Self { word, weight: 0, value: None }
    }

    #[inline]
    pub fn is_bare(&self) -> bool {
        self.weight == 0 && self.value.is_none()
    }
}
