//! `lexigraph complete`

use std::ffi::OsString;

use lexigraph::frontend::WordLimit;

use crate::args::{DictionaryArgs, FuzzyArgs};
use crate::outcome::{Answer, Outcome};
use crate::results::{Results, Terminator};

/// Print the heaviest words that start with a prefix
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lexigraph complete counts.lxg inter --top 5
  lexigraph complete counts.lxg Misis -d 1")]
pub struct Complete {
    #[command(flatten)]
    dictionary: DictionaryArgs,
    /// The beginning of a word
    prefix: OsString,
    /// How many words to print
    #[arg(long, value_name = "K", default_value_t = 10)]
    top: usize,
    /// Forgive so many typos in the prefix; nearer matches come first
    #[arg(short, long, value_name = "N", default_value_t = 0)]
    distance: usize,
    #[command(flatten)]
    fuzzy: FuzzyArgs,
    #[command(flatten)]
    terminator: Terminator,
}

impl Complete {
    pub fn run(self) -> Outcome {
        let dictionary = self.dictionary.open()?;
        let options = self.fuzzy.options(self.distance);
        let completions =
            dictionary.text().bytes().complete_fuzzy(self.prefix.as_encoded_bytes(), options);
        let word_limit = WordLimit::new(&dictionary, self.top as u64);
        Results::with(self.terminator, |results| {
            for found in word_limit.apply(completions, |found| &found.word) {
                let found = found?;
                match found.score {
                    Some(weight) => results.word_with(&found.word, weight)?,
                    None => results.word(&found.word)?,
                }
            }
            Ok(Answer::Yes)
        })
    }
}
