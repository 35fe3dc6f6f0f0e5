//! Folding a character at a time.
//!
//! The definitions in `fold` pass each character through several of Unicode's tables. Most fold to
//! one other, whatever stands beside them, so the answers are kept as they are first needed.

use std::borrow::Cow;
use std::sync::OnceLock;

use unicode_normalization::UnicodeNormalization;

use super::combining::may_combine;
use super::fold::{fold_all, fold_case, is_accent, is_invisible};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Folding {
    Case,
    All,
}

/// What becomes of a character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Folded {
    /// This one, unless the next joins it.
    To(char),
    /// Several, or none.
    Other,
    /// That depends on the one before.
    Joins,
}

/// The characters whose answers are found together.
const PAGE: usize = 64;
/// So many pages hold the Basic Multilingual Plane.
const PAGES: usize = 1024;

type Pages = [OnceLock<Box<[Folded; PAGE]>>; PAGES];

impl Folding {
    pub fn apply(self, text: &str) -> Cow<'_, str> {
        let mut folded = String::new();
        // How much of `text` has gone into `folded`.
        let mut done = 0;
        let mut letters = text.char_indices().map(|(at, c)| (at, c, self.of(c))).peekable();
        while let Some((start, letter, mut result)) = letters.next() {
            while letters.next_if(|next| next.2 == Folded::Joins).is_some() {
                result = Folded::Other;
            }
            if result == Folded::To(letter) {
                continue;
            }
            let end = letters.peek().map_or(text.len(), |next| next.0);
            folded.reserve(text.len() - done);
            folded.push_str(&text[done..start]);
            match result {
                Folded::To(other) => folded.push(other),
                _ => folded.push_str(&self.by_definition(&text[start..end])),
            }
            done = end;
        }
        if done == 0 { Cow::Borrowed(text) } else { Cow::Owned(folded + &text[done..]) }
    }

    #[inline]
    pub fn of(self, letter: char) -> Folded {
        static TABLES: [Pages; 2] = [const { [const { OnceLock::new() }; PAGES] }; 2];
        let code = letter as usize;
        let Some(page) = TABLES[self as usize].get(code / PAGE) else {
            return self.look_up(letter);
        };
        let fill = || {
            let letter = |place| char::from_u32((code / PAGE * PAGE + place) as u32);
            Box::new(std::array::from_fn(|place| self.look_up(letter(place).unwrap_or_default())))
        };
        page.get_or_init(fill)[code % PAGE]
    }

    fn look_up(self, letter: char) -> Folded {
        // A mark still belongs to its letter if something invisible stands between them.
        let joins_when_plain =
            || is_invisible(letter) || is_accent(letter) || letter.nfkd().take(1).any(may_combine);
        if may_combine(letter) || (self == Self::All && joins_when_plain()) {
            return Folded::Joins;
        }
        let folded = self.by_definition(letter.encode_utf8(&mut [0; 4]));
        folded.parse().map_or(Folded::Other, Folded::To)
    }

    fn by_definition(self, text: &str) -> String {
        match self {
            Self::Case => fold_case(text),
            Self::All => fold_all(text),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_agrees_with_the_definitions() {
        let befores = ["", "E", "e\u{301}", "\u{1100}", "가", "ｶ", "\u{3B1}\u{345}", "क", "="];
        for (c, turn) in (0..0x2_0000).filter_map(char::from_u32).zip(0..) {
            let after = ["", "\u{301}", "x"][turn % 3];
            for text in befores.map(|before| format!("{before}{c}{after}")) {
                for folding in [Folding::Case, Folding::All] {
                    assert_eq!(folding.apply(&text), folding.by_definition(&text), "{text:?}");
                }
            }
        }
    }
}
