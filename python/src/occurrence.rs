//! The class `Occurrence`, for what a scan finds.
//!
//! A text can have a match for every ten bytes, and most programs look at few of the matched words.
//! So an occurrence is one small object, which shares a buffer of words with its neighbours and
//! makes a Python string only when it is asked for one.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use lexigraph::{Dictionary, ScanOptions};
use pyo3::prelude::*;
use pyo3::pyclass::CompareOp;
use pyo3::types::{PyBytes, PyIterator, PyList, PyTuple, PyType};

use crate::batch::{BATCH_WORDS, Batch};
use crate::string_type::StringType;

/// An entry or a word that was found at `text[start:end]`. It is a sequence, which unpacks, indexes
/// and compares as the tuple `(start, end, word)`.
#[pyclass(frozen, sequence, module = "lexigraph")]
pub struct Occurrence {
    /// The index in the text at which the occurrence starts.
    #[pyo3(get)]
    start: u64,
    /// The index after its end.
    #[pyo3(get)]
    end: u64,
    /// The words of this occurrence and its neighbours.
    words: Arc<Batch>,
    /// The index of this occurrence's word in `words`.
    index: u32,
    string_type: StringType,
}

#[pymethods]
impl Occurrence {
    #[new]
    fn new(start: u64, end: u64, word: &Bound<'_, PyAny>) -> PyResult<Self> {
        let string_type =
            if word.is_instance_of::<PyBytes>() { StringType::Bytes } else { StringType::Str };
        let mut words = Batch::default();
        words.push(string_type.extract(word)?);
        Ok(Self { start, end, words: Arc::new(words), index: 0, string_type })
    }

    /// The entry as the dictionary stores it. For an unknown or misspelt word, it is the word as
    /// the text has it.
    #[getter]
    fn word<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        self.string_type.to_python(py, self.words.get(self.index as usize))
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        self.to_tuple(py)?.try_iter()
    }

    fn __len__(&self) -> usize {
        3
    }

    fn __getitem__<'py>(&self, index: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        self.to_tuple(index.py())?.as_any().get_item(index)
    }

    /// The position of the first item that equals a value, as `tuple.index` gives it.
    #[pyo3(signature = (*arguments))]
    fn index<'py>(&self, arguments: &Bound<'py, PyTuple>) -> PyResult<Bound<'py, PyAny>> {
        self.to_tuple(arguments.py())?.call_method1("index", arguments)
    }

    /// The number of items that equal `value`.
    #[pyo3(signature = (value, /))]
    fn count<'py>(&self, value: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        self.to_tuple(value.py())?.call_method1("count", (value,))
    }

    /// Compares as a tuple. If `other` is an occurrence too, the tuple declines, and Python then
    /// asks `other`, which compares its own tuple.
    fn __richcmp__<'py>(
        &self,
        other: &Bound<'py, PyAny>,
        operator: CompareOp,
    ) -> PyResult<Bound<'py, PyAny>> {
        self.to_tuple(other.py())?.rich_compare(other, operator)
    }

    #[classattr]
    fn __match_args__() -> (&'static str, &'static str, &'static str) {
        ("start", "end", "word")
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        self.to_tuple(py)?.hash()
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        Ok(format!(
            "Occurrence(start={}, end={}, word={})",
            self.start,
            self.end,
            self.word(py)?.repr()?
        ))
    }

    fn __reduce__<'py>(
        &self,
        py: Python<'py>,
    ) -> PyResult<(Bound<'py, PyType>, Bound<'py, PyTuple>)> {
        Ok((py.get_type::<Self>(), self.to_tuple(py)?))
    }
}

impl Occurrence {
    fn to_tuple<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        (self.start, self.end, self.word(py)?).into_pyobject(py)
    }
}

/// Occurrences that have been found without the lock, and are not Python objects yet.
///
/// They are kept in parts with a buffer of words each, so that an occurrence which Python keeps
/// does not keep the words of all others in memory.
#[derive(Default)]
pub struct PendingOccurrences {
    /// For each part, the start and end of its occurrences, and their words.
    parts: Vec<(Vec<[u64; 2]>, Batch)>,
}

impl PendingOccurrences {
    /// The occurrences in `text`. If spelling is kept, there is one for each spelling. The scan
    /// ends early once `interrupt` is set.
    pub fn of_scan(
        dictionary: &Dictionary,
        text: &[u8],
        options: ScanOptions,
        interrupt: &AtomicBool,
    ) -> lexigraph::Result<Self> {
        let keeps_spelling = dictionary.info().keeps_spelling;
        let mut occurrences = Self::default();
        let mut scan = dictionary.scan(text, options);
        while let Some(found) = scan.next_found()?
            && !interrupt.load(Ordering::Relaxed)
        {
            if !keeps_spelling {
                occurrences.push([found.start, found.end], found.word);
                continue;
            }
            for spelling in found.spellings() {
                occurrences.push([found.start, found.end], &spelling);
            }
        }
        Ok(occurrences)
    }

    /// The misspelt words of `text`, with offsets that index a string of this `string_type`. The
    /// search ends early once `interrupt` is set.
    pub fn of_misspellings(
        dictionary: &Dictionary,
        text: &str,
        string_type: StringType,
        interrupt: &AtomicBool,
    ) -> lexigraph::Result<Self> {
        // The library gives offsets in bytes, but a `str` is indexed by characters.
        let length = |part: &str| match string_type {
            StringType::Str => part.chars().count() as u64,
            StringType::Bytes => part.len() as u64,
        };
        let mut occurrences = Self::default();
        let mut counted_bytes = 0;
        let mut end = 0;
        let misspellings = dictionary.text().misspellings(text);
        for found in misspellings.take_while(|_| !interrupt.load(Ordering::Relaxed)) {
            let found = found?;
            let start = end + length(&text[counted_bytes..found.range().start]);
            end = start + length(&found.word);
            counted_bytes = found.range().end;
            occurrences.push([start, end], found.word.as_bytes());
        }
        Ok(occurrences)
    }

    #[inline]
    fn push(&mut self, span: [u64; 2], word: &[u8]) {
        if self.parts.last().is_none_or(|(spans, _)| spans.len() == BATCH_WORDS) {
            self.parts.push(Default::default());
        }
        let last = self.parts.len() - 1;
        self.parts[last].0.push(span);
        self.parts[last].1.push(word);
    }

    pub fn into_list(self, py: Python<'_>, string_type: StringType) -> PyResult<Bound<'_, PyList>> {
        let list = PyList::empty(py);
        for (spans, words) in self.parts {
            let words = Arc::new(words);
            for ([start, end], index) in spans.into_iter().zip(0..) {
                let found = Occurrence { start, end, words: words.clone(), index, string_type };
                list.append(untracked(Bound::new(py, found)?))?;
            }
            py.check_signals()?;
        }
        Ok(list)
    }
}

/// Hides `found` from Python's collector of cycles, as Python itself does with a tuple of numbers.
/// The safe twin of this function is the class's constructor, whose objects stay tracked.
#[allow(unsafe_code, reason = "measured: visiting the occurrences took half the time of a scan")]
fn untracked(found: Bound<'_, Occurrence>) -> Bound<'_, Occurrence> {
    // SAFETY: the thread is attached, and the object is alive and has the collector's header, as
    // those of all PyO3's classes do. It refers to no object but its class, so it is in no cycle.
    unsafe { pyo3::ffi::PyObject_GC_UnTrack(found.as_ptr().cast()) };
    found
}
