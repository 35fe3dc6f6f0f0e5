//! The searches, each written once against the traversal trait.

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
pub use records::{Record, Records};
pub use words::Words;
