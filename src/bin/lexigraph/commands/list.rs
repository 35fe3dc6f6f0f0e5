//! `lexigraph list`

use std::ffi::OsString;

use lexigraph::frontend::WordLimit;

use crate::args::DictionaryArgs;
use crate::outcome::{Answer, Outcome};
use crate::results::{Results, Terminator};

/// Print words in byte order
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lexigraph list words.lxg --prefix inter --limit 20
  lexigraph list words.lxg --regex 'c.t(s|ty)?'")]
pub struct List {
    #[command(flatten)]
    dictionary: DictionaryArgs,
    /// Only words that start with this
    #[arg(long, allow_hyphen_values = true)]
    prefix: Option<OsString>,
    /// Only words that end with this; quick on a dictionary built with --reversed
    #[arg(long, allow_hyphen_values = true)]
    suffix: Option<OsString>,
    /// Only words from this one on, inclusive
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    from: Option<OsString>,
    /// Only words before this one, exclusive
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    to: Option<OsString>,
    /// Only words that this regular expression matches as a whole
    #[arg(long, value_name = "PATTERN", allow_hyphen_values = true)]
    regex: Option<String>,
    /// Stop after so many words
    #[arg(long, value_name = "N")]
    limit: Option<u64>,
    #[command(flatten)]
    terminator: Terminator,
}

impl List {
    pub fn run(self) -> Outcome {
        let dictionary = self.dictionary.open()?;
        let mut words = dictionary.text().bytes().words();
        if let Some(prefix) = &self.prefix {
            words = words.prefix(prefix.as_encoded_bytes());
        }
        if let Some(suffix) = &self.suffix {
            words = words.suffix(suffix.as_encoded_bytes());
        }
        if let Some(from) = &self.from {
            words = words.range(from.as_encoded_bytes()..);
        }
        if let Some(to) = &self.to {
            words = words.range(..to.as_encoded_bytes());
        }
        if let Some(pattern) = &self.regex {
            words = words.regex(pattern)?;
        }
        Results::with(self.terminator, |results| {
            let mut word_limit = WordLimit::new(&dictionary, self.limit.unwrap_or(u64::MAX));
            while word_limit.may_admit() {
                let Some(word) = words.next_word()?.filter(|word| word_limit.admits(word)) else {
                    break;
                };
                results.word(word)?;
            }
            Ok(Answer::Yes)
        })
    }
}
