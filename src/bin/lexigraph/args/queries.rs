//! Words to ask about, from arguments or standard input.

use std::ffi::OsString;

use lexigraph::input::{Encoding, Input, InputOptions, Lines};
use lexigraph::{Dictionary, Normalization};

use crate::outcome::{Answer, Outcome};
use crate::results::{Results, Terminator};

#[derive(clap::Args)]
pub struct QueryArgs {
    /// What to look up [default: each line of standard input]
    #[arg(value_name = "WORD")]
    words: Vec<OsString>,
    /// The encoding of standard input, if it is neither UTF-8 nor UTF-16
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,
    #[command(flatten)]
    terminator: Terminator,
}

/// How to read text that is to be compared with the words of `dictionary`.
pub fn text_options(dictionary: &Dictionary, encoding: Option<Encoding>) -> InputOptions {
    let mut options = InputOptions::default();
    // Words that were stored byte for byte are asked for byte for byte.
    options.raw = dictionary.info().normalization == Normalization::None && encoding.is_none();
    options.encoding = encoding;
    options
}

impl QueryArgs {
    pub fn from_standard_input(encoding: Option<Encoding>, terminator: Terminator) -> Self {
        Self { words: Vec::new(), encoding, terminator }
    }

    pub fn are_on_standard_input(&self) -> bool {
        self.words.is_empty() || self.words == ["-"]
    }

    /// Like [`answer_batches`](Self::answer_batches), one word at a time.
    pub fn answer_each(
        &self,
        dictionary: &Dictionary,
        mut answer: impl FnMut(&[u8], &mut Results) -> Outcome<bool>,
    ) -> Outcome {
        self.answer_batches(dictionary, |words, results| {
            let mut all_found = true;
            for word in words {
                all_found &= answer(word, results)?;
            }
            Ok(all_found)
        })
    }

    /// Hands `answer` each batch of words that is at hand, and prints its results before waiting
    /// for more. Yes if all answers are.
    pub fn answer_batches(
        &self,
        dictionary: &Dictionary,
        mut answer: impl FnMut(&[&[u8]], &mut Results) -> Outcome<bool>,
    ) -> Outcome {
        let options = text_options(dictionary, self.encoding);
        Results::with(self.terminator, |results| {
            let mut all_found = true;
            let mut batch = |words: &[&[u8]]| {
                all_found &= answer(words, results)?;
                results.flush()
            };
            if self.are_on_standard_input() {
                let mut lines = Lines::new(Input::open("-")?, &options)?;
                while let Some(words) = lines.next_batch()? {
                    batch(&words)?;
                }
            } else {
                let words = self.words.iter().map(|word| word.as_encoded_bytes());
                // Only a list has its entries trimmed; an imported key may well end in a space.
                let is_exact = |word: &[u8]| options.raw || dictionary.contains(word);
                batch(
                    &words
                        .map(|word| if is_exact(word) { word } else { word.trim_ascii() })
                        .collect::<Vec<_>>(),
                )?;
            }
            Ok(Answer::from(all_found))
        })
    }
}
