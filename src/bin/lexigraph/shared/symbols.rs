//! The file that `--symbols` names.

use std::path::Path;

use lexigraph::Result;
use lexigraph::input::Input;
use lexigraph::interchange::{AttOptions, Automaton, SymbolTable};

/// `options` with the table at `path`, if there is one.
pub fn read(mut options: AttOptions, path: Option<&Path>) -> Result<AttOptions> {
    options.symbols = path.map(|path| Input::open(path)?.read_symbols()).transpose()?;
    Ok(options)
}

/// `automaton` as text, and what is to be written to `path` if that table is new or has grown.
pub fn export(
    automaton: &Automaton,
    options: AttOptions,
    path: Option<&Path>,
) -> Result<(String, Option<String>)> {
    let mut options = read(options, path.filter(|path| path.is_file()))?;
    let old_table = options.symbols.clone();
    if path.is_some() {
        options.symbols.get_or_insert_with(SymbolTable::default);
    }
    let text = automaton.to_att(&mut options)?;
    let changed = options.symbols.filter(|table| old_table.as_ref() != Some(table));
    Ok((text, changed.map(|table| table.to_string())))
}
