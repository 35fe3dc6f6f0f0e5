//! Which kind of a word's data `get` and `scan --values` print.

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
    /// The kind that was `asked` for. If none was, it is the first of records, values and weights
    /// that the dictionary has. It fails if the dictionary at `path` lacks that kind.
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
