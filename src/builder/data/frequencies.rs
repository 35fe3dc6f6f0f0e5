//! Taking weights from a frequency list that adds no words.
//!
//! A frequency list is counted from real text, so it has misspellings, and is often in lower case.
//! The builder keeps the list aside until all its own words are merged, and then looks each of them
//! up. Say that the list has `london` 70, `polish` 9 and `teh` 2:
//!
//! | the dictionary's word | weight | why |
//! |---|--:|---|
//! | `London` | 70 | the list lacks the word, but has its form in lower case |
//! | `Polish` | 0 | the form in lower case is another word of the dictionary |
//! | `polish` | 9 | the list has the word |

use std::path::Path;

use super::prepare::DataKinds;
use crate::builder::lexicon::Lexicon;
use crate::builder::lexicon_builder::LexiconBuilder;
use crate::builder::sort::{SortEntry, WordData};
use crate::builder::{BuildOptions, Builder};
use crate::dictionary::Dictionary;
use crate::error::{Error, Result, Setting, remedy};
use crate::input::{Column, Format, Input, InputOptions, Warning};
use crate::score::Score;

/// The column of a frequency list that has the weights, unless the options name another.
const DEFAULT_WEIGHT_COLUMN: Column = Column::Number(2);

impl Builder {
    /// Gives each word the weight that it has in `frequencies`, whose other words are not added.
    ///
    /// Frequency lists are often in lower case. So a word that the list lacks gets the weight of
    /// its form in lower case, unless that form is a word of this dictionary too. A second call
    /// replaces the list.
    ///
    /// ```
    /// use lexigraph::Builder;
    ///
    /// let mut counts = Builder::new();
    /// counts.insert_weight("london", 70)?;
    /// counts.insert_weight("teh", 2)?;
    /// let mut builder = Builder::new();
    /// builder.insert("London")?;
    /// builder.weigh_by(counts.finish()?)?;
    /// let dict = builder.finish()?;
    /// assert_eq!((dict.len(), dict.text().weight("London")?), (1, Some(70)));
    /// # Ok::<(), lexigraph::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `frequencies` has no weights, or the options ask for a cover.
    pub fn weigh_by(&mut self, frequencies: Dictionary) -> Result<()> {
        if !frequencies.info().has_weights {
            let error = Error::request(
                "the frequency list has no weights",
                remedy!["check ", Setting::WeightColumn],
            );
            return Err(frequencies.view().bounds().name_file(error));
        }
        self.prepare_for(DataKinds::WEIGHTS)?;
        self.frequencies = Some(frequencies);
        Ok(())
    }

    /// Reads the frequency list at `path` and gives it to [`weigh_by`](Self::weigh_by), as the
    /// command's `--weights` does. Returns the warnings about that file.
    ///
    /// The file is a compiled dictionary with weights, or a table whose weights are by default in
    /// column 2. The options that describe a table's layout are *taken out of* `options`, because
    /// they describe this file and not the word lists that are read next: `column`,
    /// `weight_column`, `delimiter`, `delimiter_text`, `header` and `no_quotes`. The options
    /// `encoding`, `comment` and `raw` apply to all the files, and stay. `encoding_is_fallback` is
    /// set.
    ///
    /// # Errors
    /// As for [`read`](Self::read) and [`weigh_by`](Self::weigh_by).
    pub fn weigh_by_file(
        &mut self,
        path: impl AsRef<Path>,
        options: &mut InputOptions,
    ) -> Result<Vec<Warning>> {
        let path = path.as_ref();
        // The word lists follow, so the encoding serves for several files.
        options.encoding_is_fallback = true;
        let table_options = take_table_options(options);
        let mut input = Input::open(path)?;
        if input.format(&table_options)? == Format::Dictionary {
            self.weigh_by(Dictionary::open(path)?)?;
            return Ok(Vec::new());
        }
        // The list's words must be normalized as ours are, or ours would not be found in it.
        let list_options = self.options.resources_only().normalization(self.options.normalization);
        // The order of the list's spellings becomes the order of ours.
        let list_options = list_options.keep_spelling(self.options.keep_spelling);
        let mut list = Self::with_options(list_options);
        let warnings = list.read(input, &table_options)?;
        self.weigh_by(list.finish()?)?;
        Ok(warnings)
    }
}

/// The options for reading a frequency list, as [`Builder::weigh_by_file`] describes them.
fn take_table_options(options: &mut InputOptions) -> InputOptions {
    InputOptions {
        column: options.column.take(),
        weight_column: options.weight_column.take().or(Some(DEFAULT_WEIGHT_COLUMN)),
        delimiter: options.delimiter.take(),
        delimiter_text: options.delimiter_text.take(),
        header: std::mem::take(&mut options.header),
        no_quotes: std::mem::take(&mut options.no_quotes),
        encoding: options.encoding,
        encoding_is_fallback: true,
        comment: options.comment.clone(),
        raw: options.raw,
        ..InputOptions::default()
    }
}

impl Lexicon {
    /// A copy of this lexicon in which each word's frequency is added to its weight.
    pub(in crate::builder) fn with_frequencies(
        &self,
        frequencies: &Dictionary,
        options: &BuildOptions,
    ) -> Result<Self> {
        let mut copy = LexiconBuilder::new(options);
        let mut run = self.run();
        while let Some(shared) = run.advance()? {
            let entry = run.entry();
            let words_before = copy.word_count();
            copy.push(shared, entry)?;
            // A word comes once for each item of its data, but must get its frequency only once.
            let is_new_word = copy.word_count() > words_before;
            if is_new_word && let Some(score) = self.frequency_of(entry.word, frequencies)? {
                let weight = SortEntry { word: entry.word, data: WordData::from_score(score) };
                copy.push(entry.word.len(), weight)?;
            }
        }
        copy.finish()
    }

    /// The weight that `frequencies` has for `word`, or failing that for a variant of the word.
    fn frequency_of(&self, word: &[u8], frequencies: &Dictionary) -> Result<Option<Score>> {
        let look_up = |word: &[u8]| -> Result<Option<Score>> {
            let entry = frequencies.text().bytes().get(word)?;
            Ok(entry.and_then(|entry| entry.score()))
        };
        if let Some(score) = look_up(word)? {
            return Ok(Some(score));
        }
        let Ok(text) = std::str::from_utf8(word) else { return Ok(None) };
        for variant in variants_in_lists(text) {
            // If the variant is a word of this lexicon too, the frequency belongs to that word.
            if let Some(score) = look_up(variant.as_bytes())?
                && !self.dfa.accepts(variant.bytes().map(u32::from))
            {
                return Ok(Some(score));
            }
        }
        Ok(None)
    }
}

/// The other forms under which a frequency list may have `word`, in the order in which to try them.
fn variants_in_lists(word: &str) -> Vec<String> {
    // Lists have the plain apostrophe, where French dictionaries have the typographic one.
    let plain = word.replace('’', "'");
    // By Unicode's rule the Turkish `İ` would become an `i` with a combining dot.
    let lower_case = |text: &str| text.replace('İ', "i").to_lowercase();
    let mut variants = vec![plain.clone(), lower_case(word), lower_case(&plain)];
    variants.dedup();
    variants.retain(|variant| variant != word);
    variants
}
