//! Users' files to words: opening, decoding, lists, tables and running text.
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
mod decode;
mod detect;
mod lines;
pub(crate) mod list;
mod options;
pub(crate) mod sort;
mod source;
pub(crate) mod table;
pub(crate) mod text;
mod warning;

pub use decode::Encoding;
pub use lines::Lines;
pub use options::{Column, Format, InputOptions};
pub use source::Input;
pub use warning::Warning;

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
