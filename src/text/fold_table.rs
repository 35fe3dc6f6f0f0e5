//! Folding a text one character at a time, from a cache.
//!
//! The definitions in `fold.rs` pass each character through several of Unicode's tables. But most
//! characters fold to one other character, whatever stands beside them. So each character's result
//! is cached when it is first needed, and the definitions run only on the few stretches that need
//! them:
//!
//! ```text
//! text     G    r    o    ß       e ◌́
//! cache    To   To   To   Other   To Joins
//! result   g    r    o    ss      é           the last two by the definition
//! ```

use std::borrow::Cow;
use std::sync::OnceLock;

use unicode_normalization::UnicodeNormalization;

use super::combining::may_combine;
use super::fold::{fold_all, fold_case, is_accent, is_invisible};

/// The two kinds of folding that `fold.rs` defines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Folding {
    Case,
    All,
}

/// What normalization makes of one character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Folded {
    /// The character becomes this one, unless the next character joins it.
    To(char),
    /// The character becomes several characters, or none.
    Other,
    /// The result depends on the character before it, as it does for an accent.
    Joins,
}

/// The number of characters whose results are worked out together.
const PAGE: usize = 64;
/// This many pages hold the Basic Multilingual Plane.
const PAGES: usize = 1024;

type Pages = [OnceLock<Box<[Folded; PAGE]>>; PAGES];

impl Folding {
    /// `text`, folded. It is borrowed if no character needed work.
    pub fn apply(self, text: &str) -> Cow<'_, str> {
        let mut folded = String::new();
        // How much of `text` has gone into `folded`. Unchanged characters are copied in stretches.
        let mut done = 0;
        let mut letters = text.char_indices().map(|(at, c)| (at, c, self.of(c))).peekable();
        while let Some((start, letter, mut result)) = letters.next() {
            while letters.next_if(|&(_, _, next)| next == Folded::Joins).is_some() {
                result = Folded::Other;
            }
            if result == Folded::To(letter) {
                continue;
            }
            let end = letters.peek().map_or(text.len(), |&(next_start, _, _)| next_start);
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

    /// What this folding makes of `letter`.
    #[inline]
    pub fn of(self, letter: char) -> Folded {
        static TABLES: [Pages; 2] = [const { [const { OnceLock::new() }; PAGES] }; 2];
        let code = letter as usize;
        let Some(page) = TABLES[self as usize].get(code / PAGE) else {
            return self.look_up(letter);
        };
        let fill = || {
            let letter = |index| char::from_u32((code / PAGE * PAGE + index) as u32);
            Box::new(std::array::from_fn(|index| self.look_up(letter(index).unwrap_or_default())))
        };
        page.get_or_init(fill)[code % PAGE]
    }

    /// Like [`of`](Self::of), without the cache.
    fn look_up(self, letter: char) -> Folded {
        // Folding for search drops invisible characters and accents. Whether it drops an accent
        // depends on the letter before it, even if an invisible character stands between them.
        let joins_when_plain =
            || is_invisible(letter) || is_accent(letter) || letter.nfkd().take(1).any(may_combine);
        if may_combine(letter) || (self == Self::All && joins_when_plain()) {
            return Folded::Joins;
        }
        let folded = self.by_definition(letter.encode_utf8(&mut [0; 4]));
        // Parsing a string as a `char` succeeds if it has exactly one character.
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
