//! The automaton of entries that come in order.

use super::BuildOptions;
use super::data::collected::CollectedData;
use super::lexicon::Lexicon;
use super::sort::SortEntry;
use crate::automaton::construct::incremental::{Incremental, shared_prefix};
use crate::automaton::construct::pipeline::Pipeline;
use crate::automaton::construct::register::Register;
use crate::automaton::{Dfa, WordStatistics};
use crate::error::Result;
use crate::minimize::Algorithm;

/// Takes entries for as long as their words do not fall. It holds none of the words.
pub(super) struct LexiconBuilder {
    construction: Construction,
    statistics: WordStatistics,
    word_data: CollectedData,
}

enum Construction {
    Minimal(Incremental<Register>),
    Pipelined(Pipeline),
    Trie(Incremental<Dfa>, Algorithm),
}

impl LexiconBuilder {
    pub fn new(options: &BuildOptions) -> Self {
        let construction = match options.algorithm {
            Algorithm::Incremental => match options.thread_count() {
                1 => Construction::Minimal(Incremental::new(Register::new())),
                _ => Construction::Pipelined(Pipeline::new()),
            },
            other => Construction::Trie(Incremental::new(Dfa::without_states()), other),
        };
        Self {
            construction,
            statistics: WordStatistics::default(),
            word_data: CollectedData::default(),
        }
    }

    /// Takes `entry`, or returns `false` if its word sorts before the last one.
    #[inline]
    pub fn push(&mut self, entry: SortEntry<'_>) -> Result<bool> {
        let last = match &self.construction {
            Construction::Minimal(words) => words.last_word(),
            Construction::Pipelined(words) => words.last_word(),
            Construction::Trie(words, _) => words.last_word(),
        };
        let shared = shared_prefix(last, entry.word);
        if entry.word.get(shared) < last.get(shared) {
            return Ok(false);
        }
        self.push_sharing(shared, entry).map(|()| true)
    }

    /// Takes `entry`, whose word does not fall, and shares just `shared` bytes with the last.
    #[inline(always)]
    pub fn push_sharing(&mut self, shared: usize, entry: SortEntry<'_>) -> Result<()> {
        if shared < entry.word.len() || self.statistics.words == 0 {
            match &mut self.construction {
                Construction::Minimal(words) => words.push(shared, &entry.word[shared..])?,
                Construction::Pipelined(words) => words.push(shared, entry.word)?,
                Construction::Trie(words, _) => words.push(shared, &entry.word[shared..])?,
            }
            self.statistics = WordStatistics {
                words: self.statistics.words + 1,
                longest: self.statistics.longest.max(entry.word.len()),
            };
        }
        if !entry.is_bare() {
            self.word_data.add(self.statistics.words - 1, entry)?;
        }
        Ok(())
    }

    pub fn finish(self) -> Result<Lexicon> {
        let dfa = match self.construction {
            Construction::Minimal(words) => words.finish(),
            Construction::Pipelined(words) => words.finish()?,
            Construction::Trie(words, algorithm) => algorithm.minimize(&words.finish())?,
        };
        Ok(Lexicon { dfa, statistics: self.statistics, word_data: self.word_data })
    }
}
