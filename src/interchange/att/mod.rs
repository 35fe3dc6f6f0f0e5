//! AT&T text, the format in which OpenFst, foma and HFST exchange automata.
//!
//! A line is either a transition or a final state. This is the automaton of {a, ab}:
//!
//! ```text
//! 0  1  a  a      from state 0 to state 1, reading `a` and writing `a`
//! 1  2  b  b
//! 1               state 1 is final
//! 2
//! ```
//!
//! The tools are made for transducers, so they write each label twice, and may add a weight.

mod parse;
mod symbols;
mod write;

pub(crate) use parse::AttParser;
pub use symbols::SymbolTable;

use super::dialect::Dialect;
use crate::choice::impl_choice;

/// How a file writes the labels that a symbol table defines.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Labels {
    /// By their names, as `fstprint` does when it is given the table.
    Names,
    /// By their numbers.
    Numbers,
}

impl_choice!(Labels, "kind of labels", {
    Names => "names",
    Numbers => "numbers",
});

/// How to read or write AT&T text.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct AttOptions {
    /// The tool whose variant of the format is meant.
    pub dialect: Dialect,
    /// The names of OpenFst's labels.
    pub symbols: Option<SymbolTable>,
    /// How the file that is read writes its labels. This is needed only if some names are digits,
    /// so that the file is valid both ways.
    pub labels: Option<Labels>,
    /// Whether transitions have only one label, so that a fourth column is a weight.
    pub acceptor: bool,
}

impl AttOptions {
    /// The default options.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets [`dialect`](field@Self::dialect).
    #[must_use]
    pub fn dialect(mut self, dialect: Dialect) -> Self {
        self.dialect = dialect;
        self
    }

    /// Sets [`symbols`](field@Self::symbols).
    #[must_use]
    pub fn symbols(mut self, symbols: SymbolTable) -> Self {
        self.symbols = Some(symbols);
        self
    }

    /// Sets [`labels`](field@Self::labels).
    #[must_use]
    pub fn labels(mut self, labels: Labels) -> Self {
        self.labels = Some(labels);
        self
    }

    /// Sets [`acceptor`](field@Self::acceptor).
    #[must_use]
    pub fn acceptor(mut self, acceptor: bool) -> Self {
        self.acceptor = acceptor;
        self
    }
}
