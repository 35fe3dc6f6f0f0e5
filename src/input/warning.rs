//! Doubts about a file that was read all the same.

use std::fmt::{self, Display};
use std::path::Path;

use crate::error::quoted;
use crate::text::Normalization;

/// Something about a file that its reader should be told: what it looks like, and what to do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning(String);

impl Warning {
    pub(crate) fn about(path: &Path, message: impl Display) -> Self {
        Self(format!("{}: {message}", path.display()))
    }

    pub(crate) fn new(path: &Path, line: u64, message: impl Display) -> Self {
        Self::about(path, format!("line {line}: {message}"))
    }
}

impl Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// The first warning of its kind. One is enough, and a file may earn millions.
#[derive(Default)]
pub(super) struct FirstWarning(pub Option<Warning>);

impl FirstWarning {
    pub fn set(&mut self, path: &Path, line: u64, message: impl FnOnce() -> String) {
        self.0.get_or_insert_with(|| Warning::new(path, line, message()));
    }
}

/// `word` as a message shows it: in the form in which it is stored.
pub(super) fn stored(word: &str, normalization: Normalization) -> String {
    quoted(&*normalization.apply(word))
}
