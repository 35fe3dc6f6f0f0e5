//! The patterns of capital letters that an [edit](super::edit) can ask for with two bits.
//!
//! The table of letters here is part of the file format, and does not come from Unicode's data.
//! That way a file means the same under any version of Unicode. A capital that is not in the table
//! is stored as an ordinary replacement.

/// Which letters of a text are to be capitals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Capitals {
    /// `new york-style`
    None,
    /// `New york-style`
    First,
    /// `New York-Style`: the first letter, and each letter after a space or a hyphen.
    Initials,
    /// `NEW YORK-STYLE`
    All,
}

/// Small letters whose capitals all lie at the same distance before them in Unicode.
#[derive(Clone, Copy)]
struct LetterRange {
    first: char,
    last: char,
    /// The difference between the codes of neighbouring small letters. It is 2 where capitals and
    /// small letters alternate.
    step: u32,
    /// A small letter's code minus its capital's code.
    offset: u32,
}

impl LetterRange {
    fn contains(self, code: u32) -> bool {
        let first = u32::from(self.first);
        (first..=self.last.into()).contains(&code) && (code - first).is_multiple_of(self.step)
    }
}

/// The small letters that have capitals. Each takes as many bytes in UTF-8 as its capital.
const SMALL_LETTERS: [LetterRange; 12] = [
    LetterRange { first: 'a', last: 'z', step: 1, offset: 32 },
    LetterRange { first: 'à', last: 'ö', step: 1, offset: 32 },
    LetterRange { first: 'ø', last: 'þ', step: 1, offset: 32 },
    LetterRange { first: 'ā', last: 'į', step: 2, offset: 1 },
    LetterRange { first: 'ĺ', last: 'ň', step: 2, offset: 1 },
    LetterRange { first: 'ŋ', last: 'ŷ', step: 2, offset: 1 },
    LetterRange { first: 'ź', last: 'ž', step: 2, offset: 1 },
    LetterRange { first: 'α', last: 'ρ', step: 1, offset: 32 },
    LetterRange { first: 'σ', last: 'ϋ', step: 1, offset: 32 },
    LetterRange { first: 'а', last: 'я', step: 1, offset: 32 },
    LetterRange { first: 'ѐ', last: 'џ', step: 1, offset: 80 },
    LetterRange { first: 'ա', last: 'ֆ', step: 1, offset: 48 },
];

/// The capital of `letter`, if it is a small letter of the table.
fn capital(letter: char) -> Option<char> {
    let code = u32::from(letter);
    let range = SMALL_LETTERS.into_iter().find(|range| range.contains(code))?;
    char::from_u32(code - range.offset)
}

/// The small letter of the table whose capital is `letter`, if there is one.
#[cfg(feature = "build")]
fn small(letter: char) -> Option<char> {
    let code = u32::from(letter);
    let range = SMALL_LETTERS.into_iter().find(|range| range.contains(code + range.offset))?;
    char::from_u32(code + range.offset)
}

impl Capitals {
    /// An edit stores a pattern as its index in this array.
    pub const ALL: [Self; 4] = [Self::None, Self::First, Self::Initials, Self::All];

    /// Appends `text` with these capitals.
    pub fn apply(self, text: &[u8], out: &mut Vec<u8>) {
        self.change(text, capital, out);
    }

    /// Appends `text` with small letters where these capitals would be.
    #[cfg(feature = "build")]
    pub fn undo(self, text: &[u8], out: &mut Vec<u8>) {
        self.change(text, small, out);
    }

    /// Appends `text`, with `other_case` applied to the letters that this pattern selects. A text
    /// that is not UTF-8 is appended unchanged.
    fn change(self, text: &[u8], other_case: fn(char) -> Option<char>, out: &mut Vec<u8>) {
        let text = match std::str::from_utf8(text) {
            Ok(text) if self != Self::None => text,
            _ => return out.extend_from_slice(text),
        };
        // Every remaining pattern selects the first letter.
        let mut is_selected = true;
        for letter in text.chars() {
            let changed = if is_selected { other_case(letter).unwrap_or(letter) } else { letter };
            out.extend(changed.encode_utf8(&mut [0; 4]).as_bytes());
            let ends_word = matches!(letter, ' ' | '-');
            is_selected = self == Self::All || (self == Self::Initials && ends_word);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_agrees_with_unicode() {
        let pairs = ('\0'..'\u{1000}').filter_map(|letter| Some((letter, capital(letter)?)));
        assert_eq!(pairs.clone().count(), 226);
        for (letter, capital) in pairs {
            assert!(letter.to_uppercase().eq([capital]), "{letter}");
            assert_eq!(small(capital), Some(letter));
        }
    }
}
