//! `lexigraph spell`

use std::collections::HashMap;
use std::path::PathBuf;

use lexigraph::input::{Encoding, Input, InputOptions};

use crate::args::DictionaryArgs;
use crate::outcome::{Answer, Outcome};
use crate::report;
use crate::results::{Results, Terminator};

/// A text repeats its names and terms, so the suggestions for up to so many words are cached.
const MAX_REMEMBERED: usize = 1 << 16;
/// A longer word is not cached, since it would hardly come again.
const MAX_REMEMBERED_BYTES: usize = 256;

/// Print the misspelt words of a text, with suggestions; exit 1 if there are any
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lexigraph spell words.lxg essay.txt
  echo 'The studnet walked' | lexigraph spell words.lxg --top 1")]
pub struct Spell {
    #[command(flatten)]
    dictionary: DictionaryArgs,
    /// The text
    #[arg(default_value = "-")]
    file: PathBuf,
    /// The most suggestions for a word
    #[arg(long, value_name = "K", default_value_t = 5)]
    top: usize,
    /// The encoding of a text that is neither UTF-8 nor UTF-16
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,
    #[command(flatten)]
    terminator: Terminator,
}

impl Spell {
    pub fn run(self) -> Outcome {
        let dictionary = self.dictionary.open()?;
        if let Some(caveat) = dictionary.info().caveat() {
            report::warn(format!("{}: {caveat}", self.dictionary.path.display()));
        }
        let mut options = InputOptions::new();
        options.encoding = self.encoding;
        let text = dictionary.text();
        let mut misspellings = text.misspellings_in(Input::open(&self.file)?, &options)?;
        let mut remembered = HashMap::<String, Vec<String>>::new();
        Results::with(self.terminator, |results| {
            let mut is_all_correct = true;
            while let Some(found) = misspellings.next().transpose()? {
                is_all_correct = false;
                let suggestions = match remembered.remove(&found.word) {
                    Some(known) => known,
                    None => text.suggest(&found.word, self.top)?,
                };
                let [start, end] = [found.start, found.end].map(|offset| offset.to_string());
                let columns = [&start, &end, &found.word].into_iter().chain(&suggestions);
                results.row(columns.map(String::as_bytes))?;
                if remembered.len() < MAX_REMEMBERED && found.word.len() <= MAX_REMEMBERED_BYTES {
                    remembered.insert(found.word, suggestions);
                }
                // The next word needs more text, and the writer of a pipe may be waiting for these
                // results before it sends any.
                if misspellings.size_hint().0 == 0 {
                    results.flush()?;
                }
            }
            Ok(Answer::from(is_all_correct))
        })
    }
}
