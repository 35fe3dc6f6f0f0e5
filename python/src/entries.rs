//! Turning the items of a Python iterable into entries, which can be sent to the builder's thread.
//!
//! | item | entry |
//! |---|---|
//! | `"cat"` | a word |
//! | `("cat", 5)` | a word with a weight |
//! | `("cat", "NOUN")` | a word with a value |
//! | `("saw", "see", "V")` or `("saw", ("see", "V"))` | a word with a record |
//! | `("lead", ["NOUN", "VERB"])` | a word with several of those |
//!
//! A mapping arrives here as its pairs.

use std::ops::Range;

use lexigraph::{Builder, Score};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyBytes, PyFrozenSet, PyInt, PyList, PySet, PyString, PyTuple};

use crate::batch::Batch;
use crate::errors::{Outcome, request};
use crate::string_type::StringType;

/// One item of a word's data. Texts are given by their indexes in [`Entries::texts`].
enum WordData {
    None,
    Weight(Score),
    /// The index of the value.
    Value(usize),
    /// The indexes of the record's fields.
    Record(Range<usize>),
}

/// A batch of entries that holds no Python objects.
pub struct Entries {
    string_type: StringType,
    /// The number of fields that the options name. If it is 1, a single text beside a word is a
    /// record rather than a value.
    fields: usize,
    /// All words, values and fields.
    texts: Batch,
    /// The index of a word in `texts`, with one item of its data.
    word_data: Vec<(usize, WordData)>,
}

impl Entries {
    pub fn new(string_type: StringType, fields: usize) -> Self {
        Self { string_type, fields, texts: Batch::default(), word_data: Vec::new() }
    }

    /// Adds one item of the iterable, as the table above shows.
    #[inline]
    pub fn add(&mut self, item: &Bound<'_, PyAny>) -> Outcome<()> {
        let is_row = || item.is_instance_of::<PyTuple>() || item.is_instance_of::<PyList>();
        if item.is_exact_instance_of::<PyString>() || !is_row() {
            let word = self.push(item)?;
            self.word_data.push((word, WordData::None));
            return Ok(());
        }
        let cells: Vec<Bound<'_, PyAny>> = item.try_iter()?.collect::<PyResult<_>>()?;
        let [word, rest @ ..] = cells.as_slice() else {
            return Err(request("a row is empty; start it with a word"));
        };
        let word = self.push(word)?;
        let count_before = self.word_data.len();
        match rest {
            [] => {}
            [several] if is_collection(several) => {
                for data in several.try_iter()? {
                    self.add_data(word, &data?)?;
                }
            }
            [data] => self.add_data(word, data)?,
            fields => self.add_record(word, fields.iter().cloned())?,
        }
        if self.word_data.len() == count_before {
            self.word_data.push((word, WordData::None));
        }
        Ok(())
    }

    /// Adds one weight, value or record to the word with the index `word`. `None` adds nothing.
    fn add_data(&mut self, word: usize, data: &Bound<'_, PyAny>) -> Outcome<()> {
        if let Ok(fields) = data.cast::<PyTuple>() {
            return self.add_record(word, fields.iter());
        }
        let data_item = match data {
            _ if data.is_none() => return Ok(()),
            _ if self.fields > 1 && is_text(data) => {
                return Err(request(
                    "a record of several fields must be a tuple; a list has several records",
                ));
            }
            _ if self.fields == 1 => return self.add_record(word, [data.clone()].into_iter()),
            _ if is_text(data) => WordData::Value(self.push(data)?),
            _ => WordData::Weight(weight(data)?),
        };
        self.word_data.push((word, data_item));
        Ok(())
    }

    fn add_record<'py>(
        &mut self,
        word: usize,
        fields: impl Iterator<Item = Bound<'py, PyAny>>,
    ) -> Outcome<()> {
        let start = self.texts.len();
        for field in fields {
            // As in a table, a field may be empty, and a number is stored as its text.
            if field.is_none() {
                self.texts.push(b"");
            } else if !is_text(&field) && field.extract::<f64>().is_ok() {
                self.push(&field.str()?.into_any())?;
            } else {
                self.push(&field)?;
            }
        }
        self.word_data.push((word, WordData::Record(start..self.texts.len())));
        Ok(())
    }

    /// Copies `text`, and returns its index.
    #[inline]
    fn push(&mut self, text: &Bound<'_, PyAny>) -> PyResult<usize> {
        self.texts.push(self.string_type.extract_for_building(text)?);
        Ok(self.texts.len() - 1)
    }

    pub fn insert_into(&self, builder: &mut Builder) -> lexigraph::Result<()> {
        for (word, data_item) in &self.word_data {
            let word = self.texts.get(*word);
            match data_item {
                WordData::None => builder.insert(word),
                WordData::Weight(score) => builder.insert_score(word, *score),
                WordData::Value(index) => builder.insert_value(word, self.texts.get(*index)),
                WordData::Record(indexes) => {
                    builder.insert_record(word, indexes.clone().map(|at| self.texts.get(at)))
                }
            }?;
        }
        Ok(())
    }
}

fn is_text(data: &Bound<'_, PyAny>) -> bool {
    data.is_instance_of::<PyString>() || data.is_instance_of::<PyBytes>()
}

fn is_collection(data: &Bound<'_, PyAny>) -> bool {
    data.is_instance_of::<PyList>()
        || data.is_instance_of::<PySet>()
        || data.is_instance_of::<PyFrozenSet>()
}

/// `data` as a weight. A `bool` is refused although Python counts it as a number, since it is
/// surely a mistake.
fn weight(data: &Bound<'_, PyAny>) -> Outcome<Score> {
    let wrong_type = || {
        let expected = "a word's data is a number, a string, a tuple, or a list or set of those";
        Err(PyTypeError::new_err(format!("{expected}, not {}", data.get_type().name()?)).into())
    };
    if data.is_instance_of::<PyBool>() {
        return wrong_type();
    }
    if let Ok(whole) = data.extract::<u64>() {
        return Ok(whole.into());
    }
    if data.is_instance_of::<PyInt>() && data.gt(0)? {
        return Err(request(format!("a whole weight is at most {}; give a float", u64::MAX)));
    }
    match data.extract::<f64>() {
        Ok(number) => Ok(number.try_into()?),
        Err(_) => wrong_type(),
    }
}
