//! `lexigraph verify`

use std::path::PathBuf;

use lexigraph::Dictionary;

use crate::outcome::{Answer, Outcome};
use crate::report::{self, counted};

/// Check a dictionary's checksum and its whole structure
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lexigraph verify words.lxg")]
pub struct Verify {
    /// The dictionary
    #[arg(value_name = "DICT")]
    path: PathBuf,
}

impl Verify {
    pub fn run(self) -> Outcome {
        let dictionary = Dictionary::open_unverified(&self.path)?;
        dictionary.verify()?;
        report::note(format!("{}: ok, {}", self.path.display(), counted(dictionary.len(), "word")));
        Ok(Answer::Yes)
    }
}
