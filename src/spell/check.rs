//! Deciding whether one word is correct.
//!
//! Most words are in the dictionary exactly as they stand. Any other word is tried in each way in
//! which a writer may have changed it, from the outside in. For `Well-known’s.`:
//!
//! | step | function | tries |
//! |---|---|---|
//! | convert it, and drop ignored characters | `internal_form` | no change |
//! | drop its full stop, or keep it | `accepts` | `Well-known’s`, `Well-known’s.` |
//! | change its apostrophes | `verdict_on` | `Well-known's` |
//! | undo its capitals | `verdict_on_any_case` | `well-known's` |
//! | break it, and start again on each part | `accepts_broken` | `Well`, `known’s` |
//!
//! # Two forms of a word
//!
//! A Hunspell dictionary may work with other letters than writers use. Dutch converts `ij` to the
//! single letter `ĳ`, so that `IJ` is one capital. `ICONV` converts a word to that *internal form*,
//! and `OCONV` converts it back. lexigraph stores the words as they are after `OCONV`. So capitals
//! are handled in the internal form, and each lookup converts to the *stored form* first.

use std::borrow::Cow;

use super::capitals::{Case, DottedI, is_capital};
use super::rules::BreakPattern;
use super::{HYPHENS, MAX_WORD_BYTES, Speller, with_other_apostrophes};
use crate::format::sections::rules::{FORBIDDEN, KEEPS_CASE};
use crate::query::{Cursor, Spellings};
use crate::text::{Normalization, is_invisible};

/// The most parts of one word that are checked. A word with many hyphens can be broken in
/// exponentially many ways.
const MAX_PARTS_TRIED: u32 = 256;

/// The zero-width non-joiner and joiner. Unlike other invisible characters, they are part of the
/// spelling in Persian and in Indic scripts.
const JOINERS: [char; 2] = ['\u{200C}', '\u{200D}'];

/// What the dictionary says about a word. Functions return `None` for a word that it does not know,
/// and the search then goes on. Either verdict ends the search.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Correct,
    /// The word is wrong, even if another way of reading it would pass (`FORBIDDENWORD`).
    Forbidden,
}

