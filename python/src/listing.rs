//! WordIterator that are found as Python asks for them, by an iterator that keeps its dictionary
//! alive.

use std::sync::Arc;

use lexigraph::Dictionary;
use pyo3::prelude::*;

use crate::errors::Outcome;
use crate::string_type::StringType;

/// Batches double up to this size, so that few words cost little, and many seldom pass the lock.
const MAX_BATCH_WORDS: usize = 4096;

pub type WordIterator<'a> = Box<dyn Iterator<Item = lexigraph::Result<Vec<u8>>> + Send + Sync + 'a>;

self_cell::self_cell!(
    struct OwningIterator {
        owner: Arc<Dictionary>,
        #[not_covariant]
        dependent: WordIterator,
    }
);

/// An iterator over lists of words.
#[pyclass(module = "lexigraph._native")]
struct Batches {
    words: OwningIterator,
    string_type: StringType,
    next_size: usize,
}

#[pymethods]
impl Batches {
    fn __iter__(this: Bound<'_, Self>) -> Bound<'_, Self> {
        this
    }

    fn __next__<'py>(&mut self, py: Python<'py>) -> Outcome<Option<Vec<Bound<'py, PyAny>>>> {
        py.check_signals()?;
        let size = self.next_size;
        self.next_size = MAX_BATCH_WORDS.min(2 * size);
        let batch: lexigraph::Result<Vec<Vec<u8>>> =
            py.detach(|| self.words.with_dependent_mut(|_, words| words.take(size).collect()));
        Ok(Some(self.string_type.all_to_python(py, batch?)?).filter(|words| !words.is_empty()))
    }
}

/// An iterator over the words that `find` gives.
pub fn lazily<'py>(
    py: Python<'py>,
    dictionary: &crate::dictionary::Dictionary,
    find: impl for<'a> FnOnce(&'a Arc<Dictionary>) -> lexigraph::Result<WordIterator<'a>>,
) -> Outcome<Bound<'py, PyAny>> {
    let words = OwningIterator::try_new(dictionary.inner.clone(), find)?;
    let batches = Batches { words, string_type: dictionary.string_type, next_size: 1 };
    Ok(py.import("lexigraph._results")?.call_method1("one_by_one", (batches,))?)
}
