//! Looking up a word's data, as text.

use super::{Spelling, TextView};
use crate::dictionary::{Entry, WordId};
use crate::error::Result;
use crate::query::Records;

impl<'a, S: Spelling + ?Sized, D: AsRef<[u8]>> TextView<'a, S, D> {
    /// The id of `word`; `None` if it is not in the dictionary.
    ///
    /// # Errors
    /// If the dictionary has no ids, or turns out to be damaged.
    pub fn id(self, word: &S) -> Result<Option<WordId>> {
        self.dictionary.id(self.normalized(word))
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
        self.dictionary.get(self.normalized(word))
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
        Records::find(view, view.contents.records.as_ref(), self.normalized(word))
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
        let key = Some(self.normalized(word)).filter(|key| self.dictionary.contains(key));
        key.into_iter()
            .flat_map(|key| self.spellings_of(key.into_owned()))
            .map(S::from_vec)
            .collect()
    }
}
