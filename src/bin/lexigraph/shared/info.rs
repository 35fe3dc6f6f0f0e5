//! The fields that `info` prints.

use lexigraph::Dictionary;
use serde::Serialize;

/// Named values that keep their order as a JSON object.
pub struct Fields(pub Vec<(&'static str, serde_json::Value)>);

impl Serialize for Fields {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

impl Fields {
    pub fn of(dictionary: &Dictionary) -> Self {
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

fn version(parts: Option<[u8; 3]>) -> serde_json::Value {
    parts.map(|[major, minor, update]| format!("{major}.{minor}.{update}")).into()
}
