//! The queries, each written once against [`Traverse`](crate::traverse::Traverse).
//!
//! | queries that | are in |
//! |---|---|
//! | follow one path | `prefixes`, `rank`, `neighbours`, `records`, `cursor` |
//! | explore many paths with the shared [`walk`] | `words`, `pattern`, `suffix`, `fuzzy` |
//! | order their results by weight | `complete`, `heaviest` |
//!
//! Everything here works on bytes. `dictionary/` makes the queries public, and adds normalization
//! and strings. CONTRIBUTING.md walks through adding a query.

mod complete;
mod cursor;
mod fuzzy;
mod heaviest;
pub(crate) mod neighbours;
#[cfg(feature = "regex")]
mod pattern;
mod prefixes;
mod range;
pub(crate) mod rank;
mod records;
mod suffix;
pub(crate) mod walk;
mod words;

pub use complete::Completions;
pub use cursor::Cursor;
pub use fuzzy::{FuzzyMatches, FuzzyOptions, Match};
pub use prefixes::Prefixes;
pub(crate) use range::KeyRange;
pub(crate) use records::Spellings;
pub use records::{Record, RecordFields, Records};
pub use words::Words;
