//! What errors and warnings have in common.

use std::fmt;
use std::path::PathBuf;

use super::Remedy;

/// Where something is wrong, what is wrong, and what to do about it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Message {
    pub path: Option<PathBuf>,
    pub line: Option<u64>,
    pub reason: String,
    pub remedy: Option<Remedy>,
}

impl Message {
    /// The whole message, with flags in the remedy.
    pub fn for_command(&self) -> String {
        self.with_remedy(self.remedy.as_ref().map(Remedy::for_command))
    }

    fn with_remedy(&self, remedy: Option<&str>) -> String {
        let path = self.path.as_ref().map(|path| format!("{}: ", path.display()));
        let line = self.line.map(|line| format!("line {line}: "));
        let remedy = remedy.map(|remedy| format!("; {remedy}"));
        [path, line, Some(self.reason.clone()), remedy].into_iter().flatten().collect()
    }
}

/// The whole message, with options in the remedy.
impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let remedy = self.remedy.as_ref().map(Remedy::for_library);
        f.write_str(&self.with_remedy(remedy.as_deref()))
    }
}
