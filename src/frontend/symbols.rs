//! Symbol tables that a user names by their path, as with the command's `--symbols`.

use std::path::Path;

use crate::error::Result;
use crate::input::Input;
use crate::interchange::{AttOptions, Automaton, SymbolTable};

/// `options` with the symbol table that is read from `path`, or with no table if there is no path.
///
/// # Errors
/// If the file cannot be read, or is not a symbol table.
pub fn with_symbol_file(mut options: AttOptions, path: Option<&Path>) -> Result<AttOptions> {
    options.symbols = match path {
        Some(path) => Some(Input::open(path)?.read_symbols()?),
        None => None,
    };
    Ok(options)
}

/// The result of [`export_att`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AttExport {
    /// The automaton as AT&T text.
    pub text: String,
    /// The text of the symbol table, if the table is new or has gained symbols. The caller writes
    /// it to the table's path.
    pub changed_symbols: Option<String>,
}

/// Writes `automaton` as AT&T text that agrees with the symbol table at `symbols_path`.
///
/// A table that exists keeps its numbers and gains the symbols that it lacks, so several automata
/// can share one table. If the file does not exist, a new table is started. This function writes
/// no file.
///
/// # Errors
/// If the table cannot be read, or the dialect has no way to write one of the labels.
pub fn export_att(
    automaton: &Automaton,
    options: AttOptions,
    symbols_path: Option<&Path>,
) -> Result<AttExport> {
    let existing_file = symbols_path.filter(|path| path.is_file());
    let mut options = with_symbol_file(options, existing_file)?;
    let old_table = options.symbols.clone();
    if symbols_path.is_some() && old_table.is_none() {
        options.symbols = Some(SymbolTable::default());
    }
    // `to_att` adds each symbol that it writes to the table in `options`.
    let text = automaton.to_att(&mut options)?;
    let changed_table = options.symbols.filter(|table| old_table.as_ref() != Some(table));
    Ok(AttExport { text, changed_symbols: changed_table.map(|table| table.to_string()) })
}
