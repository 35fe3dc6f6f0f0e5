//! The front door for writing: from words in any order to a dictionary.

mod automata;
mod cover_length;
mod data;
mod finish;
mod lexicon;
mod lexicon_builder;
mod normalize;
mod options;
mod read;
mod reverse;
mod rules;
mod set_operations;
mod sort;
mod summary;

use std::fmt;

pub use cover_length::CoverLength;
pub use options::BuildOptions;
pub use set_operations::{SetOperation, merge};
pub use summary::Summary;

use crate::builder::sort::{SortEntry, Sorter, WordData};
use crate::dictionary::Dictionary;
use crate::error::Result;
use crate::limits::{MAX_KEY_BYTES, too_long};
use crate::score::Score;
use crate::text::{Normalization, UnicodeVersions};
use data::records::RowInterner;
use data::source_lines::SourceLines;
use lexicon::Lexicon;
use lexicon_builder::LexiconBuilder;
use rules::SpellingRules;

/// Compiles words, given in any order and with any duplicates, into a [`Dictionary`].
///
/// Words in byte order stream through without being held. From the first one that is out of
/// order they are collected, on disk beyond [`BuildOptions::memory`], and sorted at the end.
///
/// ```
/// let mut builder = lexigraph::Builder::new();
/// builder.insert("cats")?;
/// builder.insert("cat")?;
/// let dict = builder.finish()?;
/// assert!(dict.contains("cat"));
/// assert_eq!(dict.len(), 2);
/// # Ok::<(), lexigraph::Error>(())
/// ```
pub struct Builder {
    options: BuildOptions,
    in_order: LexiconBuilder,
    /// All that came after the order broke.
    out_of_order: Option<Sorter>,
    /// Sets of words that came as automata, and how many words were cut off them.
    automata: Vec<Lexicon>,
    left_out: Option<u64>,
    /// How many entries there have been, repeated ones too.
    entries: u64,
    /// The same for facts and bare words, of which an entry may have several.
    pushed: u64,
    has_weights: bool,
    has_values: bool,
    /// The distinct records and spellings, from when the dictionary is known to have any.
    records: Option<RowInterner>,
    spellings: Option<RowInterner>,
    unicode: Option<UnicodeVersions>,
    /// With input ids: where the entries stood. `None` in a merge, where words may come again.
    source_lines: Option<SourceLines>,
    rules: SpellingRules,
    /// A list that gives weights, but no words.
    frequencies: Option<Dictionary>,
}

impl Builder {
    /// A builder for the fast layout that stores bytes as given.
    pub fn new() -> Self {
        Self::with_options(BuildOptions::default())
    }

    /// A builder that follows `options`.
    pub fn with_options(options: BuildOptions) -> Self {
        Self {
            in_order: LexiconBuilder::new(&options),
            out_of_order: None,
            automata: Vec::new(),
            left_out: Some(0),
            entries: 0,
            pushed: 0,
            has_weights: false,
            has_values: false,
            records: None,
            spellings: None,
            unicode: options.normalization.unicode_versions(),
            source_lines: options.input_ids.then(SourceLines::default),
            rules: SpellingRules::default(),
            frequencies: None,
            options,
        }
    }

    /// Adds a word.
    ///
    /// # Errors
    /// If the word is longer than 16 MiB, or a temporary file cannot be written.
    #[inline]
    pub fn insert(&mut self, word: impl AsRef<[u8]>) -> Result<()> {
        self.add(word.as_ref(), None, |_, _| Ok(()))
    }

    /// Adds a word with a weight. The weights of one word add up; a word without any weighs 0.
    ///
    /// # Errors
    /// As for [`insert`](Self::insert), if the options ask for a cover, or if the sum passes
    /// `u64::MAX`. That may show only when the dictionary is finished.
    pub fn insert_weight(&mut self, word: impl AsRef<[u8]>, weight: u64) -> Result<()> {
        self.insert_score(word, weight.into())
    }

    /// Like [`insert_weight`](Self::insert_weight), for a weight that may have a sign or a
    /// fraction. Sums are exact to 30 digits.
    ///
    /// ```
    /// let mut builder = lexigraph::Builder::new();
    /// builder.insert_score("bad", (-2.5).try_into()?)?;
    /// builder.insert_score("bald", (-0.25).try_into()?)?;
    /// let best = builder.finish()?.text().complete("ba").next().unwrap()?;
    /// assert_eq!((best.word.as_str(), best.score.unwrap().to_f64()), ("bald", -0.25));
    /// # Ok::<(), lexigraph::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for `insert_weight`.
    pub fn insert_score(&mut self, word: impl AsRef<[u8]>, score: Score) -> Result<()> {
        self.prepare_for(true, false)?;
        self.add(word.as_ref(), None, |builder, word| builder.push_weight(word, score))
    }

