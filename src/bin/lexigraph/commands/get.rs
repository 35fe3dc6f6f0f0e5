//! `lexigraph get`

use crate::args::{DictionaryArgs, QueryArgs};
use crate::outcome::Outcome;

/// Print the values or the weight of each word; exit 1 if any is missing
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lexigraph get tags.lxg lead
  lexigraph get tags.lxg --weight lead")]
pub struct Get {
    #[command(flatten)]
    dictionary: DictionaryArgs,
    #[command(flatten)]
    queries: QueryArgs,
    /// Print the weight even if there are values
    #[arg(long)]
    weight: bool,
}

impl Get {
    pub fn run(self) -> Outcome {
        let dictionary = self.dictionary.open()?;
        let info = dictionary.info();
        let path = self.dictionary.path.display();
        if !info.has_weights && self.weight {
            return Err(format!(
                "{path}: the dictionary has no weights; build it with --weight-column"
            )
            .into());
        }
        if !info.has_weights && !info.has_values {
            let remedy = "build it with --value-column or --weight-column";
            return Err(format!("{path}: the dictionary has no values or weights; {remedy}").into());
        }
        self.queries.answer_each(&dictionary, |word, records| {
            let Some(entry) = dictionary.text().bytes().get(word)? else { return Ok(false) };
            match entry.score().filter(|_| self.weight || !info.has_values) {
                Some(weight) => records.word_with(word, weight)?,
                None => entry.values().try_for_each(|value| records.row(&[word, value]))?,
            }
            Ok(true)
        })
    }
}
