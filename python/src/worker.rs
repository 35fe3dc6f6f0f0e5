//! Running long work on a thread of its own, so that Ctrl-C can stop it.
//!
//! Python handles signals only on its main thread, and only while that thread holds the global
//! interpreter lock, here "the lock". So the work runs elsewhere, while the calling thread waits
//! and checks for signals at short intervals.
//!
//! After Ctrl-C, the calling thread raises `KeyboardInterrupt` at once and sets a flag. Work that
//! looks at the flag stops. Other work runs to its end, and its result is dropped.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use lexigraph::BuildOptions;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::errors::Outcome;

const SIGNAL_INTERVAL: Duration = Duration::from_millis(20);

/// Work on this many bytes, words or transitions may take long enough that Ctrl-C should end it.
/// Starting a thread then costs next to nothing beside it.
pub const LONG_WORK: usize = 1 << 18;

/// Does `work` without the lock, and on a [`Worker`] if it `may_be_long`. The work gets a flag that
/// is set once nobody waits for its result.
pub fn run<T: Send + 'static>(
    py: Python<'_>,
    may_be_long: bool,
    work: impl FnOnce(&AtomicBool) -> lexigraph::Result<T> + Send + 'static,
) -> Outcome<T> {
    if may_be_long {
        Worker::spawn(|interrupt| work(&interrupt))?.wait(py)
    } else {
        Ok(py.detach(|| work(&AtomicBool::new(false)))?)
    }
}

/// The handle of a running job. Dropping it sets the job's interrupt flag. A build then ends by
/// itself, and removes its temporary files.
pub struct Worker<T> {
    /// The mutex only makes the receiver shareable, which `py.detach` requires.
    result: Mutex<Receiver<lexigraph::Result<T>>>,
    interrupt: Arc<AtomicBool>,
}

impl<T: Send + 'static> Worker<T> {
    /// Starts `work`, and gives it the `options` with this worker's interrupt flag.
    pub fn start(
        options: BuildOptions,
        work: impl FnOnce(BuildOptions) -> lexigraph::Result<T> + Send + 'static,
    ) -> PyResult<Self> {
        Self::spawn(|interrupt| work(options.interrupt(interrupt)))
    }

    /// Starts `work`, and gives it this worker's interrupt flag.
    fn spawn(
        work: impl FnOnce(Arc<AtomicBool>) -> lexigraph::Result<T> + Send + 'static,
    ) -> PyResult<Self> {
        let interrupt = Arc::new(AtomicBool::new(false));
        let flag = interrupt.clone();
        let (sender, result) = mpsc::channel();
        std::thread::Builder::new().spawn(move || drop(sender.send(work(flag))))?;
        Ok(Self { result: Mutex::new(result), interrupt })
    }

    /// Waits for the result. Ctrl-C ends the wait with a `KeyboardInterrupt`.
    pub fn wait(self, py: Python<'_>) -> Outcome<T> {
        let receive = || {
            self.result.lock().unwrap_or_else(PoisonError::into_inner).recv_timeout(SIGNAL_INTERVAL)
        };
        loop {
            match py.detach(receive) {
                Ok(result) => return Ok(result?),
                Err(RecvTimeoutError::Timeout) => py.check_signals()?,
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(PyRuntimeError::new_err("lexigraph's thread has failed").into());
                }
            }
        }
    }
}

impl<T> Drop for Worker<T> {
    fn drop(&mut self) {
        self.interrupt.store(true, Ordering::Relaxed);
    }
}
