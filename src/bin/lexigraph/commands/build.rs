//! `lexigraph build`

use std::path::PathBuf;

use crate::args::{InputArgs, OutputArgs};
use crate::outcome::Outcome;
use crate::save::protect_inputs;

/// Compile word lists into a dictionary
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lexigraph build words.txt -o words.lxg
  lexigraph build counts.csv --column word --weight-column count --layout compact -o counts.lxg
  lexigraph build forms.tsv --column form --fields lemma,tag -o lemmas.lxg
  lexigraph build fr.dic -o fr.lxg")]
pub struct Build {
    /// Word lists, tables, texts, Hunspell .dic files or automata; any order, duplicates allowed
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<PathBuf>,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl Build {
    pub fn run(self) -> Outcome {
        let options = self.output.options()?;
        let is_length =
            |path: &&PathBuf| !path.exists() && path.to_string_lossy().parse::<usize>().is_ok();
        if let Some(length) = self.inputs.iter().find(is_length).filter(|_| options.cover.is_some())
        {
            return Err(format!(
                "{0}: there is no such file; for a cover's length, write --cover={0}",
                length.display()
            )
            .into());
        }
        if options.ids
            && self.inputs.iter().any(|path| path.as_os_str() == "input" && !path.exists())
        {
            let message = "input: there is no such file; for ids in its order, write --ids=input";
            return Err(message.to_owned().into());
        }
        protect_inputs(&self.output.path, &self.inputs)?;
        protect_inputs(&self.output.path, self.input.weights.as_slice())?;
        // A Hunspell dictionary's other file is read too.
        let is_dic = |path: &&PathBuf| path.extension().is_some_and(|extension| extension == "dic");
        let affixes = self.inputs.iter().filter(is_dic).map(|path| path.with_extension("aff"));
        protect_inputs(&self.output.path, &affixes.collect::<Vec<_>>())?;
        let (dictionary, summary) = self.input.compile(&self.inputs, options)?;
        self.output.write(&dictionary, &summary)
    }
}
