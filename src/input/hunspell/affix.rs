//! One rule of a prefix or suffix class.

use super::file::LineError;
use super::flags::FlagSet;
use crate::error::quoted;

/// `SFX S y ies [^aeiou]y` strips `y` and adds `ies`, if the word ends as the condition says.
pub(super) struct Affix {
    pub strip: Vec<char>,
    pub add: Vec<char>,
    /// What the word must have at that end before it is stripped, in the order of the text.
    pub condition: Vec<LetterSet>,
    /// The classes that may follow it, and its special properties.
    pub continuation: FlagSet,
    /// Whether it combines with an affix at the other end.
    pub is_cross_product: bool,
}

impl Affix {
    /// The same rule for words that are read backwards.
    pub fn mirror(&mut self) {
        self.strip.reverse();
        self.add.reverse();
        self.condition.reverse();
    }
}

/// What a condition allows in one place.
pub(super) struct LetterSet {
    listed: Vec<char>,
    is_negated: bool,
}

impl LetterSet {
    pub fn allow(&self, letter: char) -> bool {
        self.listed.contains(&letter) != self.is_negated
    }
}

/// A letter stands for itself, `.` for any, and brackets for those in them, or after `^` the
/// others.
pub(super) fn parse_condition(text: &str) -> Result<Vec<LetterSet>, LineError> {
    let mut condition = Vec::new();
    // A dot alone does not even ask for one letter.
    let mut rest = if text == "." { "" } else { text };
    while let Some(first) = rest.chars().next() {
        rest = &rest[first.len_utf8()..];
        condition.push(match first {
            '.' => LetterSet { listed: Vec::new(), is_negated: true },
            '[' => {
                let unclosed = || format!("the condition {} lacks a `]`", quoted(text));
                let (inside, after) = rest.split_once(']').ok_or_else(unclosed)?;
                rest = after;
                let negated = inside.strip_prefix('^');
                let listed = negated.unwrap_or(inside).chars().collect();
                LetterSet { listed, is_negated: negated.is_some() }
            }
            letter => LetterSet { listed: vec![letter], is_negated: false },
        });
    }
    Ok(condition)
}
