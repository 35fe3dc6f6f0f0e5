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

/// A word that a fuzzy search or a completion found. `W` is `String` in a
/// [`TextView`](crate::TextView).
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Match<W = Vec<u8>> {
    /// The word.
    pub word: W,
    /// The edits between the query and the word; in a completion, the nearest of its prefixes.
    pub distance: usize,
    /// Its weight, if the dictionary has whole weights.
    pub weight: Option<u64>,
    /// Its weight, if the dictionary has weights of any kind.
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
#[must_use = "matches are found only when they are asked for"]
pub struct FuzzyMatches<'a> {
    view: View<'a>,
    paths: NearPaths<'a>,
}

impl<'a> FuzzyMatches<'a> {
    pub(crate) fn new(view: View<'a>, query: &[u8], options: FuzzyOptions) -> Self {
        Self {
            view,
            paths: NearPaths::Unstarted { view, query: query.to_vec(), options, goal: Goal::Words },
        }
    }

    /// All matches by distance, then by falling weight, then in byte order.
    ///
    /// # Errors
    /// If the dictionary turns out to be damaged, or the search passes a limit.
    pub fn ranked(mut self) -> Result<Vec<Match>> {
        let mut held = RankedBytes::new(self.view.bounds().transitions);
        let mut matches = Vec::new();
        while let Some(found) = self.next().transpose()? {
            matches.reserve(1 + self.paths.listed());
            held.hold(&found.word)?;
            matches.push(found);
        }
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
        Some(self.paths.next().transpose()?.map(|(word, distance)| {
            let weight = view.weights().and_then(|weights| {
                Some(weights.of(with_graph!(view, graph => rank::rank_of(graph, &word))?))
            });
            Match::new(view, word, distance, weight)
        }))
    }
}

impl std::iter::FusedIterator for FuzzyMatches<'_> {}

impl fmt::Debug for FuzzyMatches<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FuzzyMatches").finish_non_exhaustive()
    }
}
