//! Finding the misspelt words of a text.
//!
//! Punctuation may belong to a word or stand between two, and only the dictionary can tell. So what
//! lies between spaces is tried whole, and is cut only if it fails:
//!
//! ```text
//! (e.g./well-knwon)      wrong, so cut at what no word has
//!  e.g.  well-knwon      the first is right; the second is cut at hyphens
//!        well knwon      the last is reported
//! ```

use std::ops::Range;

use unicode_normalization::char::is_combining_mark;

use super::check::is_number;
use super::{APOSTROPHES, HYPHENS, Speller, WIDE_STOPS};
use crate::scan::{Boundaries, Scan, ScanOptions};
use crate::text::{ZERO_WIDTH_SPACE, is_invisible, is_of_spaceless_script};

/// The full stop, Catalan's middle dot, and Hebrew's maqaf, geresh and gershayim.
const INNER_PUNCTUATION: [char; 5] = ['.', '·', '\u{5BE}', '\u{5F3}', '\u{5F4}'];
/// As in `21st`, `1990s`, `5km` and `1999-ben`.
const MAX_LETTERS_AFTER_A_NUMBER: usize = 3;

/// Where a failed stretch is cut next.
#[derive(Clone, Copy)]
enum Separators {
    NonWordCharacters,
    Punctuation,
    Hyphens,
    None,
}

impl Speller<'_> {
    /// Appends the misspelt words of `text`, as slices of it.
    pub(super) fn find_misspelt<'t>(&self, text: &'t str, found: &mut Vec<&'t str>) {
        for mut rest in text.split_ascii_whitespace() {
            if self.has_exactly(rest) {
                continue;
            }
            while let Some(address) = first_address(rest) {
                self.check(&rest[..address.start], Separators::NonWordCharacters, found);
                rest = &rest[address.end..];
            }
            self.check(rest, Separators::NonWordCharacters, found);
        }
    }

    fn check<'t>(&self, stretch: &'t str, cut: Separators, found: &mut Vec<&'t str>) {
        let Some(start) = stretch.find(char::is_alphanumeric) else { return };
        let word = stretch[start..].trim_end_matches(|c| !is_in_word(c));
        if !word.contains(char::is_alphabetic) || self.passes(stretch, start..start + word.len()) {
            return;
        }
        self.cut(stretch, word, cut, found);
    }

    /// `word` is the `stretch` without its outer punctuation, and has failed.
    fn cut<'t>(&self, stretch: &'t str, word: &'t str, cut: Separators, found: &mut Vec<&'t str>) {
        let next = match cut {
            Separators::NonWordCharacters => Separators::Punctuation,
            Separators::Punctuation => Separators::Hyphens,
            Separators::Hyphens => Separators::None,
            Separators::None => return self.report(word, found),
        };
        let separates = |c: char| !is_in_word(c) && self.is_cut_at(c, cut);
        if !word.contains(separates) {
            return self.cut(stretch, word, next, found);
        }
        let found_before = found.len();
        for part in stretch.split(separates) {
            self.check(part, next, found);
        }
        // The parts are right, but the dictionary forbids joining them. A dash joins nothing.
        if matches!(cut, Separators::Hyphens) && found.len() == found_before {
            let is_plain = |part: &str| self.is_correct(part);
            found.extend(word.split(separates).all(is_plain).then_some(word));
        }
    }

    /// For a character that is no letter.
    fn is_cut_at(&self, c: char, cut: Separators) -> bool {
        match cut {
            _ if APOSTROPHES.contains(&c) || self.rules.ignored.contains(&c) => false,
            Separators::NonWordCharacters => !self.may_belong_to_words(c),
            Separators::Punctuation => !HYPHENS.contains(&c),
            Separators::Hyphens | Separators::None => true,
        }
    }

    fn may_belong_to_words(&self, c: char) -> bool {
        [&APOSTROPHES[..], &HYPHENS, &INNER_PUNCTUATION, &self.rules.word_characters]
            .iter()
            .any(|characters| characters.contains(&c))
    }

    /// Whether the `word` in `stretch` is right, alone or with punctuation that touches it: `etc.`,
    /// `'tis`, `C++`.
    fn passes(&self, stretch: &str, word: Range<usize>) -> bool {
        if self.is_correct(&stretch[word.clone()]) || is_number_with_ending(&stretch[word.clone()])
        {
            return true;
        }
        const MAX_TOUCHING: usize = 2;
        let before = stretch[..word.start].char_indices().next_back();
        let start = before.filter(|&(_, c)| self.may_belong_to_words(c)).map(|(at, _)| at);
        let after = stretch[word.end..].char_indices().take(MAX_TOUCHING);
        let ends = after.map(|(at, c)| word.end + at + c.len_utf8());
        for end in ends.chain([word.end]) {
            for start in start.into_iter().chain([word.start]) {
                if (start..end) != word && self.is_correct(&stretch[start..end]) {
                    return true;
                }
            }
        }
        false
    }

    /// In a script without spaces, `word` is a whole phrase. Only what no entry covers is reported.
    fn report<'t>(&self, word: &'t str, found: &mut Vec<&'t str>) {
        let is_hangul = |c: char| matches!(c, '\u{1100}'..='\u{11FF}' | '\u{AC00}'..='\u{D7FF}');
        if word.is_ascii() || !word.contains(|c| is_of_spaceless_script(c) && !is_hangul(c)) {
            return found.push(word);
        }
        let options = ScanOptions::new().boundaries(Boundaries::Letters).unknown(true);
        for unknown in Scan::of_text(self.view, word.as_bytes(), options) {
            let part = unknown.ok().and_then(|unknown| word.get(unknown.range())).unwrap_or(word);
            found.extend((!self.is_correct(part)).then_some(part));
        }
    }
}

