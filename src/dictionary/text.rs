//! The view for text: queries are normalized, and results are strings.

use std::borrow::Cow;
use std::fmt;
use std::iter::FusedIterator;
use std::marker::PhantomData;
use std::ops::RangeBounds;

use super::{Dictionary, Entry, Storage, WordId};
use crate::error::{Error, Result};
use crate::query::{FuzzyOptions, Match, Occurrence, ScanOptions, Words};
use crate::text::{Normalization, Shown};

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
/// A word that is not UTF-8 is an error where it would be a result. For dictionaries that may have
/// such words, [`bytes`](Self::bytes) gives the same view with `[u8]` for `str`.
pub struct TextView<'a, S: ?Sized = str, D = Storage> {
    dictionary: &'a Dictionary<D>,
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
        std::str::from_utf8(bytes).map_err(|_| not_text(bytes))
    }

    fn from_vec(bytes: Vec<u8>) -> Result<String> {
        String::from_utf8(bytes).map_err(|error| not_text(error.as_bytes()))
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

fn not_text(bytes: &[u8]) -> Error {
    const SHOWN_BYTES: usize = 60;
    let shown = Shown(&bytes[..bytes.len().min(SHOWN_BYTES)]);
    Error::request(format!("{shown:?} is not UTF-8"), "search through `TextView::bytes`")
}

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
        self.dictionary.contains(self.key(word))
    }

    /// [`contains`](Self::contains) for each of `words`, and faster if they are many.
    pub fn contains_many(self, words: &[impl AsRef<S>]) -> Vec<bool> {
        let keys: Vec<Cow<'_, [u8]>> = words.iter().map(|word| self.key(word.as_ref())).collect();
        self.dictionary.contains_many(&keys)
    }

    /// All words in byte order. [`TextWords`] narrows them to a prefix, a range or a pattern.
    pub fn words(self) -> TextWords<'a, S> {
        let normalization = self.dictionary.info().normalization;
        TextWords { words: self.dictionary.words(), normalization, spelling: PhantomData }
    }

    /// The greatest word that is smaller than `key`, which need not be a word.
    ///
    /// # Errors
    /// If the dictionary turns out to be damaged.
    pub fn word_before(self, key: &S) -> Result<Option<S::Owned>> {
        self.dictionary.word_before(self.key(key))?.map(S::from_vec).transpose()
    }

    /// The smallest word that is greater than `key`, which need not be a word.
    ///
    /// # Errors
    /// If the dictionary turns out to be damaged.
    pub fn word_after(self, key: &S) -> Result<Option<S::Owned>> {
        self.dictionary.word_after(self.key(key))?.map(S::from_vec).transpose()
    }

    /// The words that `text` starts with, shortest first. A string does not start with a word that
    /// ends inside one of its characters.
    pub fn prefixes_of(self, text: &S) -> Vec<S::Owned> {
        let key = self.key(text);
        let words = self.dictionary.prefixes_of(&key).filter_map(|word| S::from_bytes(word).ok());
        words.map(S::to_owned).collect()
    }

    /// The longest word that `text` starts with.
    pub fn longest_prefix_of(self, text: &S) -> Option<S::Owned> {
        let key = self.key(text);
        let words = self.dictionary.prefixes_of(&key).filter_map(|word| S::from_bytes(word).ok());
        words.last().map(S::to_owned)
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
        completions.map(|found| spelled::<S>(found?))
    }

    /// The words within some edits of `word`: by distance, then by falling weight, then in byte
    /// order.
    ///
    /// # Errors
    /// If the dictionary turns out to be damaged, or the search passes a limit.
    pub fn fuzzy(self, word: &S, options: FuzzyOptions) -> Result<Vec<Match<S::Owned>>> {
        let matches = self.dictionary.fuzzy(self.key(word), options).ranked()?;
        matches.into_iter().map(spelled::<S>).collect()
    }

    /// The entries that occur in `text`. Their offsets count its bytes, so they can slice it.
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
        self.dictionary.scan(text, options).map(|found| {
            let Occurrence { start, end, word } = found?;
            Ok(Occurrence { start, end, word: S::from_vec(word)? })
        })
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
        self.dictionary.word(id)?.map(S::from_vec).transpose()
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

    /// `query` as the dictionary would store it.
    #[inline]
    fn key(self, query: &S) -> Cow<'_, [u8]> {
        self.dictionary.contents.info.normalization.apply_bytes(query.as_ref())
    }
}

fn spelled<S: Spelling + ?Sized>(mut found: Match) -> Result<Match<S::Owned>> {
    let word = std::mem::take(&mut found.word);
    Ok(found.with_word(S::from_vec(word)?))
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

/// [`Words`] for text: bounds are normalized, and the words are strings.
///
/// ```
/// let dict = lexigraph::Dictionary::from_words(["car", "cart", "cat", "dog"])?;
/// let words = dict.text().words().prefix("ca").range("cart"..);
/// assert_eq!(words.collect::<Result<Vec<_>, _>>()?, ["cart", "cat"]);
/// # Ok::<(), lexigraph::Error>(())
/// ```
#[must_use = "words are found only when they are asked for"]
pub struct TextWords<'a, S: ?Sized = str> {
    words: Words<'a>,
    normalization: Normalization,
    spelling: PhantomData<&'a S>,
}

impl<S: Spelling + ?Sized> TextWords<'_, S> {
    /// Keeps the words that start with `prefix`.
    pub fn prefix(self, prefix: &S) -> Self {
        let prefix = self.normalization.apply_bytes(prefix.as_ref());
        Self { words: self.words.prefix(prefix), ..self }
    }

    /// Keeps the words within `range`, such as `"a".."c"` or `"m"..`.
    pub fn range<'k>(self, range: impl RangeBounds<&'k S>) -> Self {
        let key = |bound: &&'k S| self.normalization.apply_bytes(S::as_ref(bound));
        let keys = (range.start_bound().map(key), range.end_bound().map(key));
        Self { words: self.words.range(keys), ..self }
    }

    /// Keeps the words that `pattern` matches as a whole, as [`Words::regex`] does.
    ///
    /// # Errors
    /// If the pattern is not valid, or would need more than 64 MiB.
    #[cfg(feature = "regex")]
    pub fn regex(self, pattern: &str) -> Result<Self> {
        Ok(Self { words: self.words.regex(pattern)?, ..self })
    }

    /// The next word, lent rather than allocated as [`next`](Iterator::next) must.
    ///
    /// # Errors
    /// If the dictionary turns out to be damaged.
    #[inline]
    pub fn next_word(&mut self) -> Result<Option<&S>> {
        self.words.next_word()?.map(S::from_bytes).transpose()
    }
}

impl<S: Spelling + ?Sized> Iterator for TextWords<'_, S> {
    type Item = Result<S::Owned>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_word().map(|word| word.map(S::to_owned)).transpose()
    }
}

impl<S: Spelling + ?Sized> FusedIterator for TextWords<'_, S> {}

impl<S: ?Sized> fmt::Debug for TextWords<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("TextWords").field(&self.words).finish()
    }
}
