//! The functions that build, merge and compare dictionaries. `_build.py` wraps and documents them.

use std::path::PathBuf;
use std::sync::mpsc;

use lexigraph::input::{Input, InputOptions, Warning};
use lexigraph::{BuildOptions, Builder, Normalization};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::automaton::Automaton;
use crate::batch::{BATCH_WORDS, iterate};
use crate::dictionary::Dictionary;
use crate::entries::Entries;
use crate::errors::Outcome;
use crate::keywords::{Keywords, choose};
use crate::string_type::StringType;
use crate::worker::Worker;

/// This many batches of entries may wait for the builder's thread.
const QUEUED_BATCHES: usize = 4;

/// A dictionary, with the messages of the warnings about its input.
type Built = (Dictionary, Vec<String>);

/// Starts a build on a worker thread. `feed` gives the builder its words, and returns the warnings
/// about them. `weights` names a frequency list, if there is one.
fn start_building<Feed>(
    options: BuildOptions,
    mut input: InputOptions,
    weights: Option<PathBuf>,
    feed: Feed,
) -> PyResult<Worker<Built>>
where
    Feed: FnOnce(&mut Builder, &InputOptions) -> lexigraph::Result<Vec<Warning>> + Send + 'static,
{
    Worker::start(options, move |options| {
        let mut builder = Builder::with_options(options);
        let mut warnings = Vec::new();
        if let Some(path) = weights {
            warnings = builder.weigh_by_file(path, &mut input)?;
        }
        warnings.extend(feed(&mut builder, &input)?);
        let messages = warnings.iter().map(Warning::for_python);
        Ok((builder.finish()?.into(), messages.collect()))
    })
}

/// Builds from an `Automaton`, or from an iterable of entries.
///
/// Only this thread can iterate, since that needs the lock. It copies the entries in batches, and
/// sends them to the builder's thread, so the two work at the same time.
#[pyfunction]
pub fn build(items: &Bound<'_, PyAny>, options: &Bound<'_, PyDict>) -> Outcome<Built> {
    let py = items.py();
    let (options, weights) = Keywords::read(options, |keywords| {
        let names = keywords.fields()?.into_iter().map(|column| column.to_string());
        Ok((keywords.building()?.fields(names), keywords.take("weights")?))
    })?;
    if let Ok(automaton) = items.cast::<Automaton>() {
        let automaton = automaton.get().inner.clone();
        let feed = move |builder: &mut Builder, _: &_| {
            builder.insert_automaton(&automaton).map(|()| Vec::new())
        };
        return start_building(options, InputOptions::new(), weights, feed)?.wait(py);
    }
    let string_type = StringType::with(options.normalization);
    let fields = options.fields.len();
    let mut items = iterate(items)?;
    let (sender, batches) = mpsc::sync_channel::<Entries>(QUEUED_BATCHES);
    let worker = start_building(options, InputOptions::new(), weights, move |builder, _| {
        batches.iter().try_for_each(|entries| entries.insert_into(builder)).map(|()| Vec::new())
    })?;
    loop {
        let mut entries = Entries::new(string_type, fields);
        let mut count = 0;
        for item in items.by_ref().take(BATCH_WORDS) {
            entries.add(&item?)?;
            count += 1;
        }
        // Sending fails only if the builder has stopped with an error, which `wait` then returns.
        if py.detach(|| sender.send(entries)).is_err() || count < BATCH_WORDS {
            drop(sender);
            return worker.wait(py);
        }
        py.check_signals()?;
    }
}

#[pyfunction]
pub fn build_from_files(
    py: Python<'_>,
    paths: Vec<PathBuf>,
    options: &Bound<'_, PyDict>,
) -> Outcome<Built> {
    let (options, input, weights) = Keywords::read(options, |keywords| {
        Ok((keywords.building()?, keywords.input()?, keywords.take("weights")?))
    })?;
    let input = input
        .raw(options.normalization == Normalization::None)
        .encoding_is_fallback(paths.len() > 1);
    let feed = move |builder: &mut Builder, input: &InputOptions| {
        let mut warnings = Vec::new();
        for path in paths {
            warnings.extend(builder.read(Input::open(path)?, input)?);
        }
        Ok(warnings)
    };
    start_building(options, input, weights, feed)?.wait(py)
}

#[pyfunction]
pub fn merge(
    py: Python<'_>,
    operation: &str,
    dictionaries: Vec<Bound<'_, Dictionary>>,
    options: &Bound<'_, PyDict>,
) -> Outcome<Dictionary> {
    let operation = choose("the operation", operation)?;
    let all: Vec<_> =
        dictionaries.iter().map(|dictionary| dictionary.get().inner.clone()).collect();
    let work = move |options| {
        Ok(lexigraph::merge(operation, all.iter().map(|dictionary| &**dictionary), options)?
            .0
            .into())
    };
    Worker::start(Keywords::read(options, Keywords::output)?, work)?.wait(py)
}

/// The fields of the Python class `Comparison`: the name, the bytes, the states, the seconds to
/// build, and the nanoseconds for a lookup.
type Row = (&'static str, u64, u64, f64, f64);

#[pyfunction]
pub fn compare(
    py: Python<'_>,
    dictionary: &Dictionary,
    options: &Bound<'_, PyDict>,
) -> Outcome<Vec<Row>> {
    let dictionary = dictionary.inner.clone();
    let work = move |options| lexigraph::compare::compare(&dictionary, &options);
    let rows = Worker::start(Keywords::read(options, Keywords::resources)?, work)?.wait(py)?;
    let row = |row: lexigraph::compare::Row| {
        (row.name, row.bytes, row.states, row.build_time.as_secs_f64(), row.lookup_nanos)
    };
    Ok(rows.into_iter().map(row).collect())
}
