//! `lexigraph prefixes`

use std::ffi::OsString;

use crate::args::DictionaryArgs;
use crate::outcome::Outcome;
use crate::records::{Records, Terminator};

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
        let words = match self.longest {
            true => Vec::from_iter(dictionary.text().bytes().longest_prefix_of(text)),
            false => dictionary.text().bytes().prefixes_of(text),
        };
        Records::listing(self.terminator, words, |records, word| records.word(&word))
    }
}
