//! A finished set of words with their data, before it is laid out in a file.

use super::data::collected::CollectedData;
use super::sort::{SortEntry, SortedRun, WordData, replace_word};
use crate::automaton::subsets::combine;
use crate::automaton::{Dfa, WordStatistics};
use crate::cover::unroll;
use crate::error::Result;
use crate::format::write::{DataSections, encode};
use crate::format::{Bounds, Info, Layout, Rank};
use crate::limits::{MAX_KEY_BYTES, too_long};
use crate::minimize::minimal;
use crate::query::KeyRange;
use crate::query::walk::{AnyWalk, Everything, Walk};

/// A finite set of words as an automaton in memory, with the words' data.
///
/// The data is kept by rank. So the methods that add or remove words, and thereby change the ranks,
/// are only for lexicons without data.
pub(super) struct Lexicon {
    /// The automaton is minimal, acyclic and canonically numbered, and its labels are bytes.
    pub dfa: Dfa,
    pub statistics: WordStatistics,
    pub word_data: CollectedData,
}

impl Lexicon {
    /// The words of the minimal and acyclic `dfa`, without any data.
    pub fn from_dfa(dfa: Dfa) -> Result<Self> {
        let statistics = dfa.acyclic_statistics()?;
        if statistics.longest > MAX_KEY_BYTES {
            return Err(too_long("a word"));
        }
        Ok(Self { dfa, statistics, word_data: CollectedData::default() })
    }

    /// The words of this lexicon and of `others`. Unless `others` is empty, no word may have data.
    pub fn union(self, mut others: Vec<Self>) -> Result<Self> {
        if others.is_empty() {
            return Ok(self);
        }
        others.push(self);
        let mut parts = others;
        // Often all the words come from one automaton, and then no product is needed.
        parts.retain(|part| part.statistics.words > 0);
        if parts.len() == 1 {
            return Ok(parts.remove(0));
        }
        let automata: Vec<Dfa> = parts.into_iter().map(|part| part.dfa).collect();
        let union = combine(&automata, |accepting| !accepting.is_empty())?;
        Self::from_dfa(minimal(&union))
    }

    /// The words of at most `max_length` bytes. If any word is longer, no word may have data.
    pub fn without_words_longer_than(self, max_length: usize) -> Result<Self> {
        if self.statistics.longest <= max_length {
            return Ok(self);
        }
        Self::from_dfa(unroll(&self.dfa, max_length)?)
    }

    /// The bytes of a dictionary file that has the words and nothing else.
    pub fn encode_words_only(&self, layout: Layout) -> Result<Vec<u8>> {
        let info = Info {
            words: self.statistics.words,
            longest_word: self.statistics.longest,
            layout,
            ..Info::default()
        };
        encode(&self.dfa, None, info, DataSections::default())
    }

    /// A walk over the words in byte order.
    pub fn words(&self) -> Walk<'_, &Dfa, Everything> {
        let bounds = Bounds {
            words: self.statistics.words,
            longest_word: self.statistics.longest,
            transitions: self.dfa.transition_count() as u64,
            path: None,
        };
        Walk::new(&self.dfa, bounds, KeyRange::default(), Everything)
    }

    /// The lexicon as a sorted run, from which it could be built again. A word comes once for each
    /// item of its data, and a word without data comes once as a bare entry.
    pub fn run(&self) -> Box<dyn SortedRun + '_> {
        Box::new(LexiconRun {
            word_data: &self.word_data,
            walk: self.words(),
            word: Vec::new(),
            next_rank: Rank::FIRST,
            items: Vec::new(),
        })
    }
}

/// The cursor behind [`Lexicon::run`].
struct LexiconRun<'a> {
    word_data: &'a CollectedData,
    walk: Walk<'a, &'a Dfa, Everything>,
    /// The word of the current entry.
    word: Vec<u8>,
    /// The rank of the word after `word`.
    next_rank: Rank,
    /// A stack of the data of `word`. The top item is the current entry's, and the others are
    /// still to come.
    items: Vec<WordData<'a>>,
}

impl SortedRun for LexiconRun<'_> {
    fn advance(&mut self) -> Result<Option<usize>> {
        self.items.pop();
        if !self.items.is_empty() {
            // The same word comes again, and so shares all its bytes with the entry before.
            return Ok(Some(self.word.len()));
        }
        if !self.walk.advance()? {
            return Ok(None);
        }
        self.word_data.append_data_of(self.next_rank, &mut self.items);
        self.next_rank = self.next_rank.plus(1);
        Ok(Some(replace_word(&mut self.word, self.walk.path())))
    }

    fn entry(&self) -> SortEntry<'_> {
        let data = self.items.last().copied().unwrap_or(WordData::None);
        SortEntry { word: &self.word, data }
    }
}
