//! The front door for writing: from words in any order to a dictionary.

mod language;
mod lexicon;
mod merge;
mod normalize;
mod options;
mod payloads;
mod read;
mod sorted;

use std::fmt;
use std::io::Write;
use std::path::Path;

pub use merge::{SetOperation, merge};
pub use options::{BuildOptions, CoverLength, Summary};

use crate::cover::GapTree;
use crate::dictionary::{Dictionary, Storage};
use crate::error::{Error, Result};
use crate::format::{Info, write::encode};
use crate::input::Entry;
use crate::input::sort::{self, Sorter};
use crate::limits::{MAX_KEY_BYTES, MAX_WORDS_WITH_IDS, too_long};
use crate::text::UnicodeVersions;
use lexicon::Lexicon;
use sorted::SortedEntries;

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
    in_order: SortedEntries,
    /// All that came after the order broke.
    out_of_order: Option<Sorter>,
    /// Sets of words that came as automata, and how many words were cut off them.
    automata: Vec<Lexicon>,
    left_out: Option<u64>,
    /// How many entries there have been, repeated ones too.
    entries: u64,
    has_weights: bool,
    has_values: bool,
    unicode: Option<UnicodeVersions>,
}

impl Builder {
    /// A builder for the fast layout that stores bytes as given.
    pub fn new() -> Self {
        Self::with_options(BuildOptions::default())
    }

    /// A builder that follows `options`.
    pub fn with_options(options: BuildOptions) -> Self {
        Self {
            in_order: SortedEntries::new(&options),
            out_of_order: None,
            automata: Vec::new(),
            left_out: Some(0),
            entries: 0,
            has_weights: false,
            has_values: false,
            unicode: options.normalization.unicode_versions(),
            options,
        }
    }

    /// Adds a word.
    ///
    /// # Errors
    /// If the word is longer than 16 MiB, or a temporary file cannot be written.
    #[inline]
    pub fn insert(&mut self, word: impl AsRef<[u8]>) -> Result<()> {
        self.add(Entry::bare(&self.options.normalization.apply_bytes(word.as_ref())))
    }

    /// Adds a word with a weight. The weights of one word add up; a word without any weighs 0.
    ///
    /// # Errors
    /// As for [`insert`](Self::insert), if the options ask for a cover, or if the sum passes
    /// `u64::MAX`. That may show only when the dictionary is finished.
    pub fn insert_weight(&mut self, word: impl AsRef<[u8]>, weight: u64) -> Result<()> {
        self.prepare_for(true, false)?;
        self.add(Entry {
            word: &self.options.normalization.apply_bytes(word.as_ref()),
            weight,
            value: None,
        })
    }

    /// Adds a word with a value. A word has a set of values, which are stored as given.
    ///
    /// # Errors
    /// As for [`insert`](Self::insert), for the value too, or if the options ask for a cover.
    pub fn insert_value(&mut self, word: impl AsRef<[u8]>, value: impl AsRef<[u8]>) -> Result<()> {
        self.prepare_for(false, true)?;
        self.add(Entry {
            word: &self.options.normalization.apply_bytes(word.as_ref()),
            weight: 0,
            value: Some(value.as_ref()),
        })
    }

    /// Notes that the dictionary is to have weights or values, and checks that it can.
    fn prepare_for(&mut self, weights: bool, values: bool) -> Result<()> {
        if self.options.cover.is_some() && (weights || values || self.options.ids) {
            return Err(Error::request(
                "a cover cannot have ids, weights or values: \
                 counting words through its cycles would cost more than it saves",
                "drop --cover, or those",
            ));
        }
        self.has_weights |= weights;
        self.has_values |= values;
        Ok(())
    }

    /// Counts and adds an entry whose word has been normalized.
    #[inline]
    fn add(&mut self, entry: Entry<'_>) -> Result<()> {
        self.push(entry)?;
        self.entries = self.entries.saturating_add(1);
        Ok(())
    }

