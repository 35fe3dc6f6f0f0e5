//! Progress on standard error, if that is a terminal.

use std::io::IsTerminal;
use std::path::PathBuf;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::save::is_standard_stream;

/// Less input than this is built before anyone could read a progress bar.
const SHORT_BYTES: u64 = 4 << 20;

/// A progress bar for reading the files at `paths`, or a spinner if their size is not known. It is
/// hidden if the user is typing the input.
pub fn over_files(paths: &[PathBuf]) -> ProgressBar {
    let size =
        |path: &PathBuf| path.metadata().ok().filter(|file| file.is_file()).map(|file| file.len());
    let is_typed =
        paths.iter().any(|path| is_standard_stream(path)) && std::io::stdin().is_terminal();
    let bar = match paths.iter().map(size).sum() {
        _ if is_typed => return ProgressBar::hidden(),
        Some(..SHORT_BYTES) => return ProgressBar::hidden(),
        Some(total) => styled(
            ProgressBar::new(total),
            "{spinner} {msg} {wide_bar} {bytes}/{total_bytes} {elapsed}",
        ),
        None => styled(ProgressBar::no_length(), "{spinner} {msg} {bytes} {elapsed}"),
    };
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(100));
    }
    bar.with_message("reading")
}

/// A line that says what is going on. It has no thread that redraws it, since that would disturb
/// the timings of `compare`.
pub fn spinner() -> ProgressBar {
    styled(ProgressBar::no_length(), "{spinner} {msg} {elapsed}")
}

fn styled(bar: ProgressBar, template: &str) -> ProgressBar {
    let style =
        ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    bar.with_style(style).with_finish(ProgressFinish::AndClear)
}
