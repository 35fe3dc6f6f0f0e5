//! Adding single entries to a [`Builder`].
//!
//! Every public method here ends in [`Builder::add_entry`], which normalizes the word and pushes
//! one [`SortEntry`] for each item of its data. Say that case is folded, spellings are kept, and
//! ids follow the input. If `insert_weight("Cat", 3)` is the first call, it pushes:
//!
//! ```text
//! cat   Weight(3)     from the caller
//! cat   Spelling(0)   the row that holds `Cat`
//! cat   Position(0)   no entry came before this one
//! ```
//!
//! With the default options, `insert("Cat")` pushes only the bare word `Cat`.
//!
//! A *kept spelling* is the form that a word had before it was folded.

use super::data::prepare::DataKinds;
use super::pending_words::check_length;
use super::sort::{SortEntry, WordData};
use super::{BuildOptions, Builder};
use crate::dictionary::Dictionary;
use crate::error::Result;
use crate::score::Score;
use crate::text::Normalization;

impl Builder {
    /// Adds a word.
    ///
    /// # Errors
    /// If the word is longer than 16 MiB, or a temporary file cannot be written.
    #[inline]
    pub fn insert(&mut self, word: impl AsRef<[u8]>) -> Result<()> {
        self.add_entry(word.as_ref(), None, |_, _| Ok(()))
    }

    /// Adds each of `words`. This takes the place of [`Extend`], which cannot report an error.
    ///
    /// ```
    /// let mut builder = lexigraph::Builder::new();
    /// builder.insert_all("to be or not to be".split(' '))?;
    /// assert_eq!(builder.finish()?.len(), 4);
    /// # Ok::<(), lexigraph::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`insert`](Self::insert). The words before the one that failed have been added.
    pub fn insert_all(&mut self, words: impl IntoIterator<Item: AsRef<[u8]>>) -> Result<()> {
        for word in words {
            self.insert(word)?;
        }
        Ok(())
    }

    /// Adds a word with a weight. The weights of one word add up, and a word without any weighs 0.
    ///
    /// # Errors
    /// As for [`insert`](Self::insert), if the options ask for a cover, or if the word's sum passes
    /// `u64::MAX`. A sum that is too large may show only when the dictionary is finished.
    pub fn insert_weight(&mut self, word: impl AsRef<[u8]>, weight: u64) -> Result<()> {
        self.insert_score(word, weight.into())
    }

