//! One rule of a prefix or suffix class.

use super::file::LineError;
use super::flags::FlagSet;
use crate::error::quoted;

/// `SFX S y ies [^aeiou]y` strips `y` and adds `ies`, if the word ends as the condition says.
pub(super) struct Affix {
    pub strip: Vec<char>,
    pub add: Vec<char>,
    /// What the word must look like at the affix's end before anything is stripped, one item for
    /// each letter from left to right.
    pub condition: Vec<LetterSet>,
    /// The affix's own flags: the classes that may be added after it, and its special flags.
    pub continuation: FlagSet,
    /// Whether the affix combines with an affix at the other end of the word. That is the `Y` in
    /// the header of its class.
    pub is_cross_product: bool,
}

impl Affix {
    /// Turns this into the same rule for words that are read backwards.
    pub fn mirror(&mut self) {
        self.strip.reverse();
        self.add.reverse();
        self.condition.reverse();
    }
}

/// The letters that a condition allows at one position.
pub(super) enum LetterSet {
    Any,
    /// This letter alone. Most positions are like that, and so need no allocation.
    Only(char),
    OneOf(Box<[char]>),
    NoneOf(Box<[char]>),
}

impl LetterSet {
    pub fn allow(&self, letter: char) -> bool {
        match self {
            Self::Any => true,
            Self::Only(allowed) => letter == *allowed,
            Self::OneOf(listed) => listed.contains(&letter),
            Self::NoneOf(listed) => !listed.contains(&letter),
        }
    }
}

/// Parses a condition such as `[^aeiou]y`. A letter stands for itself, `.` for any letter, `[ab]`
/// for one of those listed, and `[^ab]` for any other.
pub(super) fn parse_condition(text: &str) -> Result<Vec<LetterSet>, LineError> {
    let mut condition = Vec::new();
    // A single dot means that there is no condition, so it does not even require one letter.
    let mut rest = if text == "." { "" } else { text };
    while let Some(first) = rest.chars().next() {
        rest = &rest[first.len_utf8()..];
        condition.push(match first {
            '.' => LetterSet::Any,
            '[' => {
                let unclosed = || format!("the condition {} lacks a `]`", quoted(text));
                let (inside, after) = rest.split_once(']').ok_or_else(unclosed)?;
                rest = after;
                match inside.strip_prefix('^') {
                    Some(listed) => LetterSet::NoneOf(listed.chars().collect()),
                    None => LetterSet::OneOf(inside.chars().collect()),
                }
            }
            letter => LetterSet::Only(letter),
        });
    }
    condition.shrink_to_fit();
    Ok(condition)
}
