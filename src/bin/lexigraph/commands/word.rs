//! `lexigraph word`

use lexigraph::WordId;

use crate::args::{DictionaryArgs, QueryArgs};
use crate::outcome::Outcome;
use crate::results::spellings;

/// Print each id with its word; exit 1 if any is past the last word
#[derive(clap::Args)]
#[command(after_help = "Example:
  lexigraph word words.lxg 0 41")]
#[command(mut_arg("words", |ids| ids.value_name("ID")))]
pub struct Word {
    #[command(flatten)]
    dictionary: DictionaryArgs,
    #[command(flatten)]
    queries: QueryArgs,
}

impl Word {
    pub fn run(self) -> Outcome {
        let dictionary = self.dictionary.open_with_ids()?;
        self.queries.answer_each(&dictionary, |typed, results| {
            let text = String::from_utf8_lossy(typed.trim_ascii());
            // For a raw dictionary, blank lines are not dropped from standard input, so they are
            // skipped here. A blank argument is still an error.
            if text.is_empty() && self.queries.are_on_standard_input() {
                return Ok(true);
            }
            let id = text
                .parse()
                .map_err(|_| format!("{text:?} is not an id; give a whole number from 0"))?;
            let Some(word) = dictionary.word(WordId(id))? else { return Ok(false) };
            for spelling in spellings(&dictionary, word)? {
                results.row([id.to_string().as_bytes(), &spelling])?;
            }
            Ok(true)
        })
    }
}
