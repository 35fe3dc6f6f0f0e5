//! `lexigraph info`

use lexigraph::frontend::InfoFields;
use lexigraph::{Layout, Normalization};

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

impl Info {
    pub fn run(self) -> Outcome {
        let dictionary = self.dictionary.open()?;
        let info = dictionary.info();
        let fields = InfoFields::of(&dictionary);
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
    let word_data = match (info.has_ids, info.has_weights, info.has_values) {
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
    sentences.extend([layout, normalization, word_data].map(str::to_owned));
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
    for (applies, sentence) in extras {
        if applies {
            sentences.push(sentence.to_owned());
        }
    }
    sentences.extend(info.caveat().map(|caveat| format!("Note that {caveat}.")));
    sentences
}
