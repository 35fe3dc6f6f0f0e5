//! `lexigraph build`

use std::path::PathBuf;

use lexigraph::BuildOptions;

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
        self.check_for_missing_equals_sign(&options)?;
        protect_inputs(&self.output.path, &self.input.files_read(&self.inputs))?;
        let (dictionary, summary) = self.input.compile(&self.inputs, options)?;
        self.output.write(&dictionary, &summary)
    }

    /// The values of `--cover` and `--ids` are optional, so they need an `=`. In `--cover 6`, the
    /// `6` is parsed as an input. This explains that mistake, instead of reporting a missing file.
    fn check_for_missing_equals_sign(&self, options: &BuildOptions) -> Outcome<()> {
        let missing_files = || self.inputs.iter().filter(|path| !path.exists());
        let is_number = |path: &&PathBuf| path.to_string_lossy().parse::<usize>().is_ok();
        if options.cover.is_some()
            && let Some(length) = missing_files().find(is_number)
        {
            let length = length.display();
            let remedy = format!("for a cover's length, write --cover={length}");
            return Err(format!("{length}: there is no such file; {remedy}").into());
        }
        if options.ids && missing_files().any(|path| path.as_os_str() == "input") {
            let message = "input: there is no such file; for ids in its order, write --ids=input";
            return Err(message.into());
        }
        Ok(())
    }
}
