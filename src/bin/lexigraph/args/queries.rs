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
    // If the words were stored byte for byte, the queries are taken that way too.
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

    /// Like [`answer_batches`](Self::answer_batches), but calls `answer` with one word at a time.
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

    /// Calls `answer` with each batch of words that has arrived, and prints its results before
    /// waiting for more. `answer` returns whether all its words were found, and the command's
    /// answer is yes if that holds for every batch.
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
                // An argument is trimmed as a line of input would be. But a key that was imported
                // from an automaton may really end in a space, and must still be found.
                let mut words = Vec::new();
                for argument in &self.words {
                    let word = argument.as_encoded_bytes();
                    let is_exact = options.raw || dictionary.contains(word);
                    words.push(if is_exact { word } else { word.trim_ascii() });
                }
                batch(&words)?;
            }
            Ok(Answer::from(all_found))
        })
    }
}
