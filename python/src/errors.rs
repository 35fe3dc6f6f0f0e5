//! The library's errors as Python's exceptions.

use pyo3::prelude::*;

/// The result of a function that Python calls. `?` converts both the library's errors and Python's.
pub type Outcome<T> = Result<T, Failure>;

pub enum Failure {
    Library(lexigraph::Error),
    Python(PyErr),
}

impl From<lexigraph::Error> for Failure {
    fn from(error: lexigraph::Error) -> Self {
        Self::Library(error)
    }
}

impl From<PyErr> for Failure {
    fn from(error: PyErr) -> Self {
        Self::Python(error)
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Python(error) => error,
            Failure::Library(error) => {
                Python::attach(|py| exception(py, &error).unwrap_or_else(|error| error))
            }
        }
    }
}

/// The Python exception for `error`. `_errors.exception` chooses its class by the name of its kind.
fn exception(py: Python<'_>, error: &lexigraph::Error) -> PyResult<PyErr> {
    let kind = match error.io_error() {
        Some(cause) => format!("Io{:?}", cause.kind()),
        None => format!("{:?}", error.kind()),
    };
    let number = error.io_error().and_then(std::io::Error::raw_os_error);
    let path = error.path().map(std::path::Path::as_os_str);
    let details = (kind, error.for_python(), path, error.line(), number);
    Ok(PyErr::from_value(py.import("lexigraph._errors")?.call_method1("exception", details)?))
}

/// A `RequestError`, for a mistake in the arguments that is found before the library is called.
pub fn request(message: impl Into<String>) -> Failure {
    let message = message.into();
    let make = |py: Python<'_>| -> PyResult<PyErr> {
        let class = py.import("lexigraph._errors")?.getattr("RequestError")?;
        Ok(PyErr::from_value(class.call1((&message,))?))
    };
    Failure::Python(Python::attach(make).unwrap_or_else(|error| error))
}
