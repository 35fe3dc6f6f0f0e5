//! Compiles word lists into minimal automata that are searched straight from a memory map.
//!
//! A [`Builder`] makes a file, a [`Dictionary`] opens it, and its [`TextView`] searches it.
//!
//! ```
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("words.lxg");
//! use lexigraph::{BuildOptions, Dictionary, FuzzyOptions, Normalization};
//!
//! let options = BuildOptions::new().normalization(Normalization::NfcFoldCase);
//! options.build(["cats", "Cat", "dog"])?.write_to_path(&path)?;
//!
//! let dict = Dictionary::open(&path)?;
//! let text = dict.text();
//! assert!(text.contains("CAT"));
//! assert_eq!(text.words().prefix("ca").count(), 2);
//! assert_eq!(text.fuzzy("dgo", FuzzyOptions::new(1))?[0].word, "dog");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The modules are for work on files and on automata as such: `input` reads lists, tables, JSON
//! and text, `minimize` and `cover` shrink any [`automaton::Dfa`], and `interchange` speaks the
//! formats of other tools.
//!
//! # Features
//!
//! All are on by default. Without any, a program can open and search dictionaries.
//!
//! | feature | adds |
//! |---|---|
//! | `build` | `Builder`, `merge`, and the modules `input`, `minimize`, `cover` and `interchange` |
//! | `regex` | `Words::regex` |
//! | `fst` | files of the `fst` crate, and the module `compare` |
//! | `cli` | the `lexigraph` command |

#[cfg(feature = "build")]
mod atomic_file;
pub mod automaton;
mod bits;
#[cfg(feature = "build")]
mod builder;
mod choice;
#[cfg(feature = "fst")]
pub mod compare;
#[cfg(feature = "build")]
pub mod cover;
mod dictionary;
mod error;
mod format;
pub mod frontend;
#[cfg(feature = "build")]
pub mod input;
#[cfg(feature = "build")]
pub mod interchange;
#[cfg(feature = "build")]
mod interner;
mod limits;
#[cfg(feature = "build")]
pub mod minimize;
mod query;
mod scan;
mod score;
mod spell;
mod text;
#[cfg(feature = "build")]
mod threads;
mod traverse;
mod varint;

#[cfg(feature = "build")]
pub use atomic_file::replace_file;
#[cfg(feature = "build")]
pub use builder::{BuildOptions, Builder, CoverLength, SetOperation, Summary, merge};
pub use dictionary::{Dictionary, Entry, Spelling, Storage, TextView, TextWords, WordId};
pub use error::{Error, ErrorKind, Result};
pub use format::sections::values::Values;
pub use format::{Info, Layout};
pub use query::{
    Completions, Cursor, FuzzyMatches, FuzzyOptions, Match, Prefixes, Record, RecordFields,
    Records, Words,
};
pub use scan::{Boundaries, Found, Occurrence, Offsets, Scan, ScanOptions};
pub use score::Score;
pub use spell::Misspellings;
pub use text::{Normalization, UnicodeVersions};

/// Runs the examples of the manual with the other documentation tests.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/library.md")]
#[doc = include_str!("../docs/from-fst.md")]
struct Manual;
