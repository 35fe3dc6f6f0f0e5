//! `lexigraph id`

use crate::args::{DictionaryArgs, QueryArgs};
use crate::outcome::Outcome;

/// Print each word with its id; exit 1 if any is missing
#[derive(clap::Args)]
#[command(after_help = "Example:
  lexigraph id words.lxg cat dog")]
pub struct Id {
    #[command(flatten)]
    dictionary: DictionaryArgs,
    #[command(flatten)]
    queries: QueryArgs,
}

impl Id {
    pub fn run(self) -> Outcome {
        let dictionary = self.dictionary.open_with_ids()?;
        self.queries.answer_each(&dictionary, |word, results| {
            let Some(id) = dictionary.text().bytes().id(word)? else { return Ok(false) };
            results.word_with(word, id)?;
            Ok(true)
        })
    }
}