    #[inline]
    fn push(&mut self, entry: Entry<'_>) -> Result<()> {
        if entry.word.len().max(entry.value.map_or(0, <[u8]>::len)) > MAX_KEY_BYTES {
            return Err(too_long("a word or value"));
        }
        if self.out_of_order.is_none() && self.in_order.push(entry)? {
            return Ok(());
        }
        let sorter = self.out_of_order.get_or_insert_with(|| {
            let options = &self.options;
            Sorter::new(options.memory, options.thread_count(), options.temp_folder())
        });
        sorter.push(entry)
    }

    /// The dictionary, in memory.
    ///
    /// # Errors
    /// If the options contradict each other, a limit is passed, or a temporary file fails.
    pub fn finish(self) -> Result<Dictionary> {
        Ok(self.finish_with_summary()?.0)
    }

    /// Like [`finish`](Self::finish), and says what the build did.
    ///
    /// # Errors
    /// As for `finish`.
    pub fn finish_with_summary(mut self) -> Result<(Dictionary, Summary)> {
        self.prepare_for(false, false)?;
        let Self { has_weights, has_values, entries, left_out, unicode, .. } = self;
        let options = self.options.clone();
        let all = self.into_lexicon()?;
        let all_words = all.census.words;
        let cut_length = options.cut_length()?;
        let Lexicon { dfa, census, weights, values } = all.cut(cut_length.unwrap_or(usize::MAX))?;
        let info = Info {
            words: census.words,
            longest_word: census.longest,
            layout: options.layout,
            cover_length: options.cover.map(|_| cut_length.unwrap_or(census.longest)),
            normalization: options.normalization,
            has_ids: options.ids || has_weights || has_values,
            has_weights,
            has_values,
            unicode,
            ..Info::default()
        };
        if info.has_ids && info.words > MAX_WORDS_WITH_IDS {
            return Err(Error::limit("the words pass the limit of 2^56 on ids", "drop --ids"));
        }
        let minimal_states = dfa.state_count() as u64;
        let bytes = match info.cover_length {
            None => encode(&dfa, None, info, &weights, &values)?,
            Some(length) => {
                let tree = GapTree::of_minimal(dfa);
                encode(tree.minimal(), Some(&tree.cover(length)), info, &weights, &values)?
            }
        };
        let dictionary = Dictionary::from_bytes_unverified(Storage::owned(bytes))?;
        let summary = Summary {
            info: dictionary.info(),
            duplicates: entries.saturating_sub(all_words),
            left_out: left_out.and_then(|earlier| earlier.checked_add(all_words - census.words)),
            minimal_states,
        };
        Ok((dictionary, summary))
    }

    /// Writes the dictionary to `writer`.
    ///
    /// # Errors
    /// As for [`finish`](Self::finish), or if writing fails.
    pub fn write_to(self, mut writer: impl Write) -> Result<()> {
        writer.write_all(self.finish()?.as_bytes())?;
        Ok(writer.flush()?)
    }

    /// Writes the dictionary to `path` as [`replace_file`](crate::replace_file) does: after a
    /// failure, what was there is as it was.
    ///
    /// # Errors
    /// As for [`finish`](Self::finish), or if writing fails.
    pub fn write_to_path(self, path: impl AsRef<Path>) -> Result<()> {
        self.finish()?.write_to_path(path)
    }

    fn into_lexicon(self) -> Result<Lexicon> {
        let mut lexicon = self.in_order.finish()?;
        // Weights and values go by id, so with those the words of automata must be merged in too.
        let (listed, united) = if self.has_weights || self.has_values {
            (self.automata, Vec::new())
        } else {
            (Vec::new(), self.automata)
        };
        for lexicon in &listed {
            let remedy = "build the automaton into a dictionary of its own";
            lexicon.dfa.check_listable("giving weights or values to an automaton", remedy)?;
        }
        let mut sorter = self.out_of_order;
        if sorter.is_some() || !listed.is_empty() {
            let mut runs = sorter.as_mut().map_or(Ok(Vec::new()), Sorter::runs)?;
            runs.extend(listed.iter().chain([&lexicon]).map(Lexicon::run));
            let mut all = SortedEntries::new(&self.options);
            sort::merge(runs, |_, shared, entry| all.push_sharing(shared, entry))?;
            drop(sorter);
            lexicon = all.finish()?;
        }
        lexicon.with_all(united)
    }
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
