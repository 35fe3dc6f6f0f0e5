//! The flags for reading word lists. Every command that builds a dictionary goes through them.

use std::fs::File;
use std::path::{Path, PathBuf};

use indicatif::ProgressBar;
use lexigraph::frontend::{Folding, companion_file, parse_delimiter};
use lexigraph::input::{Column, Encoding, Format, Input, InputOptions, Warning};
use lexigraph::{BuildOptions, Builder, Dictionary, Summary};

use super::{AttArgs, choice, parser};
use crate::outcome::Outcome;
use crate::save::is_standard_stream;
use crate::{progress, report};

#[derive(clap::Args)]
#[command(next_help_heading = "Input")]
pub struct InputArgs {
    /// What the files hold [default: from each file's name and first bytes]
    #[arg(long, value_parser = choice::<Format>())]
    format: Option<Format>,
    /// A table's column of words: a name, a number from 1, or N- for the rest of the line from N
    #[arg(long, value_name = "COLUMN")]
    column: Option<Column>,
    /// A table's column of weights; those of one word add up
    #[arg(long, value_name = "COLUMN")]
    weight_column: Option<Column>,
    /// A table's column of values; may be given several times
    #[arg(long, value_name = "COLUMN")]
    value_column: Vec<Column>,
    /// A table's columns that give each row's word a record, as in lemma,tag
    #[arg(long, value_name = "COLUMNS", value_delimiter = ',')]
    fields: Vec<Column>,
    /// What separates cells: any text such as `=>`, or `tab` or `space` [default: from the first
    /// lines]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    #[arg(value_parser = parser(parse_delimiter))]
    delimiter: Option<String>,
    /// The first row is a header; implied by naming a column
    #[arg(long)]
    header: bool,
    /// Skip the lines that start so [default: a table's comments, if it starts with one]
    #[arg(long, value_name = "PREFIX", allow_hyphen_values = true)]
    comment: Option<String>,
    /// A table's quotes are plain text
    #[arg(long)]
    no_quotes: bool,
    /// Give each form of a Hunspell dictionary its stems, for `get`
    #[arg(long)]
    stems: bool,
    /// A frequency list, or a dictionary with weights, that gives the words weights and adds none.
    /// The flags for tables then describe this file [default: the word, then its weight]
    #[arg(long, value_name = "FILE", conflicts_with_all = ["value_column", "fields"])]
    weights: Option<PathBuf>,
    /// The encoding of files that are neither UTF-8 nor UTF-16, such as latin1 or euc-jp
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,
    /// Ignore case: fold it in words now, and in queries later
    #[arg(long)]
    fold_case: bool,
    /// Ignore case, accents, kinds of apostrophes and hyphens, and invisible characters; implies
    /// --keep-spelling
    #[arg(long)]
    fold_all: bool,
    /// Show folded words as they came in
    #[arg(long)]
    keep_spelling: bool,
    /// Take each LF-terminated line as a key, byte for byte
    #[arg(long, conflicts_with_all = ["encoding", "fold_case", "fold_all"])]
    raw: bool,
    #[command(flatten)]
    att: AttArgs,
}

impl InputArgs {
    pub fn options(&self) -> Outcome<InputOptions> {
        let mut options = InputOptions::default();
        options.format = self.format;
        options.encoding = self.encoding;
        options.raw = self.raw;
        options.column.clone_from(&self.column);
        options.weight_column.clone_from(&self.weight_column);
        options.value_columns.clone_from(&self.value_column);
        options.fields.clone_from(&self.fields);
        options.delimiter_text.clone_from(&self.delimiter);
        options.header = self.header;
        options.comment.clone_from(&self.comment);
        options.no_quotes = self.no_quotes;
        options.stems = self.stems;
        options.att = self.att.for_reading()?;
        Ok(options)
    }

    /// All files that a build from `paths` may read: those themselves, the `.aff` file beside each
    /// `.dic` file, the weights and the symbol table.
    pub fn files_read(&self, paths: &[PathBuf]) -> Vec<PathBuf> {
        let mut files = paths.to_vec();
        files.extend(paths.iter().filter_map(|path| companion_file(path, self.format)));
        files.extend(self.weights.iter().chain(&self.att.symbols).cloned());
        files
    }

    /// Builds a dictionary from the files at `paths`, with progress if there is a terminal.
    pub fn compile(
        &self,
        paths: &[PathBuf],
        options: BuildOptions,
    ) -> Outcome<(Dictionary, Summary)> {
        let progress = progress::over_files(paths);
        self.compile_inputs(paths.iter().map(|path| open(path, &progress)), options, &progress)
    }

    /// Builds a dictionary from `inputs`, and prints the warnings about them above the `progress`
    /// bar.
    pub fn compile_inputs(
        &self,
        inputs: impl IntoIterator<Item = Outcome<Input<'static>>, IntoIter: ExactSizeIterator>,
        mut options: BuildOptions,
        progress: &ProgressBar,
    ) -> Outcome<(Dictionary, Summary)> {
        let Self { raw, fold_case, fold_all, .. } = *self;
        options.normalization = Folding { raw, fold_case, fold_all }.normalization();
        options.keep_spelling = self.keep_spelling;
        if self.keep_spelling && !self.fold_case && !self.fold_all {
            let warning = "--keep-spelling changes nothing without --fold-case";
            progress.suspend(|| report::warn(warning));
        }
        let inputs = inputs.into_iter();
        let mut input_options = self.options()?.encoding_is_fallback(inputs.len() > 1);
        let mut builder = Builder::with_options(options);
        let warn = |warnings: Vec<Warning>| {
            for warning in warnings {
                progress.suspend(|| report::warn(warning.for_command()));
            }
        };
        if let Some(path) = &self.weights {
            warn(builder.weigh_by_file(path, &mut input_options)?);
        }
        for input in inputs {
            warn(builder.read(input?, &input_options)?);
        }
        progress.set_message("building");
        Ok(builder.finish_with_summary()?)
    }
}

/// Opens `path`, so that reading it moves the `progress` bar.
fn open(path: &Path, progress: &ProgressBar) -> Outcome<Input<'static>> {
    if progress.is_hidden() {
        return Ok(Input::open(path)?);
    }
    if is_standard_stream(path) {
        return Ok(Input::new("standard input", progress.wrap_read(std::io::stdin())));
    }
    let file = File::open(path).map_err(|error| lexigraph::Error::from(error).in_file(path))?;
    Ok(Input::new(path, progress.wrap_read(file)))
}
