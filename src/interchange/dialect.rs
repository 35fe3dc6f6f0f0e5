//! The variants of AT&T text.

use crate::choice::impl_choice;

/// The tool whose variant of AT&T text is meant.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// OpenFst. Labels are integers or names from a symbol table, and the state on the first line
    /// is the start.
    #[default]
    OpenFst,
    /// foma. Labels are text, a space stands for itself, and state 0 is the start.
    Foma,
    /// HFST. It is like foma, but has escapes for space and tab.
    Hfst,
}

impl_choice!(Dialect, "dialect", {
    OpenFst => "openfst",
    Foma => "foma",
    Hfst => "hfst",
});
