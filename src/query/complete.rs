//! Completing a prefix, with or without typos.
//!
//! A word's distance from the query is the edit distance of its nearest prefix. The search works in
//! rounds, one for each distance from 0 up. A round finds the *near prefixes* of its distance: the
//! paths that are this many edits from the query, and nearer than every shorter path on their way.
//! It then yields the words that start with one of them.
//!
//! For the query `cat` in {cart, cat, cats, dog}:
//!
//! | round | near prefixes | words below them | yielded |
//! |--:|---|---|---|
//! | 0 | `cat` | cat, cats | cat, cats |
//! | 1 | `ca` | cart, cat, cats | cart |
//!
//! `car` is one edit away too, but is no nearer than `ca`, and so is not needed. Round 1 skips
//! `cat` and `cats`, because they start with a near prefix of an earlier round.
//!
//! If the dictionary has weights, a round yields its heaviest words first. The words below a prefix
//! have a range of ranks, [`HeaviestFirst`] picks the best ranks from those ranges, and each word
//! is then rebuilt from its rank. So the ten best completions cost little, however many there are.

use std::collections::VecDeque;
use std::fmt;

use super::fuzzy::{FuzzyOptions, Goal, NearPaths};
use super::heaviest::HeaviestFirst;
use super::{Match, Words, rank};
use crate::error::Result;
use crate::format::sections::weights::StoredWeight;
use crate::format::{View, with_graph};
use crate::limits::RankedBytes;

/// The words that start with a prefix, or with something near it.
///
/// They come by rising distance, then by falling weight, and then in byte order. Taking a few of
/// them does not visit the others.
#[derive(Clone)]
#[must_use = "completions are found only when they are asked for"]
pub struct Completions<'a> {
    view: View<'a>,
    query: Vec<u8>,
    options: FuzzyOptions,
    /// The near prefixes of each round that has begun. A round's index is its distance.
    begun_rounds: Vec<NearPrefixes>,
    /// The near prefixes of the next rounds, as far as they have been found already.
    later_rounds: VecDeque<NearPrefixes>,
    candidates: Candidates<'a>,
}

/// The near prefixes of one distance, in byte order. None of them starts with another.
type NearPrefixes = Vec<Vec<u8>>;

/// The words below the near prefixes of the current round that have not been looked at.
#[derive(Clone)]
enum Candidates<'a> {
    /// For a dictionary with weights.
    ByWeight(HeaviestFirst<'a>),
    /// For a dictionary without weights, the prefixes are listed one after the other.
    InByteOrder {
        /// The rest of the words below the current prefix.
        words: Option<Words<'a>>,
        /// The index of the next prefix among those of the round.
        next_prefix: usize,
    },
    /// An error has ended the search.
    Failed,
}

/// A word below a near prefix, with its weight if the dictionary has weights.
struct Candidate {
    word: Vec<u8>,
    weight: Option<StoredWeight>,
}

impl<'a> Completions<'a> {
    pub(crate) fn new(view: View<'a>, query: &[u8], mut options: FuzzyOptions) -> Self {
        // Deleting the whole query gives the empty prefix, which every word has. So no word is
        // farther away than the query is long.
        options.distance = options.distance.min(options.units().split(query).count());
        Self {
            view,
            query: query.to_vec(),
            options,
            begun_rounds: Vec::new(),
            // Round 0 needs no search, since its only near prefix is the query.
            later_rounds: VecDeque::from([vec![query.to_vec()]]),
            candidates: Candidates::InByteOrder { words: None, next_prefix: 0 },
        }
    }

    /// The distance up to which the next fuzzy search looks, if it must reach `needed`.
    ///
    /// Small distances are searched one by one, because each costs many times as much as the one
    /// before, and the caller may never ask for it. Large distances all cost about the same, a walk
    /// through most of the dictionary, so from there on the reach nearly doubles with each search.
    fn reach_of_next_search(&self, needed: usize) -> usize {
        /// Up to this distance, a search looks no further than it must.
        const SEARCHED_ONE_BY_ONE: usize = 4;
        // If the query is longer than every word, its extra letters must all be deleted.
        let letters = self.options.units().split(&self.query).count();
        let least_possible = letters.saturating_sub(self.view.info().longest_word);
        let needed = needed.max(least_possible);
        let extra = needed.saturating_sub(SEARCHED_ONE_BY_ONE);
        (needed + extra).min(self.options.distance)
    }

