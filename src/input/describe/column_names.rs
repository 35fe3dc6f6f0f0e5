//! Finding a column by its name.

use crate::error::{Error, Remedy, quoted};
use crate::input::Column;
use crate::text::Normalization;

/// The column that has the words, unless another is asked for.
pub(super) const WORD: &str = "word";

/// Where `wanted` is among `names`: as it is written, or else whatever the case and the spacing.
pub(super) fn position(names: &[&str], wanted: &str) -> Option<usize> {
    let plain = |name: &str| {
        let folded = Normalization::NfcFoldCase.apply(name.trim_start_matches('#'));
        folded.split_whitespace().collect::<Vec<_>>().join(" ")
    };
    let exact = names.iter().position(|&name| name == wanted);
    exact.or_else(|| names.iter().position(|name| plain(name) == plain(wanted)))
}

pub(super) fn no_such_column(column: &Column, names: &[&str], remedy: impl Into<Remedy>) -> Error {
    let called = match column {
        Column::Name(name) => quoted(name),
        Column::Number(number) | Column::Rest(number) => number.to_string(),
    };
    Error::input(format!("there is no column {called} among {}", quoted(names.join(", "))), remedy)
}
