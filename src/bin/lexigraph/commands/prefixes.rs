//! `lexigraph prefixes`

use std::ffi::OsString;

use crate::args::{DictionaryArgs, key};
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
        let text = key(&dictionary, &self.text);
        let words: Vec<&[u8]> = if self.longest {
            dictionary.longest_prefix_of(&text).into_iter().collect()
        } else {
            dictionary.prefixes_of(&text).collect()
        };
        Records::listing(self.terminator, words, Records::word)
    }
}
