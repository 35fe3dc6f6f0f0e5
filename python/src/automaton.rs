//! The class `Automaton`. The doc comments on the class and its methods are their docstrings.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use lexigraph::automaton::{Dfa, StateId};
use lexigraph::cover::GapTree;
use lexigraph::frontend::{AttExport, export_att};
use lexigraph::input::Input;
use lexigraph::interchange;
use lexigraph::minimize::Algorithm;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyList, PyString, PyType};

use crate::errors::{Outcome, request};
use crate::keywords::{Keywords, choose};
use crate::string_type::StringType;
use crate::worker::{self, LONG_WORK};

/// A deterministic finite automaton. It may be partial and may have cycles.
///
/// `transitions` are triples of a source, an integer label and a target. States may be anything
/// hashable, and are numbered in the order in which they come, with `start` as 0. When the
/// automaton is asked about a string, or is built into a dictionary, its labels are taken as the
/// bytes of UTF-8.
#[pyclass(frozen, module = "lexigraph")]
pub struct Automaton {
    pub inner: Arc<interchange::Automaton>,
    /// The same automaton with bytes as labels. It is made when `accepts` first gets a string.
    byte_automaton: OnceLock<Dfa>,
}

impl From<interchange::Automaton> for Automaton {
    fn from(automaton: interchange::Automaton) -> Self {
        Self { inner: Arc::new(automaton), byte_automaton: OnceLock::new() }
    }
}

impl Automaton {
    /// Does `work` on the automaton without the lock. If it is large, Ctrl-C ends the wait.
    fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&interchange::Automaton) -> lexigraph::Result<T> + Send + 'static,
    ) -> Outcome<T> {
        let automaton = self.inner.clone();
        worker::run(py, automaton.dfa().transition_count() >= LONG_WORK, move |_| work(&automaton))
    }
}

