//! What the `lexigraph` command and the Python package share, for anyone who writes another front
//! end.
//!
//! A front end takes options from a user, often as text, and prints results. These items make its
//! options mean what the command's flags mean, and its results count as the command's do. A Rust
//! program that sets its own options needs none of them.
//!
//! The items for input files, for `info` and for AT&T text need the feature `build`.

#[cfg(feature = "build")]
mod files;
#[cfg(feature = "build")]
mod info;
#[cfg(feature = "build")]
mod symbols;
mod values;
mod word_limit;

#[cfg(feature = "build")]
pub use files::companion_file;
#[cfg(feature = "build")]
pub use info::InfoFields;
#[cfg(feature = "build")]
pub use symbols::{AttExport, export_att, with_symbol_file};
pub use values::{Folding, parse_delimiter, parse_size};
pub use word_limit::WordLimit;

pub use crate::choice::Choice;
