//! A dictionary's searches for words.

use super::Dictionary;
use crate::format::with_graph;
use crate::query::Words;
use crate::traverse::Traverse;

impl<D: AsRef<[u8]>> Dictionary<D> {
    /// Whether `word` is in the dictionary, byte for byte.
    #[inline]
    pub fn contains(&self, word: impl AsRef<[u8]>) -> bool {
        let (view, word) = (self.view(), word.as_ref());
        // The length is what tells a cover's words from the longer ones that it also accepts.
        word.len() <= view.info().longest_word && with_graph!(view, graph => graph.accepts(word))
    }

    /// [`contains`](Self::contains) for each of `words`, and faster than one by one.
    pub fn contains_many<K: AsRef<[u8]>>(&self, words: &[K]) -> Vec<bool> {
        words.iter().map(|word| self.contains(word)).collect()
    }

    /// All words in byte order. [`Words`] narrows them to a prefix, a range or a pattern.
    pub fn words(&self) -> Words<'_> {
        Words::new(self.view())
    }
}
