//! What a fuzzy search counts as an edit.

use crate::text::Units;

/// What counts as near.
///
/// An edit inserts, deletes or replaces a character, or swaps two neighbours; no character is
/// edited twice (optimal string alignment). A byte that is not UTF-8 counts as a character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FuzzyOptions {
    /// The most edits.
    pub distance: usize,
    /// Whether swapping neighbours is one edit rather than two. Default: yes.
    pub transpositions: bool,
    /// Whether to count grapheme clusters rather than characters. Default: no.
    pub graphemes: bool,
}

impl FuzzyOptions {
    /// Up to `distance` edits, with the other options at their defaults.
    pub fn new(distance: usize) -> Self {
        Self { distance, transpositions: true, graphemes: false }
    }

    /// Sets [`distance`](field@Self::distance).
    #[must_use]
    pub fn distance(mut self, distance: usize) -> Self {
        self.distance = distance;
        self
    }

    /// Sets [`transpositions`](field@Self::transpositions).
    #[must_use]
    pub fn transpositions(mut self, transpositions: bool) -> Self {
        self.transpositions = transpositions;
        self
    }

    /// Sets [`graphemes`](field@Self::graphemes).
    #[must_use]
    pub fn graphemes(mut self, graphemes: bool) -> Self {
        self.graphemes = graphemes;
        self
    }

    pub(crate) fn units(self) -> Units {
        if self.graphemes { Units::Graphemes } else { Units::Characters }
    }
}

/// What is wanted of a search.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Goal {
    Words,
    /// The paths, whether words or not, that are nearer than all their prefixes.
    Prefixes,
}
