//! A dictionary's properties by name, as `lexigraph info` prints them.

use serde::Serialize;

use crate::dictionary::Dictionary;

/// The fields of `lexigraph info --json` and of Python's `Dictionary.info`, as names with values.
/// They serialize as one object, in the order in which the command prints them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InfoFields(pub Vec<(&'static str, serde_json::Value)>);

impl Serialize for InfoFields {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

impl InfoFields {
    /// The fields that describe `dictionary`.
    pub fn of<D: AsRef<[u8]>>(dictionary: &Dictionary<D>) -> Self {
        let info = dictionary.info();
        Self(vec![
            ("words", info.words.into()),
            ("states", info.states.into()),
            ("transitions", info.transitions.into()),
            ("bytes", info.bytes.into()),
            ("longest_word", info.longest_word.into()),
            ("layout", info.layout.name().into()),
            ("cover_length", info.cover_length.into()),
            ("normalization", info.normalization.name().into()),
            ("unicode_normalization", version(info.unicode.map(|used| used.normalization))),
            ("unicode_case_folding", version(info.unicode.and_then(|used| used.case_folding))),
            ("has_ids", info.has_ids.into()),
            ("has_input_ids", info.has_input_ids.into()),
            ("has_weights", info.has_weights.into()),
            ("has_scores", info.has_scores.into()),
            ("has_values", info.has_values.into()),
            ("has_records", info.has_records.into()),
            ("fields", dictionary.fields().into()),
            ("keeps_spelling", info.keeps_spelling.into()),
            ("has_reversed", info.has_reversed.into()),
            ("lacks_compounds", info.lacks_compounds.into()),
            ("format_version", info.format_version.into()),
        ])
    }
}

/// A version of Unicode as a string such as `16.0.0`, or null if there is none.
fn version(parts: Option<[u8; 3]>) -> serde_json::Value {
    parts.map(|[major, minor, update]| format!("{major}.{minor}.{update}")).into()
}
