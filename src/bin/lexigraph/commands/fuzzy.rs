//! `lexigraph fuzzy`

use std::ffi::OsString;

use crate::args::{DictionaryArgs, FuzzyArgs};
use crate::outcome::Outcome;
use crate::results::{Results, Terminator};

/// Print the words within some edits of one, nearest first
#[derive(clap::Args)]
#[command(after_help = "Example:
  lexigraph fuzzy words.lxg recieve -d 2")]
pub struct Fuzzy {
    #[command(flatten)]
    dictionary: DictionaryArgs,
    /// The word, perhaps misspelled
    word: OsString,
    /// The most edits
    #[arg(short, long, value_name = "N", default_value_t = 1)]
    distance: usize,
    #[command(flatten)]
    fuzzy: FuzzyArgs,
    #[command(flatten)]
    terminator: Terminator,
}

impl Fuzzy {
    pub fn run(self) -> Outcome {
        let dictionary = self.dictionary.open()?;
        let options = self.fuzzy.options(self.distance);
        let matches = dictionary.text().bytes().fuzzy(self.word.as_encoded_bytes(), options)?;
        Results::listing(self.terminator, matches, |results, found| {
            results.word_with(&found.word, found.distance)
        })
    }
}
