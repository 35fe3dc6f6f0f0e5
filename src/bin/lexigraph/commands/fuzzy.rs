//! `lexigraph fuzzy`

use std::ffi::OsString;

use lexigraph::input::Encoding;

use crate::args::{DictionaryArgs, FuzzyArgs, QueryArgs};
use crate::outcome::Outcome;
use crate::results::{Results, Terminator};

/// Print the words within some edits of one, nearest first
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lexigraph fuzzy words.lxg recieve -d 2
  lexigraph fuzzy words.lxg < typos.txt")]
pub struct Fuzzy {
    #[command(flatten)]
    dictionary: DictionaryArgs,
    /// The word, perhaps misspelled [default: each line of standard input, which is printed too]
    word: Option<OsString>,
    /// The encoding of standard input, if it is neither UTF-8 nor UTF-16
    #[arg(long, value_name = "NAME", conflicts_with = "word")]
    encoding: Option<Encoding>,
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
        let text = dictionary.text().bytes();
        if let Some(word) = &self.word {
            let matches = text.fuzzy(word.as_encoded_bytes(), options)?;
            return Results::listing(self.terminator, matches, |results, found| {
                results.word_with(&found.word, found.distance)
            });
        }
        let queries = QueryArgs::from_standard_input(self.encoding, self.terminator);
        queries.answer_each(&dictionary, |query, results| {
            for found in text.fuzzy(query, options)? {
                results.row([query, &found.word, found.distance.to_string().as_bytes()])?;
            }
            Ok(true)
        })
    }
}
