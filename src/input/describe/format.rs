//! Which format a file has.

use super::json;
use crate::error::{Error, Result, Setting, remedy};
use crate::format::magic::FileKind;
use crate::input::{Format, Input, InputOptions, hunspell};

impl Input<'_> {
    /// The format of the file. A compiled dictionary is always recognized as one. Otherwise the
    /// format in `options` decides, and failing that the file's first bytes and its extension.
    ///
    /// # Errors
    /// If the first bytes cannot be read, or the options contradict each other.
    pub fn format(&mut self, options: &InputOptions) -> Result<Format> {
        self.unpack(options.raw)?;
        let kind = FileKind::of(self.start()?);
        check_agreement(options)?;
        let may_be_json = !options.raw && !options.has_delimiter();
        let may_be_hunspell = !options.raw && !options.asks_for_columns();
        Ok(match (kind, options.format, self.extension().as_str()) {
            (FileKind::Dictionary, ..) => Format::Dictionary,
            (_, Some(stated), _) => stated,
            (FileKind::Fst, ..) => Format::Fst,
            (FileKind::BinaryAutomaton, ..) | (_, _, "att") => Format::Att,
            (_, _, "dic") if may_be_hunspell && hunspell::affix_file(self.name()).is_some() => {
                Format::Hunspell
            }
            (_, _, "dic") if options.stems => Format::Hunspell,
            (_, _, "csv" | "tsv") if !options.raw => Format::Table,
            (_, _, extension) if may_be_json && json::is_extension(extension) => Format::Json,
            _ if may_be_json && json::starts_like_json(self, options)? => Format::Json,
            _ if options.asks_for_columns() => Format::Table,
            _ => Format::List,
        })
    }
}

/// Fails if `options` state a format and also ask for columns that this format does not have.
fn check_agreement(options: &InputOptions) -> Result<()> {
    let is_contradicted = match options.format {
        None | Some(Format::Table) => false,
        Some(Format::Json) => options.has_delimiter(),
        Some(_) => options.asks_for_columns(),
    };
    if is_contradicted {
        let cause = "only a table has a delimiter, and only a table or JSON has columns";
        return Err(Error::request(cause, remedy!["drop ", Setting::Format, ", or those options"]));
    }
    Ok(())
}
