//! `lexigraph info`

use lexigraph::{Layout, Normalization};
use serde::Serialize;

use crate::args::DictionaryArgs;
use crate::outcome::{Answer, Outcome};
use crate::report::{self, counted};
use crate::results::{print, print_json};

/// Print a dictionary's counts, layout and features
///
/// The fields go to standard output, for programs. What they mean goes to standard error.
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
        let dictionary = self.dictionary.open()?;
        let info = dictionary.info();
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
            report::note(format!("\n{}", explanation(&info).join("\n")));
        }
        Ok(Answer::Yes)
    }
}

fn version(parts: Option<[u8; 3]>) -> serde_json::Value {
    parts.map(|[major, minor, update]| format!("{major}.{minor}.{update}")).into()
}

/// The fields in plain words, a sentence to a line.
fn explanation(info: &lexigraph::Info) -> Vec<String> {
    let layout = match info.layout {
        Layout::Compact => {
            "The compact layout is the smallest; --layout fast is quicker to search."
        }
        _ => "The fast layout is the quickest to search; --layout compact is smaller.",
    };
    let normalization = match info.normalization {
        Normalization::None => "Words and queries are compared byte for byte.",
        Normalization::Nfc => "Words and queries are put in Unicode Form C (nfc), and case counts.",
        Normalization::FoldAll => {
            "Case, accents, kinds of apostrophes and hyphens, and invisible characters are ignored."
        }
        _ => "Words and queries are put in Unicode Form C (nfc), and case is ignored.",
    };
    let payload = match (info.has_ids, info.has_weights, info.has_values) {
        (false, ..) if info.has_records => "It has no ids (--ids), weights or values.",
        (false, ..) => {
            "It holds words alone: no ids (--ids), weights or values (see `help build`)."
        }
        (true, false, false) => "Each word has an id, which `id` and `word` translate.",
        (true, true, false) => "Each word has an id, and a weight that `get` prints.",
        (true, false, true) => "Each word has an id, and values that `get` prints.",
        (true, true, true) => "Each word has an id, and a weight and values that `get` prints.",
    };
    let mut sentences = vec![
        format!(
            "It has {} in {}; the longest has {}.",
            counted(info.words, "word"),
            counted(info.bytes, "byte"),
            counted(info.longest_word as u64, "byte")
        ),
        "States and transitions are those of the automaton that spells the words.".to_owned(),
    ];
    sentences.extend(info.cover_length.map(|length| {
        format!("That is a cover: it is right up to {length} bytes, and no longer query is a word.")
    }));
    sentences.extend([layout, normalization, payload].map(str::to_owned));
    let extras = [
        (info.has_input_ids, "The ids count the entries in the order in which they came."),
        (info.has_scores, "Some weights have a sign or a fraction."),
        (info.has_records, "Words have records with those fields, which `get` prints."),
        (
            info.has_reversed,
            "It also has the words read backwards, for `fuzzy` and `list --suffix`.",
        ),
        (info.keeps_spelling, "Results show words as they were spelled when they came in."),
    ];
    sentences.extend(extras.iter().filter(|extra| extra.0).map(|extra| extra.1.to_owned()));
    sentences.extend(info.caveat().map(|caveat| format!("Note that {caveat}.")));
    sentences
}
