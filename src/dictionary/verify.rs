//! The two checks of [`Dictionary::verify`] that need more than the file format's own code. The
//! others are in `format/verify.rs`.
//!
//! A *cover* is an automaton that is right only about keys up to some length.

use super::Dictionary;
use crate::error::Result;
use crate::query::Words;

impl<D: AsRef<[u8]>> Dictionary<D> {
    /// Checks the counts of a cover that is stored unrolled. The header describes the cover, which
    /// is not in the file, so it has to be made again.
    pub(super) fn verify_cover_counts(&self) -> Result<()> {
        let info = self.info();
        if info.cover_length.is_none() || !self.contents.stored.is_exact {
            return Ok(());
        }
        let cover = self.to_cover_automaton()?;
        let has_stated_counts = cover.dfa().state_count() as u64 == info.states
            && cover.dfa().transition_count() as u64 == info.transitions;
        if has_stated_counts {
            Ok(())
        } else {
            Err(self.view().bounds().damaged("its cover's counts are wrong"))
        }
    }

    /// Checks that each reversed word is the reverse of a word. There are as many of them as words,
    /// so the two sets then agree.
    ///
    /// If the words are too many to list, only the first ones are checked.
    pub(super) fn verify_reversed(&self) -> Result<()> {
        /// Real word lists have fewer than ten words for each transition, and are checked in full.
        const MAX_WORDS_PER_TRANSITION: u64 = 32;
        let Some(reversed) = self.view().reversed() else { return Ok(()) };
        let max_words = MAX_WORDS_PER_TRANSITION * (1 + self.contents.stored.transitions);
        for word in Words::new(reversed.view).take(max_words as usize) {
            let mut word = word?;
            reversed.reverse(&mut word);
            if !self.contains(word) {
                return Err(self.view().bounds().damaged("its reversed words are others"));
            }
        }
        Ok(())
    }
}
