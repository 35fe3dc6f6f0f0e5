//! `lexigraph before` and `lexigraph after`

use std::ffi::OsString;

use lexigraph::TextView;

use crate::args::DictionaryArgs;
use crate::outcome::Outcome;
use crate::results::{Results, Terminator, spellings};

/// Print the last word before a key in byte order; exit 1 if there is none
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lexigraph before words.lxg m")]
pub struct Before {
    #[command(flatten)]
    neighbour: Neighbour,
}

/// Print the first word after a key in byte order; exit 1 if there is none
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lexigraph after words.lxg m")]
pub struct After {
    #[command(flatten)]
    neighbour: Neighbour,
}

#[derive(clap::Args)]
struct Neighbour {
    #[command(flatten)]
    dictionary: DictionaryArgs,
    /// It need not be a word
    key: OsString,
    #[command(flatten)]
    terminator: Terminator,
}

impl Before {
    pub fn run(self) -> Outcome {
        self.neighbour.run(|text, key| text.word_before(key))
    }
}

impl After {
    pub fn run(self) -> Outcome {
        self.neighbour.run(|text, key| text.word_after(key))
    }
}

impl Neighbour {
    fn run(
        self,
        find: impl Fn(TextView<'_, [u8]>, &[u8]) -> lexigraph::Result<Option<Vec<u8>>>,
    ) -> Outcome {
        let dictionary = self.dictionary.open()?;
        let found = find(dictionary.text().bytes(), self.key.as_encoded_bytes())?;
        let Some(word) = found else { return Ok(false.into()) };
        let spellings = spellings(&dictionary, word)?;
        Results::listing(self.terminator, spellings, |results, word| results.word(&word))
    }
}
