//! What a fuzzy search counts as an edit.

use crate::text::Units;

/// How far a fuzzy search looks, and how it counts edits.
///
/// An edit inserts, deletes or replaces one character, or swaps two neighbouring characters. No
/// character is edited twice, so this is the distance known as *optimal string alignment*. A byte
/// that is not part of valid UTF-8 counts as one character.
///
/// ```
/// use lexigraph::{Dictionary, FuzzyOptions};
///
/// let dict = Dictionary::from_words(["cat"])?;
/// let one_edit = FuzzyOptions::new(1);
/// assert_eq!(dict.fuzzy("cta", one_edit).count(), 1);
/// assert_eq!(dict.fuzzy("cta", one_edit.transpositions(false)).count(), 0);
/// # Ok::<(), lexigraph::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FuzzyOptions {
    /// The greatest number of edits between the query and a match.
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

/// Which paths a fuzzy search reports.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Goal {
    /// The words that are near the query.
    Words,
    /// For completion: the paths that are near the query, whether or not they are words. A path is
    /// left out unless it is nearer than each of its own prefixes.
    Prefixes,
}
