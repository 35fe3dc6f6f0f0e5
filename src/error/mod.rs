//! The crate's one error type.
//!
//! An error says where something went wrong, what it was, and what to do about it:
//!
//! ```text
//! words.txt: line 7: the file looks like ISO-2022-JP; pass --encoding iso-2022-jp
//! └─ path ─┘ └ line ┘└────────── reason ───────────┘  └───────── remedy ────────┘
//! ```
//!
//! The code that finds a fault gives the reason and the remedy, through the constructor for its
//! [`ErrorKind`], such as `Error::input`. It seldom knows the file, so a caller further up adds
//! the place with [`Error::in_file`] or `Error::at`. `message.rs` puts the parts together, for
//! warnings too, and `remedy/` prints the remedy for the command, Python or Rust.

mod message;
mod remedy;

use std::fmt::{self, Display};
use std::io;
use std::path::Path;

pub(crate) use message::Message;
#[cfg(feature = "build")]
pub(crate) use remedy::pass;
pub(crate) use remedy::{Argument, Interface, Phrase, Remedy, Setting, remedy};

/// The result of any operation of this crate that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// The class of an [`Error`], for programs that react to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The operating system refused a read or a write.
    Io,
    /// The file is not a lexigraph dictionary.
    NotADictionary,
    /// The dictionary is truncated, or its bytes have changed.
    Damaged,
    /// The dictionary needs a later version of this crate.
    Unsupported,
    /// A word list, table, automaton or pattern is malformed or ambiguous.
    InvalidInput,
    /// The options contradict each other, or the dictionary lacks what the query needs.
    InvalidRequest,
    /// The input or the work exceeds one of the limits in the manual.
    LimitExceeded,
}

/// A failure. Its message names the file and line where there is one, the reason and the remedy.
///
/// `Debug` gives that message too, so that an error returned from `main` reads well.
///
/// ```
/// let dict = lexigraph::Dictionary::from_words(["cat"])?;
/// let error = dict.id("cat").unwrap_err();
/// assert_eq!(error.kind(), lexigraph::ErrorKind::InvalidRequest);
/// assert_eq!(error.reason(), "the dictionary has no ids");
/// assert_eq!(error.remedy(), "build it with `BuildOptions::ids`");
/// assert_eq!(error.for_command(), "the dictionary has no ids; build it with --ids");
/// # Ok::<(), lexigraph::Error>(())
/// ```
pub struct Error(Box<Details>);

/// The contents of an error are boxed, so that a `Result` stays small on the paths that succeed.
struct Details {
    kind: ErrorKind,
    message: Message,
    io: Option<io::Error>,
}

impl Error {
    /// The class of the failure.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The file concerned, if there is one.
    pub fn path(&self) -> Option<&Path> {
        self.0.message.path.as_deref()
    }

    /// The line concerned, counted from 1, if there is one.
    pub fn line(&self) -> Option<u64> {
        self.0.message.line
    }

    /// What went wrong, without the place and the remedy.
    pub fn reason(&self) -> &str {
        &self.0.message.reason
    }

    /// What to do about the failure, in terms of this crate's options.
    pub fn remedy(&self) -> String {
        self.0.message.remedy_for_rust().unwrap_or_default()
    }

    /// The whole message as the `lexigraph` command prints it, with flags for options.
    pub fn for_command(&self) -> String {
        self.0.message.print(Interface::Command)
    }

    /// The whole message as the Python package gives it, with keyword arguments for options.
    pub fn for_python(&self) -> String {
        self.0.message.print(Interface::Python)
    }

    /// The operating system's error behind an [`ErrorKind::Io`].
    pub fn io_error(&self) -> Option<&io::Error> {
        self.0.io.as_ref()
    }

    /// Names the file concerned, unless the error names one already.
    #[must_use]
    pub fn in_file(mut self, path: impl AsRef<Path>) -> Self {
        self.0.message.path.get_or_insert_with(|| path.as_ref().to_owned());
        self
    }

