//! `lexigraph minimize`

use std::path::PathBuf;

use lexigraph::automaton::Dfa;
use lexigraph::cover::GapTree;
use lexigraph::input::Input;
use lexigraph::minimize::Algorithm;

use crate::args::{AttInputArgs, choice};
use crate::outcome::{Answer, Outcome};
use crate::report::{self, counted};
use crate::save::{protect_inputs, save};

/// Minimize an automaton in AT&T text
#[derive(clap::Args)]
#[command(after_help = "Examples:
  fstprint big.fst | lexigraph minimize - | fstcompile > small.fst
  lexigraph minimize codes.att --cover=6 -o cover.att")]
pub struct Minimize {
    /// A deterministic automaton
    #[arg(value_name = "IN.att")]
    path: PathBuf,
    /// Where to write the result, with the labels as they came
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,
    /// How to minimize [default: bubenzer for an acyclic automaton, otherwise valmari]
    #[arg(long, value_parser = choice::<Algorithm>())]
    algorithm: Option<Algorithm>,
    /// Write the minimal cover for words of up to L labels [default: the longest word]
    #[arg(long, value_name = "L", require_equals = true)]
    cover: Option<Option<usize>>,
    #[command(flatten)]
    att: AttInputArgs,
}

impl Minimize {
    pub fn run(self) -> Outcome {
        let files_read: Vec<&PathBuf> =
            [&self.path].into_iter().chain(self.att.symbols()).collect();
        protect_inputs(&self.output, &files_read)?;
        let mut options = self.att.options()?;
        let given = Input::open(&self.path)?.read_att(&options)?;
        let minimal = self.algorithm.unwrap_or_default().minimize(given.dfa());
        let mut result = minimal.map_err(|error| error.in_file(&self.path))?;
        let size = |dfa: &Dfa| {
            format!(
                "{}, {}",
                counted(dfa.state_count() as u64, "state"),
                counted(dfa.transition_count() as u64, "transition")
            )
        };
        let mut summary = format!("given: {}; minimal: {}", size(given.dfa()), size(&result));
        if let Some(stated) = self.cover {
            let tree = GapTree::new(&result);
            let infinite = || {
                format!(
                    "{}: the language is infinite; give the length, as in --cover=L",
                    self.path.display()
                )
            };
            let length = stated.or_else(|| tree.longest_word()).ok_or_else(infinite)?;
            result = tree.cover(length);
            summary += &format!("; cover up to {length}: {}", size(&result));
        }
        if let Some(label) = label_past_openfst(&result) {
            report::warn(format!(
                "{}: OpenFst refuses labels past 2^31 - 1, and {label} is written as it came; \
                 number the labels anew before you give it the result",
                self.path.display()
            ));
        }
        save(&self.output, given.with_dfa(result)?.to_att(&mut options.att)?.as_bytes())?;
        report::note(summary);
        Ok(Answer::Yes)
    }
}

/// The greatest label of `dfa`, if it is too large for OpenFst's signed 32 bits.
fn label_past_openfst(dfa: &Dfa) -> Option<u32> {
    let labels = dfa.states().flat_map(|state| dfa.transitions(state)).map(|t| t.label);
    labels.max().filter(|&label| i32::try_from(label).is_err())
}
