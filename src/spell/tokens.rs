//! Cutting a text into words, and finding the misspelt ones.
//!
//! Punctuation may belong to a word, as in `e.g.`, or stand between two words, and only the
//! dictionary can tell which. So the *stretch* of text between two spaces is first checked as a
//! whole. If it fails, it is cut at one kind of [`Separators`] after the other, and each piece is
//! checked in the same way:
//!
//! ```text
//! (e.g./well-knwon)      wrong, so it is cut at the characters that no word has
//!  e.g.  well-knwon      the first is correct; the second is cut at its hyphen
//!        well knwon      the last is reported
//! ```

use std::ops::Range;

use unicode_normalization::char::is_combining_mark;

use super::check::is_number;
use super::{APOSTROPHES, HYPHENS, Speller, WIDE_STOPS};
use crate::scan::{Boundaries, Scan, ScanOptions};
use crate::text::{ZERO_WIDTH_SPACE, is_invisible, is_of_spaceless_script};

/// Punctuation that occurs inside words: the full stop, Catalan's middle dot, and Hebrew's maqaf,
/// geresh and gershayim.
const INNER_PUNCTUATION: [char; 5] = ['.', '·', '\u{5BE}', '\u{5F3}', '\u{5F4}'];
/// A number may be followed by this many letters, as in `21st`, `1990s`, `5km` and `1999-ben`.
const MAX_LETTERS_AFTER_A_NUMBER: usize = 3;

/// The characters at which a stretch is cut if it fails. They are tried in this order.
#[derive(Clone, Copy)]
enum Separators {
    /// Those that no word has, such as `/` and `(`.
    NonWordCharacters,
    /// All others except hyphens and apostrophes, such as the full stop in `end.Next`.
    Punctuation,
    Hyphens,
    /// Nothing is left to cut at, so a stretch that fails is reported.
    None,
}

