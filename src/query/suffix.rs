//! The two ways to find the words that end with a suffix.
//!
//! If the dictionary has its words backwards, the words that end with `ing` are those that start
//! with `gni` there. They are listed, reversed again and sorted. Otherwise every word has to be
//! visited, and a [`SuffixGuide`] reports those with the suffix.

use super::Words;
use super::walk::Guide;
use crate::error::Result;
use crate::format::{Bounds, View};
use crate::limits::RankedBytes;
use crate::traverse::ByteSet;

/// The words that end with `suffix`, in byte order, found through the reversed words.
///
/// The result is `None` if the caller must visit every word instead: the dictionary has no reversed
/// words, the suffix cannot be reversed, or the matches are too many to sort in memory.
pub(super) fn find_in_reversed(view: View<'_>, suffix: &[u8]) -> Result<Option<Vec<Vec<u8>>>> {
    let Some(reversed) = view.reversed() else { return Ok(None) };
    // A suffix that starts inside a character is no prefix of words reversed by characters.
    if reversed.is_by_characters && std::str::from_utf8(suffix).is_err() {
        return Ok(None);
    }
    let mut prefix = suffix.to_vec();
    reversed.reverse(&mut prefix);
    // The size 0 gives the smallest budget. Passing it is no error, since the other way needs no
    // memory.
    let mut held = RankedBytes::new(0);
    let mut words = Vec::new();
    for word in Words::new(reversed.view).prefix(prefix) {
        let mut word = word.map_err(|error| view.bounds().name_file(error))?;
        if held.hold(&word).is_err() {
            return Ok(None);
        }
        reversed.reverse(&mut word);
        words.push(word);
    }
    words.sort_unstable();
    Ok(Some(words))
}

/// Walks as another `guide` does, but reports only the words that end with all the `suffixes`.
#[derive(Clone)]
pub(super) struct SuffixGuide<G> {
    pub guide: G,
    pub suffixes: Vec<Vec<u8>>,
}

impl<G: Guide> Guide for SuffixGuide<G> {
    fn check(&self, bounds: Bounds<'_>) -> Result<()> {
        self.guide.check(bounds)
    }

    #[inline]
    fn enter(&mut self, path: &[u8]) -> bool {
        self.guide.enter(path)
    }

    #[inline]
    fn reports(&mut self, path: &[u8], is_word: bool) -> bool {
        self.guide.reports(path, is_word)
            && self.suffixes.iter().all(|suffix| path.ends_with(suffix))
    }

    #[inline]
    fn only_bytes(&mut self, path: &[u8]) -> Option<ByteSet> {
        self.guide.only_bytes(path)
    }
}
