//! Listing words in byte order, narrowed by a prefix, a range, suffixes and patterns.
//!
//! [`Words`] first only collects the conditions. When the first word is asked for, it chooses the
//! cheapest search that meets them all.

use std::fmt;
use std::iter::FusedIterator;
use std::ops::RangeBounds;

use super::KeyRange;
#[cfg(feature = "regex")]
use super::pattern::{Pattern, PatternGuide};
use super::suffix::{SuffixGuide, find_in_reversed};
use super::walk::{AnyWalk, Everything, LazyWalk};
use crate::error::Result;
use crate::format::View;

/// An iterator over a dictionary's words, in byte order.
///
/// The methods that narrow the selection can be combined. Each of them starts the listing again
/// from its beginning.
///
/// ```
/// let dict = lexigraph::Dictionary::from_words(["car", "carpet", "cart", "cat"])?;
/// let words: Vec<Vec<u8>> = dict.words().prefix("car").range(.."cart").collect::<Result<_, _>>()?;
/// assert_eq!(words, [&b"car"[..], b"carpet"]);
/// # Ok::<(), lexigraph::Error>(())
/// ```
///
/// An item is an error only if the file is damaged and was opened without its checksum, or if a
/// search exceeds the limit on searching.
///
/// # Memory
///
/// Words are found one by one, so a listing usually needs memory only for the current word. There
/// are three exceptions:
///
/// - The first listing of a cover copies the automaton into memory.
/// - A [`suffix`](Self::suffix) that is found through the reversed words holds all its matches in
///   order to sort them, up to 256 MiB.
/// - A pattern that prunes very little makes an automaton of its matches.
#[derive(Clone)]
#[must_use = "words are found only when they are asked for"]
pub struct Words<'a> {
    view: View<'a>,
    range: KeyRange,
    #[cfg(feature = "regex")]
    patterns: Vec<Pattern>,
    suffixes: Vec<Vec<u8>>,
    /// `None` until the first word is asked for.
    search: Option<WordSearch<'a>>,
}

/// The search that has been chosen. Each kind of guide is a variant of its own, so that a plain
/// listing does not pay for conditions that it does not have.
#[derive(Clone)]
enum WordSearch<'a> {
    All(LazyWalk<'a, Everything>),
    BySuffix(Box<LazyWalk<'a, SuffixGuide<Everything>>>),
    #[cfg(feature = "regex")]
    ByPattern(Box<LazyWalk<'a, SuffixGuide<PatternGuide<'a>>>>),
    /// The words were all found at once.
    Listed {
        remaining: std::vec::IntoIter<Vec<u8>>,
        /// The word that [`Words::next_word`] has last lent out.
        current: Option<Vec<u8>>,
    },
}

impl WordSearch<'_> {
    fn listed(words: Vec<Vec<u8>>) -> Self {
        Self::Listed { remaining: words.into_iter(), current: None }
    }
}

impl<'a> Words<'a> {
    pub(crate) fn new(view: View<'a>) -> Self {
        Self {
            view,
            range: KeyRange::default(),
            #[cfg(feature = "regex")]
            patterns: Vec::new(),
            suffixes: Vec::new(),
            search: None,
        }
    }

    /// Keeps the words that start with `prefix`.
    pub fn prefix(self, prefix: impl AsRef<[u8]>) -> Self {
        self.within(KeyRange::prefix(prefix.as_ref()))
    }

    /// Keeps the words that end with `suffix`. This visits every word, unless the dictionary [has
    /// its words reversed](crate::Info::has_reversed).
    pub fn suffix(mut self, suffix: impl AsRef<[u8]>) -> Self {
        self.suffixes.push(suffix.as_ref().to_vec());
        self.within(KeyRange::default())
    }

    /// Keeps the words within `range`, such as `"a".."c"` or `"m"..`.
    pub fn range<K: AsRef<[u8]>>(self, range: impl RangeBounds<K>) -> Self {
        self.within(KeyRange::new(range))
    }

    /// Keeps the words that `pattern` matches as a whole.
    ///
    /// The syntax is that of the `regex` crate. The pattern's literals are normalized as the words
    /// were, and the pattern ignores case if the words' case was folded.
    ///
    /// Needs the feature `regex`.
    ///
    /// # Errors
    /// If the pattern is not valid, or would need more than 64 MiB.
    #[cfg(feature = "regex")]
    pub fn regex(mut self, pattern: &str) -> Result<Self> {
        self.patterns.push(Pattern::new(pattern, self.view.info().normalization)?);
        Ok(self.within(KeyRange::default()))
    }

    /// Narrows the range, and starts the listing again.
    fn within(mut self, range: KeyRange) -> Self {
        self.range.narrow(range);
        self.search = None;
        self
    }

    /// The next word, borrowed until the next call. Unlike [`next`](Iterator::next), this does not
    /// allocate.
    ///
    /// # Errors
    /// If the dictionary turns out to be damaged.
    pub fn next_word(&mut self) -> Result<Option<&[u8]>> {
        if self.search.is_none() {
            // If starting fails on the next line, later calls find this empty list.
            self.search = Some(WordSearch::listed(Vec::new()));
            self.search = Some(self.start()?);
        }
        Ok(match &mut self.search {
            Some(WordSearch::All(search)) => search.next()?.map(AnyWalk::path),
            #[cfg(feature = "regex")]
            Some(WordSearch::ByPattern(search)) => search.next()?.map(AnyWalk::path),
            Some(WordSearch::BySuffix(search)) => search.next()?.map(AnyWalk::path),
            Some(WordSearch::Listed { remaining, current }) => {
                *current = remaining.next();
                current.as_deref()
            }
            None => None,
        })
    }

    /// Chooses the search for the conditions that have been collected.
    #[cold]
    fn start(&self) -> Result<WordSearch<'a>> {
        // The longest suffix has the fewest words. The other conditions are then tested on each.
        let longest_suffix = self.suffixes.iter().max_by_key(|suffix| suffix.len());
        if let Some(suffix) = longest_suffix.filter(|suffix| !suffix.is_empty())
            && let Some(mut words) = find_in_reversed(self.view, suffix)?
        {
            words.retain(|word| self.selects(word));
            return Ok(WordSearch::listed(words));
        }
        let (range, suffixes) = (self.range.clone(), self.suffixes.clone());
        #[cfg(feature = "regex")]
        if !self.patterns.is_empty() {
            let guide =
                SuffixGuide { guide: PatternGuide::new(self.view, &self.patterns), suffixes };
            return Ok(WordSearch::ByPattern(Box::new(LazyWalk::new(self.view, range, guide))));
        }
        if suffixes.is_empty() {
            return Ok(WordSearch::All(LazyWalk::new(self.view, range, Everything)));
        }
        let guide = SuffixGuide { guide: Everything, suffixes };
        Ok(WordSearch::BySuffix(Box::new(LazyWalk::new(self.view, range, guide))))
    }

    /// Whether `word` meets all the conditions.
    fn selects(&self, word: &[u8]) -> bool {
        #[cfg(feature = "regex")]
        if !self.patterns.iter().all(|pattern| pattern.matches_word(word)) {
            return false;
        }
        self.range.contains(word) && self.suffixes.iter().all(|suffix| word.ends_with(suffix))
    }
}

impl Iterator for Words<'_> {
    type Item = Result<Vec<u8>>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_word().map(|word| word.map(<[u8]>::to_vec)).transpose()
    }
}

impl FusedIterator for Words<'_> {}

impl fmt::Debug for Words<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Words").field("range", &self.range).finish_non_exhaustive()
    }
}
