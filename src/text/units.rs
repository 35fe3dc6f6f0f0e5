//! Cutting a text into *units*: characters, graphemes or words.
//!
//! These are the plain definitions. A scan finds the same units much faster from tables, and is
//! tested against this module. Here is how each kind cuts `it's né`, if the accent is a separate
//! character:
//!
//! | kind | units |
//! |---|---|
//! | `Characters` | `i` `t` `'` `s` ` ` `n` `e` `◌́` |
//! | `Composable`, `Foldable`, `Graphemes` | `i` `t` `'` `s` ` ` `n` `é` |
//! | `Letters` | `it` `'` `s` ` ` `né` |
//! | `Words` | `it's` ` ` `né` |
//!
//! A byte that is not UTF-8 is always a unit by itself.

use unicode_segmentation::UnicodeSegmentation;

use super::combining::may_combine;
use super::fold::is_invisible;
use super::fold_table::{Folded, Folding};

/// The narrow no-break space. French puts it before `!`, `?` and `»`, but Unicode's rules would
/// make it part of the word.
pub(crate) const NARROW_SPACE: char = '\u{202F}';
/// The zero-width space. It is invisible, but unlike other invisible characters it ends a word.
pub(crate) const ZERO_WIDTH_SPACE: char = '\u{200B}';

/// A way to cut a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Units {
    Characters,
    /// A character, together with those after it that NFC may combine with it.
    Composable,
    /// Like `Composable`, for folding for search, which combines a few more characters.
    Foldable,
    /// Unicode's extended grapheme clusters.
    Graphemes,
    /// What lies between Unicode's word boundaries: words, but also spaces and punctuation. The
    /// narrow no-break space is a unit by itself unless it groups digits.
    Words,
    /// Runs of letters and digits, and all other graphemes one by one.
    Letters,
}

impl Units {
    /// The units of `bytes`, which together are all of it.
    pub fn split(self, bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
        bytes.utf8_chunks().flat_map(move |chunk| {
            let mut rest = chunk.valid();
            let mut piece = "";
            let valid = std::iter::from_fn(move || {
                if piece.is_empty() {
                    (piece, rest) = rest.split_at(self.piece_len(rest));
                }
                let unit;
                (unit, piece) = piece.split_at(self.first_len(piece)?);
                Some(unit.as_bytes())
            });
            valid.chain(chunk.invalid().chunks(1))
        })
    }

    /// The length of the first *piece* of `text`. No unit reaches from one piece into the next.
    ///
    /// Pieces exist only to make a narrow space a unit of its own, against Unicode's rules. One
    /// between two digits, as in `10 000`, is left to those rules.
    fn piece_len(self, text: &str) -> usize {
        if self != Self::Words {
            return text.len();
        }
        let is_digit = |at: Option<usize>| {
            at.and_then(|at| text.as_bytes().get(at)).is_some_and(u8::is_ascii_digit)
        };
        for (at, space) in text.match_indices(NARROW_SPACE) {
            if !(is_digit(at.checked_sub(1)) && is_digit(Some(at + space.len()))) {
                return if at == 0 { space.len() } else { at };
            }
        }
        text.len()
    }

    /// The length of the first unit of `text`; `None` if it is empty.
    fn first_len(self, text: &str) -> Option<usize> {
        match self {
            Self::Characters => text.chars().next().map(char::len_utf8),
            Self::Composable => first_with(text, may_combine),
            Self::Foldable => {
                first_with(text, |c| Folding::All.of(c) == Folded::Joins && !is_invisible(c))
            }
            Self::Graphemes => text.graphemes(true).next().map(str::len),
            Self::Words => text.split_word_bounds().next().map(str::len),
            Self::Letters => {
                let mut graphemes = text.graphemes(true);
                let first = graphemes.next()?;
                let goes_on = |c| is_run_letter(c) || (is_invisible(c) && c != ZERO_WIDTH_SPACE);
                let run = graphemes.take_while(|next| {
                    first.starts_with(is_run_letter) && next.starts_with(goes_on)
                });
                Some(first.len() + run.map(str::len).sum::<usize>())
            }
        }
    }
}

