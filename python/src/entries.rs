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
//! A mapping arrives here as its pairs, and a data frame as its rows. `None`, NaN and pandas' `NA`
//! are *missing*: they are an empty field in a record, and elsewhere no data at all.
//!
//! If records have just one field, its tuple may be left out, as in `("mice", "mouse")`. A bare
//! number may then be that field or a weight. It is the weight if any record has a tuple of its
//! own, as in `("Paris", ("FR",))`, since the caller then evidently writes records that way. The
//! items are sent on in batches, and a batch cannot be taken back. So if the first such tuple comes
//! in a later batch than a bare number, that is an error.

use std::ops::Range;

use lexigraph::{Builder, NewEntry, Normalization, Score};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyBytes, PyFloat, PyFrozenSet, PyInt, PyList, PySet, PyString, PyTuple};

use crate::batch::Batch;
use crate::errors::{Outcome, request};
use crate::string_type::StringType;

/// One item of a word's data. Texts are given by their indexes in [`Entries::texts`].
enum WordData {
    Weight(Score),
    /// A bare number where records have one field: the index of its text, and the number as a
    /// weight if it can be one.
    FieldOrWeight(usize, Option<Score>),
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
    /// The number of entries in the earlier batches.
    first_entry: usize,
    /// All words, values and fields.
    texts: Batch,
    /// For each entry, the index of its word in `texts`, and the end of its items in `data`.
    words: Vec<(usize, usize)>,
    /// The items of all entries, one entry's after another's.
    data: Vec<WordData>,
    /// Whether this batch or an earlier one has a record that is written as a tuple.
    has_tuples: bool,
    /// Whether this batch has a [`WordData::FieldOrWeight`].
    has_bare_numbers: bool,
    /// Whether an earlier batch has taken its bare numbers as fields.
    took_numbers_as_fields: bool,
}

impl Entries {
    /// The first batch of a build.
    pub fn new(string_type: StringType, fields: usize) -> Self {
        Self {
            string_type,
            fields,
            first_entry: 0,
            texts: Batch::default(),
            words: Vec::new(),
            data: Vec::new(),
            has_tuples: false,
            has_bare_numbers: false,
            took_numbers_as_fields: false,
        }
    }

    /// The empty batch that follows this one.
    pub fn next_batch(&self) -> Self {
        Self {
            first_entry: self.first_entry + self.len(),
            has_tuples: self.has_tuples,
            took_numbers_as_fields: self.took_numbers_as_fields
                || (self.has_bare_numbers && !self.has_tuples),
            ..Self::new(self.string_type, self.fields)
        }
    }

    pub fn len(&self) -> usize {
        self.words.len()
    }

    /// Whether the words end in line breaks, as those from `readlines` do. The last need not.
    pub fn look_like_lines(&self) -> bool {
        let is_line = |&(word, _): &(usize, usize)| self.texts.get(word).ends_with(b"\n");
        let [all_but_last @ .., _] = self.words.as_slice() else { return false };
        self.string_type == StringType::Str
            && !all_but_last.is_empty()
            && all_but_last.iter().all(is_line)
    }

    /// Adds one item of the iterable as one entry, as the table above shows.
    #[inline]
    pub fn add(&mut self, item: &Bound<'_, PyAny>) -> Outcome<()> {
        let is_row = || item.is_instance_of::<PyTuple>() || item.is_instance_of::<PyList>();
        let word = if item.is_exact_instance_of::<PyString>() || !is_row() {
            self.push_word(item)?
        } else {
            self.add_row(item)?
        };
        self.words.push((word, self.data.len()));
        Ok(())
    }

    /// Adds the data of `row`, and returns the index of its word.
    fn add_row(&mut self, row: &Bound<'_, PyAny>) -> Outcome<usize> {
        let cells: Vec<Bound<'_, PyAny>> = row.try_iter()?.collect::<PyResult<_>>()?;
        let [word, rest @ ..] = cells.as_slice() else {
            return Err(request("a row is empty; start it with a word"));
        };
        let word = self.push_word(word)?;
        match rest {
            [] => {}
            [several] if is_collection(several) => {
                for data in several.try_iter()? {
                    self.add_data(&data?)?;
                }
            }
            [data] => self.add_data(data)?,
            fields => self.add_record(fields.iter().cloned())?,
        }
        Ok(word)
    }

