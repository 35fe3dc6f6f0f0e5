//! Feeding a builder from files.

use super::Builder;
use crate::error::{Error, InFile, Result};
use crate::input::{Entry, Format, Input, InputOptions, Lines, Warning, list, table, text};

impl Builder {
    /// Adds all that `input` holds, and returns any doubts about how it was read.
    ///
    /// # Errors
    /// If the file cannot be read, or is malformed or ambiguous; the error names the line.
    pub fn read(&mut self, mut input: Input<'_>, options: &InputOptions) -> Result<Vec<Warning>> {
        let (name, normalization) = (input.name().to_owned(), self.options.normalization);
        let format = input.format(options)?;
        let is_table = format == Format::Table;
        self.prepare_for(
            format == Format::Text || (is_table && options.weight_column.is_some()),
            is_table && !options.value_columns.is_empty(),
        )?;
        let warnings = match format {
            Format::Table => table::read(input, options, normalization, |entry| self.add(entry)),
            Format::Text => {
                text::count_words(input, options, normalization, |entry| self.add(entry))
            }
            Format::List => {
                list::read(Lines::new(input, options)?, options.header, normalization, |word| {
                    self.add(Entry::bare(word))
                })
            }
            Format::Att => {
                let automaton = input.read_att(options)?;
                let doubt = automaton
                    .doubt_as_text()
                    .filter(|_| !options.raw)
                    .map(|doubt| Warning::about(&name, doubt));
                self.insert_automaton(&automaton).map(|()| Vec::from_iter(doubt))
            }
            Format::Fst => self.read_fst(&input.into_bytes()?).map(|()| Vec::new()),
            Format::Dictionary => Err(Error::input(
                "this is a compiled dictionary already",
                "`lexigraph list` prints its words, and `lexigraph merge union` rebuilds or combines dictionaries",
            )),
        };
        warnings.in_file(&name)
    }

    #[cfg(feature = "fst")]
    fn read_fst(&mut self, file: &[u8]) -> Result<()> {
        crate::interchange::fst::read(file, |word, value| {
            if value == 0 { self.insert(word) } else { self.insert_weight(word, value) }
        })
    }

    #[cfg(not(feature = "fst"))]
    fn read_fst(&mut self, _file: &[u8]) -> Result<()> {
        Err(Error::request("this is a file of the fst crate", "turn on lexigraph's `fst` feature"))
    }
}
