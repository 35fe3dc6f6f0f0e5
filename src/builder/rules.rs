//! Collecting the spelling rules that come with Hunspell dictionaries.
//!
//! A file stores its rules as a second, inner dictionary. Each rule is a *key* in it: one byte for
//! the kind of rule, followed by the rule's text. The rules of several inputs are therefore
//! combined by taking the union of their keys. [`rules`](crate::format::sections::rules) has the
//! kinds.

use super::lexicon::Lexicon;
use super::normalize::{Normalized, normalize};
use crate::automaton::{Dfa, Transition};
use crate::error::Result;
use crate::format::write::InnerFile;
use crate::format::{Layout, View};
use crate::minimize::minimal;
use crate::text::Normalization;

/// The spelling rules of all inputs together.
#[derive(Default)]
pub(super) struct SpellingRules {
    /// The keys of the rules. `None` until an input has had rules.
    keys: Option<Lexicon>,
    /// Whether some input allows compound words, which the dictionary does not list.
    lacks_compounds: bool,
}

impl SpellingRules {
    /// Adds the rules whose keys are the words of the acyclic automaton `keys`.
    pub fn add(&mut self, keys: &Dfa, lacks_compounds: bool) -> Result<()> {
        let earlier_keys = Vec::from_iter(self.keys.take());
        let new_keys = Lexicon::from_dfa(minimal(keys))?;
        self.keys = Some(new_keys.union(earlier_keys)?);
        self.lacks_compounds |= lacks_compounds;
        Ok(())
    }

    /// Adds a rule of the same `kind` for each of `words`. `normalization` must give the form in
    /// which the dictionary shows its words.
    pub fn add_list(&mut self, kind: u8, words: Dfa, normalization: Normalization) -> Result<()> {
        let mut keys = match normalize(&words, normalization)? {
            Normalized::Changed(normalized) => normalized,
            Normalized::Unchanged | Normalized::NotText => words,
        };
        // A new start state puts the byte for the kind in front of every word.
        let to_words = Transition { label: kind.into(), target: keys.start() };
        let start = keys.push_state(false, [to_words]);
        self.add(&keys.started_at(start), false)
    }

    /// Adds the rules that are stored in `dictionary`, if it has any.
    pub fn add_stored(&mut self, dictionary: View<'_>) -> Result<()> {
        let Some(rules) = dictionary.rules() else { return Ok(()) };
        let keys = rules.to_dfa()?;
        if !keys.is_acyclic() {
            return Err(dictionary.bounds().damaged("its spelling rules have a cycle"));
        }
        self.add(&keys, dictionary.info().lacks_compounds)
    }

    /// The inner dictionary, whose flag says that compounds were left out. It is `None` if no input
    /// had rules.
    pub fn encode(self) -> Result<Option<InnerFile>> {
        let Some(keys) = self.keys else { return Ok(None) };
        // Rules are few and seldom looked up, so they always get the smaller layout.
        let bytes = keys.encode_words_only(Layout::Compact)?;
        Ok(Some(InnerFile { bytes, flag: self.lacks_compounds }))
    }
}