    /// Adds one weight, value or record to the current entry.
    fn add_data(&mut self, data: &Bound<'_, PyAny>) -> Outcome<()> {
        if let Ok(fields) = data.cast::<PyTuple>() {
            if self.took_numbers_as_fields {
                return Err(request(
                    "earlier numbers were taken as records, but here a record is a tuple; \
                     write every record as a tuple, and put a record before the first weight",
                ));
            }
            self.has_tuples = true;
            return self.add_record(fields.iter());
        }
        let item = if is_text(data) {
            match self.fields {
                0 => WordData::Value(self.push(data)?),
                1 => return self.add_record([data.clone()].into_iter()),
                _ => {
                    return Err(request(
                        "a record of several fields must be a tuple; a list has several records",
                    ));
                }
            }
        } else if is_missing(data)? {
            return Ok(());
        } else if self.fields == 1 {
            self.has_bare_numbers = true;
            // What cannot be a weight, such as `True`, can only be meant as the field.
            WordData::FieldOrWeight(self.push_field(data)?, weight(data).ok())
        } else {
            WordData::Weight(weight(data)?)
        };
        self.data.push(item);
        Ok(())
    }

    fn add_record<'py>(&mut self, fields: impl Iterator<Item = Bound<'py, PyAny>>) -> Outcome<()> {
        let start = self.texts.len();
        for field in fields {
            self.push_field(&field)?;
        }
        self.data.push(WordData::Record(start..self.texts.len()));
        Ok(())
    }

    /// Copies `word`, and returns its index.
    #[inline]
    fn push_word(&mut self, word: &Bound<'_, PyAny>) -> PyResult<usize> {
        self.push(word).or_else(|error| {
            if !is_missing(word)? {
                return Err(error);
            }
            Err(PyTypeError::new_err(format!(
                "expected str, not {}: the word of entry {} is missing. Drop such entries; \
                 or if pandas has read words such as \"null\" as missing, \
                 give it keep_default_na=False",
                word.get_type().name()?,
                self.first_entry + self.len(),
            )))
        })
    }

    /// Copies `field`, and returns its index. As in a table, a field may be empty, and a number is
    /// stored as its text.
    fn push_field(&mut self, field: &Bound<'_, PyAny>) -> PyResult<usize> {
        if is_text(field) {
            self.push(field)
        } else if is_missing(field)? {
            self.texts.push(b"");
            Ok(self.texts.len() - 1)
        } else if field.is_instance_of::<PyInt>() || field.extract::<f64>().is_ok() {
            self.push(&field.str()?.into_any())
        } else {
            self.push(field)
        }
    }

    /// Copies `text`, and returns its index.
    #[inline]
    fn push(&mut self, text: &Bound<'_, PyAny>) -> PyResult<usize> {
        self.texts.push(self.string_type.extract_for_building(text)?);
        Ok(self.texts.len() - 1)
    }

    pub fn insert_into(&self, builder: &mut Builder) -> lexigraph::Result<()> {
        let mut start = 0;
        for &(word, end) in &self.words {
            let items = &self.data[start..end];
            builder.insert_with(self.texts.get(word), |entry| {
                items.iter().try_for_each(|item| self.add_item(item, entry))
            })?;
            start = end;
        }
        Ok(())
    }

    fn add_item(&self, item: &WordData, entry: &mut NewEntry<'_>) -> lexigraph::Result<()> {
        // Values and fields are put in Form C as those from a file are, unless the dictionary is
        // raw.
        let normalization = match self.string_type {
            StringType::Str => Normalization::Nfc,
            StringType::Bytes => Normalization::None,
        };
        let text = |index: usize| normalization.apply_bytes(self.texts.get(index));
        match *item {
            WordData::Weight(score) => entry.weight(score),
            WordData::FieldOrWeight(_, Some(score)) if self.has_tuples => entry.weight(score),
            WordData::FieldOrWeight(index, _) => entry.record([text(index)]),
            WordData::Value(index) => entry.value(text(index)),
            WordData::Record(ref indexes) => entry.record(indexes.clone().map(text)),
        }
    }
}

/// Whether `data`, which is not a string, is one of the ways to write that a cell has no value.
fn is_missing(data: &Bound<'_, PyAny>) -> PyResult<bool> {
    if data.is_instance_of::<PyInt>() {
        return Ok(false);
    }
    if let Ok(number) = data.extract::<f64>() {
        return Ok(number.is_nan());
    }
    // pandas is not imported for this, so its two types are known by their names.
    Ok(data.is_none() || matches!(data.get_type().name()?.to_str()?, "NAType" | "NaTType"))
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
    let Ok(nearest) = data.extract::<f64>() else { return wrong_type() };
    // A `Decimal` or a negative `int` may have more digits than a float. Its `str` has them all.
    if !data.is_instance_of::<PyFloat>()
        && let Ok(exact) = data.str()?.to_str()?.parse()
    {
        return Ok(exact);
    }
    Ok(nearest.try_into()?)
}
