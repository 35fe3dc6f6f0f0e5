//! Whether one word is right.
//!
//! Most are in the dictionary as they stand. Any other is tried in each way in which a writer may
//! have changed it, from the outside in:
//!
//! | step | `Well-known’s.` |
//! |---|---|
//! | convert it, and drop what does not count | |
//! | try it whole, and then broken at hyphens | `Well`, `known’s` |
//! | with and without its full stop, and with each apostrophe | `known's` |
//! | with its capitals undone | `well` |

use std::borrow::Cow;

use super::capitals::{Case, DottedI, is_capital};
use super::rules::BreakPattern;
use super::{HYPHENS, MAX_WORD_BYTES, Speller, with_other_apostrophes};
use crate::format::sections::rules::{FORBIDDEN, KEEPS_CASE};
use crate::query::{Cursor, Spellings};
use crate::text::{Normalization, is_invisible};

/// A word with many hyphens can be broken in exponentially many ways.
const MAX_PARTS_TRIED: u32 = 256;

/// Unlike other invisible characters, these are part of the spelling in Persian and Indic scripts.
const JOINERS: [char; 2] = ['\u{200C}', '\u{200D}'];

/// `None` stands for a word that the dictionary does not know.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Correct,
    Forbidden,
}

impl Speller<'_> {
    #[inline]
    pub fn is_correct(&self, word: &str) -> bool {
        let mut tries_left = MAX_PARTS_TRIED;
        self.has_exactly(word)
            || (word.len() <= MAX_WORD_BYTES
                && self.accepts(&self.to_internal_form(word), &mut tries_left))
    }

    /// `word` in the letters that a Hunspell dictionary has inside.
    pub(super) fn to_internal_form<'w>(&self, word: &'w str) -> Cow<'w, str> {
        let mut word = Cow::Borrowed(word);
        if !word.is_ascii() {
            if self.view.info().normalization != Normalization::None {
                word = changed(word, |word| Normalization::Nfc.apply(word));
            }
            word = replaced(word, |c| HYPHENS[1..].contains(&c), "-");
            word = replaced(word, |c| is_invisible(c) && !JOINERS.contains(&c), "");
        }
        word = changed(word, |word| self.rules.converted_in.apply(word));
        if self.rules.ignored.is_empty() {
            return word;
        }
        replaced(word, |c| self.rules.ignored.contains(&c), "")
    }

    fn accepts(&self, word: &str, tries_left: &mut u32) -> bool {
        let bare = word.trim_end_matches('.');
        if bare.is_empty() || bare.len() > MAX_WORD_BYTES || *tries_left == 0 {
            return false;
        }
        *tries_left -= 1;
        if is_number(bare) {
            return true;
        }
        // An abbreviation is stored with its full stop.
        let verdict = self.verdict_on(bare).or_else(|| self.verdict_on(word.get(..=bare.len())?));
        verdict.map_or_else(|| self.accepts_broken(bare, tries_left), |it| it == Verdict::Correct)
    }

    fn accepts_broken(&self, word: &str, tries_left: &mut u32) -> bool {
        let mut accepts = |part: &str| self.accepts(part, tries_left);
        self.rules.breaks.iter().any(|place| match place {
            BreakPattern::Before(text) => word.strip_prefix(text).is_some_and(&mut accepts),
            BreakPattern::After(text) => word.strip_suffix(text).is_some_and(&mut accepts),
            BreakPattern::Between(text) => {
                let mut starts =
                    (1..word.len()).filter(|&at| word.as_bytes()[at] == text.as_bytes()[0]);
                starts.any(|at| {
                    let rest = word.get(at..).and_then(|rest| rest.strip_prefix(text));
                    rest.is_some_and(|rest| accepts(&word[..at]) && accepts(rest))
                })
            }
        })
    }

    fn verdict_on(&self, word: &str) -> Option<Verdict> {
        self.verdict_on_any_case(word).or_else(|| {
            with_other_apostrophes(word).find_map(|other| self.verdict_on_any_case(&other))
        })
    }

    fn verdict_on_any_case(&self, word: &str) -> Option<Verdict> {
        let stored =
            Some(self.rules.converted_out.apply(word)).filter(|it| it.len() <= MAX_WORD_BYTES)?;
        self.look_up(&stored).or_else(|| match Case::of(word) {
            // Folding made `İzmir` into `i̇zmir`, with a second dot.
            Case::Lower if word.starts_with('i') && self.has_lost_case() => {
                self.look_up(&DottedI::Turkic.with_initial(&stored))
            }
            Case::Lower | Case::Mixed => None,
            Case::Initial => self.verdict_on_capitalized(word),
            Case::Upper => {
                let is_free = |spelling: &String| !self.is_listed(KEEPS_CASE, spelling);
                self.words_with_upper_case(&stored).iter().any(is_free).then_some(Verdict::Correct)
            }
        })
    }

    fn verdict_on_capitalized(&self, word: &str) -> Option<Verdict> {
        let dotted_i = self.rules.dotted_i;
        let initial = word.chars().next()?;
        let rest = &word[initial.len_utf8()..];
        let with_small = |small: char| {
            let mut lowered = String::with_capacity(small.len_utf8() + rest.len());
            lowered.push(small);
            lowered + rest
        };
        // A title has `E-Mail` for `e-mail`.
        let is_title =
            rest.contains('-') && word.split('-').all(|part| Case::of(part) == Case::Initial);
        let title = is_title.then(|| dotted_i.lower(word));
        dotted_i.small_letters(initial, true).map(with_small).chain(title).find_map(|lowered| {
            // In Dutch, `Ij` is no way to start `ijs`, whose first letter is `ĳ` inside.
            if self.rules.converted_in.apply(&lowered) != lowered {
                return None;
            }
            let stored = self.rules.converted_out.apply(&lowered);
            self.look_up(&stored).filter(|_| !self.is_listed(KEEPS_CASE, &stored))
        })
    }

    fn look_up(&self, word: &str) -> Option<Verdict> {
        if self.has_exactly(word) {
            return Some(Verdict::Correct);
        }
        self.is_listed(FORBIDDEN, word).then_some(Verdict::Forbidden)
    }

    /// The words that are written as `capitals` where all letters are.
    pub(super) fn words_with_upper_case(&self, capitals: &str) -> Vec<String> {
        let dotted_i = self.rules.dotted_i;
        let normalization = self.view.info().normalization;
        let Ok(root) = Cursor::new(self.view) else { return Vec::new() };
        let starts_a_key = |start: &str| root.follow(&*normalization.apply(start)).is_some();
        let mut spellings = if normalization.folds() {
            // Any mix of capitals leads to a key, so the keys are sought in small letters.
            let small = dotted_i.possible_words(capitals, |start| {
                !start.ends_with(is_capital) && starts_a_key(start)
            });
            let mut kept: Vec<Vec<u8>> = Vec::new();
            for text in small.iter().map(String::as_str).chain([capitals]) {
                kept.extend(Spellings::of(
                    self.view,
                    normalization.apply(text).into_owned().into_bytes(),
                ));
            }
            dotted_i.possible_words(capitals, |start| {
                kept.iter().any(|word| word.starts_with(start.as_bytes()))
            })
        } else {
            dotted_i.possible_words(capitals, starts_a_key)
        };
        spellings.retain(|spelling| self.has_exactly(spelling));
        spellings
    }
}

/// Digits, with single points, commas or hyphens between them.
pub(super) fn is_number(word: &str) -> bool {
    const SEPARATORS: [char; 5] = ['.', ',', '-', '\u{66B}', '\u{66C}'];
    // Numerals that are letters too, such as Roman ones, must be in the dictionary.
    let is_digit = |c: char| c.is_numeric() && !c.is_alphabetic();
    word.starts_with(is_digit)
        && word.split(SEPARATORS).all(|digits| !digits.is_empty() && digits.chars().all(is_digit))
}

fn changed<'w>(word: Cow<'w, str>, change: impl Fn(&str) -> Cow<'_, str>) -> Cow<'w, str> {
    match change(&word) {
        Cow::Owned(new) => Cow::Owned(new),
        Cow::Borrowed(_) => word,
    }
}

fn replaced<'w>(word: Cow<'w, str>, which: impl Fn(char) -> bool, by: &str) -> Cow<'w, str> {
    if word.contains(&which) { Cow::Owned(word.replace(which, by)) } else { word }
}
