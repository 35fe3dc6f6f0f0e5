//! Completing a prefix, with or without typos.

use std::fmt;

use super::heaviest::Heaviest;
use super::typos::{FuzzyOptions, Typos};
use super::walk::Search;
use super::{KeyRange, Match, Words, rank};
use crate::error::Result;
use crate::format::{View, with_graph};

/// The words that start with a prefix, or nearly so: by distance, then by falling weight, then in
/// byte order. Taking a few of them does not visit the others.
#[must_use = "completions are found only when they are asked for"]
pub struct Completions<'a> {
    view: View<'a>,
    prefix: Vec<u8>,
    options: FuzzyOptions,
    /// For each distance begun, the shortest paths that are within it, in byte order.
    stems: Vec<Vec<Vec<u8>>>,
    source: Source<'a>,
}

/// The words under the stems of the current distance.
enum Source<'a> {
    ByWeight(Heaviest<'a>),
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
            source: Source::InOrder(None, 0),
        }
    }

    fn begin_next_distance(&mut self) -> Result<()> {
        let (view, distance) = (self.view, self.stems.len());
        let mut stems = Vec::new();
        if distance == 0 {
            stems.push(self.prefix.clone());
        } else {
            let guide = Typos::new(&self.prefix, FuzzyOptions { distance, ..self.options }, true);
            let mut search = Search::new(view, KeyRange::default(), guide);
            while let Some(walk) = search.next()? {
                stems.push(walk.path().to_vec());
            }
        }
        let ids = stems
            .iter()
            .map(|stem| with_graph!(view, graph => rank::ids_under(graph, view.bounds(), stem)));
        self.source = view.weights().map_or(Source::InOrder(None, 0), |weights| {
            Source::ByWeight(Heaviest::new(weights, ids))
        });
        self.stems.push(stems);
        Ok(())
    }

    /// The next word of the source, with its weight.
    fn next_under_stems(&mut self) -> Result<Option<(Vec<u8>, Option<u64>)>> {
        let view = self.view;
        match &mut self.source {
            Source::Failed => Ok(None),
            Source::ByWeight(heaviest) => {
                let Some((id, weight)) = heaviest.next() else { return Ok(None) };
                Ok(Some((
                    with_graph!(view, graph => rank::word_of(graph, view.bounds(), id))?,
                    Some(weight),
                )))
            }
            Source::InOrder(words, next_stem) => loop {
                if let Some(word) = words.as_mut().and_then(Iterator::next) {
                    return Ok(Some((word?, None)));
                }
                let Some(stem) = self.stems.last().and_then(|stems| stems.get(*next_stem)) else {
                    return Ok(None);
                };
                (*words, *next_stem) = (Some(Words::new(view).prefix(stem)), *next_stem + 1);
            },
        }
    }

    fn next_match(&mut self) -> Result<Option<Match>> {
        loop {
            while let Some((word, weight)) = self.next_under_stems()? {
                let distance = self.stems.len() - 1;
                let has_stem = |stems: &Vec<Vec<u8>>| {
                    stems[..stems.partition_point(|stem| *stem <= word)]
                        .last()
                        .is_some_and(|stem| word.starts_with(stem))
                };
                if !self.stems[..distance].iter().any(has_stem) {
                    return Ok(Some(Match { word, distance, weight }));
                }
            }
            if self.stems.len() > self.options.distance || matches!(self.source, Source::Failed) {
                return Ok(None);
            }
            self.begin_next_distance()?;
        }
    }
}

impl Iterator for Completions<'_> {
    type Item = Result<Match>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_match().inspect_err(|_| self.source = Source::Failed).transpose()
    }
}

impl std::iter::FusedIterator for Completions<'_> {}

impl fmt::Debug for Completions<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Completions").field("options", &self.options).finish_non_exhaustive()
    }
}
