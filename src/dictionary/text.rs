//! The view for text: queries are normalized, and results are strings.

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;

use super::{Dictionary, Entry, Storage, WordId};
use crate::error::Result;
use crate::query::{FuzzyOptions, Match, Records, Spellings};
use crate::scan::{Occurrence, ScanOptions};
use crate::text::not_text;

/// A dictionary's searches for text. Each query is normalized as the words were, so whatever was
/// inserted is found, and results are the stored words as strings.
///
/// ```
/// use lexigraph::{BuildOptions, FuzzyOptions, Normalization};
///
/// let folding = BuildOptions::new().normalization(Normalization::NfcFoldCase);
/// let dict = folding.build(["London", "Łódź", "Lyon"])?;
/// let text = dict.text();
///
/// assert!(text.contains("London"));
/// assert_eq!(text.complete("LO").next().unwrap()?.word, "london");
/// assert_eq!(text.fuzzy("Lion", FuzzyOptions::new(1))?[0].word, "lyon");
/// # Ok::<(), lexigraph::Error>(())
/// ```
///
/// If the dictionary [keeps spelling](crate::Info::keeps_spelling), results are the words as they
/// came in: one for each spelling, or the first where there is room for one.
///
/// A word that is not UTF-8 is an error where it would be a result. For dictionaries that may have
/// such words, [`bytes`](Self::bytes) gives the same view with `[u8]` for `str`.
pub struct TextView<'a, S: ?Sized = str, D = Storage> {
    pub(super) dictionary: &'a Dictionary<D>,
    spelling: PhantomData<&'a S>,
}

/// What a [`TextView`] takes and gives: `str` or `[u8]`. No other type can implement it.
pub trait Spelling: sealed::FromBytes {}
impl Spelling for str {}
impl Spelling for [u8] {}

mod sealed {
    use crate::error::Result;

    pub trait FromBytes: AsRef<[u8]> + ToOwned + 'static {
        fn from_bytes(bytes: &[u8]) -> Result<&Self>;
        fn from_vec(bytes: Vec<u8>) -> Result<Self::Owned>;
    }
}

impl sealed::FromBytes for str {
    fn from_bytes(bytes: &[u8]) -> Result<&Self> {
        std::str::from_utf8(bytes).map_err(|_| not_text(bytes, USE_BYTES))
    }

    fn from_vec(bytes: Vec<u8>) -> Result<String> {
        String::from_utf8(bytes).map_err(|error| not_text(error.as_bytes(), USE_BYTES))
    }
}

impl sealed::FromBytes for [u8] {
    fn from_bytes(bytes: &[u8]) -> Result<&Self> {
        Ok(bytes)
    }

    fn from_vec(bytes: Vec<u8>) -> Result<Vec<u8>> {
        Ok(bytes)
    }
}

const USE_BYTES: &str = "search through `TextView::bytes`";

impl<D: AsRef<[u8]>> Dictionary<D> {
    /// The searches for text, which normalize queries and give strings. Making it costs nothing.
    pub fn text(&self) -> TextView<'_, str, D> {
        TextView { dictionary: self, spelling: PhantomData }
    }
}