impl Speller<'_> {
    /// Appends the misspelt words of `text` to `found`, as slices of `text` from left to right.
    pub(super) fn find_misspelt<'t>(&self, text: &'t str, found: &mut Vec<&'t str>) {
        for mut rest in text.split_ascii_whitespace() {
            // Most stretches are simply a word of the dictionary.
            if self.has_exactly(rest) {
                continue;
            }
            // URLs and e-mail addresses are skipped, and the text around them is checked.
            while let Some(address) = first_address(rest) {
                self.check(&rest[..address.start], Separators::NonWordCharacters, found);
                rest = &rest[address.end..];
            }
            self.check(rest, Separators::NonWordCharacters, found);
        }
    }

    /// Checks `stretch`, and cuts it at `separators` if it fails.
    fn check<'t>(&self, stretch: &'t str, separators: Separators, found: &mut Vec<&'t str>) {
        let Some(start) = stretch.find(char::is_alphanumeric) else { return };
        let word = stretch[start..].trim_end_matches(|c| !is_in_word(c));
        if !word.contains(char::is_alphabetic) || self.passes(stretch, start..start + word.len()) {
            return;
        }
        self.cut(stretch, word, separators, found);
    }

    /// Cuts `stretch` at the first kind of `separators` that it has, and checks the pieces. `word`
    /// is the stretch without its outer punctuation, and has failed.
    fn cut<'t>(
        &self,
        stretch: &'t str,
        word: &'t str,
        separators: Separators,
        found: &mut Vec<&'t str>,
    ) {
        let next = match separators {
            Separators::NonWordCharacters => Separators::Punctuation,
            Separators::Punctuation => Separators::Hyphens,
            Separators::Hyphens => Separators::None,
            Separators::None => return self.report(word, found),
        };
        let separates = |c: char| !is_in_word(c) && self.is_cut_at(c, separators);
        if !word.contains(separates) {
            return self.cut(stretch, word, next, found);
        }
        let found_before = found.len();
        for part in stretch.split(separates) {
            self.check(part, next, found);
        }
        // If each part is correct by itself, then the dictionary forbids joining them, and the
        // whole word is reported. But a double hyphen is a dash. It leaves an empty part, which is
        // not correct, so nothing is reported.
        if matches!(separators, Separators::Hyphens)
            && found.len() == found_before
            && word.split(separates).all(|part| self.is_correct(part))
        {
            found.push(word);
        }
    }

    /// Whether `c`, which is not part of a word by itself, is one of the `separators`.
    fn is_cut_at(&self, c: char, separators: Separators) -> bool {
        match separators {
            _ if APOSTROPHES.contains(&c) || self.rules.ignored.contains(&c) => false,
            Separators::NonWordCharacters => !self.may_belong_to_words(c),
            Separators::Punctuation => !HYPHENS.contains(&c),
            Separators::Hyphens | Separators::None => true,
        }
    }

    /// Whether the punctuation `c` occurs in words, in any language or by this dictionary's
    /// `WORDCHARS`.
    fn may_belong_to_words(&self, c: char) -> bool {
        [&APOSTROPHES[..], &HYPHENS, &INNER_PUNCTUATION, &self.rules.word_characters]
            .iter()
            .any(|characters| characters.contains(&c))
    }

    /// Whether `stretch[word]` is correct, either alone or together with punctuation that touches
    /// it, as in `etc.`, `'tis` and `C++`.
    fn passes(&self, stretch: &str, word: Range<usize>) -> bool {
        if self.is_correct(&stretch[word.clone()]) || is_number_with_ending(&stretch[word.clone()])
        {
            return true;
        }
        // The word may take in one character before it, and up to two after it.
        const MAX_CHARACTERS_AFTER: usize = 2;
        let before = stretch[..word.start].char_indices().next_back();
        let start = before.filter(|&(_, c)| self.may_belong_to_words(c)).map(|(at, _)| at);
        let after = stretch[word.end..].char_indices().take(MAX_CHARACTERS_AFTER);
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

    /// Reports `word`, which has failed and cannot be cut further.
    ///
    /// In a script without spaces, `word` is a whole phrase. It is scanned for the dictionary's
    /// entries, and only the parts that no entry covers are reported.
    fn report<'t>(&self, word: &'t str, found: &mut Vec<&'t str>) {
        // Korean has spaces between its words, so a Korean word is reported whole.
        let is_hangul = |c: char| matches!(c, '\u{1100}'..='\u{11FF}' | '\u{AC00}'..='\u{D7FF}');
        if word.is_ascii() || !word.contains(|c| is_of_spaceless_script(c) && !is_hangul(c)) {
            return found.push(word);
        }
        let options = ScanOptions::new().boundaries(Boundaries::Letters).unknown(true);
        for unknown in Scan::of_text(self.view, word.as_bytes(), options) {
            let part = unknown.ok().and_then(|unknown| word.get(unknown.range())).unwrap_or(word);
            if !self.is_correct(part) {
                found.push(part);
            }
        }
    }
}

/// Whether `c` is always part of a word: a letter, a digit, an accent, or an invisible character
/// that does not end words.
#[inline]
fn is_in_word(c: char) -> bool {
    c.is_alphanumeric()
        || (!c.is_ascii() && (is_combining_mark(c) || (is_invisible(c) && c != ZERO_WIDTH_SPACE)))
}

/// Whether `word` is a number with at most a few letters after it, such as `21st` or `1990's`.
fn is_number_with_ending(word: &str) -> bool {
    if !word.starts_with(char::is_numeric) {
        return false;
    }
    let before_letters = word.trim_end_matches(char::is_alphabetic);
    let number = before_letters.trim_end_matches(APOSTROPHES).trim_end_matches(HYPHENS);
    is_number(number) && word[before_letters.len()..].chars().count() <= MAX_LETTERS_AFTER_A_NUMBER
}

/// The range of the first URL or e-mail address in `text`, which must have no ASCII spaces.
///
/// An address is recognized by one of `://`, `example.org/`, `www.` and `name@example.org`.
fn first_address(text: &str) -> Option<Range<usize>> {
    let is_in_name =
        |c: char| (c.is_alphanumeric() && !is_of_spaceless_script(c)) || "._-+%".contains(c);
    // These give the start of the name that ends at `at`, and the name that starts there.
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
