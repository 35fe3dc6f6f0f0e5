//! Feeding a builder from files.

use std::borrow::Cow;

use super::Builder;
use crate::error::{Error, InFile, Result};
use crate::input::{
    Description, Destination, Doubt, Entry, Input, InputOptions, Warning, json, list, table, text,
};
use crate::text::Normalization;

impl Builder {
    /// Adds all that `input` holds, and returns any doubts about how it was read.
    ///
    /// # Errors
    /// If the file cannot be read, or is malformed or ambiguous; the error names the line.
    pub fn read(&mut self, mut input: Input<'_>, options: &InputOptions) -> Result<Vec<Warning>> {
        let name = input.name().to_owned();
        let (description, mut warnings) = input.describe(options, self.options.normalization)?;
        // Even a file without rows gives a dictionary of the kind that was asked for.
        self.prepare_for(
            options.weight_column.is_some() || matches!(description, Description::Text),
            !options.value_columns.is_empty(),
        )?;
        let later_warnings = match description {
            Description::List(list) => list::read(input, options, &list, self),
            Description::Table(table) => table::read(input, options, &table, self),
            Description::Json(json) => json::read(input, options, &json, self),
            Description::Text => text::count_words(input, options, self),
            Description::Att => {
                let automaton = input.read_att(options)?;
                let doubt = automaton
                    .doubt_as_text()
                    .filter(|_| !options.raw)
                    .map(|(reason, remedy)| Warning::new(&name, None, Doubt::new(reason, remedy)));
                self.insert_automaton(&automaton).map(|()| Vec::from_iter(doubt))
            }
            Description::Fst => self.read_fst(&input.into_bytes()?).map(|()| Vec::new()),
            Description::Dictionary => Err(Error::input(
                "this is a compiled dictionary already",
                "`lexigraph list` gives its words, \
                 and `lexigraph merge union` rebuilds or combines dictionaries",
            )),
        };
        warnings.extend(later_warnings.in_file(&name)?);
        Ok(warnings)
    }

    #[cfg(feature = "fst")]
    fn read_fst(&mut self, file: &[u8]) -> Result<()> {
        let file = crate::interchange::fst::FstFile::read(file)?;
        if file.has_values {
            return file.list(|word, value| self.insert_weight(word, value));
        }
        self.insert_automaton(&crate::interchange::Automaton::of_bytes(file.keys))
    }

    #[cfg(not(feature = "fst"))]
    fn read_fst(&mut self, _file: &[u8]) -> Result<()> {
        Err(Error::request("this is a file of the fst crate", "turn on lexigraph's `fst` feature"))
    }
}

impl Destination for Builder {
    fn normalization(&self) -> Normalization {
        self.options.normalization
    }

    #[inline]
    fn add_normalized(&mut self, word: &[u8]) -> Result<()> {
        self.add(Entry::bare(word))
    }

    fn add_row(&mut self, word: &str, weight: Option<u64>, values: &[Cow<'_, str>]) -> Result<()> {
        self.prepare_for(weight.is_some(), !values.is_empty())?;
        let normalization = self.options.normalization;
        let word = normalization.apply(word);
        let word = word.as_bytes();
        let mut values = values.iter().map(|value| normalization.without_folding().apply(value));
        // The row counts once and weighs once, however many values it has.
        let first = values.next();
        let value = first.as_deref().map(str::as_bytes);
        self.add(Entry { word, weight: weight.unwrap_or(0), value })?;
        for value in values {
            self.push(Entry { word, weight: 0, value: Some(value.as_bytes()) })?;
        }
        Ok(())
    }
}
