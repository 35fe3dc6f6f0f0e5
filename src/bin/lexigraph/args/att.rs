//! How to read and write AT&T text.

use std::path::PathBuf;

use lexigraph::input::{Encoding, Input, InputOptions};
use lexigraph::interchange::{AttOptions, Automaton, Dialect, Labels, SymbolTable};

use super::choice;
use crate::outcome::Outcome;
use crate::save::save;

const DIALECTS: &[(&str, Dialect)] =
    &[("openfst", Dialect::OpenFst), ("foma", Dialect::Foma), ("hfst", Dialect::Hfst)];

const LABELS: &[(&str, Labels)] = &[("names", Labels::Names), ("numbers", Labels::Numbers)];

#[derive(clap::Args)]
#[command(next_help_heading = "AT&T text")]
pub struct AttArgs {
    /// Whose variant of the format
    #[arg(long, default_value = "openfst", value_parser = choice(DIALECTS))]
    dialect: Dialect,
    /// OpenFst's symbol table; `export` creates it, or adds the characters that it lacks
    #[arg(long, value_name = "FILE")]
    pub symbols: Option<PathBuf>,
    /// How the file has the table's labels; needed only if it can be read both ways
    #[arg(long, value_parser = choice(LABELS))]
    labels: Option<Labels>,
    /// Transitions have one label, so a fourth column is a weight
    #[arg(long)]
    acceptor: bool,
}

impl AttArgs {
    fn with_table(&self, symbols: Option<SymbolTable>) -> AttOptions {
        let mut options = AttOptions::default();
        options.dialect = self.dialect;
        options.symbols = symbols;
        options.labels = self.labels;
        options.acceptor = self.acceptor;
        options
    }

    pub fn for_reading(&self) -> Outcome<AttOptions> {
        let table = self.symbols.as_ref().map(|path| Input::open(path)?.read_symbols());
        Ok(self.with_table(table.transpose()?))
    }

    /// `automaton` as text, with the symbol table brought up to date for it.
    pub fn export(&self, automaton: &Automaton) -> Outcome<String> {
        let is_new = self.symbols.as_ref().is_some_and(|path| !path.is_file());
        let mut options = if is_new {
            self.with_table(Some(SymbolTable::default()))
        } else {
            self.for_reading()?
        };
        let old_table = options.symbols.clone();
        let text = automaton.to_att(&mut options)?;
        if let Some((path, table)) = self.symbols.as_ref().zip(options.symbols)
            && (is_new || old_table.as_ref() != Some(&table))
        {
            save(path, table.to_string().as_bytes())?;
        }
        Ok(text)
    }
}

/// For the commands that read automata and no word lists.
#[derive(clap::Args)]
pub struct AttInputArgs {
    /// The encoding of AT&T text that is neither UTF-8 nor UTF-16
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,
    #[command(flatten)]
    att: AttArgs,
}

impl AttInputArgs {
    pub fn options(&self) -> Outcome<InputOptions> {
        let mut options = InputOptions::default();
        options.encoding = self.encoding;
        options.att = self.att.for_reading()?;
        Ok(options)
    }
}
