//! How a command ends.

use std::io;

/// A command's result, which decides the exit status.
pub type Outcome<T = Answer> = Result<T, Failure>;

/// How a command ends without an error. `Yes` exits with 0, and `No` with 1.
pub enum Answer {
    Yes,
    No,
}

impl From<bool> for Answer {
    fn from(yes: bool) -> Self {
        if yes { Self::Yes } else { Self::No }
    }
}

/// Why a command stopped early.
pub enum Failure {
    /// The reader of the output has closed it, as `head` does. That is no error, and exits with 0.
    ClosedPipe,
    /// An error with this message, which exits with 2.
    Error(String),
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Error(message)
    }
}

impl From<&str> for Failure {
    fn from(message: &str) -> Self {
        Self::Error(message.to_owned())
    }
}

impl From<lexigraph::Error> for Failure {
    fn from(error: lexigraph::Error) -> Self {
        match error.io_error().map(io::Error::kind) {
            Some(io::ErrorKind::BrokenPipe) => Self::ClosedPipe,
            _ => Self::Error(error.for_command()),
        }
    }
}
