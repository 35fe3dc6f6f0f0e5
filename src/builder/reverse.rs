//! The words read backwards.

use super::lexicon::Lexicon;
use super::{BuildOptions, Builder};
use crate::error::{ErrorKind, Result, Setting, remedy};
use crate::limits::DERIVED_TRANSITIONS;
use crate::minimize::minimal;
use crate::query::walk::AnyWalk;
use crate::text::reverse_word;

/// Up to so many words for each transition, listing them is quicker than the subset construction.
const MOST_LISTED_WORDS: u64 = 16;

impl Lexicon {
    /// Its words read backwards, and whether that is by characters. It is unless some are not
    /// shaped like UTF-8. Of `options`, the resources count.
    pub fn reversed(&self, options: &BuildOptions) -> Result<(Self, bool)> {
        let transitions = self.dfa.transition_count() as u64;
        let characters = self.dfa.to_characters(DERIVED_TRANSITIONS.for_size(transitions) as usize);
        let is_by_characters = characters.is_some();
        if self.statistics.words > MOST_LISTED_WORDS * transitions {
            let reversed = match characters {
                Some(characters) => characters.reversed().and_then(|dfa| dfa.characters_to_bytes()),
                None => self.dfa.reversed(),
            };
            match reversed {
                Ok(dfa) => return Ok((Self::from_dfa(minimal(&dfa))?, is_by_characters)),
                Err(error) if error.kind() != ErrorKind::LimitExceeded => return Err(error),
                Err(_) => {}
            }
        }
        self.dfa.check_listable("reversing", remedy!["drop ", Setting::Reversed])?;
        let mut builder = Builder::with_options(options.resources());
        let mut words = self.words();
        let mut word = Vec::new();
        while words.advance()? {
            words.path().clone_into(&mut word);
            reverse_word(&mut word, is_by_characters);
            builder.insert(&word)?;
        }
        Ok((builder.into_lexicon(false)?, is_by_characters))
    }
}
