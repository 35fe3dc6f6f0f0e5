//! Ids, and what is stored by id: weights and values.

use std::fmt;

use super::Dictionary;
use crate::error::{Error, Result};
use crate::format::values::Values;
use crate::format::{View, with_graph};
use crate::query::rank;

/// A word's rank in byte order, from 0. Ids have no gaps, so they can index a table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct WordId(pub u64);

impl fmt::Display for WordId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// What a dictionary with ids holds for one word.
///
/// ```
/// # let dict = lexigraph::Dictionary::open("tests/golden/v1/fast-table.lxg")?;
/// let cart = dict.get("cart")?.unwrap();
/// assert_eq!(cart.weight(), Some(9));
/// assert_eq!(cart.values().collect::<Vec<_>>(), [b"NOUN", b"VERB"]);
/// assert_eq!(dict.word(cart.id())?.unwrap(), b"cart");
/// # Ok::<(), lexigraph::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Entry<'a> {
    view: View<'a>,
    id: WordId,
}

impl<'a> Entry<'a> {
    /// The word's id.
    pub fn id(&self) -> WordId {
        self.id
    }

    /// Its weight; `None` if the dictionary has no weights.
    pub fn weight(&self) -> Option<u64> {
        self.view.weights().map(|weights| weights.of(self.id.0))
    }

    /// Its values, in byte order.
    pub fn values(&self) -> Values<'a> {
        self.view.values().unwrap_or_default().of(self.id.0)
    }
}

impl fmt::Debug for Entry<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Entry")
            .field("id", &self.id)
            .field("weight", &self.weight())
            .field("values", &self.values())
            .finish()
    }
}

impl<D: AsRef<[u8]>> Dictionary<D> {
    /// The id of `word`; `None` if it is not in the dictionary.
    ///
    /// # Errors
    /// If the dictionary has no ids, or turns out to be damaged.
    #[inline]
    pub fn id(&self, word: impl AsRef<[u8]>) -> Result<Option<WordId>> {
        let view = self.view_with_ids()?;
        match with_graph!(view, graph => rank::id_of(graph, word.as_ref())) {
            Some(id) if id >= self.len() => {
                Err(view.bounds().damaged("an id is past the last word"))
            }
            id => Ok(id.map(WordId)),
        }
    }

    /// The word with `id`; `None` if there are not that many.
    ///
    /// # Errors
    /// As for [`id`](Self::id).
    pub fn word(&self, id: WordId) -> Result<Option<Vec<u8>>> {
        let view = self.view_with_ids()?;
        (id.0 < self.len())
            .then(|| with_graph!(view, graph => rank::word_of(graph, view.bounds(), id.0)))
            .transpose()
    }

    /// The id, weight and values of `word`; `None` if it is not in the dictionary.
    ///
    /// # Errors
    /// As for [`id`](Self::id).
    pub fn get(&self, word: impl AsRef<[u8]>) -> Result<Option<Entry<'_>>> {
        Ok(self.id(word)?.map(|id| Entry { view: self.view(), id }))
    }

    /// The weight and values of the word with `id`; `None` if there are not that many.
    ///
    /// # Errors
    /// If the dictionary has no ids.
    pub fn get_by_id(&self, id: WordId) -> Result<Option<Entry<'_>>> {
        let view = self.view_with_ids()?;
        Ok((id.0 < self.len()).then_some(Entry { view, id }))
    }

    #[inline]
    fn view_with_ids(&self) -> Result<View<'_>> {
        let view = self.view();
        if view.info().has_ids {
            return Ok(view);
        }
        Err(view
            .bounds()
            .name_file(Error::request("the dictionary has no ids", "build it with --ids")))
    }
}