    /// Finds the near prefixes of the next round, and perhaps of some later ones.
    fn search_later_rounds(&mut self) -> Result<()> {
        let next_distance = self.begun_rounds.len();
        let reach = self.reach_of_next_search(next_distance);
        let options = FuzzyOptions { distance: reach, ..self.options };
        let mut paths = NearPaths::new(self.view, &self.query, options, Goal::Prefixes);
        let mut held = RankedBytes::new(self.view.bounds().transitions);
        self.later_rounds.resize(reach - next_distance + 1, Vec::new());
        while let Some((path, distance)) = paths.next()? {
            // The search also finds the prefixes of the earlier rounds again.
            if distance >= next_distance {
                held.hold(&path)?;
                self.later_rounds[distance - next_distance].push(path);
            }
        }
        Ok(())
    }

    fn begin_next_round(&mut self) -> Result<()> {
        if self.later_rounds.is_empty() {
            self.search_later_rounds()?;
        }
        let view = self.view;
        let prefixes = self.later_rounds.pop_front().unwrap_or_default();
        self.candidates = match view.weights() {
            Some(weights) => {
                let ranks_below = |prefix: &Vec<u8>| {
                    with_graph!(view, graph => {
                        rank::ranks_with_prefix(graph, view.bounds(), prefix)
                    })
                };
                Candidates::ByWeight(HeaviestFirst::new(weights, prefixes.iter().map(ranks_below)))
            }
            None => Candidates::InByteOrder { words: None, next_prefix: 0 },
        };
        self.begun_rounds.push(prefixes);
        Ok(())
    }

    /// The next word below the near prefixes of the current round.
    fn next_candidate(&mut self) -> Result<Option<Candidate>> {
        let view = self.view;
        match &mut self.candidates {
            Candidates::Failed => Ok(None),
            Candidates::ByWeight(heaviest) => {
                let Some((rank, weight)) = heaviest.next() else { return Ok(None) };
                let word = with_graph!(view, graph => rank::word_of(graph, view.bounds(), rank))?;
                Ok(Some(Candidate { word, weight: Some(weight) }))
            }
            Candidates::InByteOrder { words, next_prefix } => loop {
                if let Some(word) = words.as_mut().and_then(Iterator::next) {
                    return Ok(Some(Candidate { word: word?, weight: None }));
                }
                let Some(prefixes) = self.begun_rounds.last() else { return Ok(None) };
                let Some(prefix) = prefixes.get(*next_prefix) else { return Ok(None) };
                *words = Some(Words::new(view).prefix(prefix));
                *next_prefix += 1;
            },
        }
    }

    fn next_match(&mut self) -> Result<Option<Match>> {
        loop {
            while let Some(Candidate { word, weight }) = self.next_candidate()? {
                let distance = self.begun_rounds.len() - 1;
                let earlier_rounds = &self.begun_rounds[..distance];
                let was_yielded =
                    earlier_rounds.iter().any(|prefixes| starts_with_one_of(&word, prefixes));
                if !was_yielded {
                    return Ok(Some(Match::new(self.view, word, distance, weight)));
                }
            }
            let was_last_round = self.begun_rounds.len() > self.options.distance;
            if was_last_round || matches!(self.candidates, Candidates::Failed) {
                return Ok(None);
            }
            self.begin_next_round()?;
        }
    }
}

/// Whether `word` starts with one of `prefixes`.
fn starts_with_one_of(word: &[u8], prefixes: &NearPrefixes) -> bool {
    // No prefix starts with another, so only the last one that does not sort after `word` can be
    // its prefix.
    let not_after_word = prefixes.partition_point(|prefix| prefix.as_slice() <= word);
    prefixes[..not_after_word].last().is_some_and(|prefix| word.starts_with(prefix))
}

impl Iterator for Completions<'_> {
    type Item = Result<Match>;

    fn next(&mut self) -> Option<Self::Item> {
        let result = self.next_match();
        if result.is_err() {
            self.candidates = Candidates::Failed;
        }
        result.transpose()
    }
}

impl std::iter::FusedIterator for Completions<'_> {}

impl fmt::Debug for Completions<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Completions").field("options", &self.options).finish_non_exhaustive()
    }
}
