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
    /// than all their prefixes. A word's distance is that of the longest near_prefix that it starts
    /// with.
    near_prefixes: Vec<NearPrefixes>,
    /// The same for the next distances, as far as they have been searched.
    later_near_prefixes: VecDeque<NearPrefixes>,
    candidates: Candidates<'a>,
}

type NearPrefixes = Vec<Vec<u8>>;

/// The words under the near_prefixes of the current distance.
enum Candidates<'a> {
    ByWeight(HeaviestFirst<'a>),
    /// The words of one near_prefix, and the index of the next.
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
            near_prefixes: Vec::new(),
            later_near_prefixes: VecDeque::from([vec![prefix.to_vec()]]),
            candidates: Candidates::InOrder(None, 0),
        }
    }

    /// Finds the near_prefixes of the next distance, and of a few more. Near distances are searched
    /// one by one, since each costs many times the last. Far ones all cost a walk through most of
    /// the dictionary, so their reach doubles.
    fn search_further(&mut self) -> Result<()> {
        let nearest = self.near_prefixes.len();
        // No word is nearer than the prefix is longer.
        let letters = self.options.units().split(&self.prefix).count();
        let possible = nearest.max(letters.saturating_sub(self.view.info().longest_word));
        let farthest = possible.max(2 * possible.saturating_sub(2)).min(self.options.distance);
        let options = FuzzyOptions { distance: farthest, ..self.options };
        let query = self.prefix.clone();
        let mut paths =
            NearPaths::Unstarted { view: self.view, query, options, goal: Goal::Prefixes };
        let mut held = RankedBytes::new(self.view.bounds().transitions);
        self.later_near_prefixes.resize(farthest - nearest + 1, Vec::new());
        while let Some((path, distance)) = paths.next()? {
            if let Some(later) = distance.checked_sub(nearest) {
                held.hold(&path)?;
                self.later_near_prefixes[later].push(path);
            }
        }
        Ok(())
    }

    fn begin_next_distance(&mut self) -> Result<()> {
        if self.later_near_prefixes.is_empty() {
            self.search_further()?;
        }
        let view = self.view;
        let near_prefixes = self.later_near_prefixes.pop_front().unwrap_or_default();
        let ranks = near_prefixes.iter().map(
            |path| with_graph!(view, graph => rank::ranks_with_prefix(graph, view.bounds(), path)),
        );
        self.candidates = view.weights().map_or(Candidates::InOrder(None, 0), |weights| {
            Candidates::ByWeight(HeaviestFirst::new(weights, ranks))
        });
        self.near_prefixes.push(near_prefixes);
        Ok(())
    }

    /// The next word of the source, with its weight.
    fn next_candidate(&mut self) -> Result<Option<(Vec<u8>, Option<StoredWeight>)>> {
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
            Candidates::InOrder(words, next_prefix) => loop {
                if let Some(word) = words.as_mut().and_then(Iterator::next) {
                    return Ok(Some((word?, None)));
                }
                let Some(near_prefix) = self
                    .near_prefixes
                    .last()
                    .and_then(|near_prefixes| near_prefixes.get(*next_prefix))
                else {
                    return Ok(None);
                };
                *words = Some(Words::new(view).prefix(near_prefix));
                *next_prefix += 1;
            },
        }
    }

    fn next_match(&mut self) -> Result<Option<Match>> {
        loop {
            while let Some((word, weight)) = self.next_candidate()? {
                let distance = self.near_prefixes.len() - 1;
                let starts_with_one_of = |near_prefixes: &NearPrefixes| {
                    near_prefixes
                        [..near_prefixes.partition_point(|near_prefix| *near_prefix <= word)]
                        .last()
                        .is_some_and(|near_prefix| word.starts_with(near_prefix))
                };
                if !self.near_prefixes[..distance].iter().any(starts_with_one_of) {
                    return Ok(Some(Match::new(self.view, word, distance, weight)));
                }
            }
            if self.near_prefixes.len() > self.options.distance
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
