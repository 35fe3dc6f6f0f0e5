//! AT&T text: a line for each transition, and one for each final state.

mod parse;
mod symbols;
mod write;

pub(crate) use parse::Parser;
pub use symbols::SymbolTable;

/// Whose variant of AT&T text. `docs/interchange.md` lists the differences.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// Labels are integers or names from a symbol table, and the first line's state is the start.
    #[default]
    OpenFst,
    /// Labels are text, a space is literal, and state 0 is the start.
    Foma,
    /// Like foma's, with escapes for space and tab.
    Hfst,
}

/// How a file writes the labels of a symbol table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Labels {
    /// As their names, as `fstprint` does when it is given the table.
    Names,
    /// As their numbers.
    Numbers,
}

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