    /// Adds a word with a value. A word has a set of values, which are stored as given.
    ///
    /// # Errors
    /// As for [`insert`](Self::insert), for the value too, or if the options ask for a cover.
    pub fn insert_value(&mut self, word: impl AsRef<[u8]>, value: impl AsRef<[u8]>) -> Result<()> {
        self.prepare_for(false, true)?;
        self.add(word.as_ref(), None, |builder, word| builder.push_value(word, value.as_ref()))
    }

    /// Adds a word with a record, whose fields are stored as given. A word has a set of records.
    /// [`BuildOptions::fields`] names the fields, and [`Records`](crate::Records) has an example.
    ///
    /// # Errors
    /// As for [`insert_value`](Self::insert_value), or if there are more or fewer `fields` than
    /// other records have.
    pub fn insert_record(
        &mut self,
        word: impl AsRef<[u8]>,
        fields: impl IntoIterator<Item: AsRef<[u8]>>,
    ) -> Result<()> {
        let word = word.as_ref();
        if self.records.is_some() {
            return self.add(word, None, |builder, word| builder.push_record(word, fields));
        }
        let fields: Vec<_> = fields.into_iter().collect();
        let numbers: Vec<String> = (1..=fields.len()).map(|number| number.to_string()).collect();
        self.prepare_for_records(&numbers)?;
        self.add(word, None, |builder, word| builder.push_record(word, fields))
    }

    /// Normalizes, counts and adds an entry, which stood on `line` if it is from a file.
    /// `push_facts` gets the normalized word.
    #[inline]
    fn add(
        &mut self,
        word: &[u8],
        line: Option<u64>,
        push_facts: impl FnOnce(&mut Self, &[u8]) -> Result<()>,
    ) -> Result<()> {
        let spelling = word;
        let word = &*self.options.normalization.apply_bytes(spelling);
        check_length(word)?;
        let pushed_before = self.pushed;
        push_facts(self, word)?;
        if self.options.keeps_spelling() {
            self.push_spelling(word, &Normalization::Nfc.apply_bytes(spelling))?;
        }
        if let Some(source_lines) = &mut self.source_lines {
            source_lines.note(self.entries, line);
            self.push(SortEntry { word, data: WordData::Position(self.entries) })?;
        }
        if self.pushed == pushed_before {
            self.push(SortEntry::bare(word))?;
        }
        self.entries = self.entries.saturating_add(1);
        Ok(())
    }

    #[inline]
    fn push(&mut self, entry: SortEntry<'_>) -> Result<()> {
        check_length(entry.word)?;
        self.options.check_interrupt()?;
        self.pushed += 1;
        if self.out_of_order.is_none() && self.in_order.push(entry)? {
            return Ok(());
        }
        let sorter = self.out_of_order.get_or_insert_with(|| {
            let options = &self.options;
            Sorter::new(options.memory, options.thread_count(), options.temp_folder())
        });
        sorter.push(entry)
    }
}

#[inline]
fn check_length(text: &[u8]) -> Result<()> {
    if text.len() > MAX_KEY_BYTES { Err(too_long("a word or value")) } else { Ok(()) }
}

impl BuildOptions {
    /// The dictionary of `words`, which may come in any order and with duplicates.
    ///
    /// # Errors
    /// As for [`Builder::insert`] and [`Builder::finish`].
    pub fn build(self, words: impl IntoIterator<Item: AsRef<[u8]>>) -> Result<Dictionary> {
        let mut builder = Builder::with_options(self);
        for word in words {
            builder.insert(word)?;
        }
        builder.finish()
    }
}

impl Dictionary {
    /// The dictionary of `words` as they are given. [`BuildOptions::build`] has more choices.
    ///
    /// ```
    /// let dict = lexigraph::Dictionary::from_words(["dog", "cat", "dog"])?;
    /// assert_eq!(dict.len(), 2);
    /// # Ok::<(), lexigraph::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Builder::insert`] and [`Builder::finish`].
    pub fn from_words(words: impl IntoIterator<Item: AsRef<[u8]>>) -> Result<Self> {
        BuildOptions::new().build(words)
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
