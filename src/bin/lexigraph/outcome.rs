//! How a command ends.

use std::io;

/// A command's result, which decides the exit status.
pub type Outcome<T = Answer> = Result<T, Failure>;

pub enum Answer {
    Yes,
    No,
}

impl From<bool> for Answer {
    fn from(yes: bool) -> Self {
        if yes { Self::Yes } else { Self::No }
    }
}

pub enum Failure {
    /// Whoever read the output has seen enough.
    ClosedPipe,
    Error(String),
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Error(message)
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
