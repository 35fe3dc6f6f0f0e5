//! A dictionary in the forms of other tools.

use super::Dictionary;
use crate::cover::{GapTree, unroll};
use crate::error::Result;
use crate::interchange::Automaton;

impl<D: AsRef<[u8]>> Dictionary<D> {
    /// The minimal automaton of exactly the dictionary's words, with bytes as labels.
    ///
    /// # Errors
    /// If the dictionary turns out to be damaged.
    pub fn to_automaton(&self) -> Result<Automaton> {
        let stored = self.view().to_dfa()?;
        Ok(Automaton::of_bytes(if self.contents.stored.is_exact {
            stored.quotient(Some)
        } else {
            unroll(&stored, self.info().longest_word)?
        }))
    }

    /// Like [`to_automaton`](Self::to_automaton), but a cover stays a cover: it also accepts
    /// words that are longer than ℓ and not in the dictionary.
    ///
    /// # Errors
    /// If the dictionary turns out to be damaged.
    pub fn to_cover_automaton(&self) -> Result<Automaton> {
        let stored = self.view().to_dfa()?;
        Ok(Automaton::of_bytes(match self.info().cover_length {
            Some(length) if self.contents.stored.is_exact => GapTree::new(&stored).cover(length),
            _ => stored.quotient(Some),
        }))
    }

    /// Where a cover is stored unrolled, only making it again can confirm its counts.
    pub(super) fn verify_cover_counts(&self) -> Result<()> {
        let info = self.info();
        if info.cover_length.is_none() || !self.contents.stored.is_exact {
            return Ok(());
        }
        let cover = self.to_cover_automaton()?;
        let counts =
            [cover.dfa().state_count(), cover.dfa().transition_count()].map(|count| count as u64);
        let agree = counts == [info.states, info.transitions];
        if agree {
            Ok(())
        } else {
            Err(self.view().bounds().damaged("its cover's counts are wrong"))
        }
    }

    /// The bytes of an `fst::Set` of the words; of an `fst::Map` to their weights if they have any.
    ///
    /// # Errors
    /// If the dictionary turns out to be damaged.
    #[cfg(feature = "fst")]
    pub fn to_fst(&self) -> Result<Vec<u8>> {
        let weights = self.view().weights();
        let weight = |id: u64| weights.map_or(0, |weights| weights.of(id));
        crate::interchange::fst::write(
            self.words().zip(0..).map(|(word, id)| Ok((word?, weight(id)))),
        )
    }
}
