//! The queries of the class `Dictionary`. The doc comments on its methods are their docstrings.

use std::path::PathBuf;
use std::sync::Arc;

use lexigraph::frontend::{InfoFields, WordLimit};
use lexigraph::{
    Entry, FuzzyOptions, Match, Offsets, Record, ScanOptions, Storage, TextView, WordId,
};
use pyo3::exceptions::PyKeyError;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBytes, PyInt, PyList, PyTuple, PyType};

use crate::automaton::Automaton;
use crate::batch::{for_batches, on_text};
use crate::errors::{Outcome, request};
use crate::keywords::choose;
use crate::listing::{WordIterator, lazily};
use crate::occurrence::PendingOccurrences;
use crate::string_type::{StringType, as_text, weight_to_python};
use crate::worker::{self, LONG_WORK};

type Any<'py> = Bound<'py, PyAny>;

/// A fuzzy search within this distance visits only a small part of any dictionary.
const QUICK_DISTANCE: usize = 2;
/// This many completions take a small fraction of a second.
const QUICK_COMPLETIONS: u64 = 1000;
/// The checksum of a file with this many bytes takes a small fraction of a second.
const QUICK_FILE_BYTES: u64 = 64 << 20;

/// The queries of `lexigraph.Dictionary`.
#[pyclass(frozen, subclass, module = "lexigraph._native")]
pub struct Dictionary {
    pub inner: Arc<lexigraph::Dictionary>,
    /// Whether this dictionary takes and returns `str` or `bytes`.
    pub string_type: StringType,
}

impl From<lexigraph::Dictionary> for Dictionary {
    fn from(inner: lexigraph::Dictionary) -> Self {
        Self { string_type: StringType::with(inner.info().normalization), inner: Arc::new(inner) }
    }
}

#[pyfunction]
pub fn open(py: Python<'_>, path: PathBuf, no_verify: bool) -> Outcome<Dictionary> {
    // A pipe may keep the call waiting for ever.
    let may_be_long = path
        .metadata()
        .is_ok_and(|file| !file.is_file() || (file.len() > QUICK_FILE_BYTES && !no_verify));
    let open = move |_: &_| {
        if no_verify {
            lexigraph::Dictionary::open_unverified(path)
        } else {
            lexigraph::Dictionary::open(path)
        }
    };
    Ok(worker::run(py, may_be_long, open)?.into())
}

#[pyfunction]
pub fn from_bytes(py: Python<'_>, data: &[u8]) -> Outcome<Dictionary> {
    Ok(py.detach(|| lexigraph::Dictionary::from_bytes(Storage::from(data.to_vec())))?.into())
}

#[pymethods]
impl Dictionary {
    // The Python subclass calls this to share a dictionary. `_more` takes its other arguments.
    #[new]
    #[pyo3(signature = (source, /, *_more))]
    fn new(source: &Self, _more: &Bound<'_, PyTuple>) -> Self {
        Self { inner: source.inner.clone(), string_type: source.string_type }
    }

    fn __contains__(&self, word: &Any<'_>) -> PyResult<bool> {
        Ok(self.text().contains(self.string_type.extract(word)?))
    }

    fn __len__(&self) -> usize {
        usize::try_from(self.inner.len()).unwrap_or(usize::MAX)
    }

    fn __bool__(&self) -> bool {
        !self.inner.is_empty()
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> Outcome<Any<'py>> {
        lazily(py, &self.inner, self.string_type, false, |dictionary| {
            if !dictionary.info().keeps_spelling {
                return Ok(Box::new(dictionary.words()));
            }
            // A set must have as many members as `len` says, so each word gets only one spelling.
            let first_spelling = |word: Vec<u8>| {
                Ok(dictionary.text().bytes().spellings(&word)?.into_iter().next().unwrap_or(word))
            };
            Ok(Box::new(dictionary.words().map(move |word| first_spelling(word?))))
        })
    }

    /// Whether each of `words` is in the dictionary, as a list. It is faster than a loop.
    fn contains_many(&self, words: &Any<'_>) -> Outcome<Vec<bool>> {
        let mut answers = Vec::new();
        for_batches(words, self.string_type, |batch| {
            answers.extend(self.text().contains_many(&batch.iter().collect::<Vec<_>>()));
            Ok(())
        })?;
        Ok(answers)
    }

