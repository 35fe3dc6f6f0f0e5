//! Flags: the names of affix classes and of special properties.

use super::file::{LineError, number};
use crate::error::quoted;
use crate::interner::Interner;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Flag(u32);

/// A set of flags in a [`Flags`] table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct FlagSet(u32);

/// How a flag is written.
#[derive(Clone, Copy, Default)]
pub(super) enum Notation {
    #[default]
    Byte,
    TwoBytes,
    Number,
    Character,
}

impl Notation {
    /// The one that `FLAG` names.
    pub fn named(name: &[u8]) -> Result<Self, LineError> {
        match name {
            b"long" => Ok(Self::TwoBytes),
            b"num" => Ok(Self::Number),
            b"UTF-8" => Ok(Self::Character),
            _ => Err(format!("FLAG is {}, and not long, num or UTF-8", quoted(name))),
        }
    }

    fn parse(self, text: &[u8]) -> Result<Vec<Flag>, LineError> {
        let pair = |pair: &[u8; 2]| Flag(u16::from_be_bytes(*pair).into());
        let (flags, expected) = match self {
            Self::Byte => (Some(text.iter().map(|&byte| Flag(byte.into())).collect()), ""),
            // Hunspell passes over a last odd byte.
            Self::TwoBytes => (Some(text.as_chunks().0.iter().map(pair).collect()), ""),
            Self::Number => {
                let numbers = text.split(|&byte| byte == b',').filter(|field| !field.is_empty());
                (numbers.map(|field| leading_number(field).map(Flag)).collect(), "numbers")
            }
            Self::Character => {
                let text = std::str::from_utf8(text).ok();
                (text.map(|text| text.chars().map(|c| Flag(c.into())).collect()), "UTF-8")
            }
        };
        flags.ok_or_else(|| format!("the flags {} are not {expected}", quoted(text)))
    }
}

/// Nepali has `17X`, which Hunspell takes for 17.
fn leading_number(field: &[u8]) -> Option<u32> {
    number(field.split(|byte| !byte.is_ascii_digit()).next()?)
}

/// The sets of flags that a dictionary uses.
#[derive(Default)]
pub(super) struct Flags {
    pub notation: Notation,
    /// If there are any, sets are written as their places here, from 1.
    aliases: Vec<FlagSet>,
    sets: Interner<Flag>,
}

impl Flags {
    pub fn parse_one(&self, text: &[u8]) -> Result<Flag, LineError> {
        let first = self.notation.parse(text)?.first().copied();
        first.ok_or_else(|| format!("{} is no flag", quoted(text)))
    }

    pub fn parse_set(&mut self, text: &[u8]) -> Result<FlagSet, LineError> {
        if self.aliases.is_empty() || text.is_empty() {
            return self.intern(self.notation.parse(text)?);
        }
        let alias = number::<usize>(text).and_then(|place| self.aliases.get(place.checked_sub(1)?));
        let count = self.aliases.len();
        alias.copied().ok_or_else(|| format!("{} is none of the {count} AF aliases", quoted(text)))
    }

    /// A faulty alias has no flags, but keeps its place.
    pub fn add_alias(&mut self, text: &[u8]) -> Result<(), LineError> {
        let flags = self.notation.parse(text);
        let set = self.intern(flags.clone().unwrap_or_default())?;
        self.aliases.push(set);
        flags.map(drop)
    }

    fn intern(&mut self, mut flags: Vec<Flag>) -> Result<FlagSet, LineError> {
        flags.sort_unstable();
        flags.dedup();
        self.sets.number(&flags).map(FlagSet).map_err(|error| error.reason().to_owned())
    }

    pub fn of(&self, set: FlagSet) -> &[Flag] {
        self.sets.get(set.0)
    }

    /// No set has a flag that the dictionary does not define.
    pub fn has(&self, set: FlagSet, flag: impl Into<Option<Flag>>) -> bool {
        flag.into().is_some_and(|flag| self.of(set).binary_search(&flag).is_ok())
    }
}
