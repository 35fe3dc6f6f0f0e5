//! Which of the things that a dictionary holds about a word are to be printed.

use std::path::Path;

use lexigraph::Info;

use crate::outcome::Outcome;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DataKind {
    Records,
    Values,
    Weight,
}

impl DataKind {
    /// What was `asked` for, or else the first that the dictionary at `path` has.
    pub fn choose(asked: Option<Self>, info: Info, path: &Path) -> Outcome<Self> {
        let all = [
            (Self::Records, info.has_records),
            (Self::Values, info.has_values),
            (Self::Weight, info.has_weights),
        ];
        let is_chosen =
            |&(kind, is_there): &(Self, bool)| is_there && asked.is_none_or(|asked| asked == kind);
        if let Some((kind, _)) = all.into_iter().find(is_chosen) {
            return Ok(kind);
        }
        let (lacking, flags) = match asked {
            Some(Self::Weight) => ("weights", "--weight-column"),
            Some(Self::Values) => ("values", "--value-column"),
            _ => {
                ("values or weights, and no records", "--value-column, --weight-column or --fields")
            }
        };
        let path = path.display();
        Err(format!("{path}: the dictionary has no {lacking}; build it with {flags}").into())
    }
}
