//! A finished set of words, before it is laid out in a file.

use super::data::collected::CollectedData;
use super::sort::{SortEntry, SortedRun, WordData, replace_word};
use crate::automaton::subsets::combine;
use crate::automaton::{Dfa, WordStatistics};
use crate::cover::unroll;
use crate::error::Result;
use crate::format::write::{DataSections, encode};
use crate::format::{Bounds, Info, Layout};
use crate::limits::{MAX_KEY_BYTES, too_long};
use crate::minimize::minimal;
use crate::query::KeyRange;
use crate::query::walk::{AnyWalk, Everything, Walk};

pub(super) struct Lexicon {
    /// Minimal, acyclic and canonically numbered.
    pub dfa: Dfa,
    pub statistics: WordStatistics,
    pub word_data: CollectedData,
}

impl Lexicon {
    /// The words of `dfa`, with no facts about them.
    pub fn from_dfa(dfa: Dfa) -> Result<Self> {
        let statistics = dfa.acyclic_statistics()?;
        if statistics.longest > MAX_KEY_BYTES {
            return Err(too_long("a word"));
        }
        Ok(Self { dfa, statistics, word_data: CollectedData::default() })
    }

    /// The words of `self` and of `others`. If there are others, none may have any facts.
    pub fn union(self, others: Vec<Self>) -> Result<Self> {
        if others.is_empty() {
            return Ok(self);
        }
        let mut parts: Vec<Self> = others.into_iter().chain([self]).collect();
        parts.retain(|part| part.statistics.words > 0);
        if parts.len() == 1 {
            return Ok(parts.remove(0));
        }
        let parts: Vec<Dfa> = parts.into_iter().map(|part| part.dfa).collect();
        Self::from_dfa(minimal(&combine(&parts, |accepting| !accepting.is_empty())?))
    }

    /// Without the words of more than `length` bytes. If there are such, as for `union`.
    pub fn cut(self, length: usize) -> Result<Self> {
        if self.statistics.longest <= length {
            Ok(self)
        } else {
            Self::from_dfa(unroll(&self.dfa, length)?)
        }
    }

    /// A file of its words and nothing else.
    pub fn encode_words_only(&self, layout: Layout) -> Result<Vec<u8>> {
        let info = Info {
            words: self.statistics.words,
            longest_word: self.statistics.longest,
            layout,
            ..Info::default()
        };
        encode(&self.dfa, None, info, DataSections::default())
    }

    /// A walk over the words.
    pub fn words(&self) -> Walk<'_, &Dfa, Everything> {
        let bounds = Bounds {
            words: self.statistics.words,
            longest: self.statistics.longest,
            transitions: self.dfa.transition_count() as u64,
            path: None,
        };
        Walk::new(&self.dfa, bounds, KeyRange::default(), Everything)
    }

    /// Its entries again: each word once for each fact about it, or else bare.
    pub fn run(&self) -> Box<dyn SortedRun + '_> {
        Box::new(LexiconRun {
            word_data: &self.word_data,
            walk: self.words(),
            word: Vec::new(),
            next_rank: 0,
            facts: Vec::new(),
        })
    }
}

struct LexiconRun<'a> {
    word_data: &'a CollectedData,
    walk: Walk<'a, &'a Dfa, Everything>,
    word: Vec<u8>,
    next_rank: u64,
    /// Those of `word` that have not been passed. The last is the current one.
    facts: Vec<WordData<'a>>,
}

impl SortedRun for LexiconRun<'_> {
    fn advance(&mut self) -> Result<Option<usize>> {
        self.facts.pop();
        if !self.facts.is_empty() {
            return Ok(Some(self.word.len()));
        }
        self.word_data.append_data_of(self.next_rank, &mut self.facts);
        self.next_rank += 1;
        Ok(self.walk.advance()?.then(|| replace_word(&mut self.word, self.walk.path())))
    }

    fn entry(&self) -> SortEntry<'_> {
        SortEntry { word: &self.word, data: self.facts.last().copied().unwrap_or_default() }
    }
}
