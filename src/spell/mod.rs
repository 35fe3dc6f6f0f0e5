//! Checking spelling, and suggesting corrections. No rule here assumes a language.
//!
//! | module | its job |
//! |---|---|
//! | `misspellings` | feeds a text to `tokens`, and counts offsets |
//! | `tokens` | finds the words of a text that `check` rejects |
//! | `check` | tries a word in the ways in which writers may have changed it |
//! | `suggest` | finds near words, which `distance` ranks |
//! | `capitals` | from small letters to capitals and back |
//! | `rules` | what a Hunspell dictionary said beyond its words |

mod capitals;
mod check;
mod distance;
mod misspellings;
mod rules;
mod suggest;
mod tokens;

pub use misspellings::Misspellings;
pub(crate) use rules::SpellingRules;

use crate::format::View;
use crate::query::Spellings;
use crate::text::Normalization;

/// A longer word is right only as it is stored, and gets no suggestions.
const MAX_WORD_BYTES: usize = 400;

/// The plain apostrophe first.
const APOSTROPHES: [char; 3] = ['\'', '’', 'ʼ'];
/// The plain hyphen first, then Unicode's and the one that does not break.
const HYPHENS: [char; 3] = ['-', '\u{2010}', '\u{2011}'];

/// Where a script has no spaces, these end what stands between spaces elsewhere.
const WIDE_STOPS: [char; 6] = ['\u{3000}', '、', '。', '，', '！', '？'];

/// `text` with each kind of apostrophe that it does not have throughout; none if it has none.
fn with_other_apostrophes(text: &str) -> impl Iterator<Item = String> {
    let kinds = if text.contains(APOSTROPHES) { &APOSTROPHES[..] } else { &[] };
    let with = move |kind: &char| text.replace(APOSTROPHES, &kind.to_string());
    kinds.iter().map(with).filter(move |other| other != text)
}

#[derive(Clone, Copy)]
pub(crate) struct Speller<'a> {
    pub view: View<'a>,
    pub rules: &'a SpellingRules,
}

impl Speller<'_> {
    /// Whether the dictionary has `word`. Case counts unless it was folded away for good.
    #[inline]
    fn has_exactly(&self, word: &str) -> bool {
        let info = self.view.info();
        let key = info.normalization.apply_bytes(word.as_bytes());
        if !self.view.contains(&key) {
            return false;
        }
        !info.keeps_spelling || {
            let word = Normalization::Nfc.apply_bytes(word.as_bytes());
            Spellings::of(self.view, key.into_owned()).any(|spelling| spelling == *word)
        }
    }

    /// Whether the rules have `word` among those of this `kind`.
    fn is_listed(&self, kind: u8, word: &str) -> bool {
        let Some(rules) = self.view.rules().filter(|_| self.rules.lists.contains(&kind)) else {
            return false;
        };
        let info = self.view.info();
        let form = info.normalization.as_shown(info.keeps_spelling);
        rules.contains(&[&[kind], form.apply(word).as_bytes()].concat())
    }

    fn has_lost_case(&self) -> bool {
        self.view.info().normalization.folds() && !self.view.info().keeps_spelling
    }
}