impl<'a, S: Spelling + ?Sized, D: AsRef<[u8]>> TextView<'a, S, D> {
    /// The same view, taking and giving bytes. Queries that are UTF-8 are still normalized.
    pub fn bytes(self) -> TextView<'a, [u8], D> {
        TextView { dictionary: self.dictionary, spelling: PhantomData }
    }

    /// Whether `word` is in the dictionary.
    #[inline]
    pub fn contains(self, word: &S) -> bool {
        if self.dictionary.info().normalization.folds() {
            return self.dictionary.contains(self.key(word));
        }
        self.dictionary.contains(word) || self.contains_otherwise(word)
    }

    /// [`contains`](Self::contains) for each of `words`, and faster if they are many.
    pub fn contains_many(self, words: &[impl AsRef<S>]) -> Vec<bool> {
        let words = words.iter().map(AsRef::<S>::as_ref);
        if self.dictionary.info().normalization.folds() {
            let keys: Vec<Cow<'_, [u8]>> = words.map(|word| self.key(word)).collect();
            return self.dictionary.contains_many(&keys);
        }
        let words: Vec<&S> = words.collect();
        let mut answers = self.dictionary.contains_many(&words);
        for (answer, word) in answers.iter_mut().zip(words) {
            *answer = *answer || self.contains_otherwise(word);
        }
        answers
    }

    /// Whether normalizing makes a word of what is none. Nearly all text is in Form C, so a word
    /// that is there is found sooner without that test.
    fn contains_otherwise(self, word: &S) -> bool {
        matches!(self.key(word), Cow::Owned(key) if self.dictionary.contains(&key))
    }

    /// The greatest word that is smaller than `key`, which need not be a word.
    ///
    /// # Errors
    /// If the dictionary turns out to be damaged.
    pub fn word_before(self, key: &S) -> Result<Option<S::Owned>> {
        self.first_spelling(self.dictionary.word_before(self.key(key))?)
    }

    /// The smallest word that is greater than `key`, which need not be a word.
    ///
    /// # Errors
    /// If the dictionary turns out to be damaged.
    pub fn word_after(self, key: &S) -> Result<Option<S::Owned>> {
        self.first_spelling(self.dictionary.word_after(self.key(key))?)
    }

    /// The words that `text` starts with, shortest first. A string does not start with a word that
    /// ends inside one of its characters.
    pub fn prefixes_of(self, text: &S) -> Vec<S::Owned> {
        let key = self.key(text);
        let words = self.dictionary.prefixes_of(&key).flat_map(|word| self.spell(word.to_vec()));
        words.filter_map(|word| S::from_vec(word).ok()).collect()
    }

    /// The longest word that `text` starts with.
    pub fn longest_prefix_of(self, text: &S) -> Option<S::Owned> {
        let key = self.key(text);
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

    /// Like [`complete`](Self::complete), followed by the words that start with something near
    /// `prefix`, the nearer first.
    pub fn complete_fuzzy(
        self,
        prefix: &S,
        options: FuzzyOptions,
    ) -> impl Iterator<Item = Result<Match<S::Owned>>> + use<'a, S, D> {
        let completions = self.dictionary.complete_fuzzy(self.key(prefix), options);
        self.spell_each(completions, |found| &mut found.word, Match::with_word)
    }

    /// The words within some edits of `word`: by distance, then by falling weight, then in byte
    /// order.
    ///
    /// # Errors
    /// If the dictionary turns out to be damaged, or the search passes a limit.
    pub fn fuzzy(self, word: &S, options: FuzzyOptions) -> Result<Vec<Match<S::Owned>>> {
        let matches = self.dictionary.fuzzy(self.key(word), options).ranked()?;
        if self.dictionary.info().keeps_spelling {
            let matches = matches.into_iter().map(Ok);
            return self.spell_each(matches, |found| &mut found.word, Match::with_word).collect();
        }
        // This reuses the vector, which shows in searches that take microseconds.
        let as_text = |mut found: Match| {
            S::from_vec(std::mem::take(&mut found.word)).map(|word| found.with_word(word))
        };
        matches.into_iter().map(as_text).collect()
    }

    /// The entries that occur in `text`. By default their offsets count its bytes, so they can
    /// slice it.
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
        let respelled =
            |found: &Occurrence, word| Occurrence { start: found.start, end: found.end, word };
        // Unknown words are shown as the text has them, and find no spelling unless they are
        // stored.
        self.spell_each(self.dictionary.scan(text, options), |found| &mut found.word, respelled)
    }

    /// The id of `word`; `None` if it is not in the dictionary.
    ///
    /// # Errors
    /// If the dictionary has no ids, or turns out to be damaged.
    pub fn id(self, word: &S) -> Result<Option<WordId>> {
        self.dictionary.id(self.key(word))
    }

    /// The word with `id`; `None` if there are not that many.
    ///
    /// # Errors
    /// As for [`id`](Self::id).
    pub fn word(self, id: WordId) -> Result<Option<S::Owned>> {
        self.first_spelling(self.dictionary.word(id)?)
    }

    /// The id, weight and values of `word`, from one lookup; `None` if it is not in the dictionary.
    ///
    /// # Errors
    /// As for [`id`](Self::id).
    pub fn get(self, word: &S) -> Result<Option<Entry<'a>>> {
        self.dictionary.get(self.key(word))
    }

    /// The weight of `word`; `None` if it is not in the dictionary, or that has no whole
    /// weights. [`Entry::score`] gives any kind.
    ///
    /// # Errors
    /// As for [`id`](Self::id).
    pub fn weight(self, word: &S) -> Result<Option<u64>> {
        Ok(self.get(word)?.and_then(|entry| entry.weight()))
    }

    /// The values of `word` in byte order; none if it is not in the dictionary.
    ///
    /// # Errors
    /// As for [`id`](Self::id).
    pub fn values(self, word: &S) -> Result<Vec<&'a S>> {
        self.get(word)?.into_iter().flat_map(|entry| entry.values()).map(S::from_bytes).collect()
    }

    /// The records of `word`; none if it is not in the dictionary.
    #[inline]
    pub fn records(self, word: &'a S) -> Records<'a> {
        let view = self.dictionary.view();
        Records::find(view, view.contents.records.as_ref(), self.key(word))
    }

    /// The ways in which `word` was spelled when it came in, in byte order; none if it is not in
    /// the dictionary. Unless that keeps spelling, there is one: the word as it is stored.
    ///
    /// ```
    /// use lexigraph::{BuildOptions, Normalization};
    ///
    /// let options = BuildOptions::new().normalization(Normalization::FoldAll);
    /// let dict = options.build(["côte", "Coté"])?;
    /// assert_eq!(dict.text().spellings("COTE")?, ["Coté", "côte"]);
    /// # Ok::<(), lexigraph::Error>(())
    /// ```
    ///
    /// # Errors
    /// If one is to be a string and is not UTF-8.
    pub fn spellings(self, word: &S) -> Result<Vec<S::Owned>> {
        let key = Some(self.key(word)).filter(|key| self.dictionary.contains(key));
        key.into_iter().flat_map(|key| self.spell(key.into_owned())).map(S::from_vec).collect()
    }

    /// `query` as the dictionary would store it.
    #[inline]
    fn key(self, query: &S) -> Cow<'_, [u8]> {
        self.dictionary.contents.info.normalization.apply_bytes(query.as_ref())
    }

    #[inline]
    fn spell(self, stored: Vec<u8>) -> Spellings<'a> {
        Spellings::of(self.dictionary.view(), stored)
    }

    fn first_spelling(self, stored: Option<Vec<u8>>) -> Result<Option<S::Owned>> {
        stored.and_then(|stored| self.spell(stored).next()).map(S::from_vec).transpose()
    }

    /// Each of `results` once for each spelling of its word.
    fn spell_each<I: Iterator<Item = Result<T>>, T, U>(
        self,
        mut results: I,
        word_of: fn(&mut T) -> &mut Vec<u8>,
        with_word: fn(&T, S::Owned) -> U,
    ) -> impl Iterator<Item = Result<U>> + use<'a, S, D, I, T, U> {
        let mut current: Option<(T, Spellings<'a>)> = None;
        std::iter::from_fn(move || {
            loop {
                if let Some((result, spellings)) = &mut current
                    && let Some(spelling) = spellings.next()
                {
                    return Some(S::from_vec(spelling).map(|word| with_word(result, word)));
                }
                let mut result = match results.next()? {
                    Ok(result) => result,
                    Err(error) => return Some(Err(error)),
                };
                let spellings = self.spell(std::mem::take(word_of(&mut result)));
                current = Some((result, spellings));
            }
        })
    }
}

// Deriving these would ask the same of `S` and `D`.
impl<S: ?Sized, D> Copy for TextView<'_, S, D> {}

impl<S: ?Sized, D> Clone for TextView<'_, S, D> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: ?Sized, D> fmt::Debug for TextView<'_, S, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("TextView").field(self.dictionary).finish()
    }
}
