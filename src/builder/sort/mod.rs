//! An external merge sort, for the entries that reach the builder out of order.
//!
//! Entries collect in a buffer. If they all fit in it, the buffer is sorted at the end and that is
//! all. If not, each full buffer is sorted and *spilled* to disk as a sorted run, and the runs are
//! merged at the end. With room for three words:
//!
//! ```text
//! input    pear fig kiwi │ lime date plum │ apple
//! runs     fig kiwi pear │ date lime plum │ apple      two on disk, the last in memory
//! merged   apple date fig kiwi lime pear plum
//! ```
//!
//! The first buffer has all the memory, since most inputs end there. After the first spill the
//! memory is shared among several buffers, so that reading goes on while background threads spill.
//! With 400 MB of memory and four threads:
//!
//! ```text
//! the reading thread   fills 400 MB, spills it │ fills 100 │ fills 100 │ fills 100 │ …
//! three other threads       (help with that)   │           │ spill 100 │ spill 100 │ …
//! ```
//!
//! If all the background threads are busy, the reading thread spills its buffer itself. That keeps
//! the sum of the buffers within the memory.
//!
//! | file | its job |
//! |---|---|
//! | `entry.rs` | what is sorted: a word with one item of its data |
//! | `buffer.rs` | sorting in memory |
//! | `run_file.rs` | writing a run to disk, and reading it back |
//! | `levels.rs` | keeping the number of runs on disk small |
//! | `merge.rs` | the [`SortedRun`] trait, and merging runs |
//! | this file | when to spill, and on which thread |

mod buffer;
mod entry;
mod levels;
mod merge;
mod run_file;

use std::path::{Path, PathBuf};
use std::thread::JoinHandle;

pub(crate) use entry::{SortEntry, WordData};
pub(crate) use merge::{SortedRun, merge, replace_word};

use crate::error::{Error, InFile, Result};
use crate::threads::{join, map_in_parallel};
use buffer::SortBuffer;
use levels::RunLevels;
use run_file::RunFile;

/// The most threads that write to disk at once.
const MAX_WRITERS: usize = 4;

/// The memory is not shared out into buffers smaller than this, which would not be worth a thread.
const MIN_SHARE_BYTES: usize = 256 << 10;

/// A thread that is sorting one buffer and writing it to disk.
type BackgroundSpill = JoinHandle<Result<RunFile>>;

/// Collects entries in any order. What does not fit in its memory goes to disk in sorted runs.
///
/// [`push`](Self::push) all entries, and then give the [`runs`](Self::runs) to [`merge()`].
pub(crate) struct Sorter {
    /// The entries that have not been spilled.
    buffer: SortBuffer,
    /// How many bytes `buffer` may take: all the memory at first, and one share after a spill.
    capacity: usize,
    /// How many buffers share the memory once it has run out. One is the reading thread's, and each
    /// of the others can be spilled in the background.
    buffer_count: usize,
    /// How many threads may work at once.
    threads: usize,
    /// The background threads whose runs have not been collected yet.
    background_spills: Vec<BackgroundSpill>,
    on_disk: RunLevels,
    /// Whether a spill has failed, and taken a buffer of entries with it. A caller who ignores that
    /// error and goes on must not get a dictionary.
    has_lost_entries: bool,
}

impl Sorter {
    /// A sorter that holds about `memory` bytes, and spills to temporary files in `folder`.
    ///
    /// Without a `folder` there is nowhere to spill, so `memory` is ignored and everything is held.
    pub fn new(memory: usize, threads: usize, folder: Option<PathBuf>) -> Self {
        let capacity = match folder {
            Some(_) => memory.min(SortBuffer::MAX_BYTES),
            None => SortBuffer::MAX_BYTES,
        };
        Self {
            buffer: SortBuffer::default(),
            capacity,
            buffer_count: threads.min(MAX_WRITERS).min(capacity / MIN_SHARE_BYTES).max(1),
            threads,
            background_spills: Vec::new(),
            on_disk: RunLevels::new(folder.unwrap_or_default()),
            has_lost_entries: false,
        }
    }

    /// Takes a copy of `entry`, after spilling the buffer if that is full.
    #[inline]
    pub fn push(&mut self, entry: SortEntry<'_>) -> Result<()> {
        if self.buffer.bytes() > self.capacity {
            let outcome = self.spill().in_file(self.on_disk.folder());
            self.has_lost_entries |= outcome.is_err();
            outcome?;
        }
        self.buffer.push(entry);
        Ok(())
    }

    /// Sorted runs that hold all the entries between them. Fails if any spill has failed.
    pub fn runs(&mut self) -> Result<Vec<Box<dyn SortedRun + '_>>> {
        if self.has_lost_entries {
            return Err(Error::request(
                "words were lost when a temporary file could not be written",
                "start again with a new builder",
            ));
        }
        // The last buffer is merged straight from memory, and never goes to disk.
        self.buffer.sort(self.threads);
        self.collect_background_spills(|_| true).in_file(self.on_disk.folder())?;
        let mut runs = self.on_disk.read()?;
        if let Some(whole_buffer) = self.buffer.parts(1).pop() {
            runs.push(Box::new(whole_buffer));
        }
        Ok(runs)
    }

    /// Empties the buffer, and writes its entries to disk on this thread or in the background.
    #[cold]
    fn spill(&mut self) -> Result<()> {
        let full = std::mem::take(&mut self.buffer);
        if self.on_disk.is_empty() {
            // The first buffer takes all the memory, so nothing can be read until it is gone. All
            // threads may as well work on it.
            self.capacity /= self.buffer_count;
            return self.spill_on_this_thread(full, self.threads);
        }
        self.collect_background_spills(JoinHandle::is_finished)?;
        let buffers_in_use = self.background_spills.len() + 1;
        debug_assert!(buffers_in_use <= self.buffer_count, "more buffers than the memory holds");
        let threads = self.threads / self.buffer_count;
        if buffers_in_use == self.buffer_count {
            // Reading on would take one more buffer, and there is no memory for it.
            return self.spill_on_this_thread(full, threads);
        }
        let folder = self.on_disk.folder().to_owned();
        let spill =
            std::thread::Builder::new().spawn(move || sort_and_write(full, threads, &folder))?;
        self.background_spills.push(spill);
        Ok(())
    }

    fn spill_on_this_thread(&mut self, full: SortBuffer, threads: usize) -> Result<()> {
        let run = sort_and_write(full, threads, self.on_disk.folder())?;
        self.on_disk.add(run)
    }

    /// Waits for each background spill for which `is_chosen` holds, and takes over its run.
    fn collect_background_spills(
        &mut self,
        is_chosen: impl Fn(&BackgroundSpill) -> bool,
    ) -> Result<()> {
        while let Some(index) = self.background_spills.iter().position(&is_chosen) {
            let spill = self.background_spills.swap_remove(index);
            let run = join(spill.join())?;
            self.on_disk.add(run)?;
        }
        Ok(())
    }
}

/// Sorts `buffer` and writes it to `folder` as one run, on up to `threads` threads.
fn sort_and_write(mut buffer: SortBuffer, threads: usize, folder: &Path) -> Result<RunFile> {
    buffer.sort(threads);
    let parts = buffer.parts(threads.min(MAX_WRITERS));
    let written = map_in_parallel(parts, |part| RunFile::write(folder, vec![Box::new(part)]));
    Ok(RunFile::concatenate(written.into_iter().collect::<Result<_>>()?))
}
