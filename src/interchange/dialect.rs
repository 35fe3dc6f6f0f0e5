//! The variants of AT&T text.

use crate::choice::impl_choice;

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

impl_choice!(Dialect, "dialect", {
    OpenFst => "openfst",
    Foma => "foma",
    Hfst => "hfst",
});
