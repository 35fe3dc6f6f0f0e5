//! Feeding a builder from files.

use super::Builder;
use crate::error::{Error, Result};
use crate::format::sniff::FileKind;
use crate::input::{Entry, Input, InputOptions, Lines, Warning, list};

impl Builder {
    /// Adds all that `input` holds, and returns any doubts about how it was read.
    ///
    /// # Errors
    /// If the file cannot be read, or is malformed or ambiguous; the error names the line.
    pub fn read(&mut self, input: Input<'_>, options: &InputOptions) -> Result<Vec<Warning>> {
        let mut input = input.unpacked(options.raw)?;
        if FileKind::of(input.start()?) == FileKind::Dictionary {
            let remedy = "use `lexigraph merge union` to rebuild or combine dictionaries";
            return Err(
                Error::input("this is a compiled dictionary already", remedy).in_file(input.name())
            );
        }
        list::read(Lines::new(input, options)?, self.options.normalization, |word| {
            self.push(Entry::bare(word))
        })
    }
}
