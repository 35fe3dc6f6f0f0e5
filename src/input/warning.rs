//! Doubts about a file that was read all the same.

use std::fmt::{self, Display};
use std::path::Path;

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
