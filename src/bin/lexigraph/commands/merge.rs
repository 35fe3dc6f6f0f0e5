//! `lexigraph merge`

use std::path::PathBuf;

use lexigraph::{Dictionary, SetOperation};

use crate::args::{OutputArgs, VerifyArgs, choice};
use crate::outcome::Outcome;

/// Unite, intersect or subtract dictionaries
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lexigraph merge subtract words.lxg stopwords.lxg -o content.lxg
  lexigraph merge union words.lxg --layout compact -o small.lxg")]
pub struct Merge {
    /// Union and intersect add weights and unite values and records; subtract keeps the first
    /// file's
    #[arg(value_parser = choice::<SetOperation>())]
    operation: SetOperation,
    /// The dictionaries
    #[arg(value_name = "DICT", required = true)]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    verify: VerifyArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl Merge {
    pub fn run(self) -> Outcome {
        let dictionaries: Vec<Dictionary> =
            self.paths.iter().map(|path| self.verify.open(path)).collect::<Outcome<_>>()?;
        let (merged, summary) =
            lexigraph::merge(self.operation, &dictionaries, self.output.options()?)?;
        self.output.write(&merged, &summary)
    }
}
