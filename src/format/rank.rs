//! A word's position in byte order.

/// The number of words that sort before a word, in byte order.
///
/// In {at, be, by}, `at` has rank 0 and `by` has rank 2. A file stores weights, values and some
/// records in arrays that are indexed by rank.
///
/// A rank is not always the word's id. The two are the same number unless the dictionary was built
/// with input ids, and [`View::id_of_rank`](super::View::id_of_rank) converts one to the other.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Rank(pub u64);

impl Rank {
    /// The rank of the first word.
    pub const FIRST: Self = Self(0);

    /// The rank that lies `words` words later.
    ///
    /// The sum wraps, because the counts come from a file that may be damaged. Whoever turns a
    /// rank into a result checks it against the number of words.
    #[inline(always)]
    pub fn plus(self, words: u64) -> Self {
        Self(self.0.wrapping_add(words))
    }

    /// The rank as an index into an array in memory that has an item for each word.
    #[cfg(feature = "build")]
    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}
