//! `lexigraph prefixes`

use std::ffi::OsString;

use crate::args::DictionaryArgs;
use crate::outcome::Outcome;
use crate::results::{Results, Terminator, spellings};

/// Print the words that a text starts with, shortest first
#[derive(clap::Args)]
#[command(after_help = "Example:
  lexigraph prefixes codes.lxg +447123 --longest")]
pub struct Prefixes {
    #[command(flatten)]
    dictionary: DictionaryArgs,
    /// The text
    text: OsString,
    /// Print only the longest
    #[arg(long)]
    longest: bool,
    #[command(flatten)]
    terminator: Terminator,
}

impl Prefixes {
    pub fn run(self) -> Outcome {
        let dictionary = self.dictionary.open()?;
        let text = self.text.as_encoded_bytes();
        let view = dictionary.text().bytes();
        let words = if !self.longest {
            view.prefixes_of(text)
        } else if let Some(word) = view.longest_prefix_of(text) {
            spellings(&dictionary, word)?
        } else {
            Vec::new()
        };
        Results::listing(self.terminator, words, |results, word| results.word(&word))
    }
}
