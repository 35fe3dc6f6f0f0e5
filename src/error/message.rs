//! The message of an error or a warning: its place, its reason and its remedy.

use std::fmt::Write;
use std::path::PathBuf;

use super::{Interface, Remedy};

/// Where something is wrong, what is wrong, and what to do about it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Message {
    pub path: Option<PathBuf>,
    /// The line in the file at `path`, counted from 1.
    pub line: Option<u64>,
    pub reason: String,
    /// Every error has a remedy. A warning that only informs has none.
    pub remedy: Option<Remedy>,
}

impl Message {
    /// The whole message, as `PATH: line LINE: REASON; REMEDY` without the parts that it lacks.
    /// The remedy is in the terms of `interface`.
    pub fn print(&self, interface: Interface) -> String {
        let mut text = String::new();
        // Writing to a `String` cannot fail.
        if let Some(path) = &self.path {
            let _ = write!(text, "{}: ", path.display());
        }
        if let Some(line) = self.line {
            let _ = write!(text, "line {line}: ");
        }
        text.push_str(&self.reason);
        if let Some(remedy) = &self.remedy {
            let _ = write!(text, "; {}", remedy.print(interface));
        }
        text
    }

    /// The remedy alone, in terms of this crate's options.
    pub fn remedy_for_rust(&self) -> Option<String> {
        self.remedy.as_ref().map(|remedy| remedy.print(Interface::Rust))
    }
}