    /// An error without a place. `remedy` is a string, or if it names settings a [`remedy!`].
    #[cold]
    pub(crate) fn new(kind: ErrorKind, cause: impl Display, remedy: impl Into<Remedy>) -> Self {
        let remedy = Some(remedy.into());
        let message = Message { path: None, line: None, reason: cause.to_string(), remedy };
        Self(Box::new(Details { kind, message, io: None }))
    }

    /// An error of the kind [`ErrorKind::Damaged`]. `cause` says what is wrong with the file.
    #[cold]
    pub(crate) fn damaged(cause: impl Display) -> Self {
        let cause = format!("the dictionary is damaged: {cause}");
        Self::new(ErrorKind::Damaged, cause, "copy or build it again")
    }

    /// An error of the kind [`ErrorKind::InvalidInput`].
    pub(crate) fn input(cause: impl Display, remedy: impl Into<Remedy>) -> Self {
        Self::new(ErrorKind::InvalidInput, cause, remedy)
    }

    /// An error of the kind [`ErrorKind::InvalidRequest`].
    pub(crate) fn request(cause: impl Display, remedy: impl Into<Remedy>) -> Self {
        Self::new(ErrorKind::InvalidRequest, cause, remedy)
    }

    /// An error of the kind [`ErrorKind::LimitExceeded`].
    pub(crate) fn limit(cause: impl Display, remedy: impl Into<Remedy>) -> Self {
        Self::new(ErrorKind::LimitExceeded, cause, remedy)
    }

    /// Names the file and the line concerned. An error that names a file already is left as it
    /// is, because that may be another file, to which `line` does not apply.
    #[cfg(feature = "build")]
    pub(crate) fn at(mut self, path: &Path, line: u64) -> Self {
        if self.0.message.path.is_none() {
            self.0.message.line = Some(line);
        }
        self.in_file(path)
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        // A `Read` can fail only with an `io::Error`, so our readers wrap their errors in one.
        // Such an error is unwrapped here, with its own kind and remedy.
        let error = match error.downcast::<Self>() {
            Ok(ours) => return ours,
            Err(error) => error,
        };
        let remedy = match error.kind() {
            io::ErrorKind::NotFound => "check the path",
            io::ErrorKind::PermissionDenied | io::ErrorKind::ReadOnlyFilesystem => {
                "check the permissions of the file and its folder"
            }
            io::ErrorKind::IsADirectory => "name a file, not a folder",
            io::ErrorKind::StorageFull
            | io::ErrorKind::QuotaExceeded
            | io::ErrorKind::FileTooLarge => "free some space or write elsewhere",
            _ => "check the file and try again",
        };
        let mut ours = Self::new(ErrorKind::Io, &error, remedy);
        ours.0.io = Some(error);
        ours
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message.print(Interface::Rust))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

impl std::error::Error for Error {
    /// The operating system's error behind an [`ErrorKind::Io`]. Other kinds have no source.
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(self.io_error()?)
    }
}

/// Puts a file's name on whatever error a result holds.
pub(crate) trait InFile<T> {
    fn in_file(self, path: &Path) -> Result<T>;
}

impl<T, E: Into<Error>> InFile<T> for Result<T, E> {
    fn in_file(self, path: &Path) -> Result<T> {
        self.map_err(|error| error.into().in_file(path))
    }
}

/// Checks one `condition` that every sound dictionary meets. If it is false, the error says that
/// the dictionary is damaged, and gives `fault` as the cause.
pub(crate) fn check_intact(condition: bool, fault: &str) -> Result<()> {
    if condition { Ok(()) } else { Err(Error::damaged(fault)) }
}

/// A user's value as a message shows it: quoted, escaped, and cut short if long.
#[cfg(any(feature = "build", feature = "regex"))]
pub(crate) fn quoted(value: impl AsRef<[u8]>) -> String {
    const SHOWN_BYTES: usize = 60;
    let value = value.as_ref();
    let shown = String::from_utf8_lossy(&value[..value.len().min(SHOWN_BYTES)]);
    let ellipsis = if value.len() > SHOWN_BYTES { "..." } else { "" };
    format!("{shown:?}{ellipsis}")
}