    /// An iterator over the words in byte order. If spelling is kept, it yields each spelling.
    ///
    /// `from_` is inclusive and `to` is exclusive. `regex` must match a whole word, and has the
    /// syntax of Rust's `regex` crate. `limit` is the most words to give.
    #[pyo3(signature = (prefix=None, *, suffix=None, from_=None, to=None, regex=None, limit=None))]
    #[allow(clippy::too_many_arguments, reason = "they are keywords")]
    fn words<'py>(
        &self,
        py: Python<'py>,
        prefix: Option<&Any<'_>>,
        suffix: Option<&Any<'_>>,
        from_: Option<&Any<'_>>,
        to: Option<&Any<'_>>,
        regex: Option<String>,
        limit: Option<u64>,
    ) -> Outcome<Any<'py>> {
        let [prefix, suffix, from, to] = [prefix, suffix, from_, to].map(|word| {
            word.map(|word| self.string_type.extract(word).map(<[u8]>::to_vec)).transpose()
        });
        let (prefix, suffix, from, to) = (prefix?, suffix?, from?, to?);
        // Without the reversed words, a search by suffix goes through all words.
        let filters_all_words = suffix.is_some() && !self.inner.info().has_reversed;
        let may_be_slow = regex.is_some() || (filters_all_words && self.is_large());
        lazily(py, &self.inner, self.string_type, may_be_slow, move |dictionary| {
            let mut words = dictionary.text().bytes().words().prefix(&prefix.unwrap_or_default());
            words = words.range(from.as_deref().unwrap_or_default()..);
            if let Some(suffix) = suffix {
                words = words.suffix(&suffix);
            }
            if let Some(to) = to {
                words = words.range(..to.as_slice());
            }
            if let Some(pattern) = regex {
                words = words.regex(&pattern)?;
            }
            let word_limit = WordLimit::new(dictionary, limit.unwrap_or(u64::MAX));
            Ok(Box::new(word_limit.apply(words, Vec::as_slice)) as WordIterator<'_>)
        })
    }

    /// The words that `text` starts with, shortest first. With `longest`, the list has only the
    /// longest.
    #[pyo3(signature = (text, *, longest=false))]
    fn prefixes<'py>(&self, text: &Any<'py>, longest: bool) -> PyResult<Vec<Any<'py>>> {
        let bytes = self.string_type.extract(text)?;
        let words = if longest {
            Vec::from_iter(self.text().longest_prefix_of(bytes))
        } else {
            self.text().prefixes_of(bytes)
        };
        self.string_type.all_to_python(text.py(), words)
    }

    /// The greatest word that is smaller than `key` in byte order, or `None`.
    fn before<'py>(&self, key: &Any<'py>) -> Outcome<Option<Any<'py>>> {
        self.optional_word_to_python(
            key.py(),
            self.text().word_before(self.string_type.extract(key)?)?,
        )
    }

    /// The smallest word that is greater than `key` in byte order, or `None`.
    fn after<'py>(&self, key: &Any<'py>) -> Outcome<Option<Any<'py>>> {
        self.optional_word_to_python(
            key.py(),
            self.text().word_after(self.string_type.extract(key)?)?,
        )
    }

    /// The id of `word`. Raises `KeyError` if it is missing.
    fn id(&self, word: &Any<'_>) -> Outcome<u64> {
        Ok(self.entry(word)?.id().0)
    }

    /// The ids of `words`, as an `array.array` of 64-bit integers. A word that is not in the
    /// dictionary gets the id `missing`.
    ///
    /// `numpy.asarray` takes the array without copying it.
    #[pyo3(signature = (words, *, missing=-1), text_signature = "($self, words, *, missing=-1)")]
    fn ids<'py>(&self, words: &Any<'py>, missing: i64) -> Outcome<Any<'py>> {
        // This fails if the dictionary has no ids, even if there are no words to look up.
        self.inner.get_by_id(WordId(0))?;
        let mut ids = Vec::new();
        for_batches(words, self.string_type, |batch| {
            for word in batch.iter() {
                // There are at most 2^56 ids.
                ids.extend(self.text().id(word)?.map_or(missing, |id| id.0 as i64).to_ne_bytes());
            }
            Ok(())
        })?;
        let py = words.py();
        Ok(py.import("array")?.call_method1("array", ("q", PyBytes::new(py, &ids)))?)
    }

    /// The word with this `id`. Raises `KeyError` if there is none.
    fn word<'py>(&self, id: &Any<'py>) -> Outcome<Any<'py>> {
        let py = id.py();
        // `operator.index` also accepts NumPy's integers. A negative or huge id is simply missing.
        let number: Bound<'_, PyInt> = py
            .import("operator")?
            .call_method1("index", (id,))?
            .cast_into()
            .map_err(PyErr::from)?;
        let word = self.text().word(WordId(number.extract().unwrap_or(u64::MAX)))?;
        self.optional_word_to_python(py, word)?
            .ok_or_else(|| PyKeyError::new_err(number.unbind()).into())
    }

    /// The weight of `word`: an `int`, or a `float` if any weight has a sign or a fraction.
    ///
    /// Raises `KeyError` if the word is missing.
    fn weight<'py>(&self, word: &Any<'py>) -> Outcome<Any<'py>> {
        require(
            self.inner.info().has_weights,
            "weights",
            "weight_column, or from a mapping to numbers",
        )?;
        let entry = self.entry(word)?;
        Ok(weight_to_python(word.py(), entry.weight(), entry.score())?)
    }

    /// The values of `word` as a list, which is empty if the word is missing.
    fn values<'py>(&self, word: &Any<'py>) -> Outcome<Vec<Any<'py>>> {
        require(
            self.inner.info().has_values,
            "values",
            "value_column, or from a mapping to strings",
        )?;
        Ok(self
            .string_type
            .all_to_python(word.py(), self.text().values(self.string_type.extract(word)?)?)?)
    }

    /// The records of `word` as a list of tuples, which is empty if the word is missing.
    fn records<'py>(&self, word: &Any<'py>) -> Outcome<Vec<Bound<'py, PyTuple>>> {
        require(self.inner.info().has_records, "records", "fields")?;
        let mut records = self.text().records(self.string_type.extract(word)?);
        let mut record = Record::new();
        let mut tuples = Vec::new();
        while records.read(&mut record) {
            tuples.push(PyTuple::new(
                word.py(),
                self.string_type.all_to_python(word.py(), record.iter())?,
            )?);
        }
        Ok(tuples)
    }

    /// The ways in which `word` was spelled when it was inserted, as a list. It is empty if the
    /// word is missing.
    fn spellings<'py>(&self, word: &Any<'py>) -> Outcome<Vec<Any<'py>>> {
        Ok(self
            .string_type
            .all_to_python(word.py(), self.text().spellings(self.string_type.extract(word)?)?)?)
    }

    /// The `top` heaviest words that start with `prefix`, as a list of `Match`.
    ///
    /// A `distance` forgives this many typos in the prefix, and nearer matches come first. If
    /// spelling is kept, a word has a match for each of its spellings, as in `fuzzy` and `scan`.
    #[pyo3(signature = (prefix, top=10, *, distance=0, no_transpositions=false, graphemes=false))]
    fn complete<'py>(
        &self,
        prefix: &Any<'py>,
        top: u64,
        distance: usize,
        no_transpositions: bool,
        graphemes: bool,
    ) -> Outcome<Vec<Any<'py>>> {
        let options =
            FuzzyOptions::new(distance).transpositions(!no_transpositions).graphemes(graphemes);
        let bytes = self.string_type.extract(prefix)?.to_vec();
        let may_be_long = distance > QUICK_DISTANCE || top > QUICK_COMPLETIONS;
        let matches = self.run(prefix.py(), may_be_long, move |dictionary| {
            let completions = dictionary.text().bytes().complete_fuzzy(&bytes, options);
            WordLimit::new(dictionary, top).apply(completions, |found| &found.word).collect()
        })?;
        Ok(self.matches_to_python(prefix.py(), matches)?)
    }

    /// The words within `distance` edits, as a list of `Match`: nearest first, then by weight.
    ///
    /// An edit inserts, deletes or replaces a character, or swaps two neighbours.
    #[pyo3(signature = (word, distance=1, *, no_transpositions=false, graphemes=false))]
    fn fuzzy<'py>(
        &self,
        word: &Any<'py>,
        distance: usize,
        no_transpositions: bool,
        graphemes: bool,
    ) -> Outcome<Vec<Any<'py>>> {
        let options =
            FuzzyOptions::new(distance).transpositions(!no_transpositions).graphemes(graphemes);
        let bytes = self.string_type.extract(word)?.to_vec();
        let matches = self.run(word.py(), distance > QUICK_DISTANCE, move |dictionary| {
            dictionary.text().bytes().fuzzy(&bytes, options)
        })?;
        Ok(self.matches_to_python(word.py(), matches)?)
    }

    /// The entries in `text`, as a list of `Occurrence`: the longest, from left to right.
    ///
    /// `boundaries` is `"unicode"`, `"letters"` or `"none"`. `any_space` lets a space in an entry
    /// match any white space. `overlapping` gives all matches, and `unknown` the words that no
    /// entry covers. Offsets index `text`, unless `offsets` is `"bytes"`, `"chars"` or `"utf16"`.
    #[pyo3(signature = (
        text, *, boundaries="unicode", ignore_boundaries=false, any_space=false, overlapping=false,
        unknown=false, offsets=None
    ))]
    #[allow(clippy::too_many_arguments, reason = "they are keywords")]
    fn scan<'py>(
        &self,
        text: &Any<'py>,
        boundaries: &str,
        ignore_boundaries: bool,
        any_space: bool,
        overlapping: bool,
        unknown: bool,
        offsets: Option<&str>,
    ) -> Outcome<Bound<'py, PyList>> {
        let indexes =
            if self.string_type == StringType::Str { Offsets::Chars } else { Offsets::Bytes };
        let options = ScanOptions::new()
            .boundaries(choose("boundaries", boundaries)?)
            .offsets(offsets.map_or(Ok(indexes), |name| choose("offsets", name))?)
            .ignore_boundaries(ignore_boundaries)
            .any_space(any_space)
            .overlapping(overlapping)
            .unknown(unknown);
        // This refuses a text of the wrong type.
        self.string_type.extract(text)?;
        let found = on_text(&self.inner, text, move |dictionary, text, interrupt| {
            PendingOccurrences::of_scan(dictionary, text, options, interrupt)
        })?;
        Ok(found.into_list(text.py(), self.string_type)?)
    }

    /// Whether `word` is spelled correctly. Numbers are correct, and so are the dictionary's words
    /// with the capitals, apostrophes and hyphens that writers give them.
    fn is_correct(&self, word: &Any<'_>) -> PyResult<bool> {
        Ok(self.inner.text().is_correct(self.extract_text(word)?))
    }

    /// Up to `top` corrections of `word`, the most likely first. They follow the capitals of
    /// `word`.
    #[pyo3(signature = (word, top=5))]
    fn suggest<'py>(&self, word: &Any<'py>, top: usize) -> Outcome<Vec<Any<'py>>> {
        let typed = self.extract_text(word)?;
        let suggestions = word.py().detach(|| self.inner.text().suggest(typed, top))?;
        Ok(self.string_type.all_to_python(word.py(), suggestions)?)
    }

    /// The misspelt words of `text`, as a list of `Occurrence`. `spell` adds suggestions.
    fn misspellings<'py>(&self, text: &Any<'py>) -> Outcome<Bound<'py, PyList>> {
        // This refuses a text of the wrong type, and one that is not UTF-8.
        self.extract_text(text)?;
        let string_type = self.string_type;
        let found = on_text(&self.inner, text, move |dictionary, text, interrupt| {
            let text = std::str::from_utf8(text).unwrap_or_default();
            PendingOccurrences::of_misspellings(dictionary, text, string_type, interrupt)
        })?;
        Ok(found.into_list(text.py(), string_type)?)
    }

    /// Checks the checksum and the whole structure. Raises `FormatError` at the first fault.
    fn verify(&self, py: Python<'_>) -> Outcome<()> {
        self.run(py, true, lexigraph::Dictionary::verify)
    }

    /// Writes the dictionary to `path`. The file is replaced by renaming, so a program that has the
    /// old file open is not disturbed.
    fn save(&self, py: Python<'_>, path: PathBuf) -> Outcome<()> {
        Ok(py.detach(|| self.inner.write_to_path(path))?)
    }

    /// The bytes of the file.
    fn to_bytes<'py>(&self, py: Python<'py>) -> Bound<'py, PyBytes> {
        PyBytes::new(py, self.inner.as_bytes())
    }

    /// The bytes of a set of Rust's `fst` crate, or of a map if the words have whole weights.
    fn to_fst(&self, py: Python<'_>) -> Outcome<Vec<u8>> {
        self.run(py, true, lexigraph::Dictionary::to_fst)
    }

    /// The minimal automaton of the words, with bytes as labels. With `keep_cover`, a cover stays a
    /// cover, and so also accepts some longer words.
    #[pyo3(signature = (*, keep_cover=false))]
    fn to_automaton(&self, py: Python<'_>, keep_cover: bool) -> Outcome<Automaton> {
        let export = move |dictionary: &lexigraph::Dictionary| {
            if keep_cover { dictionary.to_cover_automaton() } else { dictionary.to_automaton() }
        };
        Ok(self.run(py, true, export)?.into())
    }

    /// The names of the fields of a record.
    #[getter]
    fn fields(&self) -> Vec<String> {
        self.inner.fields()
    }

    /// The checksum of the file, which tells it from another.
    #[getter]
    fn checksum(&self) -> u32 {
        self.inner.checksum()
    }

    /// Counts, layout and features, as a dict with the fields of `lexigraph info --json`.
    fn info<'py>(&self, py: Python<'py>) -> PyResult<Any<'py>> {
        let json = serde_json::to_string(&InfoFields::of(&self.inner)).unwrap_or_default();
        py.import("json")?.call_method1("loads", (json,))
    }

    fn _caveat(&self) -> Option<&'static str> {
        self.inner.info().caveat()
    }
}

