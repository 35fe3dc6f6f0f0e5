//! `lexigraph info`

use serde::Serialize;

use crate::args::DictionaryArgs;
use crate::outcome::{Answer, Outcome};
use crate::records::{print, print_json};

/// Print a dictionary's counts, layout and features
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lexigraph info words.lxg --json")]
pub struct Info {
    #[command(flatten)]
    dictionary: DictionaryArgs,
    /// Print a JSON object
    #[arg(long)]
    json: bool,
}

/// Named values that keep their order as a JSON object.
struct Fields(Vec<(&'static str, serde_json::Value)>);

impl Serialize for Fields {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

impl Info {
    pub fn run(self) -> Outcome {
        let info = self.dictionary.open()?.info();
        let fields = Fields(vec![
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
            ("has_weights", info.has_weights.into()),
            ("has_values", info.has_values.into()),
            ("format_version", info.format_version.into()),
        ]);
        if self.json {
            print_json(&fields)?;
        } else {
            let line = |(name, value): (&str, serde_json::Value)| match value {
                serde_json::Value::Null => format!("{name}\tnone\n"),
                serde_json::Value::String(text) => format!("{name}\t{text}\n"),
                other => format!("{name}\t{other}\n"),
            };
            print(fields.0.into_iter().map(line).collect::<String>())?;
        }
        Ok(Answer::Yes)
    }
}

fn version(parts: Option<[u8; 3]>) -> serde_json::Value {
    parts.map(|[major, minor, update]| format!("{major}.{minor}.{update}")).into()
}