#[inline]
fn is_in_word(c: char) -> bool {
    c.is_alphanumeric()
        || (!c.is_ascii() && (is_combining_mark(c) || (is_invisible(c) && c != ZERO_WIDTH_SPACE)))
}

fn is_number_with_ending(word: &str) -> bool {
    if !word.starts_with(char::is_numeric) {
        return false;
    }
    let before_letters = word.trim_end_matches(char::is_alphabetic);
    let number = before_letters.trim_end_matches(APOSTROPHES).trim_end_matches(HYPHENS);
    is_number(number) && word[before_letters.len()..].chars().count() <= MAX_LETTERS_AFTER_A_NUMBER
}

/// The first URL or e-mail address in `text`, which has no ASCII spaces.
fn first_address(text: &str) -> Option<Range<usize>> {
    let is_in_name =
        |c: char| (c.is_alphanumeric() && !is_of_spaceless_script(c)) || "._-+%".contains(c);
    let name_before = |at: usize| text[..at].trim_end_matches(is_in_name).len();
    let name_after = |at: usize| text[at..].split(|c| !is_in_name(c)).next().unwrap_or_default();
    let is_domain = |name: &str| {
        name.trim_end_matches('.').rsplit_once('.').is_some_and(|(host, top)| {
            !host.is_empty() && top.len() > 1 && top.chars().all(char::is_lowercase)
        })
    };
    for (at, byte) in text.bytes().enumerate() {
        let starts_url = match byte {
            b':' => text[at..].starts_with("://"),
            b'/' => is_domain(&text[name_before(at)..at]),
            b'.' => ["www", "WWW"].iter().any(|www| {
                text[..at].strip_suffix(www).is_some_and(|before| !before.ends_with(is_in_name))
            }),
            b'@' if name_after(at + 1).trim_end_matches('.').contains('.') => {
                let start = name_before(at);
                let scheme = text[..start].strip_suffix("mailto:").map(str::len);
                return Some(scheme.unwrap_or(start)..at + 1 + name_after(at + 1).len());
            }
            _ => false,
        };
        if starts_url {
            let length = text[at..]
                .find(|c: char| c.is_whitespace() || WIDE_STOPS.contains(&c))
                .unwrap_or(text.len() - at);
            return Some(name_before(at)..at + length);
        }
    }
    None
}
