//! How to read and write AT&T text.

use std::path::PathBuf;

use lexigraph::frontend::{AttExport, export_att, with_symbol_file};
use lexigraph::input::{Encoding, InputOptions};
use lexigraph::interchange::{AttOptions, Automaton, Dialect, Labels};

use super::choice;
use crate::outcome::Outcome;
use crate::save::save;

#[derive(clap::Args)]
#[command(next_help_heading = "AT&T text")]
pub struct AttArgs {
    /// Whose variant of the format
    #[arg(long, default_value = "openfst", value_parser = choice::<Dialect>())]
    dialect: Dialect,
    /// OpenFst's symbol table; `export` creates it, or adds the characters that it lacks
    #[arg(long, value_name = "FILE")]
    pub symbols: Option<PathBuf>,
    /// How the file has the table's labels; needed only if it can be read both ways
    #[arg(long, value_parser = choice::<Labels>())]
    labels: Option<Labels>,
    /// Transitions have one label, so a fourth column is a weight
    #[arg(long)]
    acceptor: bool,
}

impl AttArgs {
    /// The options of these flags, without the symbol table.
    fn without_table(&self) -> AttOptions {
        let mut options = AttOptions::new().dialect(self.dialect).acceptor(self.acceptor);
        options.labels = self.labels;
        options
    }

    /// The options for reading, with the symbol table read from its file.
    pub fn for_reading(&self) -> Outcome<AttOptions> {
        Ok(with_symbol_file(self.without_table(), self.symbols.as_deref())?)
    }

    /// `automaton` as AT&T text. The symbol table's file is created or extended if it lacks a
    /// label.
    pub fn export(&self, automaton: &Automaton) -> Outcome<String> {
        let AttExport { text, changed_symbols: table, .. } =
            export_att(automaton, self.without_table(), self.symbols.as_deref())?;
        if let Some((path, table)) = self.symbols.as_ref().zip(table) {
            save(path, table.as_bytes())?;
        }
        Ok(text)
    }
}

// The flags of the commands that read automata but no word lists.
#[derive(clap::Args)]
pub struct AttInputArgs {
    /// The encoding of AT&T text that is neither UTF-8 nor UTF-16
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,
    #[command(flatten)]
    att: AttArgs,
}

impl AttInputArgs {
    /// The path of the symbol table, if one is named.
    pub fn symbols(&self) -> Option<&PathBuf> {
        self.att.symbols.as_ref()
    }

    pub fn options(&self) -> Outcome<InputOptions> {
        let mut options = InputOptions::default();
        options.encoding = self.encoding;
        options.att = self.att.for_reading()?;
        Ok(options)
    }
}
