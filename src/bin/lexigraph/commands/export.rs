//! `lexigraph export`

use std::path::PathBuf;

use crate::args::{AttArgs, DictionaryArgs};
use crate::outcome::{Answer, Outcome};
use crate::report;
use crate::save::{protect_inputs, protect_terminal, save};

/// Write a dictionary for OpenFst, foma, HFST, Graphviz or the fst crate
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lexigraph export words.lxg --to att | fstcompile > words.fst
  lexigraph export words.lxg --to dot | dot -Tsvg > words.svg")]
pub struct Export {
    #[command(flatten)]
    dictionary: DictionaryArgs,
    /// The form to write
    #[arg(long)]
    to: Target,
    /// Where to write it
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,
    /// Write a cover as it is, so that it also accepts some longer words
    #[arg(long)]
    keep_cover: bool,
    #[command(flatten)]
    att: AttArgs,
}

#[derive(clap::ValueEnum, Clone, Copy, PartialEq)]
enum Target {
    /// AT&T text
    Att,
    /// Graphviz
    Dot,
    /// An fst::Set, or an fst::Map if there are weights
    Fst,
}

impl Export {
    pub fn run(self) -> Outcome {
        let mut inputs = vec![&self.dictionary.path];
        inputs.extend(&self.att.symbols);
        protect_inputs(&self.output, &inputs)?;
        let dictionary = self.dictionary.open()?;
        let automaton = || {
            if self.keep_cover {
                dictionary.to_cover_automaton()
            } else {
                dictionary.to_automaton()
            }
        };
        let info = dictionary.info();
        let bytes = match self.to {
            Target::Att => self.att.export(&automaton()?)?.into_bytes(),
            Target::Dot => automaton()?.to_dot().into_bytes(),
            Target::Fst if self.keep_cover && info.cover_length.is_some() => {
                return Err("an fst file cannot hold a cover's cycles; drop --keep-cover".into());
            }
            Target::Fst => {
                protect_terminal(&self.output)?;
                dictionary.to_fst()?
            }
        };
        save(&self.output, &bytes)?;
        let keeps_weights = self.to == Target::Fst && !info.has_scores;
        let losses = [
            (info.has_values || (info.has_weights && !keeps_weights), "values or weights"),
            (info.has_records, "records"),
            (info.keeps_spelling, "spellings"),
            (info.has_input_ids, "input ids"),
        ];
        for (_, lost) in losses.iter().filter(|(is_lost, _)| *is_lost) {
            report::warn(format!(
                "this form has no place for the dictionary's {lost}, so it lacks them"
            ));
        }
        Ok(Answer::Yes)
    }
}
