//! Words within some edits of a query.
//!
//! `bit_parallel` is the usual search. What it does not take goes to `general`. Both find the same.

mod bit_parallel;
mod general;
mod matches;
mod near_paths;
mod options;

pub use matches::{FuzzyMatches, Match};
pub(super) use near_paths::NearPaths;
pub use options::FuzzyOptions;
pub(super) use options::Goal;
