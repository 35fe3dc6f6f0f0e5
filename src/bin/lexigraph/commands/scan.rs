//! `lexigraph scan`

use std::path::PathBuf;

use lexigraph::ScanOptions;
use lexigraph::input::{Encoding, Input};

use crate::args::{DictionaryArgs, text_options};
use crate::outcome::{Answer, Outcome};
use crate::results::{Results, Terminator, spellings};

/// Find entries in running text, and print their byte offsets
///
/// A phrase matches only with the very spaces that it has in the dictionary, so not across lines.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  lexigraph scan places.lxg news.txt
  lexigraph scan words.lxg essay.txt --unknown")]
pub struct Scan {
    #[command(flatten)]
    dictionary: DictionaryArgs,
    /// The text
    #[arg(default_value = "-")]
    file: PathBuf,
    /// Print all matches, not only the longest from left to right
    #[arg(long)]
    overlapping: bool,
    /// Let matches start and end inside words, as for Japanese and Chinese
    #[arg(long)]
    ignore_boundaries: bool,
    /// Print the words that are not in the dictionary instead
    #[arg(long)]
    unknown: bool,
    /// The encoding of a text that is neither UTF-8 nor UTF-16
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,
    #[command(flatten)]
    terminator: Terminator,
}

impl Scan {
    pub fn run(self) -> Outcome {
        let dictionary = self.dictionary.open()?;
        let options = ScanOptions::new()
            .overlapping(self.overlapping)
            .ignore_boundaries(self.ignore_boundaries)
            .unknown(self.unknown);
        let mut scan = dictionary.scan_input(
            Input::open(&self.file)?,
            &text_options(&dictionary, self.encoding),
            options,
        )?;
        Results::with(self.terminator, |results| {
            while let Some(found) = scan.next().transpose()? {
                let [start, end] = [found.start, found.end].map(|offset| offset.to_string());
                for word in spellings(&dictionary, found.word)? {
                    results.row([start.as_bytes(), end.as_bytes(), &word])?;
                }
                // The next one needs more text, whose writer may be waiting for these.
                if scan.size_hint().0 == 0 {
                    results.flush()?;
                }
            }
            Ok(Answer::Yes)
        })
    }
}
