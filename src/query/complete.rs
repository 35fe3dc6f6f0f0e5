//! Completing a prefix, with or without typos.

use std::collections::VecDeque;
use std::fmt;

use super::fuzzy::{FuzzyOptions, Goal, NearPaths};
use super::heaviest::HeaviestFirst;
use super::{Match, Words, rank};
use crate::error::Result;
use crate::format::sections::weights::StoredWeight;
use crate::format::{View, with_graph};
use crate::limits::RankedBytes;

/// The words that start with a prefix, or nearly so: by distance, then by falling weight, then in
/// byte order. Taking a few of them does not visit the others.
#[must_use = "completions are found only when they are asked for"]
pub struct Completions<'a> {
    view: View<'a>,
    prefix: Vec<u8>,
    options: FuzzyOptions,
    /// For each distance begun, in byte order: the paths that are at that distance, and nearer
    /// than all their prefixes. A word's distance is that of the longest stem that it starts with.
    stems: Vec<NearPrefixes>,
    /// The same for the next distances, as far as they have been searched.
    later_stems: VecDeque<NearPrefixes>,
    candidates: Candidates<'a>,
}

type NearPrefixes = Vec<Vec<u8>>;

/// The words under the stems of the current distance.
enum Candidates<'a> {
    ByWeight(HeaviestFirst<'a>),
    /// The words of one stem, and the index of the next.
    InOrder(Option<Words<'a>>, usize),
    Failed,
}

impl<'a> Completions<'a> {
    pub(crate) fn new(view: View<'a>, prefix: &[u8], mut options: FuzzyOptions) -> Self {
        // Deleting the whole prefix reaches every word.
        options.distance = options.distance.min(options.units().split(prefix).count());
        Self {
            view,
            prefix: prefix.to_vec(),
            options,
            stems: Vec::new(),
            later_stems: VecDeque::from([vec![prefix.to_vec()]]),
            candidates: Candidates::InOrder(None, 0),
        }
    }

    /// Finds the stems of the next distance, and of a few more. Near distances are searched one by
    /// one, since each costs many times the last. Far ones all cost a walk through most of the
    /// dictionary, so their reach doubles.
    fn search_further(&mut self) -> Result<()> {
        let nearest = self.stems.len();
        // No word is nearer than the prefix is longer.
        let letters = self.options.units().split(&self.prefix).count();
        let possible = nearest.max(letters.saturating_sub(self.view.info().longest_word));
        let farthest = possible.max(2 * possible.saturating_sub(2)).min(self.options.distance);
        let options = FuzzyOptions { distance: farthest, ..self.options };
        let query = self.prefix.clone();
        let mut paths =
            NearPaths::Unstarted { view: self.view, query, options, goal: Goal::Prefixes };
        let mut held = RankedBytes::new(self.view.bounds().transitions);
        self.later_stems.resize(farthest - nearest + 1, Vec::new());
        while let Some((path, distance)) = paths.next()? {
            if let Some(later) = distance.checked_sub(nearest) {
                held.hold(&path)?;
                self.later_stems[later].push(path);
            }
        }
        Ok(())
    }

    fn begin_next_distance(&mut self) -> Result<()> {
        if self.later_stems.is_empty() {
            self.search_further()?;
        }
        let view = self.view;
        let stems = self.later_stems.pop_front().unwrap_or_default();
        let ranks = stems.iter().map(
            |stem| with_graph!(view, graph => rank::ranks_with_prefix(graph, view.bounds(), stem)),
        );
        self.candidates = view.weights().map_or(Candidates::InOrder(None, 0), |weights| {
            Candidates::ByWeight(HeaviestFirst::new(weights, ranks))
        });
        self.stems.push(stems);
        Ok(())
    }

    /// The next word of the source, with its weight.
    fn next_under_stems(&mut self) -> Result<Option<(Vec<u8>, Option<StoredWeight>)>> {
        let view = self.view;
        match &mut self.candidates {
            Candidates::Failed => Ok(None),
            Candidates::ByWeight(heaviest) => {
                let Some((rank, weight)) = heaviest.next() else { return Ok(None) };
                Ok(Some((
                    with_graph!(view, graph => rank::word_of(graph, view.bounds(), rank))?,
                    Some(weight),
                )))
            }
            Candidates::InOrder(words, next_stem) => loop {
                if let Some(word) = words.as_mut().and_then(Iterator::next) {
                    return Ok(Some((word?, None)));
                }
                let Some(stem) = self.stems.last().and_then(|stems| stems.get(*next_stem)) else {
                    return Ok(None);
                };
                *words = Some(Words::new(view).prefix(stem));
                *next_stem += 1;
            },
        }
    }

    fn next_match(&mut self) -> Result<Option<Match>> {
        loop {
            while let Some((word, weight)) = self.next_under_stems()? {
                let distance = self.stems.len() - 1;
                let has_stem = |stems: &NearPrefixes| {
                    stems[..stems.partition_point(|stem| *stem <= word)]
                        .last()
                        .is_some_and(|stem| word.starts_with(stem))
                };
                if !self.stems[..distance].iter().any(has_stem) {
                    return Ok(Some(Match::new(self.view, word, distance, weight)));
                }
            }
            if self.stems.len() > self.options.distance
                || matches!(self.candidates, Candidates::Failed)
            {
                return Ok(None);
            }
            self.begin_next_distance()?;
        }
    }
}

impl Iterator for Completions<'_> {
    type Item = Result<Match>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_match().inspect_err(|_| self.candidates = Candidates::Failed).transpose()
    }
}

impl std::iter::FusedIterator for Completions<'_> {}

impl fmt::Debug for Completions<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Completions").field("options", &self.options).finish_non_exhaustive()
    }
}
