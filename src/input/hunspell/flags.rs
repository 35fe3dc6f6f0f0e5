//! Flags, which are the names of affix classes and of special properties.
//!
//! In `carry/SD`, the stem has the flags `S` and `D`. Many stems have the same flags, so each
//! distinct set is stored once and is known by a number.

use super::file::{LineError, number};
use crate::error::quoted;
use crate::interner::Interner;

/// One flag, whichever way it is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Flag(u32);

/// The number of a set of flags in a [`Flags`] table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct FlagSet(u32);

/// How flags are written, which the `FLAG` line decides.
#[derive(Clone, Copy, Default)]
pub(super) enum Notation {
    /// `SD` is two flags. This is the default.
    #[default]
    Byte,
    /// `SaDb` is two flags (`FLAG long`).
    TwoBytes,
    /// `12,7` is two flags (`FLAG num`).
    Number,
    /// `ŠĎ` is two flags (`FLAG UTF-8`).
    Character,
}

impl Notation {
    /// The notation that a `FLAG` line calls `name`.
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

/// The number with which `field` starts. The Nepali dictionary has the flag `17X`, which Hunspell
/// reads as 17.
fn leading_number(field: &[u8]) -> Option<u32> {
    number(field.split(|byte| !byte.is_ascii_digit()).next()?)
}

/// The sets of flags that a dictionary uses.
#[derive(Default)]
pub(super) struct Flags {
    pub notation: Notation,
    /// The sets of the `AF` lines. If there are any, every set is written as its number here, from
    /// 1.
    aliases: Vec<FlagSet>,
    sets: Interner<Flag>,
}

impl Flags {
    /// Parses a single flag. Any further flags in `text` are ignored, as they are by Hunspell.
    pub fn parse_one(&self, text: &[u8]) -> Result<Flag, LineError> {
        let first = self.notation.parse(text)?.first().copied();
        first.ok_or_else(|| format!("{} is no flag", quoted(text)))
    }

    pub fn parse_set(&mut self, text: &[u8]) -> Result<FlagSet, LineError> {
        if self.aliases.is_empty() || text.is_empty() {
            return self.intern(self.notation.parse(text)?);
        }
        let alias = number::<usize>(text)
            .and_then(|number_from_1| self.aliases.get(number_from_1.checked_sub(1)?));
        let count = self.aliases.len();
        alias.copied().ok_or_else(|| format!("{} is none of the {count} AF aliases", quoted(text)))
    }

    /// Adds the set of an `AF` line. If the line is bad, the set is empty, so that later aliases
    /// keep their numbers.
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

    /// The flags of `set`, in rising order.
    pub fn of(&self, set: FlagSet) -> &[Flag] {
        self.sets.get(set.0)
    }

    /// Whether `set` has `flag`. A special flag that the dictionary does not define is `None`, and
    /// is in no set.
    pub fn has(&self, set: FlagSet, flag: impl Into<Option<Flag>>) -> bool {
        flag.into().is_some_and(|flag| self.of(set).binary_search(&flag).is_ok())
    }
}
