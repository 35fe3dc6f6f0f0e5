//! Building a dictionary from words that come in any order.
//!
//! The minimal automaton can be made in one pass, without holding the words, but only if they come
//! in byte order. So a [`Builder`] hopes that they do, and falls back on sorting when they do not.
//!
//! Each word that is inserted is one *entry*, also if it repeats an earlier word. It is normalized,
//! and goes on as a [`SortEntry`](sort::SortEntry) for each item of its data, or as one bare
//! `SortEntry`:
//!
//! | call | passed on | goes to |
//! |---|---|---|
//! | `insert_weight("cat", 3)` | `cat`, `Weight(3)` | the automaton |
//! | `insert("dog")` | `dog`, bare | the automaton |
//! | `insert_weight("cat", 2)` | `cat`, `Weight(2)` | the sorter, since `cat` sorts before `dog` |
//! | `insert_value("emu", "bird")` | `emu`, `Value("bird")` | the sorter, like all that follows |
//!
//! [`Builder::finish`] reads `cat` and `dog` back out of the automaton, merges them with the sorted
//! entries, and builds the automaton again. The items of one word are neighbours by then, and the
//! word's rank is known. So the data can go into arrays that are indexed by rank:
//!
//! | rank | word | weight | values |
//! |--:|---|--:|---|
//! | 0 | `cat` | 5 | |
//! | 1 | `dog` | 0 | |
//! | 2 | `emu` | 0 | `bird` |
//!
//! # Where things are
//!
//! The methods of `Builder` are spread over several files, by their job.
//!
//! | step | job | file |
//! |---|---|---|
//! | choosing | what to build | `options.rs`, `cover_length.rs` |
//! | adding | single entries | `insert.rs`, `new_entry.rs` |
//! | | files | `read.rs` |
//! | | whole automata | `automata.rs`, `normalize.rs` |
//! | | other dictionaries | `set_operations.rs` |
//! | holding | the words so far, and how they are merged | `pending_words.rs`, `sort/` |
//! | | sorted words as an automaton | `lexicon_builder.rs`, `lexicon.rs` |
//! | | the words' data | `data/` |
//! | | the spelling rules of Hunspell dictionaries | `rules.rs` |
//! | finishing | the stages that make the file | `finish.rs`, `reverse.rs`, `summary.rs` |

mod automata;
mod cover_length;
mod data;
mod finish;
mod insert;
mod lexicon;
mod lexicon_builder;
mod new_entry;
mod normalize;
mod options;
mod pending_words;
mod read;
mod reverse;
mod rules;
mod set_operations;
mod sort;
mod summary;

use std::fmt;

pub use cover_length::CoverLength;
pub use new_entry::NewEntry;
pub use options::BuildOptions;
pub use set_operations::{SetOperation, merge};
pub use summary::Summary;

use crate::dictionary::Dictionary;
use crate::text::UnicodeVersions;
use data::records::RowInterner;
use pending_words::PendingWords;
use rules::SpellingRules;

/// Compiles words, given in any order and with any duplicates, into a
/// [`Dictionary`].
///
/// Words that come in byte order stream through without being held. From the first word that is
/// out of order, the builder collects the words and sorts them at the end. Whatever does not fit in
/// [`BuildOptions::memory`] goes to temporary files.
///
/// ```
/// let mut builder = lexigraph::Builder::new();
/// builder.insert("cats")?;
/// builder.insert("cat")?;
/// builder.insert("dog")?;
/// let dict = builder.finish()?;
/// assert!(dict.contains("cat"));
/// assert_eq!(dict.len(), 3);
/// # Ok::<(), lexigraph::Error>(())
/// ```
///
/// A builder may own threads and temporary files, so it cannot be cloned. Its [`BuildOptions`] can.
///
/// Needs the feature `build`.
pub struct Builder {
    options: BuildOptions,
    /// The words so far, with their data.
    words: PendingWords,
    /// How many entries there have been, repeated ones too. It is also the input position of the
    /// next entry.
    entry_count: u64,
    /// How many words of inserted automata were left out, because the options ask for a
    /// [cover](crate::cover) of a length that they exceed. Words that are inserted singly are cut
    /// and counted later, in `finish.rs`. `None` stands for infinitely many, or for more than a
    /// `u64` counts.
    left_out: Option<u64>,
    /// Whether the dictionary is to have weights, even if no word gets one.
    has_weights: bool,
    /// Whether the dictionary is to have values, even if no word gets one.
    has_values: bool,
    /// The distinct records, which are rows of fields such as a lemma and a tag. `None` until the
    /// dictionary is known to have records.
    records: Option<RowInterner>,
    /// The distinct kept spellings, such as `Straße` for the folded word `strasse`. They are stored
    /// as records of one field. `None` until they are first needed.
    spellings: Option<RowInterner>,
    /// A list that gives weights to the words, but adds no words.
    frequencies: Option<Dictionary>,
    /// The versions of Unicode by which the words are normalized, if they are normalized.
    unicode: Option<UnicodeVersions>,
    rules: SpellingRules,
}

impl Builder {
    /// A builder with the default options: the `fast` layout, and words stored as they are given.
    pub fn new() -> Self {
        Self::with_options(BuildOptions::default())
    }

    /// A builder that follows `options`.
    pub fn with_options(options: BuildOptions) -> Self {
        Self {
            words: PendingWords::new(&options),
            entry_count: 0,
            left_out: Some(0),
            has_weights: false,
            has_values: false,
            records: None,
            spellings: None,
            frequencies: None,
            unicode: options.normalization.unicode_versions(),
            rules: SpellingRules::default(),
            options,
        }
    }

    /// Whether the dictionary will hold anything about its words beyond their ranks.
    fn has_word_data(&self) -> bool {
        self.has_weights
            || self.has_values
            || self.records.is_some()
            || self.options.input_ids
            || self.options.keeps_spelling()
    }

    /// Counts `count` more entries. Automata can have so many words that the sum would overflow.
    #[inline(always)]
    fn count_entries(&mut self, count: u64) {
        self.entry_count = self.entry_count.saturating_add(count);
    }
}

impl Default for Builder {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Builder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Builder").field("options", &self.options).finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_data_of_a_word_is_united_across_a_break_in_the_order() {
        let mut builder = Builder::new();
        builder.insert_weight("cat", 3).unwrap();
        builder.insert("dog").unwrap();
        builder.insert_weight("cat", 2).unwrap();
        builder.insert_value("emu", "bird").unwrap();
        let dict = builder.finish().unwrap();

        for (word, rank, weight, value_count) in
            [("cat", 0, 5, 0), ("dog", 1, 0, 0), ("emu", 2, 0, 1)]
        {
            let entry = dict.get(word).unwrap().unwrap();
            assert_eq!(entry.id().0, rank);
            assert_eq!(entry.weight(), Some(weight));
            assert_eq!(entry.values().count(), value_count);
        }
    }
}
