//! OpenFst's symbol tables.

use std::collections::BTreeMap;
use std::fmt;

use crate::error::{Error, Result, quoted};

/// The names of OpenFst's integer labels.
///
/// Its text form has a name and a number on each line, and the number 0 is epsilon. `Display`
/// writes that form, and [`Input::read_symbols`](crate::input::Input::read_symbols) reads it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SymbolTable {
    numbers: BTreeMap<String, u64>,
    names: BTreeMap<u64, String>,
}

impl SymbolTable {
    pub(super) fn number(&self, name: &str) -> Option<u64> {
        self.numbers.get(name).copied()
    }

    pub(super) fn name(&self, number: u64) -> Option<&str> {
        self.names.get(&number).map(String::as_str)
    }

    /// Gives a number to each of `names` that has none, and a name to epsilon.
    ///
    /// A name that is a digit gets its own value as its number, if that is free. No other name then
    /// gets a number of one digit. So a file with these labels either means the same whether it has
    /// names or numbers, or is valid in only one of the two ways.
    pub(super) fn include(&mut self, names: &[&str]) {
        /// OpenFst's labels are signed and have 32 bits.
        const LARGEST: u64 = i32::MAX as u64;
        const FIRST_OF_TWO_DIGITS: u64 = 10;
        if self.name(0).is_none() && !names.is_empty() {
            self.insert("<eps>", 0);
        }
        let mut lowest = 1;
        for name in names {
            let &[digit @ b'0'..=b'9'] = name.as_bytes() else { continue };
            lowest = FIRST_OF_TWO_DIGITS;
            let value = u64::from(digit - b'0');
            if self.number(name).is_none() && self.name(value).is_none() {
                self.insert(name, value);
            }
        }
        for name in names {
            if self.number(name).is_some() {
                continue;
            }
            // New numbers follow the greatest one. Only if that is too large are the gaps filled.
            let last = self.names.last_key_value().map_or(0, |(&last, _)| last);
            let mut number = if last < LARGEST { lowest.max(last + 1) } else { lowest };
            while self.name(number).is_some() {
                number += 1;
            }
            self.insert(name, number);
        }
    }

    fn insert(&mut self, name: &str, number: u64) {
        self.numbers.insert(name.to_owned(), number);
        self.names.insert(number, name.to_owned());
    }

    /// Adds the symbol on one line of the text form.
    pub(crate) fn parse_line(&mut self, line: &str) -> Result<()> {
        let fields: Vec<&str> = line.split_ascii_whitespace().collect();
        match (fields.as_slice(), fields.last().and_then(|last| last.parse().ok())) {
            ([], _) => Ok(()),
            (&[name, _], Some(number)) => {
                let is_taken = self.number(name).is_some() || self.name(number).is_some();
                if is_taken && self.number(name) != Some(number) {
                    let cause = format!(
                        "the symbol {} or its number {number} is there twice",
                        quoted(name)
                    );
                    return Err(Error::input(cause, "give each symbol one number of its own"));
                }
                self.insert(name, number);
                Ok(())
            }
            _ => Err(Error::input(
                format!("{} is not a line of a symbol table", quoted(line)),
                "write a name and a number on each line",
            )),
        }
    }
}

impl fmt::Display for SymbolTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.names.iter().try_for_each(|(number, name)| writeln!(f, "{name}\t{number}"))
    }
}
