//! Weights from a frequency list that adds no words.

use std::path::Path;

use crate::builder::Builder;
use crate::builder::lexicon::Lexicon;
use crate::builder::lexicon_builder::LexiconBuilder;
use crate::builder::sort::{SortEntry, WordData};
use crate::dictionary::Dictionary;
use crate::error::{Error, Result, Setting, remedy};
use crate::input::{Column, Format, Input, InputOptions, Warning};
use crate::score::Score;

impl Builder {
    /// Gives each word the weight that it has in `frequencies`, whose other words are not added.
    ///
    /// Frequency lists are often in lower case. So a word that the list lacks gets the weight of
    /// its form in lower case, unless that is a word too. Another call replaces the list.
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
        self.prepare_for(true, false)?;
        self.frequencies = Some(frequencies);
        Ok(())
    }

    /// Reads the frequency list at `path` and gives it to [`weigh_by`](Self::weigh_by), as the
    /// command's `--weights` does. Returns the warnings about that file.
    ///
    /// The file is a compiled dictionary with weights, or a table whose weights are by default in
    /// column 2. The options that describe a table's layout are *taken out of* `options`, because
    /// they describe this file and not the word lists that are read next: `column`,
    /// `weight_column`, `delimiter`, `header` and `no_quotes`. The options `encoding`, `comment`
    /// and `raw` apply to all the files, and stay.
    ///
    /// # Errors
    /// As for [`read`](Self::read) and [`weigh_by`](Self::weigh_by).
    pub fn weigh_by_file(
        &mut self,
        path: impl AsRef<Path>,
        options: &mut InputOptions,
    ) -> Result<Vec<Warning>> {
        let path = path.as_ref();
        let table_options = take_table_options(options);
        let mut input = Input::open(path)?;
        if input.format(&table_options)? == Format::Dictionary {
            self.weigh_by(Dictionary::open(path)?)?;
            return Ok(Vec::new());
        }
        // The list's words must be normalized as ours are, or ours would not be found in it.
        let list_options = self.options.resources().normalization(self.options.normalization);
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
        weight_column: options.weight_column.take().or(Some(Column::Number(2))),
        delimiter: options.delimiter.take(),
        header: std::mem::take(&mut options.header),
        no_quotes: std::mem::take(&mut options.no_quotes),
        encoding: options.encoding,
        comment: options.comment.clone(),
        raw: options.raw,
        ..InputOptions::default()
    }
}

impl Lexicon {
    /// Copies its entries to `with_frequencies`, with what `frequencies` adds to their weights.
    pub(crate) fn with_frequencies(
        &self,
        frequencies: &Dictionary,
        mut with_frequencies: LexiconBuilder,
    ) -> Result<Self> {
        let mut run = self.run();
        let mut is_first = true;
        while let Some(shared) = run.advance()? {
            let entry = run.entry();
            with_frequencies.push_sharing(shared, entry)?;
            let is_new = shared < entry.word.len() || is_first;
            is_first = false;
            if is_new && let Some(score) = self.frequency(entry.word, frequencies)? {
                let weight = SortEntry { word: entry.word, data: WordData::from_score(score) };
                with_frequencies.push_sharing(entry.word.len(), weight)?;
            }
        }
        with_frequencies.finish()
    }

    fn frequency(&self, word: &[u8], frequencies: &Dictionary) -> Result<Option<Score>> {
        let score_of =
            |word: &[u8]| Ok(frequencies.text().bytes().get(word)?.and_then(|entry| entry.score()));
        let Ok(text) = std::str::from_utf8(word) else { return score_of(word) };
        if let Some(score) = score_of(word)? {
            return Ok(Some(score));
        }
        // Lists have the plain apostrophe, and French dictionaries the other.
        let plain = text.replace('’', "'");
        let lower = |text: &str| text.replace('İ', "i").to_lowercase();
        let mut others = vec![plain.clone(), lower(text), lower(&plain)];
        others.dedup();
        for other in others.iter().filter(|&other| other != text) {
            if let Some(score) = score_of(other.as_bytes())?
                && !self.dfa.accepts(other.bytes().map(u32::from))
            {
                return Ok(Some(score));
            }
        }
        Ok(None)
    }
}
