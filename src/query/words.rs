//! Listing words in byte order.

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

/// A dictionary's words in byte order, found one by one in constant memory.
///
/// The methods that narrow the selection can be combined, and start the listing afresh. An item
/// is an error only if the file is damaged and was opened without its checksum, or if a pattern
/// passes the limit on searching.
///
/// ```
/// # let dict = lexigraph::Dictionary::open("tests/golden/v1/fast.lxg")?;
/// let words: Vec<Vec<u8>> = dict.words().prefix("car").range(.."cart").collect::<Result<_, _>>()?;
/// assert_eq!(words, [&b"car"[..], b"carpet"]);
/// # Ok::<(), lexigraph::Error>(())
/// ```
#[must_use = "words are found only when they are asked for"]
pub struct Words<'a> {
    view: View<'a>,
    range: KeyRange,
    #[cfg(feature = "regex")]
    patterns: Vec<Pattern>,
    suffixes: Vec<Vec<u8>>,
    search: Option<WordSearch<'a>>,
}

enum WordSearch<'a> {
    All(LazyWalk<'a, Everything>),
    BySuffix(Box<LazyWalk<'a, SuffixGuide<Everything>>>),
    #[cfg(feature = "regex")]
    ByPattern(Box<LazyWalk<'a, SuffixGuide<PatternGuide<'a>>>>),
    /// The words that are left, and the one that is lent.
    Listed(std::vec::IntoIter<Vec<u8>>, Option<Vec<u8>>),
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

    /// Keeps the words that end with `suffix`. Unless the dictionary
    /// [has them reversed](crate::Info::has_reversed), all are looked at.
    pub fn suffix(mut self, suffix: impl AsRef<[u8]>) -> Self {
        self.suffixes.push(suffix.as_ref().to_vec());
        self.within(KeyRange::default())
    }

    /// Keeps the words within `range`, such as `"a".."c"` or `"m"..`.
    pub fn range<K: AsRef<[u8]>>(self, range: impl RangeBounds<K>) -> Self {
        self.within(KeyRange::new(range))
    }

    /// Keeps the words that `pattern` matches as a whole. The syntax is the `regex` crate's. The
    /// pattern's literals are normalized as the words were, and it ignores case if theirs was
    /// folded.
    ///
    /// # Errors
    /// If the pattern is not valid, or would need more than 64 MiB.
    #[cfg(feature = "regex")]
    pub fn regex(mut self, pattern: &str) -> Result<Self> {
        self.patterns.push(Pattern::new(pattern, self.view.info().normalization)?);
        Ok(self.within(KeyRange::default()))
    }

    fn within(mut self, range: KeyRange) -> Self {
        self.range.narrow(range);
        self.search = None;
        self
    }

    /// The next word, lent rather than allocated as [`next`](Iterator::next) must.
    ///
    /// # Errors
    /// If the dictionary turns out to be damaged.
    pub fn next_word(&mut self) -> Result<Option<&[u8]>> {
        if self.search.is_none() {
            // After an error, there are no more.
            self.search = Some(WordSearch::Listed(Vec::new().into_iter(), None));
            self.search = Some(self.start()?);
        }
        Ok(match &mut self.search {
            Some(WordSearch::All(search)) => search.next()?.map(AnyWalk::path),
            #[cfg(feature = "regex")]
            Some(WordSearch::ByPattern(search)) => search.next()?.map(AnyWalk::path),
            Some(WordSearch::BySuffix(search)) => search.next()?.map(AnyWalk::path),
            Some(WordSearch::Listed(words, lent)) => {
                *lent = words.next();
                lent.as_deref()
            }
            None => None,
        })
    }

    #[cold]
    fn start(&self) -> Result<WordSearch<'a>> {
        let longest_suffix = self.suffixes.iter().max_by_key(|suffix| suffix.len());
        if let Some(suffix) = longest_suffix.filter(|suffix| !suffix.is_empty())
            && let Some(mut words) = find_in_reversed(self.view, suffix)?
        {
            words.retain(|word| self.selects(word));
            return Ok(WordSearch::Listed(words.into_iter(), None));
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
