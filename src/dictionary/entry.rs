//! What is stored about words: ids, weights, values and records.

use std::fmt;

use crate::error::Result;
use crate::format::sections::values::Values;
use crate::format::{Rank, View, with_graph};
use crate::query::rank;
use crate::scan::Found;
use crate::score::Score;

/// A word's number, from 0: its rank in byte order, or with [input ids](crate::Info::has_input_ids)
/// its place in the input. Ids have no gaps, so they can index a table.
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
    pub(super) view: View<'a>,
    /// In byte order, by which all is stored.
    pub(super) rank: Rank,
}

impl<'a> Entry<'a> {
    /// Fails if `rank`, or its id, is past the last word.
    #[inline]
    pub(crate) fn new(view: View<'a>, rank: Rank) -> Result<Self> {
        if rank.0.max(view.id_of_rank(rank)) >= view.info().words {
            return Err(view.bounds().damaged("an id is past the last word"));
        }
        Ok(Self { view, rank })
    }

    /// That of `word`, in a dictionary with ids.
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

    /// Its weight; `None` if the dictionary has none, or has [scores](Self::score).
    pub fn weight(&self) -> Option<u64> {
        self.view.weights().and_then(|weights| weights.whole(weights.of(self.rank)))
    }

    /// Its weight, which may have a sign or a fraction; `None` if the dictionary has no weights.
    pub fn score(&self) -> Option<Score> {
        self.view.weights().map(|weights| weights.score(weights.of(self.rank)))
    }

    /// Its values, in byte order.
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
    /// The entry's id, weight and values; `None` for an unknown word, or without ids.
    ///
    /// Counting ranks on every walk would slow a scan down, for most fail. So the entry's path,
    /// which is still in the cache, is counted when this is called.
    ///
    /// # Errors
    /// If the dictionary turns out to be damaged.
    #[inline]
    pub fn entry(&self) -> Result<Option<Entry<'s>>> {
        let view = self.view.filter(|view| view.info().has_ids);
        view.map_or(Ok(None), |view| Entry::of(view, self.word))
    }
}
