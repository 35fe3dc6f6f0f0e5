//! The checks of `verify` that need more than the file format.

use super::Dictionary;
use crate::error::Result;
use crate::query::Words;

impl<D: AsRef<[u8]>> Dictionary<D> {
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

    /// The reversed words are as many as the words, so they are right if each is one. A dictionary
    /// with too many to list has its first ones checked.
    pub(super) fn verify_reversed(&self) -> Result<()> {
        /// For each transition. Word lists have fewer than ten.
        const MOST_CHECKED: u64 = 32;
        let Some(reversed) = self.view().reversed() else { return Ok(()) };
        let most = MOST_CHECKED * (1 + self.contents.stored.transitions);
        for word in Words::new(reversed.view).take(most as usize) {
            let mut word = word?;
            reversed.reverse(&mut word);
            if !self.contains(word) {
                return Err(self.view().bounds().damaged("its reversed words are others"));
            }
        }
        Ok(())
    }
}
