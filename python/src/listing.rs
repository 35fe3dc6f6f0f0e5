//! A lazy iterator over words, for Python.
//!
//! The library's iterators borrow their dictionary, but Python may keep an iterator for longer than
//! any other reference. So the iterator is stored together with an `Arc` of the dictionary that it
//! borrows. Words are fetched in batches, and a Python generator hands them out one by one.

use std::sync::Arc;

use lexigraph::Dictionary;
use pyo3::prelude::*;

use crate::errors::Outcome;
use crate::string_type::StringType;
use crate::worker;

/// The batches start at one word and double up to this size. So a caller who takes few words pays
/// little, and one who takes many seldom waits for the lock.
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
    /// It is `None` while a batch is being fetched, and so stays `None` if that is interrupted.
    words: Option<OwningIterator>,
    /// Whether the search may go on for long between two words.
    may_be_slow: bool,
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
        let Some(mut words) = self.words.take() else { return Ok(None) };
        let (words, batch) = worker::run(py, self.may_be_slow, move |_| {
            let batch: lexigraph::Result<Vec<Vec<u8>>> =
                words.with_dependent_mut(|_, words| words.take(size).collect());
            Ok((words, batch?))
        })?;
        self.words = Some(words);
        Ok(Some(self.string_type.all_to_python(py, batch)?).filter(|words| !words.is_empty()))
    }
}

/// A Python iterator over the words that `find` gives for `dictionary`. If the search
/// `may_be_slow`, it runs on a worker, so that Ctrl-C can end it.
pub fn lazily<'py>(
    py: Python<'py>,
    dictionary: &Arc<Dictionary>,
    string_type: StringType,
    may_be_slow: bool,
    find: impl for<'a> FnOnce(&'a Arc<Dictionary>) -> lexigraph::Result<WordIterator<'a>>
    + Send
    + 'static,
) -> Outcome<Bound<'py, PyAny>> {
    let dictionary = dictionary.clone();
    let start = move || OwningIterator::try_new(dictionary, find);
    let words = if may_be_slow { worker::run(py, true, |_| start())? } else { start()? };
    let batches = Batches { words: Some(words), may_be_slow, string_type, next_size: 1 };
    Ok(py.import("lexigraph._results")?.call_method1("one_by_one", (batches,))?)
}
