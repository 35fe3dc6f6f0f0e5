//! A finished set of words, before it is laid out in a file.

use crate::automaton::subsets::combine;
use crate::automaton::{Census, Dfa};
use crate::cover::unroll;
use crate::error::Result;
use crate::format::Bounds;
use crate::format::values::ValueLists;
use crate::input::Entry;
use crate::input::sort::{Run, replace_word};
use crate::limits::{MAX_KEY_BYTES, too_long};
use crate::minimize::minimal;
use crate::query::KeyRange;
use crate::query::walk::{Everything, Paths, Walk};

pub(super) struct Lexicon {
    /// Minimal, acyclic and canonically numbered.
    pub dfa: Dfa,
    pub census: Census,
    /// By id, as far as any is not 0.
    pub weights: Vec<u64>,
    pub values: ValueLists,
}

impl Lexicon {
    /// The words of `dfa`, without weights or values.
    pub fn of(dfa: Dfa) -> Result<Self> {
        let census = dfa.acyclic_census()?;
        if census.longest > MAX_KEY_BYTES {
            return Err(too_long("a word"));
        }
        Ok(Self { dfa, census, weights: Vec::new(), values: ValueLists::default() })
    }

    /// The words of `self` and of `others`. If there are others, none may have a weight or value.
    pub fn with_all(self, others: Vec<Self>) -> Result<Self> {
        if others.is_empty() {
            return Ok(self);
        }
        let mut parts: Vec<Self> = others.into_iter().chain([self]).collect();
        parts.retain(|part| part.census.words > 0);
        if parts.len() == 1 {
            return Ok(parts.remove(0));
        }
        let parts: Vec<Dfa> = parts.into_iter().map(|part| part.dfa).collect();
        Self::of(minimal(&combine(&parts, |accepting| !accepting.is_empty())?))
    }

    /// Without the words of more than `length` bytes. If there are such, as for `with_all`.
    pub fn cut(self, length: usize) -> Result<Self> {
        if self.census.longest <= length { Ok(self) } else { Self::of(unroll(&self.dfa, length)?) }
    }

    /// Its entries again: each word with its weight, then once more with each value.
    pub fn run(&self) -> Box<dyn Run + '_> {
        let bounds = Bounds {
            words: self.census.words,
            longest: self.census.longest,
            transitions: self.dfa.transition_count() as u64,
            path: None,
        };
        let walk = Walk::new(&self.dfa, bounds, KeyRange::default(), Everything);
        Box::new(LexiconRun {
            lexicon: self,
            walk,
            word: Vec::new(),
            words_begun: 0,
            pairs: &self.values.pairs,
            value: None,
        })
    }
}

struct LexiconRun<'a> {
    lexicon: &'a Lexicon,
    walk: Walk<'a, &'a Dfa, Everything>,
    word: Vec<u8>,
    words_begun: u64,
    pairs: &'a [(u64, u64)],
    value: Option<&'a [u8]>,
}

impl Run for LexiconRun<'_> {
    fn advance(&mut self) -> Result<Option<usize>> {
        if let [(id, number), rest @ ..] = self.pairs
            && *id < self.words_begun
        {
            self.pairs = rest;
            self.value = Some(&self.lexicon.values.values[*number as usize]);
            return Ok(Some(self.word.len()));
        }
        self.words_begun += 1;
        self.value = None;
        Ok(self.walk.advance()?.then(|| replace_word(&mut self.word, self.walk.path())))
    }

    fn entry(&self) -> Entry<'_> {
        let weight = self
            .lexicon
            .weights
            .get(self.words_begun as usize - 1)
            .filter(|_| self.value.is_none());
        Entry { word: &self.word, weight: weight.copied().unwrap_or(0), value: self.value }
    }
}
