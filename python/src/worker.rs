//! Running long work on a thread of its own, so that Ctrl-C can stop it.
//!
//! Python handles signals only on its main thread, and only while that thread holds the lock. So
//! the work runs elsewhere, while the calling thread waits and checks for signals at short
//! intervals.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use lexigraph::BuildOptions;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::errors::Outcome;

const SIGNAL_INTERVAL: Duration = Duration::from_millis(20);

/// The handle of a running job. Dropping it interrupts the job, which then ends by itself and
/// removes its temporary files.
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
        let interrupt = Arc::new(AtomicBool::new(false));
        let options = options.interrupt(interrupt.clone());
        let (sender, result) = mpsc::channel();
        std::thread::Builder::new().spawn(move || drop(sender.send(work(options))))?;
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
