//! Checking spelling, and suggesting corrections. No rule here assumes a particular language.
//!
//! A dictionary stores each word once, in its plain form. But writers capitalize words, put full
//! stops after them and join them with hyphens. The checker undoes those changes, and looks up what
//! is left.
//!
//! | module | its job |
//! |---|---|
//! | `misspellings` | feeds a text to `tokens` piece by piece, and counts offsets |
//! | `tokens` | cuts a text into words, and finds those that `check` rejects |
//! | `check` | decides whether one word is correct |
//! | `suggest` | finds corrections by fuzzy search |
//! | `distance` | ranks corrections by how likely each typo is |
//! | `capitals` | converts between small letters and capitals |
//! | `rules` | holds what a Hunspell dictionary says beyond its words |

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

/// A longer word is correct only exactly as it is stored, and gets no suggestions.
const MAX_WORD_BYTES: usize = 400;

/// The characters that writers use as an apostrophe. The ASCII one must come first.
const APOSTROPHES: [char; 3] = ['\'', '’', 'ʼ'];
/// The ASCII hyphen, which must come first, then Unicode's hyphen and its non-breaking hyphen.
const HYPHENS: [char; 3] = ['-', '\u{2010}', '\u{2011}'];

/// The space and the punctuation of Chinese and Japanese. They end a stretch of text, as ASCII
/// spaces do in other scripts.
const WIDE_STOPS: [char; 6] = ['\u{3000}', '、', '。', '，', '！', '？'];

/// The variants of `text` in which all apostrophes are of one kind, except `text` itself. For
/// `it's` they are `it’s` and `itʼs`. A text without apostrophes has none.
fn with_other_apostrophes(text: &str) -> impl Iterator<Item = String> {
    let kinds = if text.contains(APOSTROPHES) { &APOSTROPHES[..] } else { &[] };
    let variants = kinds.iter().map(move |kind| text.replace(APOSTROPHES, &kind.to_string()));
    variants.filter(move |variant| variant != text)
}

/// A dictionary together with its spelling rules. The other modules here add its methods.
#[derive(Clone, Copy)]
pub(crate) struct Speller<'a> {
    pub view: View<'a>,
    pub rules: &'a SpellingRules,
}

impl Speller<'_> {
    /// Whether the dictionary has `word` with exactly these capitals. If the dictionary has
    /// [lost its case](Self::has_lost_case), any capitals will do.
    #[inline]
    fn has_exactly(&self, word: &str) -> bool {
        let info = self.view.info();
        let key = info.normalization.apply_bytes(word.as_bytes());
        if !self.view.contains(&key) {
            return false;
        }
        if !info.keeps_spelling {
            return true;
        }
        // The key is folded, so only the kept spellings know which capitals are right.
        let word = Normalization::Nfc.apply_bytes(word.as_bytes());
        Spellings::of(self.view, key.into_owned()).any(|spelling| spelling == *word)
    }

    /// Whether the rules list `word` under `kind`, which is `FORBIDDEN`, `KEEPS_CASE` or
    /// `NOT_SUGGESTED` of [`sections::rules`](crate::format::sections::rules).
    fn is_listed(&self, kind: u8, word: &str) -> bool {
        if !self.rules.lists.contains(&kind) {
            return false;
        }
        let Some(rules) = self.view.rules() else { return false };
        let info = self.view.info();
        let word = info.normalization.as_shown(info.keeps_spelling).apply(word);
        let key = [&[kind], word.as_bytes()].concat();
        rules.contains(&key)
    }

    /// Whether the words were folded and their spellings not kept, so that their capitals are
    /// unknown.
    fn has_lost_case(&self) -> bool {
        self.view.info().normalization.folds() && !self.view.info().keeps_spelling
    }
}
