//! The spelling rules that come with Hunspell dictionaries.

use super::lexicon::Lexicon;
use super::normalize::{Normalized, normalize};
use crate::automaton::{Dfa, Transition};
use crate::error::Result;
use crate::format::{Layout, View};
use crate::minimize::minimal;
use crate::text::Normalization;

/// Those of all inputs together.
#[derive(Default)]
pub(super) struct SpellingRules {
    keys: Option<Lexicon>,
    lacks_compounds: bool,
}

impl SpellingRules {
    pub fn add(&mut self, keys: &Dfa, lacks_compounds: bool) -> Result<()> {
        let earlier = Vec::from_iter(self.keys.take());
        self.keys = Some(Lexicon::from_dfa(minimal(keys))?.union(earlier)?);
        self.lacks_compounds |= lacks_compounds;
        Ok(())
    }

    /// Adds `words` of one `kind`, in the form in which the dictionary will show them.
    pub fn add_list(&mut self, kind: u8, words: Dfa, normalization: Normalization) -> Result<()> {
        let mut keys = match normalize(&words, normalization)? {
            Normalized::Changed(normalized) => normalized,
            Normalized::Unchanged | Normalized::NotText => words,
        };
        let start =
            keys.push_state(false, [Transition { label: kind.into(), target: keys.start() }]);
        self.add(&keys.started_at(start), false)
    }

    /// Adds those of a dictionary, if it has any.
    pub fn add_stored(&mut self, dictionary: View<'_>) -> Result<()> {
        let Some(rules) = dictionary.rules() else { return Ok(()) };
        let keys = rules.to_dfa()?;
        if !keys.is_acyclic() {
            return Err(dictionary.bounds().damaged("its spelling rules have a cycle"));
        }
        self.add(&keys, dictionary.info().lacks_compounds)
    }

    /// The inner file and its flag. They are few and seldom asked, so they are always compact.
    pub fn encode(self) -> Result<Option<(Vec<u8>, bool)>> {
        let file = self.keys.map(|keys| keys.encode_words_only(Layout::Compact)).transpose()?;
        Ok(file.map(|file| (file, self.lacks_compounds)))
    }
}
