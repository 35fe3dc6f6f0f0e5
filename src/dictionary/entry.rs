//! A word's id, and the [`Entry`] that gives its id, weight and values.

use std::fmt;

use crate::error::Result;
use crate::format::sections::values::Values;
use crate::format::{Rank, View, with_graph};
use crate::query::rank;
use crate::scan::Found;
use crate::score::Score;

/// The number of a word, counting from 0.
///
/// It is the word's position in byte order. In a dictionary with [input
/// ids](crate::Info::has_input_ids), it is the word's position in the input instead. Either way ids
/// have no gaps, so they can index a table of your own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct WordId(pub u64);

impl fmt::Display for WordId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The id, weight and values of one word, in a dictionary with ids.
///
/// ```
/// let mut builder = lexigraph::Builder::new();
/// builder.insert_weight("cart", 9)?;
/// builder.insert_value("cart", "VERB")?;
/// builder.insert_value("cart", "NOUN")?;
/// let dict = builder.finish()?;
///
/// let cart = dict.get("cart")?.unwrap();
/// assert_eq!(cart.weight(), Some(9));
/// assert_eq!(cart.values().collect::<Vec<_>>(), [b"NOUN", b"VERB"]);
/// assert_eq!(dict.word(cart.id())?.unwrap(), b"cart");
/// # Ok::<(), lexigraph::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Entry<'a> {
    pub(super) view: View<'a>,
    /// The word's rank, by which all its data is stored. It is less than the number of words.
    pub(super) rank: Rank,
}

impl<'a> Entry<'a> {
    /// The entry of the word with this `rank`. Fails if the rank or its id is past the last word,
    /// which only a damaged file can cause.
    #[inline]
    pub(crate) fn new(view: View<'a>, rank: Rank) -> Result<Self> {
        if rank.0.max(view.id_of_rank(rank)) >= view.info().words {
            return Err(view.bounds().damaged("an id is past the last word"));
        }
        Ok(Self { view, rank })
    }

    /// Looks up `word` in a dictionary with ids.
    #[inline]
    pub(super) fn of(view: View<'a>, word: &[u8]) -> Result<Option<Self>> {
        let rank = with_graph!(view, graph => rank::rank_of(graph, word));
        rank.map(|rank| Self::new(view, rank)).transpose()
    }

    /// The word's id.
    #[inline]
    pub fn id(&self) -> WordId {
        WordId(self.view.id_of_rank(self.rank))
    }

    /// The word's weight as a whole number.
    ///
    /// It is `None` if the dictionary has no weights. It is also `None` for *every* word if even
    /// one word's weight has a sign or a fraction. [`score`](Self::score) works in both cases.
    pub fn weight(&self) -> Option<u64> {
        self.view.weights().and_then(|weights| weights.whole(weights.of(self.rank)))
    }

    /// The word's weight, which may have a sign or a fraction. It is `None` if the dictionary has
    /// no weights.
    pub fn score(&self) -> Option<Score> {
        self.view.weights().map(|weights| weights.score(weights.of(self.rank)))
    }

    /// The word's values, in byte order.
    pub fn values(&self) -> Values<'a> {
        self.view.values().unwrap_or_default().of(self.rank)
    }
}

impl fmt::Debug for Entry<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Entry")
            .field("id", &self.id())
            .field("weight", &self.score())
            .field("values", &self.values())
            .finish()
    }
}

impl<'s> Found<'s> {
    /// The id, weight and values of the entry that was found. The result is `None` for an unknown
    /// word, and in a dictionary without ids.
    ///
    /// A scan does not count ranks, because most of its walks fail. So this method looks the entry
    /// up again, which is fast while its path is still in the cache.
    ///
    /// # Errors
    /// If the dictionary turns out to be damaged.
    #[inline]
    pub fn entry(&self) -> Result<Option<Entry<'s>>> {
        match self.view {
            Some(view) if view.info().has_ids => Entry::of(view, self.word),
            _ => Ok(None),
        }
    }
}
