//! Sorted runs on disk.
//!
//! A run is a series of blocks, each with its length in front. In a block, an entry is the number
//! of bytes that its word shares with the one before, the rest of the word, and any fact.

use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::path::Path;

use super::{SortEntry, SortedRun, WordData, merge};
use crate::automaton::construct::incremental::shared_prefix;
use crate::error::{InFile, Result};
use crate::varint;

const BLOCK_BYTES: usize = 128 << 10;

/// One run, in consecutive parts. Its files have no names, so they vanish with the process.
pub(super) struct RunFile(Vec<File>);

impl RunFile {
    /// Merges `runs` into a new file in `folder`.
    pub fn write(folder: &Path, runs: Vec<Box<dyn SortedRun + '_>>) -> Result<Self> {
        let mut file = tempfile::tempfile_in(folder)?;
        let mut flush = |block: &mut Vec<u8>| -> io::Result<()> {
            file.write_all(&(block.len() as u32).to_le_bytes())?;
            file.write_all(block)?;
            block.clear();
            Ok(())
        };
        let mut block = Vec::new();
        merge(runs, |_, shared, entry| {
            if block.len() >= BLOCK_BYTES {
                flush(&mut block)?;
            }

            let rest = &entry.word[shared..];
            varint::write(shared as u64, &mut block);
            varint::write((rest.len() as u64) << 1 | u64::from(!entry.is_bare()), &mut block);
            block.extend_from_slice(rest);
            entry.data.write(&mut block);

            Ok(())
        })?;
        flush(&mut block)?;
        // An empty block ends the part.
        flush(&mut block)?;
        Ok(Self(vec![file]))
    }

    pub fn joined(parts: Vec<Self>) -> Self {
        Self(parts.into_iter().flat_map(|part| part.0).collect())
    }

    pub fn read<'a>(&'a self, folder: &'a Path) -> Result<Box<dyn SortedRun + 'a>> {
        self.0.iter().try_for_each(|mut file| file.rewind()).in_file(folder)?;
        Ok(Box::new(RunFileReader {
            files: &self.0,
            folder,
            block: Vec::new(),
            at: 0,
            word: Vec::new(),
            data: None,
        }))
    }
}

struct RunFileReader<'a> {
    /// The parts that are not used up.
    files: &'a [File],
    folder: &'a Path,
    block: Vec<u8>,
    at: usize,
    word: Vec<u8>,
    /// Where in the block the current entry's fact starts.
    data: Option<usize>,
}

impl RunFileReader<'_> {
    fn read_block(&mut self, mut file: &File) -> io::Result<()> {
        let mut length = [0; 4];
        file.read_exact(&mut length)?;
        self.block.resize(u32::from_le_bytes(length) as usize, 0);
        self.at = 0;
        file.read_exact(&mut self.block)
    }
}

impl SortedRun for RunFileReader<'_> {
    fn advance(&mut self) -> Result<Option<usize>> {
        while self.at == self.block.len() {
            let Some((file, later)) = self.files.split_first() else { return Ok(None) };
            self.read_block(file).in_file(self.folder)?;
            if self.block.is_empty() {
                self.files = later;
            }
        }
        let mut bytes = &self.block[self.at..];
        let kept = varint::read(&mut bytes) as usize;
        let shape = varint::read(&mut bytes) as usize;
        let rest = bytes.split_off(..shape / 2).unwrap_or_default();
        // The first word of a part was written without knowing the one before.
        let shared = if kept == 0 { shared_prefix(&self.word, rest) } else { kept };
        self.word.truncate(kept);
        self.word.extend_from_slice(rest);
        self.data = (shape & 1 == 1).then_some(self.block.len() - bytes.len());
        if self.data.is_some() {
            WordData::read(&mut bytes);
        }
        self.at = self.block.len() - bytes.len();
        Ok(Some(shared))
    }

    fn entry(&self) -> SortEntry<'_> {
        match self.data {
            None => SortEntry::bare(&self.word),
            Some(at) => {
                SortEntry { word: &self.word, data: WordData::read(&mut &self.block[at..]) }
            }
        }
    }
}
