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

    /// The id, weight and values of `word`, from one lookup. The result is `None` if the word is
    /// not in the dictionary.
    ///
    /// # Errors
    /// As for [`id`](Self::id).
    pub fn get(self, word: &S) -> Result<Option<Entry<'a>>> {
        self.dictionary.get(self.normalized(word))
    }

    /// The weight of `word` as a whole number.
    ///
    /// It is `None` if the word is not in the dictionary, or if the dictionary has no weights. It
    /// is also `None` for *every* word if even one word's weight has a sign or a fraction.
    /// [`Entry::score`] gives weights of any kind.
    ///
    /// # Errors
    /// As for [`id`](Self::id).
    pub fn weight(self, word: &S) -> Result<Option<u64>> {
        Ok(self.get(word)?.and_then(|entry| entry.weight()))
    }

    /// The values of `word` in byte order. There are none if the word is not in the dictionary.
    ///
    /// # Errors
    /// As for [`id`](Self::id).
    pub fn values(self, word: &S) -> Result<Vec<&'a S>> {
        self.get(word)?.into_iter().flat_map(|entry| entry.values()).map(S::from_bytes).collect()
    }

    /// The records of `word`. There are none if the word is not in the dictionary.
    ///
    /// Records do not need ids, and do not give a dictionary ids for certain. See
    /// [`Dictionary::records`](crate::Dictionary::records).
    #[inline]
    pub fn records(self, word: &'a S) -> Records<'a> {
        let view = self.dictionary.view();
        Records::find(view, view.contents.records.as_ref(), self.normalized(word))
    }

    /// The ways in which `word` was spelled when it was inserted, in byte order. There are none if
    /// the word is not in the dictionary. If the dictionary does not keep spelling, there is one,
    /// which is the word as it is stored.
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
    /// If this view returns strings, and a spelling is not UTF-8.
    pub fn spellings(self, word: &S) -> Result<Vec<S::Owned>> {
        let key = self.normalized(word);
        if !self.dictionary.contains(&key) {
            return Ok(Vec::new());
        }
        self.spellings_of(key.into_owned()).map(S::from_vec).collect()
    }
}
