//! The section `IIDS`, for ids that count the words in the order of the input.
//!
//! The automaton yields a word's rank in byte order, and all other data is stored by rank. So two
//! arrays convert ranks to ids and back. If the input was `by`, `at`, `be`:
//!
//! | rank | word | id |
//! |--:|---|--:|
//! | 0 | `at` | 1 |
//! | 1 | `be` | 2 |
//! | 2 | `by` | 0 |
//!
//! The ids by rank are then 1, 2, 0, and the ranks by id are 2, 0, 1.

use crate::error::{Result, check_intact};
use crate::format::Rank;
use crate::format::arrays::bytes::{FieldReader, Span};
use crate::format::arrays::packed::PackedSpan;

#[derive(Clone, Debug)]
pub(crate) struct InputIdSpans {
    /// The id for each rank.
    ids: PackedSpan,
    /// The rank for each id.
    ranks: PackedSpan,
}

impl InputIdSpans {
    pub fn read(file: &[u8], section: Span, words: u64) -> Result<Self> {
        let mut fields = FieldReader::new(file, section);
        let ids = PackedSpan::read(&mut fields, "the ids")?;
        let ranks = PackedSpan::read(&mut fields, "the ids")?;
        check_intact(ids.len == words && ranks.len == words, "it has not one id for each word")?;
        Ok(Self { ids, ranks })
    }

    #[inline]
    pub fn id(&self, file: &[u8], rank: Rank) -> u64 {
        self.ids.view(file).get(rank.0)
    }

    #[inline]
    pub fn rank(&self, file: &[u8], id: u64) -> Rank {
        Rank(self.ranks.view(file).get(id))
    }

    /// Checks that each array is the inverse of the other.
    pub fn check(&self, file: &[u8]) -> Result<()> {
        let leads_back = |rank| {
            let id = self.id(file, rank);
            id < self.ids.len && self.rank(file, id) == rank
        };
        check_intact(
            (0..self.ids.len).map(Rank).all(leads_back),
            "an id does not lead back to its word",
        )
    }
}

/// Appends the section. `ranks` has the rank of the word with each id.
#[cfg(feature = "build")]
pub(crate) fn write(ranks: &[u64], out: &mut Vec<u8>) {
    let mut ids = vec![0; ranks.len()];
    for (&rank, id) in ranks.iter().zip(0..) {
        ids[rank as usize] = id;
    }
    crate::format::arrays::packed::write(&ids, out);
    crate::format::arrays::packed::write(ranks, out);
}
