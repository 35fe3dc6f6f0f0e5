//! Converting words between Python's strings and the library's bytes.

use lexigraph::{Normalization, Score};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::{PyTypeError, PyUnicodeDecodeError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyString};

/// The Python type of a dictionary's words: `bytes` for a raw dictionary, and otherwise `str`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum StringType {
    Str,
    Bytes,
}

impl StringType {
    /// The type for a dictionary with this `normalization`.
    pub fn with(normalization: Normalization) -> Self {
        if normalization == Normalization::None { Self::Bytes } else { Self::Str }
    }

    /// The bytes of `word`, without copying them. It fails if `word` has the other type, or is a
    /// `str` with a lone surrogate.
    #[inline(always)]
    pub fn extract<'a>(self, word: &'a Bound<'_, PyAny>) -> PyResult<&'a [u8]> {
        // Testing for the exact type is faster, so subclasses are tried only if that fails.
        match self {
            Self::Str => match word.cast_exact::<PyString>().or_else(|_| word.cast()) {
                Ok(text) => Ok(text.to_str()?.as_bytes()),
                Err(_) => Err(self.wrong_type(word)),
            },
            Self::Bytes => match word.cast_exact::<PyBytes>().or_else(|_| word.cast()) {
                Ok(bytes) => Ok(bytes.as_bytes()),
                Err(_) => Err(self.wrong_type(word)),
            },
        }
    }

    /// Like [`extract`](Self::extract), but a raw dictionary may also be built from `str`.
    #[inline]
    pub fn extract_for_building<'a>(self, word: &'a Bound<'_, PyAny>) -> PyResult<&'a [u8]> {
        match self {
            Self::Bytes if word.is_instance_of::<PyString>() => Self::Str.extract(word),
            _ => self.extract(word),
        }
    }

    #[cold]
    fn wrong_type(self, word: &Bound<'_, PyAny>) -> PyErr {
        let given = word.get_type().name().map(|name| name.to_string()).unwrap_or_default();
        PyTypeError::new_err(match self {
            Self::Bytes => format!("a raw dictionary takes bytes, not {given}"),
            Self::Str if word.is_instance_of::<PyBytes>() => {
                "expected str, not bytes; only a dictionary built with raw=True takes bytes"
                    .to_owned()
            }
            Self::Str => format!("expected str, not {given}"),
        })
    }

    /// `word` as a Python object of this type.
    pub fn to_python<'py>(self, py: Python<'py>, word: &[u8]) -> PyResult<Bound<'py, PyAny>> {
        Ok(match self {
            Self::Bytes => PyBytes::new(py, word).into_any(),
            Self::Str => PyString::new(py, as_text(py, word)?).into_any(),
        })
    }

    pub fn all_to_python<'py>(
        self,
        py: Python<'py>,
        words: impl IntoIterator<Item: AsRef<[u8]>>,
    ) -> PyResult<Vec<Bound<'py, PyAny>>> {
        words.into_iter().map(|word| self.to_python(py, word.as_ref())).collect()
    }
}

/// `bytes` as a string, or a `UnicodeDecodeError`.
pub fn as_text<'a>(py: Python<'_>, bytes: &'a [u8]) -> PyResult<&'a str> {
    std::str::from_utf8(bytes)
        .map_err(|error| PyUnicodeDecodeError::new_err_from_utf8(py, bytes, error))
}

/// A weight as an `int` if it is `whole`, as a `float` if there is only a `score`, and otherwise
/// `None`.
pub fn weight_to_python(
    py: Python<'_>,
    whole: Option<u64>,
    score: Option<Score>,
) -> PyResult<Bound<'_, PyAny>> {
    match whole {
        Some(whole) => whole.into_bound_py_any(py),
        None => score.map(Score::to_f64).into_bound_py_any(py),
    }
}