impl Dictionary {
    #[inline]
    fn text(&self) -> TextView<'_, [u8]> {
        self.inner.text().bytes()
    }

    /// Whether going through all words takes long.
    fn is_large(&self) -> bool {
        self.inner.len() >= LONG_WORK as u64
    }

    /// Does `work` on the dictionary without the lock. Ctrl-C ends the wait if it `may_be_long`.
    fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        may_be_long: bool,
        work: impl FnOnce(&lexigraph::Dictionary) -> lexigraph::Result<T> + Send + 'static,
    ) -> Outcome<T> {
        let dictionary = self.inner.clone();
        worker::run(py, may_be_long, move |_| work(&dictionary))
    }

    /// `text` as a string, for the methods that check spelling.
    fn extract_text<'a>(&self, text: &'a Any<'_>) -> PyResult<&'a str> {
        as_text(text.py(), self.string_type.extract(text)?)
    }

    /// The entry of `word`, or a `KeyError`.
    fn entry(&self, word: &Any<'_>) -> Outcome<Entry<'_>> {
        let entry = self.text().get(self.string_type.extract(word)?)?;
        entry.ok_or_else(|| PyKeyError::new_err(word.clone().unbind()).into())
    }

    fn optional_word_to_python<'py>(
        &self,
        py: Python<'py>,
        word: Option<Vec<u8>>,
    ) -> Outcome<Option<Any<'py>>> {
        Ok(word.map(|word| self.string_type.to_python(py, &word)).transpose()?)
    }

    fn matches_to_python<'py>(
        &self,
        py: Python<'py>,
        matches: Vec<Match>,
    ) -> PyResult<Vec<Any<'py>>> {
        static CLASS: PyOnceLock<Py<PyType>> = PyOnceLock::new();
        let class = CLASS.import(py, "lexigraph._results", "Match")?;
        // This is what the named tuple's own constructor does, without a call of Python code.
        let new = py.get_type::<PyTuple>().getattr(pyo3::intern!(py, "__new__"))?;
        let to_python = |found: Match| {
            py.check_signals()?;
            let weight = weight_to_python(py, found.weight, found.score)?;
            new.call1((
                class,
                (self.string_type.to_python(py, &found.word)?, found.distance, weight),
            ))
        };
        matches.into_iter().map(to_python).collect()
    }
}

/// Fails unless the dictionary `has` the data called `what`. `keywords` say how to build it with
/// that data.
fn require(has: bool, what: &str, keywords: &str) -> Outcome<()> {
    if has {
        Ok(())
    } else {
        Err(request(format!("the dictionary has no {what}; build it with {keywords}")))
    }
}
