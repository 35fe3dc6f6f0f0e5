//! The searches for words, as text.

use std::borrow::Cow;

use super::{Spelling, TextView};
use crate::error::Result;
use crate::query::{FuzzyOptions, Match};
use crate::scan::{Occurrence, ScanOptions};

impl<'a, S: Spelling + ?Sized, D: AsRef<[u8]>> TextView<'a, S, D> {
    /// Whether `word` is in the dictionary, once it is normalized.
    #[inline]
    pub fn contains(self, word: &S) -> bool {
        if self.dictionary.info().normalization.folds() {
            return self.dictionary.contains(self.normalized(word));
        }
        // Nearly all text is in NFC already. So the word is first tried as it is, and is tested for
        // its form only if that fails.
        self.dictionary.contains(word) || self.contains_once_normalized(word)
    }

    /// [`contains`](Self::contains) for each of `words`. For many words, it is faster than a loop.
    pub fn contains_many(self, words: &[impl AsRef<S>]) -> Vec<bool> {
        let words = words.iter().map(AsRef::<S>::as_ref);
        if self.dictionary.info().normalization.folds() {
            let keys: Vec<Cow<'_, [u8]>> = words.map(|word| self.normalized(word)).collect();
            return self.dictionary.contains_many(&keys);
        }
        let words: Vec<&S> = words.collect();
        let mut answers = self.dictionary.contains_many(&words);
        for (answer, word) in answers.iter_mut().zip(words) {
            *answer = *answer || self.contains_once_normalized(word);
        }
        answers
    }

    /// Whether normalizing changes `word`, and the changed word is in the dictionary.
    fn contains_once_normalized(self, word: &S) -> bool {
        matches!(self.normalized(word), Cow::Owned(key) if self.dictionary.contains(&key))
    }

    /// The greatest word that is smaller than `key`, which need not be a word.
    ///
    /// # Errors
    /// If the dictionary turns out to be damaged.
    pub fn word_before(self, key: &S) -> Result<Option<S::Owned>> {
        self.first_spelling(self.dictionary.word_before(self.normalized(key))?)
    }

    /// The smallest word that is greater than `key`, which need not be a word.
    ///
    /// # Errors
    /// If the dictionary turns out to be damaged.
    pub fn word_after(self, key: &S) -> Result<Option<S::Owned>> {
        self.first_spelling(self.dictionary.word_after(self.normalized(key))?)
    }

    /// The words that `text` starts with, shortest first.
    ///
    /// If the results are strings, a word that ends inside a character of `text` is left out.
    pub fn prefixes_of(self, text: &S) -> Vec<S::Owned> {
        let key = self.normalized(text);
        let words =
            self.dictionary.prefixes_of(&key).flat_map(|word| self.spellings_of(word.to_vec()));
        words.filter_map(|word| S::from_vec(word).ok()).collect()
    }

    /// The longest word that `text` starts with.
    pub fn longest_prefix_of(self, text: &S) -> Option<S::Owned> {
        let key = self.normalized(text);
        let words = self.dictionary.prefixes_of(&key).filter(|word| S::from_bytes(word).is_ok());
        self.first_spelling(words.last().map(<[u8]>::to_vec)).ok()?
    }

    /// The words that start with `prefix`, by falling weight and then in byte order. Taking a few
    /// does not visit the others.
    pub fn complete(
        self,
        prefix: &S,
    ) -> impl Iterator<Item = Result<Match<S::Owned>>> + use<'a, S, D> {
        self.complete_fuzzy(prefix, FuzzyOptions::new(0))
    }

    /// Like [`complete`](Self::complete), but goes on with the words that start with something near
    /// `prefix`. Words with fewer edits come first.
    pub fn complete_fuzzy(
        self,
        prefix: &S,
        options: FuzzyOptions,
    ) -> impl Iterator<Item = Result<Match<S::Owned>>> + use<'a, S, D> {
        let completions = self.dictionary.complete_fuzzy(self.normalized(prefix), options);
        self.with_kept_spellings(completions, |found| &mut found.word, Match::with_word)
    }

    /// The words within some edits of `word`: by distance, then by falling weight, then in byte
    /// order.
    ///
    /// # Errors
    /// If the dictionary turns out to be damaged, or the search exceeds a limit.
    pub fn fuzzy(self, word: &S, options: FuzzyOptions) -> Result<Vec<Match<S::Owned>>> {
        let matches = self.dictionary.fuzzy(self.normalized(word), options).ranked()?;
        if self.dictionary.info().keeps_spelling {
            let matches = matches.into_iter().map(Ok);
            return self
                .with_kept_spellings(matches, |found| &mut found.word, Match::with_word)
                .collect();
        }
        // Collecting from `into_iter` reuses the vector. Saving that allocation is measurable in a
        // search that takes a few microseconds.
        let as_text = |mut found: Match| {
            S::from_vec(std::mem::take(&mut found.word)).map(|word| found.with_word(word))
        };
        matches.into_iter().map(as_text).collect()
    }

    /// The entries that occur in `text`. By default their offsets count bytes, so they can be used
    /// to slice `text`.
    ///
    /// ```
    /// let dict = lexigraph::Dictionary::from_words(["New York", "York"])?;
    /// let sentence = "Łódź to New York";
    /// let found = dict.text().scan(sentence, Default::default()).next().unwrap()?;
    /// assert_eq!((found.start, &sentence[found.range()]), (11, "New York"));
    /// # Ok::<(), lexigraph::Error>(())
    /// ```
    pub fn scan(
        self,
        text: &'a S,
        options: ScanOptions,
    ) -> impl Iterator<Item = Result<Occurrence<S::Owned>>> + use<'a, S, D> {
        let with_word =
            |found: &Occurrence, word| Occurrence { start: found.start, end: found.end, word };
        // If the scan reports unknown words, those have no kept spelling, and pass unchanged.
        self.with_kept_spellings(
            self.dictionary.scan(text, options),
            |found| &mut found.word,
            with_word,
        )
    }
}
