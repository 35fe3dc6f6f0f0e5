//! Making a [`Lexicon`] from entries that come in the byte order of their words.
//!
//! Each new word goes to the construction of the automaton, and each item of data is filed under
//! the rank of its word. Because the words are sorted, that rank is simply the number of distinct
//! words that came earlier:
//!
//! | entry | bytes shared with the last word | the automaton gets | the data gets |
//! |---|--:|---|---|
//! | `car`, weight 2 | 0 | `car` | weight 2 for rank 0 |
//! | `car`, weight 1 | 3, which is all | nothing | weight 1 for rank 0 |
//! | `cat`, bare | 2 | `t` after `ca` | nothing |

use super::data::collected::CollectedData;
use super::lexicon::Lexicon;
use super::options::BuildOptions;
use super::sort::SortEntry;
use crate::automaton::construct::incremental::{Incremental, shared_prefix};
use crate::automaton::construct::pipeline::Pipeline;
use crate::automaton::construct::register::Register;
use crate::automaton::{Dfa, WordStatistics};
use crate::error::Result;
use crate::format::Rank;
use crate::minimize::Algorithm;

/// Takes entries in the order of their words, without keeping a list of the words.
pub(super) struct LexiconBuilder {
    construction: Construction,
    /// The statistics of the distinct words so far.
    statistics: WordStatistics,
    word_data: CollectedData,
}

/// The ways to get from sorted words to their minimal automaton. All give the same automaton.
enum Construction {
    /// Equivalent states are merged as the words come.
    Minimal(Incremental<Register>),
    /// The same happens on a second thread, while the caller reads or sorts.
    Pipelined(Pipeline),
    /// The words become a trie, which the algorithm minimizes at the end.
    Trie(Incremental<Dfa>, Algorithm),
}

impl LexiconBuilder {
    pub fn new(options: &BuildOptions) -> Self {
        let construction = if options.algorithm != Algorithm::Incremental {
            Construction::Trie(Incremental::new(Dfa::without_states()), options.algorithm)
        } else if options.thread_count() == 1 {
            Construction::Minimal(Incremental::new(Register::new()))
        } else {
            Construction::Pipelined(Pipeline::new())
        };
        Self {
            construction,
            statistics: WordStatistics::default(),
            word_data: CollectedData::default(),
        }
    }

    /// Takes `entry` and returns `true`, unless its word sorts before the last word.
    #[inline]
    pub fn push_if_in_order(&mut self, entry: SortEntry<'_>) -> Result<bool> {
        let last_word = match &self.construction {
            Construction::Minimal(words) => words.last_word(),
            Construction::Pipelined(words) => words.last_word(),
            Construction::Trie(words, _) => words.last_word(),
        };
        let shared = shared_prefix(last_word, entry.word);
        // A word that ends at `shared` gives `None`, which rightly sorts before every byte.
        if entry.word.get(shared) < last_word.get(shared) {
            return Ok(false);
        }
        self.push(shared, entry)?;
        Ok(true)
    }

    /// Takes `entry`. Its word must not sort before the last word, and must share exactly `shared`
    /// bytes with that word.
    #[inline(always)]
    pub fn push(&mut self, shared: usize, entry: SortEntry<'_>) -> Result<()> {
        // A word that shares all its bytes repeats the last word. The exception is the empty word
        // as the very first entry.
        let is_new_word = shared < entry.word.len() || self.statistics.words == 0;
        if is_new_word {
            match &mut self.construction {
                Construction::Minimal(words) => words.push(shared, &entry.word[shared..])?,
                Construction::Pipelined(words) => words.push(shared, entry.word)?,
                Construction::Trie(words, _) => words.push(shared, &entry.word[shared..])?,
            }
            self.statistics.words += 1;
            self.statistics.longest = self.statistics.longest.max(entry.word.len());
        }
        if !entry.is_bare() {
            let rank = Rank(self.statistics.words - 1);
            self.word_data.add(rank, entry)?;
        }
        Ok(())
    }

    /// How many distinct words there have been.
    pub fn word_count(&self) -> u64 {
        self.statistics.words
    }

    /// The lexicon of all the entries.
    pub fn finish(self) -> Result<Lexicon> {
        let dfa = match self.construction {
            Construction::Minimal(words) => words.finish(),
            Construction::Pipelined(words) => words.finish()?,
            Construction::Trie(words, algorithm) => algorithm.minimize(&words.finish())?,
        };
        Ok(Lexicon { dfa, statistics: self.statistics, word_data: self.word_data })
    }
}
