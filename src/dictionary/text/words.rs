//! Listing words as text.

use std::fmt;
use std::iter::FusedIterator;
use std::marker::PhantomData;
use std::ops::RangeBounds;

use super::{Spelling, TextView};
use crate::error::Result;
use crate::format::View;
use crate::query::{Spellings, Words};

impl<'a, S: Spelling + ?Sized, D: AsRef<[u8]>> TextView<'a, S, D> {
    /// All words in byte order. The methods of [`TextWords`] narrow them to a prefix, a suffix, a
    /// range or a pattern.
    pub fn words(self) -> TextWords<'a, S> {
        TextWords::new(self.dictionary.view(), self.dictionary.words())
    }
}

/// Iterates over all words in byte order, as [`TextView::words`] does.
impl<'a, S: Spelling + ?Sized, D: AsRef<[u8]>> IntoIterator for TextView<'a, S, D> {
    type Item = Result<S::Owned>;
    type IntoIter = TextWords<'a, S>;

    fn into_iter(self) -> TextWords<'a, S> {
        self.words()
    }
}

/// Like [`Words`], but its conditions are normalized, and it yields strings.
///
/// ```
/// let dict = lexigraph::Dictionary::from_words(["car", "cart", "cat", "dog"])?;
/// let words = dict.text().words().prefix("ca").range("cart"..);
/// assert_eq!(words.collect::<Result<Vec<_>, _>>()?, ["cart", "cat"]);
/// # Ok::<(), lexigraph::Error>(())
/// ```
#[must_use = "words are found only when they are asked for"]
pub struct TextWords<'a, S: ?Sized = str> {
    view: View<'a>,
    words: Words<'a>,
    /// If spelling is kept: the spellings of the current word that are still to come.
    spellings: Spellings<'a>,
    /// If spelling is kept: the spelling that [`next_word`](Self::next_word) last returned.
    lent: Vec<u8>,
    string_type: PhantomData<&'a S>,
}

impl<'a, S: Spelling + ?Sized> TextWords<'a, S> {
    fn new(view: View<'a>, words: Words<'a>) -> Self {
        let spellings = Spellings::default();
        Self { view, words, spellings, lent: Vec::new(), string_type: PhantomData }
    }

    /// Keeps the words that start with `prefix`.
    pub fn prefix(self, prefix: &S) -> Self {
        let prefix = self.view.info().normalization.apply_bytes(prefix.as_ref());
        Self::new(self.view, self.words.prefix(prefix))
    }

    /// Keeps the words that end with `suffix`, as [`Words::suffix`] does.
    pub fn suffix(self, suffix: &S) -> Self {
        let suffix = self.view.info().normalization.apply_bytes(suffix.as_ref());
        Self::new(self.view, self.words.suffix(suffix))
    }

    /// Keeps the words within `range`, such as `"a".."c"` or `"m"..`.
    pub fn range<'k>(self, range: impl RangeBounds<&'k S>) -> Self {
        let key = |bound: &&'k S| self.view.info().normalization.apply_bytes(S::as_ref(bound));
        let keys = (range.start_bound().map(key), range.end_bound().map(key));
        Self::new(self.view, self.words.range(keys))
    }

    /// Keeps the words that `pattern` matches as a whole, as [`Words::regex`] does.
    ///
    /// Needs the feature `regex`.
    ///
    /// # Errors
    /// If the pattern is not valid, or would need more than 64 MiB.
    #[cfg(feature = "regex")]
    pub fn regex(self, pattern: &str) -> Result<Self> {
        Ok(Self::new(self.view, self.words.regex(pattern)?))
    }

    /// The next word, borrowed until the next call. Unlike [`next`](Iterator::next), this does not
    /// allocate.
    ///
    /// # Errors
    /// If the dictionary turns out to be damaged.
    #[inline]
    pub fn next_word(&mut self) -> Result<Option<&S>> {
        if !self.view.info().keeps_spelling {
            return self.words.next_word()?.map(S::from_bytes).transpose();
        }
        loop {
            if let Some(spelling) = self.spellings.next() {
                self.lent = spelling;
                return S::from_bytes(&self.lent).map(Some);
            }
            let Some(word) = self.words.next().transpose()? else { return Ok(None) };
            self.spellings = Spellings::of(self.view, word);
        }
    }
}

impl<S: Spelling + ?Sized> Iterator for TextWords<'_, S> {
    type Item = Result<S::Owned>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_word().map(|word| word.map(S::to_owned)).transpose()
    }
}

impl<S: Spelling + ?Sized> FusedIterator for TextWords<'_, S> {}

// Deriving this would require `S: Clone`, which `str` is not.
impl<S: ?Sized> Clone for TextWords<'_, S> {
    fn clone(&self) -> Self {
        Self {
            view: self.view,
            words: self.words.clone(),
            spellings: self.spellings.clone(),
            lent: self.lent.clone(),
            string_type: PhantomData,
        }
    }
}

impl<S: ?Sized> fmt::Debug for TextWords<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("TextWords").field(&self.words).finish()
    }
}
