//! OpenFst's symbol tables.

use std::collections::BTreeMap;
use std::fmt;

use crate::error::{Error, Result, quoted};

/// Names for OpenFst's integer labels. Its text form, which `Display` gives and
/// [`Input::read_symbols`](crate::input::Input::read_symbols) reads, has a name and a number on
/// each line. Number 0 is epsilon.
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

    /// Gives `name` a number if it has none, and epsilon a name.
    pub(super) fn include(&mut self, name: &str) {
        if self.name(0).is_none() {
            self.insert("<eps>", 0);
        }
        if self.number(name).is_none() {
            let next = self.names.last_key_value().map_or(0, |(last, _)| last.saturating_add(1));
            self.insert(name, next);
        }
    }

    fn insert(&mut self, name: &str, number: u64) {
        self.numbers.insert(name.to_owned(), number);
        self.names.insert(number, name.to_owned());
    }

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
