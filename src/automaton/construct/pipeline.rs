//! Incremental construction on a thread of its own, while the calling thread reads or sorts.
//!
//! The calling thread copies its words into a batch, and sends each full batch through a channel:
//!
//! ```text
//! calling thread                                           construction thread
//! push(0, "tap")  ─┐   bytes:   taptapstop
//! push(3, "taps") ─┼─▶ shared:  0  3   1     ──channel──▶  Incremental<Register> ──▶ Dfa
//! push(1, "top")  ─┘   length:  3  4   3
//! ```
//!
//! The thread is started only when the first batch is full, so a short list never pays for it. If
//! no thread can be started, the calling thread works through the batches itself.
//!
//! One thread is enough for construction. Building parts of the automaton on many threads and
//! joining them was measured as no faster: every state must still pass through the one register,
//! which is most of the work.

use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::thread::JoinHandle;

use super::incremental::Incremental;
use super::register::Register;
use crate::automaton::Dfa;
use crate::error::Result;

/// A batch is full once its words have this many bytes.
const BATCH_BYTES: usize = 64 << 10;

/// How many full batches may wait in the channel, to even out the pace of the two threads.
const QUEUED_BATCHES: usize = 8;

/// Builds the minimal automaton of sorted words, as an [`Incremental`] with a [`Register`] does,
/// but on a second thread. Call [`push`](Self::push) for each word, and then
/// [`finish`](Self::finish).
pub(crate) struct Pipeline {
    worker: ConstructionWorker,
    /// The batch that is being filled. It always has the last word.
    batch: WordBatch,
    /// The offset of the last word in the batch's bytes.
    last_word_offset: usize,
    /// Whether starting the thread has been tried. It is tried only once.
    has_tried_thread: bool,
}

impl Pipeline {
    /// Begins an automaton without words. No thread is started yet.
    pub fn new() -> Self {
        let worker = ConstructionWorker::CallingThread(Box::new(Incremental::new(Register::new())));
        Self { worker, batch: WordBatch::default(), last_word_offset: 0, has_tried_thread: false }
    }

    /// The word that was pushed last. It is empty before the first word.
    #[inline]
    pub fn last_word(&self) -> &[u8] {
        &self.batch.bytes[self.last_word_offset..]
    }

    /// Adds the whole `word`, which must sort after the last word. `shared` must be the full length
    /// of the prefix that the two have in common.
    ///
    /// The function fails if the automaton has grown too large, though that shows only some batches
    /// after the word that caused it.
    #[inline]
    pub fn push(&mut self, shared: usize, word: &[u8]) -> Result<()> {
        // A full batch is sent before the next word and not after its own last word, so that
        // `last_word` can still read that word.
        if self.batch.bytes.len() >= BATCH_BYTES {
            self.send_batch()?;
        }
        self.last_word_offset = self.batch.bytes.len();
        self.batch.bytes.extend_from_slice(word);
        self.batch.lengths.push(WordLengths { shared: shared as u32, total: word.len() as u32 });
        Ok(())
    }

    /// Waits until all words have been added, and returns their minimal automaton.
    pub fn finish(mut self) -> Result<Dfa> {
        self.worker.add_batch(self.batch)?;
        match self.worker {
            ConstructionWorker::CallingThread(construction) => Ok(construction.finish()),
            ConstructionWorker::OwnThread { sender, thread } => {
                // Closing the channel tells the thread that no more batches will come.
                drop(sender);
                crate::threads::join(thread.join())
            }
        }
    }

    /// Hands the full batch to the worker, and begins an empty batch.
    #[cold]
    fn send_batch(&mut self) -> Result<()> {
        if !self.has_tried_thread {
            self.has_tried_thread = true;
            // This is the first batch, so the worker that is replaced has had no words.
            let (sender, receiver) = sync_channel(QUEUED_BATCHES);
            if let Ok(thread) = std::thread::Builder::new().spawn(|| build_from_batches(receiver)) {
                self.worker = ConstructionWorker::OwnThread { sender, thread };
            }
        }
        let empty = WordBatch {
            // A batch's last word usually goes past `BATCH_BYTES`, and should still find room.
            bytes: Vec::with_capacity(2 * BATCH_BYTES),
            lengths: Vec::with_capacity(self.batch.lengths.capacity()),
        };
        let full = std::mem::replace(&mut self.batch, empty);
        self.last_word_offset = 0;
        self.worker.add_batch(full)
    }
}

/// Where the construction runs.
enum ConstructionWorker {
    /// No batch has filled up yet, or no thread could be started.
    CallingThread(Box<Incremental<Register>>),
    /// A thread runs [`build_from_batches`] on the batches that go into `sender`.
    OwnThread { sender: SyncSender<WordBatch>, thread: JoinHandle<Result<Dfa>> },
}

impl ConstructionWorker {
    /// Adds the words of `batch` to the automaton, or queues them for the thread. The call blocks
    /// while the queue is full.
    fn add_batch(&mut self, batch: WordBatch) -> Result<()> {
        match self {
            Self::CallingThread(construction) => batch.push_words_to(construction),
            // Sending fails if the thread has stopped, and the thread stops early only if the
            // automaton has grown too large.
            Self::OwnThread { sender, .. } => {
                sender.send(batch).map_err(|_| crate::limits::too_large())
            }
        }
    }
}

/// The work of the construction thread: it adds the words of all batches until the channel closes.
fn build_from_batches(batches: Receiver<WordBatch>) -> Result<Dfa> {
    let mut construction = Incremental::new(Register::new());
    for batch in &batches {
        batch.push_words_to(&mut construction)?;
    }
    Ok(construction.finish())
}

/// Consecutive words on their way to the worker.
#[derive(Default)]
struct WordBatch {
    /// The whole words, end to end.
    bytes: Vec<u8>,
    /// An item for each word.
    lengths: Vec<WordLengths>,
}

/// The lengths of one word in a [`WordBatch`], in bytes.
#[derive(Clone, Copy)]
struct WordLengths {
    /// The length of the prefix that the word shares with the word before it.
    shared: u32,
    /// The length of the whole word.
    total: u32,
}

impl WordBatch {
    fn push_words_to(&self, construction: &mut Incremental<Register>) -> Result<()> {
        let mut unread = self.bytes.as_slice();
        for &WordLengths { shared, total } in &self.lengths {
            let word = unread.split_off(..total as usize).unwrap_or_default();
            construction.push(shared as usize, &word[shared as usize..])?;
        }
        Ok(())
    }
}
