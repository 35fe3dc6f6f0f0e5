//! `lexigraph lookup`

use crate::args::{DictionaryArgs, QueryArgs};
use crate::outcome::Outcome;
use crate::results::print;

/// Print the words that are in a dictionary; exit 1 if any is missing
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lexigraph lookup words.lxg cat dog
  lexigraph lookup -v words.lxg < tokens.txt")]
pub struct Lookup {
    #[command(flatten)]
    dictionary: DictionaryArgs,
    #[command(flatten)]
    queries: QueryArgs,
    /// Print the words that are missing instead
    #[arg(short = 'v', long)]
    missing: bool,
    /// Print only how many words would be printed
    #[arg(short, long)]
    count: bool,
}

impl Lookup {
    pub fn run(self) -> Outcome {
        let dictionary = self.dictionary.open()?;
        let mut count = 0;
        let answer = self.queries.answer_batches(&dictionary, |words, results| {
            let found = dictionary.text().bytes().contains_many(words);
            let mut selected =
                words.iter().zip(&found).filter(|&(_, &found)| found != self.missing);
            if self.count {
                count += selected.count();
            } else {
                selected.try_for_each(|(word, _)| results.word(word))?;
            }
            Ok(!found.contains(&false))
        })?;
        if self.count {
            print(format!("{count}\n"))?;
        }
        Ok(answer)
    }
}
