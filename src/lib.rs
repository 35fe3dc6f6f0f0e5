//! Compiles word lists into minimal automata that are searched straight from a memory map.
//!
//! Three types do the main job. A [`Builder`] takes words in any order, and writes a dictionary
//! file. A [`Dictionary`] maps such a file into memory. Its [`TextView`] searches the words, and
//! first normalizes each query in the way in which the words were normalized.
//!
//! ```
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("words.lxg");
//! use lexigraph::{BuildOptions, Dictionary, FuzzyOptions, Normalization};
//!
//! // Compile three words, ignoring their case, and write the file.
//! let options = BuildOptions::new().normalization(Normalization::NfcFoldCase);
//! options.build(["cats", "Cat", "dog"])?.write_to_path(&path)?;
//!
//! // Map the file, and search it.
//! let dict = Dictionary::open(&path)?;
//! let text = dict.text();
//! assert!(text.contains("CAT"));
//! assert_eq!(text.words().prefix("ca").count(), 2);
//! assert_eq!(text.fuzzy("dgo", FuzzyOptions::new(1))?[0].word, "dog");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The `Dictionary` has the same queries on plain bytes, such as [`Dictionary::contains`]. Those do
//! not normalize, so `dict.contains("CAT")` is false here.
//!
//! # Modules
//!
//! Most programs need only the types at the top of the crate. The modules serve other jobs:
//!
//! | module | use it to |
//! |---|---|
//! | `input` | say how a list, a table, JSON, a text or a Hunspell dictionary is to be read |
//! | [`automaton`] | work with an automaton in memory, which need not come from a word list |
//! | `minimize`, `cover` | shrink such an automaton to its minimal form, or to an ℓ-cover |
//! | `interchange` | read and write the formats of OpenFst, foma, HFST, Graphviz and `fst` |
//! | `compare` | measure a word list beside the `fst` crate |
//! | [`frontend`] | write a command or a binding for another language |
//!
//! # Features
//!
//! All features are on by default. A program that only opens and searches dictionaries needs none
//! of them, and then depends on few crates.
//!
//! | feature | adds |
//! |---|---|
//! | `build` | `Builder`, `merge`, and the modules `input`, `minimize`, `cover` and `interchange` |
//! | `regex` | `Words::regex` |
//! | `fst` | reading and writing files of the `fst` crate, and the module `compare` |
//! | `cli` | the `lexigraph` command |

// With `--cfg docsrs`, rustdoc marks each item with the feature that it needs.
#![cfg_attr(docsrs, feature(doc_cfg))]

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
pub use builder::{BuildOptions, Builder, CoverLength, NewEntry, SetOperation, Summary, merge};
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
