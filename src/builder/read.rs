//! Feeding a builder from files.

use super::Builder;
use super::sort::SortEntry;
use crate::error::{Error, InFile, Phrase, Result, Setting, pass, remedy};
use crate::input::{
    Description, Destination, Input, InputOptions, RowData, Warning, WarningText, hunspell, json,
    list, table, text,
};
use crate::interchange::Automaton;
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
        if !options.fields.is_empty() {
            self.prepare_for_records(&description.field_names(options)).in_file(&name)?;
        }
        if let Some(source_lines) = &mut self.source_lines {
            source_lines.begin_file(&name);
        }
        let later_warnings = match description {
            Description::Text if self.options.input_ids => Err(Error::request(
                "the words of running text come many times, so they cannot have input ids",
                remedy![pass([Setting::Ids.on()]), ", which counts in byte order"],
            )),
            Description::List(list) => list::read(input, options, &list, self),
            Description::Table(table) => table::read(input, options, &table, self),
            Description::Json(json) => json::read(input, options, &json, self),
            Description::Text => text::count_words(input, options, self),
            Description::Hunspell => self.read_hunspell(input, options),
            Description::Att => {
                let automaton = input.read_att(options)?;
                let doubt =
                    automaton.warning_as_text().filter(|_| !options.raw).map(|(reason, remedy)| {
                        Warning::new(&name, None, WarningText::new(reason, remedy))
                    });
                self.insert_automaton(&automaton).map(|()| Vec::from_iter(doubt))
            }
            Description::Fst => self.read_fst(&input.into_bytes()?).map(|()| Vec::new()),
            Description::Dictionary => Err(Error::input(
                "this is a compiled dictionary already",
                remedy![
                    Phrase::LIST_WORDS,
                    " gives its words, and ",
                    Phrase::MERGE,
                    " rebuilds or combines dictionaries"
                ],
            )),
        };
        warnings.extend(later_warnings.in_file(&name)?);
        Ok(warnings)
    }

    fn read_hunspell(&mut self, input: Input<'_>, options: &InputOptions) -> Result<Vec<Warning>> {
        if options.stems {
            if self.options.input_ids {
                let cause = "a form may have several stems, so the forms cannot have input ids";
                return Err(Error::request(
                    cause,
                    remedy![pass([Setting::Ids.on()]), ", which counts in byte order"],
                ));
            }
            self.refuse_cover("records", || {
                remedy!["drop ", Setting::Cover, ", or ", Setting::Stems]
            })?;
            self.prepare_for_records(&[hunspell::STEM_FIELD.to_owned()])?;
        }
        let compiled = hunspell::read(input, options, self)?;
        if let Some(forms) = compiled.forms {
            self.insert_automaton(&Automaton::of_bytes(forms))?;
        }
        let normalization = self.options.normalization.as_shown(self.options.keeps_spelling());
        for (kind, words) in compiled.lists {
            self.rules.add_list(kind, words, normalization)?;
        }
        self.rules.add(&compiled.rules, compiled.has_compounds)?;
        Ok(compiled.warnings)
    }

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
        debug_assert!(!self.needs_originals());
        self.push(SortEntry::bare(word))?;
        self.entries = self.entries.saturating_add(1);
        Ok(())
    }

    fn add_row(&mut self, word: &[u8], data: &RowData<'_>) -> Result<()> {
        self.prepare_for(data.weight.is_some(), !data.values.is_empty())?;
        let normalization = self.options.normalization.without_folding();
        self.add(word, Some(data.line), |builder, word| {
            if let Some(weight) = data.weight {
                builder.push_weight(word, weight)?;
            }
            for value in data.values {
                builder.push_value(word, normalization.apply(value).as_bytes())?;
            }
            if data.fields.is_empty() {
                return Ok(());
            }
            let fields =
                data.fields.iter().map(|field| normalization.apply_bytes(field.as_bytes()));
            builder.push_record(word, fields)
        })
    }
}
