//! Sorting entries by word, in memory and beyond it.

mod buffer;
mod merge;
mod spill;
mod threads;

use std::path::PathBuf;

pub(crate) use merge::{Run, merge, replace_word};

use super::Entry;
use crate::error::{InFile, Result};
use buffer::Buffer;
use spill::RunFile;

/// So many files of one size are merged into one, which bounds the number that are open.
const FAN_IN: usize = 32;
/// At most so many threads write one run, each to a file of its own.
const MAX_PARTS: usize = 4;

/// Collects entries in any order. What does not fit in its memory goes to disk in sorted runs.
pub(crate) struct Sorter {
    buffer: Buffer,
    /// Each file with the number of merges that made it.
    files: Vec<(u32, RunFile)>,
    memory: usize,
    threads: usize,
    folder: PathBuf,
}

impl Sorter {
    pub fn new(memory: usize, threads: usize, folder: PathBuf) -> Self {
        let memory = memory.min(Buffer::MAX_BYTES);
        Self { buffer: Buffer::default(), files: Vec::new(), memory, threads, folder }
    }

    #[inline]
    pub fn push(&mut self, entry: Entry<'_>) -> Result<()> {
        if self.buffer.bytes() > self.memory {
            self.spill().in_file(&self.folder)?;
        }
        self.buffer.push(entry);
        Ok(())
    }

    #[cold]
    fn spill(&mut self) -> Result<()> {
        self.buffer.sort(self.threads);
        let write = |part| RunFile::write(&self.folder, vec![Box::new(part)]);
        let parts = threads::map_in_parallel(self.buffer.parts(self.threads.min(MAX_PARTS)), write);
        self.files.push((0, RunFile::joined(parts.into_iter().collect::<Result<_>>()?)));
        self.buffer.clear();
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
        self.buffer.sort(self.threads);
        let files = self.files.iter().map(|(_, file)| file.read(&self.folder));
        let mut runs: Vec<Box<dyn Run + '_>> = files.collect::<Result<_>>()?;
        runs.extend(self.buffer.parts(1).into_iter().map(|all| Box::new(all) as Box<dyn Run>));
        Ok(runs)
    }
}
