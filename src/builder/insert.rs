//! The methods that add single entries to a [`Builder`]. `new_entry.rs` does the work.

use super::{BuildOptions, Builder, NewEntry};
use crate::dictionary::Dictionary;
use crate::error::Result;
use crate::score::Score;

impl Builder {
    /// Adds a word.
    ///
    /// # Errors
    /// If the word is longer than 16 MiB, or a temporary file cannot be written.
    #[inline]
    pub fn insert(&mut self, word: impl AsRef<[u8]>) -> Result<()> {
        self.insert_with(word, |_| Ok(()))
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
        self.insert_with(word, |entry| entry.weight(score))
    }

    /// Adds a word with a value. A word has a set of values, which are stored as they are given.
    ///
    /// # Errors
    /// As for [`insert`](Self::insert), if the value is longer than 16 MiB, or if the options ask
    /// for a cover.
    pub fn insert_value(&mut self, word: impl AsRef<[u8]>, value: impl AsRef<[u8]>) -> Result<()> {
        self.insert_with(word, |entry| entry.value(value))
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
        self.insert_with(word, |entry| entry.record(fields))
    }

    /// Adds a word with any number of weights, values and records, which `add_data` gives it.
    ///
    /// They all make one entry. That matters with [`BuildOptions::input_ids`], where a word may be
    /// inserted only once.
    ///
    /// ```
    /// use lexigraph::{BuildOptions, Builder, WordId};
    ///
    /// let mut builder = Builder::with_options(BuildOptions::new().input_ids(true));
    /// builder.insert_with("lead", |entry| {
    ///     entry.weight(40)?;
    ///     entry.value("NOUN")?;
    ///     entry.value("VERB")
    /// })?;
    /// builder.insert("cat")?;
    /// assert_eq!(builder.finish()?.id("cat")?, Some(WordId(1)));
    /// # Ok::<(), lexigraph::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`insert`](Self::insert), or the error of `add_data`. If that has added any data
    /// before it failed, the word has been added with that data.
    #[inline]
    pub fn insert_with(
        &mut self,
        word: impl AsRef<[u8]>,
        add_data: impl FnOnce(&mut NewEntry<'_>) -> Result<()>,
    ) -> Result<()> {
        self.add_entry(word.as_ref(), None, add_data)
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