    /// Like [`insert_weight`](Self::insert_weight), for a weight that may have a sign or a
    /// fraction. Sums are exact to 30 digits.
    ///
    /// If any word's sum is negative or has a fraction, the dictionary stores scores for all its
    /// words. Then every [`weight`](crate::Entry::weight) is `None`, and
    /// [`score`](crate::Entry::score) has the number.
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
        self.prepare_for(DataKinds::WEIGHTS)?;
        self.add_entry(word.as_ref(), None, |builder, word| builder.push_weight(word, score))
    }

    /// Adds a word with a value. A word has a set of values, which are stored as they are given.
    ///
    /// # Errors
    /// As for [`insert`](Self::insert), if the value is longer than 16 MiB, or if the options ask
    /// for a cover.
    pub fn insert_value(&mut self, word: impl AsRef<[u8]>, value: impl AsRef<[u8]>) -> Result<()> {
        self.prepare_for(DataKinds::VALUES)?;
        let value = value.as_ref();
        self.add_entry(word.as_ref(), None, |builder, word| builder.push_value(word, value))
    }

    /// Adds a word with a record. A word has a set of records, whose fields are stored as they are
    /// given. [`BuildOptions::fields`] names the fields, and [`Records`](crate::Records) has an
    /// example.
    ///
    /// Weights and values always give a dictionary ids, but records need not. To be certain of
    /// ids, set [`BuildOptions::ids`].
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
            return self.add_entry(word, None, |builder, word| builder.push_record(word, fields));
        }
        // Unless the options name the fields, the first record decides how many there are, and
        // they are called 1, 2 and so on.
        let fields: Vec<_> = fields.into_iter().collect();
        let names: Vec<String> = (1..=fields.len()).map(|number| number.to_string()).collect();
        self.prepare_for_records(&names)?;
        self.add_entry(word, None, |builder, word| builder.push_record(word, fields))
    }

    /// Adds one entry. `line` is the line on which the entry stood, if it comes from a file.
    ///
    /// `push_data` is called with the normalized word, and pushes the data that came with the word.
    /// This function pushes the data that the options call for.
    #[inline]
    pub(super) fn add_entry(
        &mut self,
        original: &[u8],
        line: Option<u64>,
        push_data: impl FnOnce(&mut Self, &[u8]) -> Result<()>,
    ) -> Result<()> {
        let word = &*self.options.normalization.apply_bytes(original);
        check_length(word)?;
        let pushed_before = self.words.pushed_count();
        push_data(self, word)?;
        if self.options.keeps_spelling() {
            // A kept spelling escapes the folding, but is still composed.
            self.push_spelling(word, &Normalization::Nfc.apply_bytes(original))?;
        }
        if let Some(source_lines) = &mut self.words.source_lines {
            let position = self.entry_count;
            source_lines.note(position, line);
            self.push(SortEntry { word, data: WordData::Position(position) })?;
        }
        // Any item of data brings its word along. Only a word without data must go by itself.
        if self.words.pushed_count() == pushed_before {
            self.push(SortEntry::bare(word))?;
        }
        self.count_entries(1);
        Ok(())
    }

    /// Passes on a normalized word with at most one item of its data. No entry is counted.
    #[inline]
    pub(super) fn push(&mut self, entry: SortEntry<'_>) -> Result<()> {
        self.words.push(entry, &self.options)
    }

    /// Adds `score` to the weight of the normalized `word`.
    pub(super) fn push_weight(&mut self, word: &[u8], score: Score) -> Result<()> {
        self.push(SortEntry { word, data: WordData::from_score(score) })
    }

    /// Adds `value` to the values of the normalized `word`.
    pub(super) fn push_value(&mut self, word: &[u8], value: &[u8]) -> Result<()> {
        check_length(value)?;
        self.push(SortEntry { word, data: WordData::Value(value) })
    }

    /// Adds a record to those of the normalized `word`. The caller must have called
    /// [`prepare_for_records`](Self::prepare_for_records).
    pub(super) fn push_record(
        &mut self,
        word: &[u8],
        fields: impl IntoIterator<Item: AsRef<[u8]>>,
    ) -> Result<()> {
        debug_assert!(self.records.is_some(), "the builder is not prepared for records");
        let data = match &mut self.records {
            Some(records) => WordData::Record(records.intern(word, fields)?),
            None => WordData::None,
        };
        self.push(SortEntry { word, data })
    }

    /// Adds a `spelling` to those of the normalized `word`, if the dictionary keeps spellings.
    pub(super) fn push_spelling(&mut self, word: &[u8], spelling: &[u8]) -> Result<()> {
        self.prepare_for_spellings()?;
        let data = match &mut self.spellings {
            Some(spellings) => WordData::Spelling(spellings.intern(word, [spelling])?),
            None => WordData::None,
        };
        self.push(SortEntry { word, data })
    }
}

impl BuildOptions {
    /// The dictionary of `words`, which may come in any order and with duplicates.
    ///
    /// # Errors
    /// As for [`Builder::insert`] and [`Builder::finish`].
    pub fn build(self, words: impl IntoIterator<Item: AsRef<[u8]>>) -> Result<Dictionary> {
        let mut builder = Builder::with_options(self);
        builder.insert_all(words)?;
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
    /// Needs the feature `build`.
    ///
    /// # Errors
    /// As for [`Builder::insert`] and [`Builder::finish`].
    pub fn from_words(words: impl IntoIterator<Item: AsRef<[u8]>>) -> Result<Self> {
        BuildOptions::new().build(words)
    }
}
