//! Warnings about a file that could be read, but perhaps not as its author meant.

use std::fmt::{self, Display};
use std::path::Path;

use crate::error::{Interface, Message, Remedy, quoted};
use crate::text::Normalization;

/// Something that the user should know about a file that was read: what is doubtful, and what to do
/// about it.
///
/// ```
/// use lexigraph::input::{Input, InputOptions};
///
/// let file = Input::new("stop.txt", &b"# stop words\nthe\n"[..]);
/// let warnings = lexigraph::Builder::new().read(file, &InputOptions::new())?;
/// assert_eq!(warnings[0].line(), Some(1));
/// assert!(warnings[0].to_string().contains(r##"`InputOptions::new().comment("#")`"##));
/// assert!(warnings[0].for_command().contains("pass --comment '#'"));
/// # Ok::<(), lexigraph::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning(Message);

impl Warning {
    /// The line concerned, counted from 1, if there is one.
    pub fn line(&self) -> Option<u64> {
        self.0.line
    }

    /// What is doubtful, without the file, the line and the remedy.
    pub fn reason(&self) -> &str {
        &self.0.reason
    }

    /// What to do about it, in terms of this crate's options, if there is anything to do.
    pub fn remedy(&self) -> Option<String> {
        self.0.remedy_for_rust()
    }

    /// The whole warning as the `lexigraph` command prints it, with flags for options.
    pub fn for_command(&self) -> String {
        self.0.print(Interface::Command)
    }

    /// The whole warning as the Python package gives it, with keyword arguments for options.
    pub fn for_python(&self) -> String {
        self.0.print(Interface::Python)
    }

    pub(crate) fn new(path: &Path, line: impl Into<Option<u64>>, warning: WarningText) -> Self {
        let WarningText { reason, remedy } = warning;
        Self(Message { path: Some(path.to_owned()), line: line.into(), reason, remedy })
    }
}

impl Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.print(Interface::Rust))
    }
}

/// The reason and the remedy of a [`Warning`], without its file and line.
#[derive(Debug)]
pub(crate) struct WarningText {
    reason: String,
    remedy: Option<Remedy>,
}

impl WarningText {
    /// For a warning about rows that are left out. If the dictionary `has_input_ids`, it adds to
    /// the reason that those rows get no id.
    pub fn noting_lost_ids(mut self, has_input_ids: bool) -> Self {
        if has_input_ids {
            self.reason += " and get no id";
        }
        self
    }

    pub fn new(reason: impl ToString, remedy: impl Into<Remedy>) -> Self {
        Self { reason: reason.to_string(), remedy: Some(remedy.into()) }
    }

    /// A warning without a remedy, about something that was done and is probably right.
    pub fn notice(reason: impl ToString) -> Self {
        Self { reason: reason.to_string(), remedy: None }
    }
}

/// The first warning of one kind. One is enough, and a large file could cause millions.
#[derive(Default)]
pub(super) struct FirstWarning(pub Option<Warning>);

impl FirstWarning {
    /// Keeps the `warning` for `line`, unless there is one already.
    pub fn set(&mut self, path: &Path, line: u64, warning: impl FnOnce() -> WarningText) {
        self.0.get_or_insert_with(|| Warning::new(path, line, warning()));
    }
}

/// `word` in quotes for a message, in the form in which the dictionary stores it.
pub(super) fn quote_as_stored(word: &str, normalization: Normalization) -> String {
    quoted(&*normalization.apply(word))
}