impl Speller<'_> {
    /// Whether `word` is spelled correctly, as `TextView::is_correct` defines it.
    #[inline]
    pub fn is_correct(&self, word: &str) -> bool {
        if self.has_exactly(word) {
            return true;
        }
        let mut tries_left = MAX_PARTS_TRIED;
        word.len() <= MAX_WORD_BYTES && self.accepts(&self.internal_form(word), &mut tries_left)
    }

    /// `word` in the dictionary's internal form (`ICONV`), without the characters that do not count
    /// (`IGNORE`). It also gets plain hyphens, and loses invisible characters such as soft hyphens.
    pub(super) fn internal_form<'w>(&self, word: &'w str) -> Cow<'w, str> {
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

    /// Whether `word`, which is in the internal form, is correct as a whole or in parts. Each call
    /// uses up one of `tries_left`.
    fn accepts(&self, word: &str, tries_left: &mut u32) -> bool {
        let bare = word.trim_end_matches('.');
        if bare.is_empty() || bare.len() > MAX_WORD_BYTES || *tries_left == 0 {
            return false;
        }
        *tries_left -= 1;
        if is_number(bare) {
            return true;
        }
        // An abbreviation such as `etc.` is stored with its full stop.
        let with_one_stop = word.get(..=bare.len());
        let verdict = self.verdict_on(bare).or_else(|| self.verdict_on(with_one_stop?));
        match verdict {
            Some(verdict) => verdict == Verdict::Correct,
            None => self.accepts_broken(bare, tries_left),
        }
    }

    /// Whether `word` is correct once it is broken at one of the dictionary's patterns (`BREAK`).
    /// By default that accepts `well-known`, `-ish` and `pre-`, if their parts are correct.
    fn accepts_broken(&self, word: &str, tries_left: &mut u32) -> bool {
        let mut accepts = |part: &str| self.accepts(part, tries_left);
        self.rules.breaks.iter().any(|pattern| match pattern {
            BreakPattern::Before(text) => word.strip_prefix(text).is_some_and(&mut accepts),
            BreakPattern::After(text) => word.strip_suffix(text).is_some_and(&mut accepts),
            // Every occurrence is tried, since a part may itself be a word with a hyphen.
            BreakPattern::Between(text) => (1..word.len()).any(|at| {
                word.as_bytes()[at..].starts_with(text.as_bytes())
                    && accepts(&word[..at])
                    && accepts(&word[at + text.len()..])
            }),
        })
    }

    /// The verdict on `word` with its own apostrophes, or else with another kind.
    fn verdict_on(&self, word: &str) -> Option<Verdict> {
        self.verdict_on_any_case(word).or_else(|| {
            with_other_apostrophes(word).find_map(|other| self.verdict_on_any_case(&other))
        })
    }

    /// The verdict on `word` as it stands, or else on a word that a writer may have capitalized to
    /// get it.
    fn verdict_on_any_case(&self, word: &str) -> Option<Verdict> {
        let stored = self.rules.converted_out.apply(word);
        if stored.len() > MAX_WORD_BYTES {
            return None;
        }
        if let Some(verdict) = self.look_up(&stored) {
            return Some(verdict);
        }
        match Case::of(word) {
            // Folding turns `İzmir` into `i̇zmir`, with a second dot. A dictionary that has lost
            // its case accepts `paris`, so it should accept `izmir` too.
            Case::Lower if word.starts_with('i') && self.has_lost_case() => {
                self.look_up(&DottedI::Turkic.with_initial(&stored))
            }
            // Writers add capitals, but never remove them or mix them: `paris` and `WAlk` are
            // wrong.
            Case::Lower | Case::Mixed => None,
            Case::Initial => self.verdict_on_capitalized(word),
            // Any word may be written all in capitals, unless it keeps its case (`KEEPCASE`).
            Case::Upper => {
                let words = self.words_with_upper_case(&stored);
                let is_correct = words.iter().any(|word| !self.is_listed(KEEPS_CASE, word));
                is_correct.then_some(Verdict::Correct)
            }
        }
    }

    /// The verdict on `word` with a small first letter, as for `Walk` at the start of a sentence.
    fn verdict_on_capitalized(&self, word: &str) -> Option<Verdict> {
        let dotted_i = self.rules.dotted_i;
        let initial = word.chars().next()?;
        let rest = &word[initial.len_utf8()..];
        let with_small = |small: char| {
            let mut lowered = String::with_capacity(small.len_utf8() + rest.len());
            lowered.push(small);
            lowered + rest
        };
        // A title may capitalize each part of a word, as in `E-Mail` for `e-mail`.
        let is_title =
            rest.contains('-') && word.split('-').all(|part| Case::of(part) == Case::Initial);
        let title = is_title.then(|| dotted_i.lower(word));
        dotted_i.small_letters(initial, true).map(with_small).chain(title).find_map(|lowered| {
            // In Dutch, `ijs` is capitalized as `IJs`. `Ijs` is lowered to an `i` and a `j`, which
            // is not the internal form, and so is rejected.
            if self.rules.converted_in.apply(&lowered) != lowered {
                return None;
            }
            let stored = self.rules.converted_out.apply(&lowered);
            self.look_up(&stored).filter(|_| !self.is_listed(KEEPS_CASE, &stored))
        })
    }

    /// The verdict on exactly `word`, which is in the stored form.
    fn look_up(&self, word: &str) -> Option<Verdict> {
        if self.has_exactly(word) {
            return Some(Verdict::Correct);
        }
        self.is_listed(FORBIDDEN, word).then_some(Verdict::Forbidden)
    }

    /// The dictionary's words that become `capitals` when they are written all in capitals.
    pub(super) fn words_with_upper_case(&self, capitals: &str) -> Vec<String> {
        let dotted_i = self.rules.dotted_i;
        let normalization = self.view.info().normalization;
        let Ok(root) = Cursor::new(self.view) else { return Vec::new() };
        let starts_a_key = |start: &str| root.follow(&*normalization.apply(start)).is_some();
        let mut words = if normalization.folds() {
            // Folded keys would not prune the search, since every mix of capitals leads to the same
            // key. So a first search, in small letters only, finds the keys.
            let is_small_start = |start: &str| !start.ends_with(is_capital) && starts_a_key(start);
            let in_small_letters = dotted_i.possible_words(capitals, is_small_start);
            let mut spellings: Vec<Vec<u8>> = Vec::new();
            for text in in_small_letters.iter().map(String::as_str).chain([capitals]) {
                let key = normalization.apply(text).into_owned().into_bytes();
                spellings.extend(Spellings::of(self.view, key));
            }
            // The spellings of those keys then prune a second search.
            dotted_i.possible_words(capitals, |start| {
                spellings.iter().any(|spelling| spelling.starts_with(start.as_bytes()))
            })
        } else {
            dotted_i.possible_words(capitals, starts_a_key)
        };
        words.retain(|word| self.has_exactly(word));
        words
    }
}

/// Whether `word` consists of digits, with single points, commas or hyphens between them.
pub(super) fn is_number(word: &str) -> bool {
    /// The last two are the decimal and the thousands separator of Arabic.
    const SEPARATORS: [char; 5] = ['.', ',', '-', '\u{66B}', '\u{66C}'];
    // Numerals that are letters too, such as Roman ones, must be in the dictionary.
    let is_digit = |c: char| c.is_numeric() && !c.is_alphabetic();
    word.starts_with(is_digit)
        && word.split(SEPARATORS).all(|digits| !digits.is_empty() && digits.chars().all(is_digit))
}

/// Applies `change` to `word`, without copying a word that stays the same.
fn changed<'w>(word: Cow<'w, str>, change: impl Fn(&str) -> Cow<'_, str>) -> Cow<'w, str> {
    match change(&word) {
        Cow::Owned(new) => Cow::Owned(new),
        Cow::Borrowed(_) => word,
    }
}

/// Replaces each character for which `which` holds, without copying a word that has none.
fn replaced<'w>(word: Cow<'w, str>, which: impl Fn(char) -> bool, by: &str) -> Cow<'w, str> {
    if word.contains(&which) { Cow::Owned(word.replace(which, by)) } else { word }
}
