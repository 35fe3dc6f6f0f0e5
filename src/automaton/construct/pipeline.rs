//! Incremental construction on a thread of its own, while the caller's reads or sorts.
//!
//! Building parts on many threads and joining them was measured as no faster: every state must
//! still pass through the one register, which is most of the work.

use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::thread::JoinHandle;

use super::incremental::Incremental;
use super::register::Register;
use crate::automaton::Dfa;
use crate::error::Result;

const BATCH_BYTES: usize = 64 << 10;
/// How many batches may wait, to even out the two threads' pace.
const QUEUED_BATCHES: usize = 8;

/// Sorted words end to end, each with the length that it shares with the one before and its own.
#[derive(Default)]
struct Batch {
    bytes: Vec<u8>,
    lengths: Vec<(u32, u32)>,
}

impl Batch {
    fn feed(&self, words: &mut Incremental<Register>) -> Result<()> {
        let mut rest = self.bytes.as_slice();
        self.lengths.iter().try_for_each(|&(shared, length)| {
            let word = rest.split_off(..length as usize).unwrap_or_default();
            words.push(shared as usize, &word[shared as usize..])
        })
    }
}

enum Worker {
    /// No batch has filled up yet, or no thread could be started.
    CallingThread(Box<Incremental<Register>>),
    OwnThread(SyncSender<Batch>, JoinHandle<Result<Dfa>>),
}

/// Takes words as [`Incremental`] does, and gives the same automaton.
pub(crate) struct Pipeline {
    worker: Worker,
    batch: Batch,
    /// Where the last word starts in the batch.
    last_start: usize,
    has_dispatched: bool,
}

fn build(batches: Receiver<Batch>) -> Result<Dfa> {
    let mut words = Incremental::new(Register::new());
    batches.iter().try_for_each(|batch| batch.feed(&mut words))?;
    Ok(words.finish())
}

impl Pipeline {
    pub fn new() -> Self {
        let worker = Worker::CallingThread(Box::new(Incremental::new(Register::new())));
        Self { worker, batch: Batch::default(), last_start: 0, has_dispatched: false }
    }

    #[inline]
    pub fn last_word(&self) -> &[u8] {
        &self.batch.bytes[self.last_start..]
    }

    /// Adds `word`, which shares just `shared` bytes with the last one and sorts after it.
    #[inline]
    pub fn push(&mut self, shared: usize, word: &[u8]) -> Result<()> {
        if self.batch.bytes.len() >= BATCH_BYTES {
            self.dispatch()?;
        }
        self.last_start = self.batch.bytes.len();
        self.batch.bytes.extend_from_slice(word);
        self.batch.lengths.push((shared as u32, word.len() as u32));
        Ok(())
    }

    #[cold]
    fn dispatch(&mut self) -> Result<()> {
        if !std::mem::replace(&mut self.has_dispatched, true) {
            let (sender, receiver) = sync_channel(QUEUED_BATCHES);
            if let Ok(thread) = std::thread::Builder::new().spawn(|| build(receiver)) {
                self.worker = Worker::OwnThread(sender, thread);
            }
        }
        let empty = Batch {
            bytes: Vec::with_capacity(2 * BATCH_BYTES),
            lengths: Vec::with_capacity(self.batch.lengths.capacity()),
        };
        self.last_start = 0;
        self.worker.take(std::mem::replace(&mut self.batch, empty))
    }

    pub fn finish(mut self) -> Result<Dfa> {
        self.worker.take(self.batch)?;
        match self.worker {
            Worker::CallingThread(words) => Ok(words.finish()),
            Worker::OwnThread(sender, thread) => {
                drop(sender);
                crate::threads::join(thread.join())
            }
        }
    }
}

impl Worker {
    fn take(&mut self, batch: Batch) -> Result<()> {
        match self {
            Self::CallingThread(words) => batch.feed(words),
            // The thread stops early only if the automaton has grown too large.
            Self::OwnThread(sender, _) => {
                sender.send(batch).map_err(|_| crate::limits::too_large())
            }
        }
    }
}