/// The length of the first character of `text`, together with the following characters for which
/// `takes` holds. Nothing is joined to a line end.
fn first_with(text: &str, takes: impl Fn(char) -> bool) -> Option<usize> {
    let mut starts = text.char_indices();
    let (_, first) = starts.next()?;
    Some(starts.find(|&(_, c)| first == '\n' || !takes(c)).map_or(text.len(), |(at, _)| at))
}

/// Whether `c` is a letter or digit of a script in which spaces end words.
fn is_run_letter(c: char) -> bool {
    c.is_alphanumeric() && !is_of_spaceless_script(c)
}

/// Whether `c` is Han, kana, Hangul, Thai, Lao, Khmer or Myanmar, in which spaces do not end every
/// word. Korean has spaces, but not between a word and its particles.
pub(crate) fn is_of_spaceless_script(c: char) -> bool {
    matches!(c,
        '\u{E00}'..='\u{EFF}' // Thai, Lao
        | '\u{1000}'..='\u{109F}' | '\u{A9E0}'..='\u{A9FF}' | '\u{AA60}'..='\u{AA7F}' // Myanmar
        | '\u{1780}'..='\u{17FF}' | '\u{19E0}'..='\u{19FF}' // Khmer
        | '\u{1100}'..='\u{11FF}' | '\u{A960}'..='\u{A97F}' | '\u{AC00}'..='\u{D7FF}' // Hangul
        | '\u{2E80}'..='\u{9FFF}' | '\u{F900}'..='\u{FAFF}' // Han, kana, and their symbols
        | '\u{FF66}'..='\u{FFDC}' // kana and Hangul of half width
        | '\u{1AFF0}'..='\u{1B16F}' // more kana
        | '\u{20000}'..='\u{3FFFF}' // more Han
    )
}

/// Whether a unit has a letter or a digit.
pub(crate) fn is_wordlike(unit: &[u8]) -> bool {
    unit.utf8_chunks().any(|chunk| chunk.valid().chars().any(char::is_alphanumeric))
}

/// The number of bytes at the end of `bytes` that begin a character without finishing it.
pub(crate) fn unfinished_len(bytes: &[u8]) -> usize {
    let is_unfinished = |&length: &usize| {
        let error = std::str::from_utf8(&bytes[bytes.len() - length..]).err();
        error.is_some_and(|error| error.valid_up_to() == 0 && error.error_len().is_none())
    };
    (1..=bytes.len().min(3)).find(is_unfinished).unwrap_or(0)
}

/// The character with which `bytes` start, or `None` if they do not start with valid UTF-8. Unlike
/// the standard library, this looks at no more than one character.
#[inline]
pub(crate) fn first_char(bytes: &[u8]) -> Option<char> {
    let tail = |byte: u8| u32::from(byte & 0x3F);
    let (code, least) = match *bytes {
        [a @ ..0x80, ..] => return Some(a.into()),
        [a @ 0xC0..0xE0, b @ 0x80..0xC0, ..] => (u32::from(a & 0x1F) << 6 | tail(b), 0x80),
        [a @ 0xE0..0xF0, b @ 0x80..0xC0, c @ 0x80..0xC0, ..] => {
            (u32::from(a & 0x0F) << 12 | tail(b) << 6 | tail(c), 0x800)
        }
        [a @ 0xF0..0xF8, b @ 0x80..0xC0, c @ 0x80..0xC0, d @ 0x80..0xC0, ..] => {
            (u32::from(a & 0x07) << 18 | tail(b) << 12 | tail(c) << 6 | tail(d), 0x1_0000)
        }
        _ => return None,
    };
    // A code below `least` has a shorter encoding, which makes this one invalid.
    char::from_u32(code).filter(|_| code >= least)
}

/// The character with which `bytes` end, if they end with one.
pub(crate) fn last_char(bytes: &[u8]) -> Option<char> {
    let last = bytes[bytes.len().saturating_sub(4)..].utf8_chunks().last()?;
    last.valid().chars().next_back().filter(|_| last.invalid().is_empty())
}
