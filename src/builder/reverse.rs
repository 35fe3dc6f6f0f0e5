//! Making the lexicon of the words read backwards, for searches from a word's end.
//!
//! Text is reversed character by character, so that the reversed words are still UTF-8: `thé`
//! becomes `éht`. If some words do not have the shape of UTF-8, all are reversed byte by byte.
//!
//! There are two ways to the same result. The words can be listed, reversed and sorted again, which
//! takes time for each word. Or the automaton's transitions can be turned around and the result
//! made deterministic, which is the only way for an automaton with a vast number of words.

use super::lexicon::Lexicon;
use super::options::BuildOptions;
use super::pending_words::PendingWords;
use super::sort::SortEntry;
use crate::automaton::Dfa;
use crate::error::{ErrorKind, Result, Setting, remedy};
use crate::limits::DERIVED_TRANSITIONS;
use crate::minimize::minimal;
use crate::query::walk::AnyWalk;
use crate::text::reverse_word;

/// Up to this many words per transition, listing the words is quicker than the subset construction.
const MAX_LISTED_WORDS_PER_TRANSITION: u64 = 16;

/// The words of a lexicon, read backwards.
pub(super) struct ReversedLexicon {
    pub lexicon: Lexicon,
    /// Whether the words were reversed character by character, and not byte by byte.
    pub is_by_characters: bool,
}

impl Lexicon {
    /// The words read backwards, without their data. Of `options`, only the resources are used.
    pub fn reversed(&self, options: &BuildOptions) -> Result<ReversedLexicon> {
        let transitions = self.dfa.transition_count() as u64;
        let budget = DERIVED_TRANSITIONS.for_size(transitions);
        let character_dfa = self.dfa.to_characters(budget as usize);
        let is_by_characters = character_dfa.is_some();

        if self.statistics.words > MAX_LISTED_WORDS_PER_TRANSITION * transitions {
            match self.reverse_automaton(character_dfa) {
                Ok(dfa) => {
                    let lexicon = Self::from_dfa(minimal(&dfa))?;
                    return Ok(ReversedLexicon { lexicon, is_by_characters });
                }
                // The subset construction grew too large, but listing may still be possible.
                Err(error) if error.kind() == ErrorKind::LimitExceeded => {}
                Err(error) => return Err(error),
            }
        }
        let lexicon = self.reverse_each_word(is_by_characters, options)?;
        Ok(ReversedLexicon { lexicon, is_by_characters })
    }

    /// An automaton over bytes for the reversed words, which need not be minimal. `character_dfa`
    /// is this lexicon's automaton with characters for labels, if it has such a form.
    fn reverse_automaton(&self, character_dfa: Option<Dfa>) -> Result<Dfa> {
        match character_dfa {
            Some(character_dfa) => character_dfa.reversed()?.characters_to_bytes(),
            None => self.dfa.reversed(),
        }
    }

    /// Lists the words, reverses each, and builds a new lexicon of them.
    fn reverse_each_word(&self, is_by_characters: bool, options: &BuildOptions) -> Result<Self> {
        self.dfa.check_listable("reversing", remedy!["drop ", Setting::Reversed])?;
        let options = options.resources_only();
        let mut reversed_words = PendingWords::new(&options);
        let mut words = self.words();
        let mut word = Vec::new();
        while words.advance()? {
            words.path().clone_into(&mut word);
            reverse_word(&mut word, is_by_characters);
            reversed_words.push(SortEntry::bare(&word), &options)?;
        }
        let has_word_data = false;
        reversed_words.merge(&options, has_word_data, None)
    }
}
