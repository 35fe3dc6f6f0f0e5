//! AT&T text: a line for each transition, and one for each final state.

mod parse;
mod symbols;
mod write;

pub(crate) use parse::AttParser;
pub use symbols::SymbolTable;

use super::dialect::Dialect;
use crate::choice::impl_choice;

/// How a file writes the labels of a symbol table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Labels {
    /// As their names, as `fstprint` does when it is given the table.
    Names,
    /// As their numbers.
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
    /// Whose variant it is.
    pub dialect: Dialect,
    /// The names of OpenFst's labels.
    pub symbols: Option<SymbolTable>,
    /// How the file that is read has its labels. It is needed only if digits are among the names.
    pub labels: Option<Labels>,
    /// Transitions have one label, so that a fourth column is a weight.
    pub acceptor: bool,
}

impl AttOptions {
    /// The defaults. Each setter changes one.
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
