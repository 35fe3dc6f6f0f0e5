//! Compiles word lists into minimal automata that are searched straight from a memory map.

pub mod automaton;
#[cfg(feature = "build")]
mod builder;
#[cfg(feature = "fst")]
pub mod compare;
#[cfg(feature = "build")]
pub mod cover;
mod dictionary;
mod error;
mod format;
#[cfg(feature = "build")]
pub mod input;
#[cfg(feature = "build")]
pub mod interchange;
mod limits;
#[cfg(feature = "build")]
pub mod minimize;
mod query;
mod text;
mod traverse;

#[cfg(feature = "build")]
pub use builder::{BuildOptions, Builder, CoverLength, SetOperation, Summary, merge};
pub use dictionary::{Dictionary, Entry, Storage, WordId};
pub use error::{Error, ErrorKind, Result};
#[cfg(feature = "build")]
pub use format::replace::replace_file;
pub use format::values::Values;
pub use format::{Info, Layout};
pub use query::{
    Completions, Cursor, FuzzyMatches, FuzzyOptions, Match, Occurrence, Prefixes, Scan,
    ScanOptions, Words,
};
pub use text::Normalization;
