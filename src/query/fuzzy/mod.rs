//! Fuzzy search: the words within some edit distance of a query.
//!
//! There are two engines, which give the same results. Both walk the automaton while they keep
//! track of the distance between the query and the current path, and both give up a path once no
//! word below it can be near enough.
//!
//! - `bit_parallel` keeps the distances as bits in a few machine words. It handles short queries
//!   with up to 3 edits in UTF-8, which is nearly every search.
//! - `general` keeps them in a table, as the textbook algorithm does. It handles everything, more
//!   slowly.
//!
//! `near_paths.rs` tries the first engine, and falls back to the second.

mod bit_parallel;
mod general;
mod matches;
mod near_paths;
mod options;

pub use matches::{FuzzyMatches, Match};
pub(super) use near_paths::NearPaths;
pub use options::FuzzyOptions;
pub(super) use options::Goal;
