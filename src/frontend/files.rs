//! Which files a build reads, so that a front end can refuse to overwrite them.

use std::path::{Path, PathBuf};

use crate::input::{Format, Input, hunspell};

/// The other file that reading `path` may open: the `.aff` file beside a Hunspell dictionary's
/// `.dic` file. `format` is the format that the user has stated, if any.
pub fn companion_file(path: &Path, format: Option<Format>) -> Option<PathBuf> {
    let is_named_dic = Input::new(path, std::io::empty()).extension() == "dic";
    if is_named_dic || format == Some(Format::Hunspell) { hunspell::affix_file(path) } else { None }
}
