//! The results of a fuzzy search.

use std::fmt;

use super::{FuzzyOptions, Goal, NearPaths};
use crate::error::Result;
use crate::format::sections::weights::StoredWeight;
use crate::format::{View, with_graph};
use crate::limits::RankedBytes;
use crate::query::rank;
use crate::score::Score;
use crate::text::Shown;

/// A word that a fuzzy search or a completion found. The word is a `Vec<u8>`, or a `String` if it
/// comes from a [`TextView`](crate::TextView).
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Match<W = Vec<u8>> {
    /// The word.
    pub word: W,
    /// The edit distance between the query and the word. In a completion, it is the distance
    /// between the query and the nearest prefix of the word.
    pub distance: usize,
    /// The word's weight, if the dictionary has weights and all of them are whole numbers. One
    /// weight with a sign or a fraction makes this `None` for every word; use `score` then.
    pub weight: Option<u64>,
    /// The word's weight as a [`Score`], if the dictionary has weights of any kind.
    pub score: Option<Score>,
}

impl Match {
    pub(in crate::query) fn new(
        view: View<'_>,
        word: Vec<u8>,
        distance: usize,
        weight: Option<StoredWeight>,
    ) -> Self {
        let stored = view.weights().zip(weight);
        Self {
            word,
            distance,
            weight: stored.and_then(|(weights, stored)| weights.whole(stored)),
            score: stored.map(|(weights, stored)| weights.score(stored)),
        }
    }
}

impl<W> Match<W> {
    /// The same match, with its word in another form.
    pub(crate) fn with_word<V>(&self, word: V) -> Match<V> {
        Match { word, distance: self.distance, weight: self.weight, score: self.score }
    }
}

impl<W: AsRef<[u8]>> fmt::Debug for Match<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Match")
            .field("word", &Shown(self.word.as_ref()))
            .field("distance", &self.distance)
            .field("weight", &self.score)
            .finish()
    }
}

/// The words near a query, in byte order. [`ranked`](Self::ranked) puts the best first.
#[derive(Clone)]
#[must_use = "matches are found only when they are asked for"]
pub struct FuzzyMatches<'a> {
    view: View<'a>,
    paths: NearPaths<'a>,
}

impl<'a> FuzzyMatches<'a> {
    pub(crate) fn new(view: View<'a>, query: &[u8], options: FuzzyOptions) -> Self {
        Self { view, paths: NearPaths::new(view, query, options, Goal::Words) }
    }

    /// Collects all matches, and orders them by rising distance, then by falling weight, and then
    /// in byte order.
    ///
    /// # Errors
    /// If the dictionary turns out to be damaged, or the search exceeds a limit.
    pub fn ranked(mut self) -> Result<Vec<Match>> {
        let mut held = RankedBytes::new(self.view.bounds().transitions);
        let mut matches = Vec::new();
        while let Some(found) = self.next().transpose()? {
            matches.reserve(1 + self.paths.listed());
            held.hold(&found.word)?;
            matches.push(found);
        }
        // The matches are in byte order so far, and the sort is stable.
        matches.sort_by(|a, b| {
            // Whole weights are quicker to compare.
            let by_weight = || match b.weight {
                Some(_) => b.weight.cmp(&a.weight),
                None => b.score.cmp(&a.score),
            };
            a.distance.cmp(&b.distance).then_with(by_weight)
        });
        Ok(matches)
    }
}

impl Iterator for FuzzyMatches<'_> {
    type Item = Result<Match>;

    fn next(&mut self) -> Option<Self::Item> {
        let view = self.view;
        let (word, distance) = match self.paths.next().transpose()? {
            Ok(path) => path,
            Err(error) => return Some(Err(error)),
        };
        // The search does not count ranks, since most of its paths fail. So a match is looked up
        // once more to find its weight.
        let weight = view.weights().and_then(|weights| {
            let rank = with_graph!(view, graph => rank::rank_of(graph, &word))?;
            Some(weights.of(rank))
        });
        Some(Ok(Match::new(view, word, distance, weight)))
    }
}

impl std::iter::FusedIterator for FuzzyMatches<'_> {}

impl fmt::Debug for FuzzyMatches<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FuzzyMatches").finish_non_exhaustive()
    }
}
