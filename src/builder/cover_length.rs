//! The length of a cover.

use std::fmt;
use std::str::FromStr;

use crate::error::Error;

/// The length ℓ up to which a cover automaton must be right.
///
/// It is printed and parsed as `longest`, or as a number of bytes.
///
/// Needs the feature `build`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CoverLength {
    /// The length of the longest word.
    LongestWord,
    /// This many bytes. Longer words are left out.
    Bytes(usize),
}

const LONGEST_WORD_NAME: &str = "longest";

impl fmt::Display for CoverLength {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::LongestWord => f.pad(LONGEST_WORD_NAME),
            Self::Bytes(bytes) => bytes.fmt(f),
        }
    }
}

impl FromStr for CoverLength {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        if text == LONGEST_WORD_NAME {
            return Ok(Self::LongestWord);
        }
        text.parse().map(Self::Bytes).map_err(|_| {
            let remedy = format!("give a number of bytes, or {LONGEST_WORD_NAME:?}");
            Error::request(format!("{text:?} is not a cover length"), remedy)
        })
    }
}
