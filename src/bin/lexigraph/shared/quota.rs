//! What `--top` and `--limit` count.

use lexigraph::{Dictionary, Result};

/// Counts the words among results that have a line for each spelling.
pub struct Quota<'a> {
    dictionary: &'a Dictionary,
    words_left: u64,
    last_word: Option<Vec<u8>>,
}

impl<'a> Quota<'a> {
    pub fn new(dictionary: &'a Dictionary, words: u64) -> Self {
        Self { dictionary, words_left: words, last_word: None }
    }

    /// Those of the first `results` that are within the quota.
    pub fn limit<T, I: Iterator<Item = Result<T>>>(
        mut self,
        mut results: I,
        spelling: fn(&T) -> &[u8],
    ) -> impl Iterator<Item = Result<T>> + use<'a, T, I> {
        let next = move || {
            if !self.may_admit() {
                return None;
            }
            match results.next()? {
                Ok(found) if !self.admits(spelling(&found)) => None,
                result => Some(result),
            }
        };
        std::iter::from_fn(next).fuse()
    }

    /// Whether it is worth asking for another result.
    pub fn may_admit(&self) -> bool {
        self.words_left > 0 || self.last_word.is_some()
    }

    /// Whether the next result, with this `spelling`, is still within the quota.
    pub fn admits(&mut self, spelling: &[u8]) -> bool {
        let info = self.dictionary.info();
        if info.keeps_spelling {
            let word = info.normalization.apply_bytes(spelling);
            if self.last_word.replace(word.to_vec()).is_some_and(|last| last == *word) {
                return true;
            }
        }
        self.words_left.checked_sub(1).map(|left| self.words_left = left).is_some()
    }
}
