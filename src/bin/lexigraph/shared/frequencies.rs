//! The file that `--weights` names.

use std::path::Path;

use lexigraph::input::{Column, Format, Input, InputOptions, Warning};
use lexigraph::{BuildOptions, Builder, Dictionary, Result};

/// The frequency list at `path`, with the doubts about it. What concerns tables is taken out of
/// `options`, since it describes this file.
pub fn read(
    path: &Path,
    options: &mut InputOptions,
    build: &BuildOptions,
) -> Result<(Dictionary, Vec<Warning>)> {
    let mut table = InputOptions::new()
        .weight_column(options.weight_column.take().unwrap_or(Column::Number(2)))
        .header(std::mem::take(&mut options.header))
        .no_quotes(std::mem::take(&mut options.no_quotes));
    table.column = options.column.take();
    table.delimiter = options.delimiter.take();
    table.encoding = options.encoding;
    table.comment.clone_from(&options.comment);
    table.raw = options.raw;
    let mut input = Input::open(path)?;
    if input.format(&table)? == Format::Dictionary {
        return Ok((Dictionary::open(path)?, Vec::new()));
    }
    let mut alike = BuildOptions::new().normalization(build.normalization).memory(build.memory);
    alike.threads = build.threads;
    alike.temp_dir.clone_from(&build.temp_dir);
    alike.interrupt.clone_from(&build.interrupt);
    let mut builder = Builder::with_options(alike);
    let warnings = builder.read(input, &table)?;
    Ok((builder.finish()?, warnings))
}
