//! Many words, copied out of Python's objects so that they can be used without its lock.

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyIterator, PyString};

use crate::errors::Outcome;
use crate::string_type::StringType;

/// So many words make a batch. Taking the lock back may have to wait for 5 ms, so this is large.
pub const BATCH_WORDS: usize = 1 << 15;
/// Less work than on so many words or bytes is quicker than giving up the lock can be.
const MIN_DETACHED: usize = 2048;

#[derive(Default)]
pub struct Batch {
    bytes: Vec<u8>,
    ends: Vec<usize>,
}

impl Batch {
    #[inline]
    pub fn push(&mut self, word: &[u8]) {
        self.bytes.extend_from_slice(word);
        self.ends.push(self.bytes.len());
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub fn get(&self, index: usize) -> &[u8] {
        &self.bytes[index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]]
    }

    pub fn iter(&self) -> impl Iterator<Item = &[u8]> {
        (0..self.len()).map(|index| self.get(index))
    }
}

/// An iterator over `words`, which must not be just one.
pub fn iterate<'py>(words: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyIterator>> {
    if words.is_instance_of::<PyString>() || words.is_instance_of::<PyBytes>() {
        return Err(PyTypeError::new_err("expected an iterable of words, not one string"));
    }
    words.try_iter()
}

/// Calls `work` with one batch of `words` after another.
pub fn for_batches(
    words: &Bound<'_, PyAny>,
    string_type: StringType,
    mut work: impl FnMut(&Batch) -> lexigraph::Result<()> + Send,
) -> Outcome<()> {
    let py = words.py();
    let mut words = iterate(words)?;
    let mut batch = Batch::default();
    loop {
        for word in words.by_ref().take(BATCH_WORDS) {
            batch.push(string_type.extract(&word?)?);
        }
        detach_if_large(py, batch.len(), || work(&batch))?;
        if batch.len() < BATCH_WORDS {
            return Ok(());
        }
        batch.bytes.clear();
        batch.ends.clear();
        py.check_signals()?;
    }
}

/// Does `work`, and lets other threads run if its `size` is worth that.
pub fn detach_if_large<T: Send>(py: Python<'_>, size: usize, work: impl FnOnce() -> T + Send) -> T {
    if size < MIN_DETACHED { work() } else { py.detach(work) }
}
