//! Copying many words out of Python's objects, so that they can be used without the lock.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use lexigraph::Dictionary;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::pybacked::{PyBackedBytes, PyBackedStr};
use pyo3::types::{PyBytes, PyIterator, PyString};

use crate::errors::Outcome;
use crate::string_type::StringType;
use crate::worker::{self, LONG_WORK};

/// The words in one batch. Taking the lock back after a batch may have to wait 5 ms for another
/// thread, so a batch is large.
pub const BATCH_WORDS: usize = 1 << 15;
/// Work on fewer words or bytes than this keeps the lock, since it takes less time than waiting for
/// the lock again might.
const MIN_DETACHED: usize = 2048;

/// Words that lie one after the other in one buffer.
#[derive(Default)]
pub struct Batch {
    bytes: Vec<u8>,
    /// The offset in `bytes` at which each word ends.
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
        let start = if index == 0 { 0 } else { self.ends[index - 1] };
        &self.bytes[start..self.ends[index]]
    }

    pub fn iter(&self) -> impl Iterator<Item = &[u8]> {
        (0..self.len()).map(|index| self.get(index))
    }
}

/// An iterator over `words`. A single string is refused, since iterating it would give its letters.
pub fn iterate<'py>(words: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyIterator>> {
    if words.is_instance_of::<PyString>() || words.is_instance_of::<PyBytes>() {
        return Err(PyTypeError::new_err("expected an iterable of words, not one string"));
    }
    words.try_iter()
}

/// Calls `work` with one batch of `words` after the other, and checks for Ctrl-C between them.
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

/// Does `work` on `dictionary` and the bytes of `text`, which must be a `str` or `bytes`. A long
/// text goes to a worker, and `work` should then stop once its flag is set.
pub fn on_text<T: Send + 'static>(
    dictionary: &Arc<Dictionary>,
    text: &Bound<'_, PyAny>,
    work: impl FnOnce(&Dictionary, &[u8], &AtomicBool) -> lexigraph::Result<T> + Send + 'static,
) -> Outcome<T> {
    let py = text.py();
    let bytes = StringType::Bytes.extract_for_building(text)?;
    if bytes.len() < LONG_WORK {
        let work = || work(dictionary, bytes, &AtomicBool::new(false));
        return Ok(detach_if_large(py, bytes.len(), work)?);
    }
    // The worker may outlive this call, so it gets its own reference to the text.
    let text: Box<dyn AsRef<[u8]> + Send> = match text.extract::<PyBackedStr>() {
        Ok(string) => Box::new(string),
        Err(_) => Box::new(text.extract::<PyBackedBytes>().map_err(PyErr::from)?),
    };
    let dictionary = dictionary.clone();
    worker::run(py, true, move |interrupt| work(&dictionary, (*text).as_ref(), interrupt))
}

/// Does `work`, and releases the lock meanwhile if its `size` in words or bytes makes that
/// worthwhile.
fn detach_if_large<T: Send>(py: Python<'_>, size: usize, work: impl FnOnce() -> T + Send) -> T {
    if size < MIN_DETACHED { work() } else { py.detach(work) }
}
