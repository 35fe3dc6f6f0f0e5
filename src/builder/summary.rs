//! What a build did.

use crate::format::Info;

/// What a build did.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// The dictionary that was made.
    pub info: Info,
    /// How many entries repeated an earlier word.
    pub duplicates: u64,
    /// How many words were longer than the cover length; `None` for infinitely many, or more
    /// than a `u64` counts.
    pub left_out: Option<u64>,
    /// The states of the minimal automaton. A cover may have fewer.
    pub minimal_states: u64,
}
