//! The limits that `docs/limits.md` states, and the errors for passing them.

use crate::error::Error;

/// The longest word, value or line of input, in bytes.
pub(crate) const MAX_KEY_BYTES: usize = 16 << 20;

/// The most states, and the most transitions, of one automaton.
pub(crate) const MAX_TRANSITIONS: usize = 2_000_000_000;

/// The most words of an imported automaton that are listed one by one to normalize them.
#[cfg(feature = "build")]
pub(crate) const MAX_WORDS_TO_NORMALIZE: u64 = 1 << 32;

/// The most memory for each stage of compiling a regular expression.
#[cfg(feature = "regex")]
pub(crate) const MAX_PATTERN_BYTES: usize = 64 << 20;

/// The most words of a dictionary with ids: a count must fit in one read.
#[cfg(feature = "build")]
pub(crate) const MAX_WORDS_WITH_IDS: u64 = 1 << 56;

/// `what` is longer than [`MAX_KEY_BYTES`].
pub(crate) fn too_long(what: &str) -> Error {
    Error::limit(
        format!("{what} is longer than the limit of 16 MiB ({MAX_KEY_BYTES} bytes)"),
        "check that the input has line ends, one entry to a line",
    )
}

/// An automaton has grown past [`MAX_TRANSITIONS`].
pub(crate) fn too_large() -> Error {
    Error::limit(
        format!("the automaton passes the limit of {MAX_TRANSITIONS} states or transitions"),
        "split the input into several dictionaries",
    )
}

/// A language has more words than a `u64` counts.
pub(crate) fn too_many_words() -> Error {
    Error::limit("the language passes the limit of 2^64 - 1 words", "choose a smaller --cover=L")
}
