//! The functions that build, merge and compare dictionaries. `_build.py` wraps and documents them.

use std::path::PathBuf;
use std::sync::mpsc::{self, SyncSender, TrySendError};
use std::time::Duration;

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
        let names = keywords.field_names()?;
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
    let mut entries = Entries::new(string_type, fields);
    let mut are_lines = None;
    loop {
        for item in items.by_ref().take(BATCH_WORDS) {
            entries.add(&item?)?;
        }
        are_lines.get_or_insert_with(|| entries.look_like_lines());
        let is_last = entries.len() < BATCH_WORDS;
        let next_batch = entries.next_batch();
        // Sending fails only if the builder has stopped with an error, which `wait` then returns.
        if !send(py, &sender, std::mem::replace(&mut entries, next_batch))? || is_last {
            break;
        }
    }
    drop(sender);
    let (dictionary, mut warnings) = worker.wait(py)?;
    if are_lines == Some(true) {
        let remedy = "strip them, or give the file's path to build_from_files";
        warnings.push(format!("the words end in line breaks, which become part of them; {remedy}"));
    }
    Ok((dictionary, warnings))
}

/// Sends `entries` to the builder's thread, and returns whether that is still running. The thread
/// may be busy for long, as with a frequency list, so Ctrl-C is checked for while the queue is
/// full.
fn send(py: Python<'_>, sender: &SyncSender<Entries>, mut entries: Entries) -> PyResult<bool> {
    /// The builder takes longer than this for the batches in the queue, so it never runs dry.
    const RETRY_INTERVAL: Duration = Duration::from_millis(1);
    loop {
        py.check_signals()?;
        match sender.try_send(entries) {
            Ok(()) => return Ok(true),
            Err(TrySendError::Disconnected(_)) => return Ok(false),
            Err(TrySendError::Full(unsent)) => entries = unsent,
        }
        py.detach(|| std::thread::sleep(RETRY_INTERVAL));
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