#[pymethods]
impl Automaton {
    #[new]
    fn new(
        transitions: &Bound<'_, PyAny>,
        start: &Bound<'_, PyAny>,
        finals: &Bound<'_, PyAny>,
    ) -> Outcome<Self> {
        // A Python dict numbers the states, since only Python can hash them.
        let numbers = PyDict::new(start.py());
        let number = |state: &Bound<'_, PyAny>| -> PyResult<StateId> {
            numbers.call_method1("setdefault", (state, numbers.len()))?.extract().map(StateId)
        };
        let py = start.py();
        let start = number(start)?;
        let mut triples = Vec::new();
        for transition in transitions.try_iter()? {
            py.check_signals()?;
            let (source, label, target): (Bound<'_, PyAny>, u32, Bound<'_, PyAny>) =
                transition?.extract()?;
            triples.push((number(&source)?, label, number(&target)?));
        }
        let finals: Vec<StateId> =
            finals.try_iter()?.map(|state| number(&state?)).collect::<PyResult<_>>()?;
        let states = numbers.len();
        let is_large = triples.len() >= LONG_WORK;
        let dfa = worker::run(py, is_large, move |_| Dfa::new(states, start, finals, triples))?;
        Ok(interchange::Automaton::from(dfa).into())
    }

    /// Reads AT&T text from a file, with the keywords `dialect`, `symbols`, `labels`, `acceptor`
    /// and `encoding`.
    #[classmethod]
    #[pyo3(signature = (path, **options))]
    fn read(
        class: &Bound<'_, PyType>,
        path: PathBuf,
        options: Option<Bound<'_, PyDict>>,
    ) -> Outcome<Self> {
        let py = class.py();
        let options =
            Keywords::read(&options.unwrap_or_else(|| PyDict::new(py)), Keywords::att_input)?;
        Ok(worker::run(py, true, move |_| Input::open(path)?.read_att(&options))?.into())
    }

    /// Like `read`, for AT&T text in a string.
    #[classmethod]
    #[pyo3(signature = (text, **options))]
    fn from_att(
        class: &Bound<'_, PyType>,
        text: String,
        options: Option<Bound<'_, PyDict>>,
    ) -> Outcome<Self> {
        let py = class.py();
        let options =
            Keywords::read(&options.unwrap_or_else(|| PyDict::new(py)), Keywords::att_input)?;
        let is_long = text.len() >= LONG_WORK;
        let read = move |_: &_| Input::new("the text", text.as_bytes()).read_att(&options);
        Ok(worker::run(py, is_long, read)?.into())
    }

    /// The automaton as AT&T text, with the keywords `dialect` and `symbols`. The file that
    /// `symbols` names is created, or is extended by the characters that it lacks.
    #[pyo3(signature = (**options))]
    fn to_att(&self, py: Python<'_>, options: Option<Bound<'_, PyDict>>) -> Outcome<String> {
        let (options, path) =
            Keywords::read(&options.unwrap_or_else(|| PyDict::new(py)), Keywords::att)?;
        let table_path = path.clone();
        let AttExport { text, changed_symbols: table, .. } =
            self.run(py, move |automaton| export_att(automaton, options, table_path.as_deref()))?;
        if let Some((path, table)) = path.zip(table) {
            lexigraph::replace_file(path, table.as_bytes())?;
        }
        Ok(text)
    }

    /// The automaton in the language of Graphviz.
    fn to_dot(&self, py: Python<'_>) -> Outcome<String> {
        self.run(py, |automaton| Ok(automaton.to_dot()))
    }

    /// The minimal automaton. `algorithm` is `"bubenzer"`, `"revuz"`, `"hopcroft"` or `"valmari"`.
    /// The default is Bubenzer's if there is no cycle, and otherwise Valmari's.
    #[pyo3(signature = (algorithm=None))]
    fn minimize(&self, py: Python<'_>, algorithm: Option<&str>) -> Outcome<Self> {
        let algorithm = algorithm.map(|name| choose::<Algorithm>("algorithm", name)).transpose()?;
        let minimal =
            self.run(py, move |automaton| algorithm.unwrap_or_default().minimize(automaton.dfa()))?;
        Ok(self.inner.with_dfa(minimal)?.into())
    }

    /// The smallest automaton that agrees with this one on all words of up to `length` labels. The
    /// default is the length of the longest word.
    #[pyo3(signature = (length=None))]
    fn cover(&self, py: Python<'_>, length: Option<usize>) -> Outcome<Self> {
        let cover = self.run(py, move |automaton| {
            let tree = GapTree::new(automaton.dfa());
            Ok(length.or_else(|| tree.longest_word()).map(|length| tree.cover(length)))
        })?;
        let cover = cover.ok_or_else(|| request("the language is infinite; give a length"))?;
        Ok(self.inner.with_dfa(cover)?.into())
    }

    /// The number of states of the smallest cover for each length from 0.
    fn cover_sizes(&self, py: Python<'_>) -> Outcome<Vec<usize>> {
        self.run(py, |automaton| Ok(GapTree::new(automaton.dfa()).sizes()))
    }

    /// A shortest word that only one of the two automata accepts, as `bytes`, or `None` if there is
    /// none. If both have plain integers as labels, the word lists those integers, as in
    /// `b"97 98"`.
    fn difference(&self, py: Python<'_>, other: &Self) -> Outcome<Option<Vec<u8>>> {
        let (ours, theirs) = (self.inner.clone(), other.inner.clone());
        let transitions = ours.dfa().transition_count() + theirs.dfa().transition_count();
        let found = worker::run(py, transitions >= LONG_WORK, move |_| ours.difference(&theirs))?;
        Ok(found.map(|difference| difference.word))
    }

    /// Whether the automaton accepts `word`, which is a `str`, `bytes`, or an iterable of labels.
    fn accepts(&self, word: &Bound<'_, PyAny>) -> Outcome<bool> {
        if !word.is_instance_of::<PyString>() && !word.is_instance_of::<PyBytes>() {
            let labels: PyResult<Vec<u32>> =
                word.try_iter()?.map(|label| label?.extract()).collect();
            return Ok(self.inner.dfa().accepts(labels?));
        }
        let dfa = match self.byte_automaton.get() {
            Some(dfa) => dfa,
            None => {
                let dfa = self.inner.to_bytes()?.into_owned();
                self.byte_automaton.get_or_init(|| dfa)
            }
        };
        Ok(dfa
            .accepts(StringType::Bytes.extract_for_building(word)?.iter().map(|&byte| byte.into())))
    }

    /// The number of states, without a sink.
    #[getter]
    fn states(&self) -> usize {
        self.inner.dfa().state_count()
    }

    /// The state where every word begins.
    #[getter]
    fn start(&self) -> u32 {
        self.inner.dfa().start().0
    }

    /// The states where a word may end.
    #[getter]
    fn finals(&self) -> Vec<u32> {
        let dfa = self.inner.dfa();
        dfa.states().filter(|&state| dfa.is_final(state)).map(|state| state.0).collect()
    }

    /// The transitions, as triples of a source, a label and a target. Labels that have names are
    /// numbered in the order of those names.
    #[getter]
    fn transitions<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        let dfa = self.inner.dfa();
        let triples = PyList::empty(py);
        for state in dfa.states() {
            py.check_signals()?;
            for transition in dfa.transitions(state) {
                triples.append((state.0, transition.label, transition.target.0))?;
            }
        }
        Ok(triples)
    }

    fn __repr__(&self) -> String {
        let dfa = self.inner.dfa();
        format!(
            "<lexigraph.Automaton: {} states, {} transitions>",
            dfa.state_count(),
            dfa.transition_count()
        )
    }
}
