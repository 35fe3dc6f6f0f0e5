//! The capitals that an edit can ask for without spelling them out.
//!
//! The table is part of the format, so that a file means the same under any version of Unicode.
//! Other capitals are stored as replacements.

/// Which letters of a text are to be capitals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Capitals {
    None,
    First,
    /// The first, and each after a space or a hyphen.
    Initials,
    All,
}

/// The first and the last small letter, the step from one to the next, and how far before each its
/// capital stands. All take as many bytes as their capitals.
const SMALL_LETTERS: [(char, char, u32, u32); 12] = [
    ('a', 'z', 1, 32),
    ('à', 'ö', 1, 32),
    ('ø', 'þ', 1, 32),
    ('ā', 'į', 2, 1),
    ('ĺ', 'ň', 2, 1),
    ('ŋ', 'ŷ', 2, 1),
    ('ź', 'ž', 2, 1),
    ('α', 'ρ', 1, 32),
    ('σ', 'ϋ', 1, 32),
    ('а', 'я', 1, 32),
    ('ѐ', 'џ', 1, 80),
    ('ա', 'ֆ', 1, 48),
];

fn is_among(code: u32, (first, last, step, _): (char, char, u32, u32)) -> bool {
    let first = u32::from(first);
    (first..=last.into()).contains(&code) && (code - first).is_multiple_of(step)
}

fn capital(letter: char) -> Option<char> {
    let range = SMALL_LETTERS.into_iter().find(|&range| is_among(letter.into(), range))?;
    char::from_u32(u32::from(letter) - range.3)
}

#[cfg(feature = "build")]
fn small(letter: char) -> Option<char> {
    let code = u32::from(letter);
    let range = SMALL_LETTERS.into_iter().find(|&range| is_among(code + range.3, range))?;
    char::from_u32(code + range.3)
}

impl Capitals {
    /// By their codes in an edit.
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

    fn change(self, text: &[u8], other_case: fn(char) -> Option<char>, out: &mut Vec<u8>) {
        let (Ok(text), false) = (std::str::from_utf8(text), self == Self::None) else {
            return out.extend_from_slice(text);
        };
        let mut is_changed = true;
        for letter in text.chars() {
            let changed = is_changed.then(|| other_case(letter)).flatten();
            out.extend(changed.unwrap_or(letter).encode_utf8(&mut [0; 4]).as_bytes());
            is_changed =
                self == Self::All || (self == Self::Initials && matches!(letter, ' ' | '-'));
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
