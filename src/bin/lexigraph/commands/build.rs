//! `lexigraph build`

use std::path::PathBuf;

use crate::args::{InputArgs, OutputArgs};
use crate::outcome::Outcome;
use crate::save::protect_inputs;

/// Compile word lists into a dictionary
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lexigraph build words.txt -o words.lxg
  lexigraph build counts.csv --column word --weight-column count --layout compact -o counts.lxg")]
pub struct Build {
    /// Word lists, tables, texts or automata; any order, duplicates allowed
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<PathBuf>,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl Build {
    pub fn run(self) -> Outcome {
        protect_inputs(&self.output.path, &self.inputs)?;
        let (dictionary, summary) = self.input.compile(&self.inputs, self.output.options()?)?;
        self.output.write(&dictionary, &summary)
    }
}
