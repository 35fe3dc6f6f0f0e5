//! Finding a column by its name.

use crate::error::{Error, Remedy, quoted};
use crate::input::Column;
use crate::text::Normalization;

/// The name of the column that has the words, unless another column is asked for.
pub(super) const WORD: &str = "word";

/// The index of `wanted` among `names`. An exact match wins. Failing that, case, spacing and a `#`
/// at the start are ignored.
pub(super) fn position(names: &[&str], wanted: &str) -> Option<usize> {
    let plain = |name: &str| {
        let folded = Normalization::NfcFoldCase.apply(name.trim_start_matches('#'));
        folded.split_whitespace().collect::<Vec<_>>().join(" ")
    };
    let exact = names.iter().position(|&name| name == wanted);
    exact.or_else(|| names.iter().position(|name| plain(name) == plain(wanted)))
}

/// The error for a `column` that the table lacks. It lists the `names` that the table has.
pub(super) fn no_such_column(column: &Column, names: &[&str], remedy: impl Into<Remedy>) -> Error {
    let called = match column {
        Column::Name(name) => quoted(name),
        Column::Number(number) | Column::Rest(number) => number.to_string(),
    };
    Error::input(format!("there is no column {called} among {}", quoted(names.join(", "))), remedy)
}
