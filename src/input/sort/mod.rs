//! Sorting entries by word, in memory and beyond it.

mod buffer;
mod merge;
mod spill;
mod threads;

use std::path::{Path, PathBuf};
use std::thread::JoinHandle;

pub(crate) use merge::{Run, merge, replace_word};

use super::Entry;
use crate::error::{Error, InFile, Result};
use buffer::Buffer;
use spill::RunFile;

/// So many files of one size are merged into one, which bounds the number that are open.
const FAN_IN: usize = 32;
/// At most so many threads write to disk at once.
const MAX_WRITERS: usize = 4;
/// A buffer of less than this is not worth a thread.
const MIN_SHARE_BYTES: usize = 256 << 10;

/// Collects entries in any order. What does not fit in its memory goes to disk in sorted runs.
pub(crate) struct Sorter {
    buffer: Buffer,
    /// Each file with the number of merges that made it.
    files: Vec<(u32, RunFile)>,
    /// Threads that are sorting and writing a buffer each.
    helpers: Vec<JoinHandle<Result<RunFile>>>,
    /// How full the buffer may get: all of the memory at first, and then one writer's share of it.
    capacity: usize,
    writers: usize,
    /// A write failed and took a buffer with it. A caller who goes on must not get a dictionary.
    has_lost_entries: bool,
    threads: usize,
    folder: PathBuf,
}

/// Sorts `buffer` and writes it to a file in `folder`.
fn write_run(buffer: &mut Buffer, threads: usize, folder: &Path) -> Result<RunFile> {
    buffer.sort(threads);
    let write = |part| RunFile::write(folder, vec![Box::new(part)]);
    let parts = threads::map_in_parallel(buffer.parts(threads.min(MAX_WRITERS)), write);
    Ok(RunFile::joined(parts.into_iter().collect::<Result<_>>()?))
}

impl Sorter {
    /// Without a `folder`, all is held in memory.
    pub fn new(memory: usize, threads: usize, folder: Option<PathBuf>) -> Self {
        let capacity =
            if folder.is_some() { memory.min(Buffer::MAX_BYTES) } else { Buffer::MAX_BYTES };
        let folder = folder.unwrap_or_default();
        let writers = threads.min(MAX_WRITERS).min(capacity / MIN_SHARE_BYTES).max(1);
        Self {
            buffer: Buffer::default(),
            files: Vec::new(),
            helpers: Vec::new(),
            capacity,
            writers,
            has_lost_entries: false,
            threads,
            folder,
        }
    }

    #[inline]
    pub fn push(&mut self, entry: Entry<'_>) -> Result<()> {
        if self.buffer.bytes() > self.capacity {
            let spilled = self.spill().in_file(&self.folder);
            self.has_lost_entries |= spilled.is_err();
            spilled?;
        }
        self.buffer.push(entry);
        Ok(())
    }

    /// Empties the buffer. Once the input has outgrown the memory, several smaller buffers take
    /// turns, so that reading goes on while others are sorted.
    #[cold]
    fn spill(&mut self) -> Result<()> {
        self.collect_helpers(JoinHandle::is_finished)?;
        let (mut full, share) = (std::mem::take(&mut self.buffer), self.threads / self.writers);
        let file = if self.files.is_empty() {
            self.capacity /= self.writers;
            write_run(&mut full, self.threads, &self.folder)?
        } else if self.helpers.len() + 1 < self.writers {
            let folder = self.folder.clone();
            self.helpers.push(
                std::thread::Builder::new().spawn(move || write_run(&mut full, share, &folder))?,
            );
            return Ok(());
        } else {
            write_run(&mut full, share, &self.folder)?
        };
        self.add_file(file)
    }

    /// Waits for the helpers that are `chosen`, and takes their files.
    fn collect_helpers(
        &mut self,
        chosen: impl Fn(&JoinHandle<Result<RunFile>>) -> bool,
    ) -> Result<()> {
        while let Some(index) = self.helpers.iter().position(&chosen) {
            let outcome = self.helpers.swap_remove(index).join();
            self.add_file(outcome.unwrap_or_else(|panic| std::panic::resume_unwind(panic))?)?;
        }
        Ok(())
    }

    fn add_file(&mut self, file: RunFile) -> Result<()> {
        self.files.push((0, file));
        while let Some(first) = self.files.len().checked_sub(FAN_IN)
            && let level = self.files[first].0
            && self.files[first..].iter().all(|file| file.0 == level)
        {
            let runs = self.files[first..].iter().map(|(_, file)| file.read(&self.folder));
            let merged = RunFile::write(&self.folder, runs.collect::<Result<_>>()?)?;
            self.files.truncate(first);
            self.files.push((level + 1, merged));
        }
        Ok(())
    }

    /// Sorted runs that hold all entries between them.
    pub fn runs(&mut self) -> Result<Vec<Box<dyn Run + '_>>> {
        if self.has_lost_entries {
            return Err(Error::request(
                "words were lost when a temporary file could not be written",
                "start again with a new builder",
            ));
        }
        self.buffer.sort(self.threads);
        self.collect_helpers(|_| true).in_file(&self.folder)?;
        let files = self.files.iter().map(|(_, file)| file.read(&self.folder));
        let mut runs: Vec<Box<dyn Run + '_>> = files.collect::<Result<_>>()?;
        runs.extend(self.buffer.parts(1).into_iter().map(|all| Box::new(all) as Box<dyn Run>));
        Ok(runs)
    }
}
