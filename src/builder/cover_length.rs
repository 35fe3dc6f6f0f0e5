//! The length of a cover.

/// The length ℓ up to which a cover automaton must be right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CoverLength {
    /// That of the longest word.
    LongestWord,
    /// So many bytes. Longer words are left out.
    Bytes(usize),
}
