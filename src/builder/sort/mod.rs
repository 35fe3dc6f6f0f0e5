//! Sorting entries by word, in memory and beyond it.
//!
//! Entries collect in a buffer. If they all fit, it is sorted at the end and that is all. If not,
//! full buffers are sorted and *spilled* to disk as runs, which are merged at the end. With
//! 400 MB of memory and four threads:
//!
//! ```text
//! the reading thread   fills 400 MB, spills it │ fills 100 │ fills 100 │ fills 100 │ …
//! three helpers             (help with that)   │           │ spill 100 │ spill 100 │ …
//! ```
//!
//! The first buffer has all the memory, since most inputs end there. After it the memory is shared
//! among several, so that reading goes on while others are spilled. If all helpers are busy, the
//! reading thread spills its buffer itself, which keeps the sum within the memory.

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

/// At most so many threads write to disk at once.
const MAX_WRITERS: usize = 4;
/// A buffer of less than this is not worth a thread.
const MIN_SHARE_BYTES: usize = 256 << 10;

/// Collects entries in any order. What does not fit in its memory goes to disk in sorted runs.
pub(crate) struct Sorter {
    buffer: SortBuffer,
    /// How full the buffer may get: all of the memory at first, and then one writer's share of it.
    capacity: usize,
    /// How many buffers share the memory once it has run out: the reading thread's and the
    /// helpers'.
    writers: usize,
    threads: usize,
    /// Threads that are spilling a buffer each.
    helpers: Vec<JoinHandle<Result<RunFile>>>,
    files: RunLevels,
    /// A write failed and took a buffer with it. A caller who goes on must not get a dictionary.
    has_lost_entries: bool,
}

/// Sorts `buffer` and writes it to a file in `folder`.
fn write_run(mut buffer: SortBuffer, threads: usize, folder: &Path) -> Result<RunFile> {
    buffer.sort(threads);
    let write = |part| RunFile::write(folder, vec![Box::new(part)]);
    let parts = map_in_parallel(buffer.parts(threads.min(MAX_WRITERS)), write);
    Ok(RunFile::joined(parts.into_iter().collect::<Result<_>>()?))
}

impl Sorter {
    /// Without a `folder`, all is held in memory.
    pub fn new(memory: usize, threads: usize, folder: Option<PathBuf>) -> Self {
        let capacity = match folder {
            Some(_) => memory.min(SortBuffer::MAX_BYTES),
            None => SortBuffer::MAX_BYTES,
        };
        Self {
            buffer: SortBuffer::default(),
            capacity,
            writers: threads.min(MAX_WRITERS).min(capacity / MIN_SHARE_BYTES).max(1),
            threads,
            helpers: Vec::new(),
            files: RunLevels::new(folder.unwrap_or_default()),
            has_lost_entries: false,
        }
    }

    #[inline]
    pub fn push(&mut self, entry: SortEntry<'_>) -> Result<()> {
        if self.buffer.bytes() > self.capacity {
            let spilled = self.spill().in_file(self.files.folder());
            self.has_lost_entries |= spilled.is_err();
            spilled?;
        }
        self.buffer.push(entry);
        Ok(())
    }

    /// Sorted runs that hold all entries between them.
    pub fn runs(&mut self) -> Result<Vec<Box<dyn SortedRun + '_>>> {
        if self.has_lost_entries {
            return Err(Error::request(
                "words were lost when a temporary file could not be written",
                "start again with a new builder",
            ));
        }
        self.buffer.sort(self.threads);
        self.collect_helpers(|_| true).in_file(self.files.folder())?;
        let mut runs = self.files.read()?;
        for all in self.buffer.parts(1) {
            runs.push(Box::new(all));
        }
        Ok(runs)
    }

    /// Empties the buffer.
    #[cold]
    fn spill(&mut self) -> Result<()> {
        let full = std::mem::take(&mut self.buffer);
        if self.files.is_empty() {
            // This one takes all the memory, so nothing can be read until it is gone.
            self.capacity /= self.writers;
            return self.spill_here(full, self.threads);
        }
        self.collect_helpers(JoinHandle::is_finished)?;
        debug_assert!(self.helpers.len() < self.writers, "more buffers than the memory holds");
        let threads = self.threads / self.writers;
        if self.helpers.len() == self.writers - 1 {
            return self.spill_here(full, threads);
        }
        let folder = self.files.folder().to_owned();
        let helper =
            std::thread::Builder::new().spawn(move || write_run(full, threads, &folder))?;
        self.helpers.push(helper);
        Ok(())
    }

    fn spill_here(&mut self, full: SortBuffer, threads: usize) -> Result<()> {
        let file = write_run(full, threads, self.files.folder())?;
        self.files.add(file)
    }

    /// Waits for the helpers that are `chosen`, and takes their files.
    fn collect_helpers(
        &mut self,
        chosen: impl Fn(&JoinHandle<Result<RunFile>>) -> bool,
    ) -> Result<()> {
        while let Some(index) = self.helpers.iter().position(&chosen) {
            let file = join(self.helpers.swap_remove(index).join())?;
            self.files.add(file)?;
        }
        Ok(())
    }
}
