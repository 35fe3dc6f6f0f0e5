//! `lexigraph get`

use lexigraph::Record;

use crate::args::{DictionaryArgs, QueryArgs};
use crate::data_kind::DataKind;
use crate::outcome::Outcome;

/// Print the records, values or weight of each word; exit 1 if any is missing
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lexigraph get lemmas.lxg saw
  lexigraph get tags.lxg --weight lead")]
pub struct Get {
    #[command(flatten)]
    dictionary: DictionaryArgs,
    #[command(flatten)]
    queries: QueryArgs,
    /// Print the values even if there are records
    #[arg(long, conflicts_with = "weight")]
    values: bool,
    /// Print the weight even if there are values or records
    #[arg(long)]
    weight: bool,
}

impl Get {
    pub fn run(self) -> Outcome {
        let dictionary = self.dictionary.open()?;
        let asked = if self.weight {
            Some(DataKind::Weight)
        } else if self.values {
            Some(DataKind::Values)
        } else {
            None
        };
        let data_kind = DataKind::choose(asked, dictionary.info(), &self.dictionary.path)?;
        let text = dictionary.text().bytes();
        let mut record = Record::new();
        self.queries.answer_each(&dictionary, |word, results| {
            if let DataKind::Records = data_kind {
                let mut records = text.records(word);
                // A word may be in the dictionary without having any record.
                let is_there = records.len() > 0 || text.contains(word);
                while records.read(&mut record) {
                    results.row([word].into_iter().chain(record.iter()))?;
                }
                return Ok(is_there);
            }
            let Some(entry) = text.get(word)? else { return Ok(false) };
            match (data_kind, entry.score()) {
                (DataKind::Weight, Some(weight)) => results.word_with(word, weight)?,
                _ => entry.values().try_for_each(|value| results.row([word, value]))?,
            }
            Ok(true)
        })
    }
}
