//! Feeding a builder from files.
//!
//! The module `input` finds out what kind of file it has, and has a reader for each kind. This file
//! picks the reader, and implements [`Destination`], through which the readers hand over their
//! words. A new input format needs one more arm in [`Builder::read_contents`].

use super::Builder;
use super::data::prepare::DataKinds;
use super::sort::SortEntry;
use crate::error::{Error, InFile, Phrase, Result, Setting, pass, remedy};
use crate::input::{
    Description, Destination, Input, InputOptions, RowData, Warning, WarningText, hunspell, json,
    list, table, text,
};
use crate::interchange::Automaton;
use crate::text::Normalization;

impl Builder {
    /// Adds all that `input` holds. Returns a warning for each guess about the file that may be
    /// wrong.
    ///
    /// ```
    /// use lexigraph::input::{Input, InputOptions};
    ///
    /// let mut builder = lexigraph::Builder::new();
    /// let file = Input::new("words.txt", &b"cat\ndog\n"[..]);
    /// let warnings = builder.read(file, &InputOptions::new())?;
    /// assert!(warnings.is_empty());
    /// assert_eq!(builder.finish()?.len(), 2);
    /// # Ok::<(), lexigraph::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the file cannot be read, or is malformed or ambiguous. The error names the line.
    pub fn read(&mut self, mut input: Input<'_>, options: &InputOptions) -> Result<Vec<Warning>> {
        let name = input.name().to_owned();
        let options = &input.settle_encoding(options)?;
        let (description, mut warnings) = input.describe(options, self.options.normalization)?;

        // Even a file without rows gives a dictionary of the kind that was asked for. The words of
        // running text have their counts as weights.
        self.prepare_for(DataKinds {
            weights: options.weight_column.is_some() || matches!(description, Description::Text),
            values: !options.value_columns.is_empty(),
        })?;
        if !options.fields.is_empty() {
            self.prepare_for_records(&description.field_names(options)).in_file(&name)?;
        }
        if let Some(source_lines) = &mut self.words.source_lines {
            source_lines.begin_file(&name);
        }

        warnings.extend(self.read_contents(input, options, description).in_file(&name)?);
        Ok(warnings)
    }

    /// Gives `input` to the reader that its `description` calls for, and returns the warnings.
    fn read_contents(
        &mut self,
        input: Input<'_>,
        options: &InputOptions,
        description: Description,
    ) -> Result<Vec<Warning>> {
        match description {
            Description::List(list) => list::read(input, options, &list, self),
            Description::Table(table) => table::read(input, options, &table, self),
            Description::Json(json) => json::read(input, options, &json, self),
            Description::Text => {
                self.refuse_input_ids(
                    "the words of running text come many times, so they cannot have input ids",
                )?;
                text::count_words(input, options, self)
            }
            Description::Hunspell => self.read_hunspell(input, options),
            Description::Att => self.read_att(input, options),
            Description::Fst => {
                self.read_fst(&input.into_bytes()?)?;
                Ok(Vec::new())
            }
            Description::Dictionary => Err(Error::input(
                "this is a compiled dictionary already",
                remedy![
                    Phrase::LIST_WORDS,
                    " gives its words, and ",
                    Phrase::MERGE,
                    " rebuilds or combines dictionaries"
                ],
            )),
        }
    }

    /// Fails with `cause` if ids are to follow the input. An input whose words repeat calls this.
    fn refuse_input_ids(&self, cause: &str) -> Result<()> {
        if !self.options.input_ids {
            return Ok(());
        }
        let remedy = remedy![pass([Setting::Ids.on()]), ", which counts in byte order"];
        Err(Error::request(cause, remedy))
    }

    /// Adds the words of an automaton in AT&T text.
    fn read_att(&mut self, input: Input<'_>, options: &InputOptions) -> Result<Vec<Warning>> {
        let name = input.name().to_owned();
        let automaton = input.read_att(options)?;
        let mut warnings = Vec::new();
        // Labels that do not look like text deserve a warning, unless any bytes were asked for.
        if !options.raw
            && let Some((reason, remedy)) = automaton.warning_as_text()
        {
            warnings.push(Warning::new(&name, None, WarningText::new(reason, remedy)));
        }
        self.insert_automaton(&automaton)?;
        Ok(warnings)
    }

    /// Adds the forms of a Hunspell dictionary, and its spelling rules.
    fn read_hunspell(&mut self, input: Input<'_>, options: &InputOptions) -> Result<Vec<Warning>> {
        if options.stems {
            self.refuse_input_ids(
                "a form may have several stems, so the forms cannot have input ids",
            )?;
            // Preparing for records refuses a cover too, but would blame the wrong option.
            self.refuse_cover("records", || {
                remedy!["drop ", Setting::Cover, ", or ", Setting::Stems]
            })?;
            self.prepare_for_records(&[hunspell::STEM_FIELD.to_owned()])?;
        }
        let compiled = hunspell::read(input, options, self)?;
        // With stems there is no automaton, because the reader has added each form as a row.
        if let Some(forms) = compiled.forms {
            self.insert_automaton(&Automaton::of_bytes(forms))?;
        }
        // The rules are compared with words as the dictionary shows them, not as it stores them.
        let normalization = self.options.normalization.as_shown(self.options.keeps_spelling());
        for (kind, words) in compiled.lists {
            self.rules.add_list(kind, words, normalization)?;
        }
        self.rules.add(&compiled.rules, compiled.has_compounds)?;
        Ok(compiled.warnings)
    }

    /// Adds the keys of a set or map of the `fst` crate. A map's values become weights.
    #[cfg(feature = "fst")]
    fn read_fst(&mut self, file: &[u8]) -> Result<()> {
        let file = crate::interchange::fst::FstFile::read(file)?;
        if file.has_values {
            return file.list(|word, value| self.insert_weight(word, value));
        }
        self.insert_automaton(&Automaton::of_bytes(file.keys))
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

    fn needs_originals(&self) -> bool {
        self.options.input_ids || self.options.keeps_spelling()
    }

    fn has_input_ids(&self) -> bool {
        self.options.input_ids
    }

    #[inline]
    fn add_normalized(&mut self, word: &[u8]) -> Result<()> {
        debug_assert!(!self.needs_originals(), "the word would lack its position or spelling");
        self.push(SortEntry::bare(word))?;
        self.count_entries(1);
        Ok(())
    }

    fn add_row(&mut self, word: &[u8], data: &RowData<'_>) -> Result<()> {
        // Values and fields from a file are composed as the words are, but never folded.
        let normalization = self.options.normalization.without_folding();
        self.add_entry(word, Some(data.line), |entry| {
            if let Some(weight) = data.weight {
                entry.weight(weight)?;
            }
            for value in data.values {
                entry.value(normalization.apply(value).as_bytes())?;
            }
            if !data.fields.is_empty() {
                let fields =
                    data.fields.iter().map(|field| normalization.apply_bytes(field.as_bytes()));
                entry.record(fields)?;
            }
            Ok(())
        })
    }
}
