//! Reading AT&T text and symbol tables through the common decoder.

use super::{Input, InputOptions, Lines};
use crate::error::{Error, Phrase, Result, remedy};
use crate::format::magic::FileKind;
use crate::interchange::att::AttParser;
use crate::interchange::{Automaton, SymbolTable};

impl Input<'_> {
    /// Reads an automaton in AT&T text. Only `att`, `encoding` and `comment` of the `options` are
    /// used.
    ///
    /// # Errors
    /// If a line is malformed, or the automaton is nondeterministic, weighted, a transducer or
    /// has epsilon transitions. The error names the line.
    pub fn read_att(mut self, options: &InputOptions) -> Result<Automaton> {
        self.unpack(false)?;
        let name = self.name().to_owned();
        let remedy = match FileKind::of(self.start()?) {
            FileKind::Dictionary => Some(remedy!["write it as text with ", Phrase::EXPORT_ATT]),
            FileKind::Fst => Some(remedy!["compile it with ", Phrase::BUILD_FST]),
            FileKind::BinaryAutomaton => Some("print it with fstprint or hfst-fst2txt".into()),
            FileKind::Compressed(_) | FileKind::Other => None,
        };
        if let Some(remedy) = remedy {
            return Err(Error::input("this is a binary file, not AT&T text", remedy).in_file(name));
        }
        let mut parser = AttParser::new(&options.att);
        self.for_each_line(options, |number, line| parser.parse_line(number, line))?;
        parser.finish(&name)
    }

    /// Reads one of OpenFst's symbol tables, in UTF-8 or UTF-16.
    ///
    /// # Errors
    /// If a line is not a name and a number.
    pub fn read_symbols(self) -> Result<SymbolTable> {
        let mut table = SymbolTable::default();
        self.for_each_line(&InputOptions::default(), |_, line| table.parse_line(line))?;
        Ok(table)
    }

    /// Calls `take` with the number and the text of each line, and adds the file and the line to
    /// its errors.
    fn for_each_line(
        self,
        options: &InputOptions,
        mut take: impl FnMut(u64, &str) -> Result<()>,
    ) -> Result<()> {
        let mut lines = Lines::new(self, &options.decoded())?;
        while lines.advance()? {
            for (number, line) in lines.numbered() {
                // The decoder has checked the text.
                take(number, std::str::from_utf8(line).unwrap_or_default())
                    .map_err(|error| error.at(lines.decoder.name(), number))?;
            }
        }
        Ok(())
    }
}
