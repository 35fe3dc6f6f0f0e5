//! Ids that count the entries in the order in which they came.
//!
//! The automaton gives a word's *rank* in byte order, and all else is stored by that. Two arrays
//! lead from ranks to ids and back.

use crate::error::{Result, check_intact};
use crate::format::Rank;
use crate::format::arrays::bytes::{FieldReader, Span};
use crate::format::arrays::packed::PackedSpan;

#[derive(Debug)]
pub(crate) struct InputIdSpans {
    ids: PackedSpan,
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

/// `ranks` has the rank of each id.
#[cfg(feature = "build")]
pub(crate) fn write(ranks: &[u64], out: &mut Vec<u8>) {
    let mut ids = vec![0; ranks.len()];
    for (&rank, id) in ranks.iter().zip(0..) {
        ids[rank as usize] = id;
    }
    crate::format::arrays::packed::write(&ids, out);
    crate::format::arrays::packed::write(ranks, out);
}
