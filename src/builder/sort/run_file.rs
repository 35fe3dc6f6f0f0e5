//! Writing a sorted run to temporary files, and reading it back.
//!
//! A file is a series of blocks. Each block has its length in front, in four bytes, and an empty
//! block ends the file. Within the blocks the words are front coded, so an entry consists of:
//!
//! 1. a varint: how many bytes its word shares with the word before;
//! 2. a varint: twice the length of the remaining suffix, plus one if the entry has data;
//! 3. the suffix;
//! 4. the data, if there is any, as [`WordData::write`] encodes it.
//!
//! | entry | shared | length and flag | suffix | data |
//! |---|--:|--:|---|---|
//! | `cart` | 0 | 8 | `cart` | |
//! | `carton` | 4 | 4 | `on` | |
//! | `cat`, weight 3 | 2 | 3 | `t` | `Weight(3)` |
//!
//! No entry straddles two blocks, so the reader can decode straight from the block in its memory.
//! One run may consist of several files, so that several threads can each write a part of it.

use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::path::Path;

use super::entry::{SortEntry, WordData, unpack_has_data, unpack_length};
use super::merge::{SortedRun, merge};
use crate::automaton::construct::incremental::shared_prefix;
use crate::error::{InFile, Result};
use crate::varint;

/// A block takes no further entry once it has this many bytes.
const BLOCK_BYTES: usize = 128 << 10;

/// One sorted run on disk.
pub(super) struct RunFile {
    /// The consecutive parts of the run. The files have no names, so they vanish with the process.
    parts: Vec<File>,
}

impl RunFile {
    /// Merges `runs` into one new temporary file in `folder`.
    pub fn write(folder: &Path, runs: Vec<Box<dyn SortedRun + '_>>) -> Result<Self> {
        let mut file = tempfile::tempfile_in(folder)?;
        let mut block = Vec::new();
        merge(runs, |_, shared, entry| {
            if block.len() >= BLOCK_BYTES {
                write_block(&mut file, &block)?;
                block.clear();
            }
            let suffix = &entry.word[shared..];
            varint::write(shared as u64, &mut block);
            varint::write(entry.length_and_flag(suffix.len()).into(), &mut block);
            block.extend_from_slice(suffix);
            entry.data.write(&mut block);
            Ok(())
        })?;
        write_block(&mut file, &block)?;
        // An empty block marks the end of the file.
        write_block(&mut file, &[])?;
        Ok(Self { parts: vec![file] })
    }

    /// Joins `runs` end to end, without copying. No word may be smaller than a word of an earlier
    /// run.
    pub fn concatenate(runs: Vec<Self>) -> Self {
        Self { parts: runs.into_iter().flat_map(|run| run.parts).collect() }
    }

    /// Reads the run from its start. `folder` is only for naming in errors.
    ///
    /// A run can have only one reader at a time, because reading moves the files' own cursors.
    pub fn read<'a>(&'a self, folder: &'a Path) -> Result<Box<dyn SortedRun + 'a>> {
        for mut file in &self.parts {
            file.rewind().in_file(folder)?;
        }
        Ok(Box::new(RunFileReader {
            unfinished_parts: &self.parts,
            folder,
            block: Vec::new(),
            next_offset: 0,
            word: Vec::new(),
            data_offset: None,
        }))
    }
}

fn write_block(file: &mut File, block: &[u8]) -> io::Result<()> {
    file.write_all(&(block.len() as u32).to_le_bytes())?;
    file.write_all(block)
}

/// Reads a [`RunFile`], holding one block of it at a time.
struct RunFileReader<'a> {
    /// The part that is being read, followed by the later parts.
    unfinished_parts: &'a [File],
    /// The folder to name in errors.
    folder: &'a Path,
    block: Vec<u8>,
    /// The offset in `block` of the next entry.
    next_offset: usize,
    /// The word of the current entry.
    word: Vec<u8>,
    /// The offset in `block` of the current entry's data, or `None` if the entry is bare.
    data_offset: Option<usize>,
}

impl RunFileReader<'_> {
    /// Replaces the block in memory with the next block of `file`.
    fn read_block(&mut self, mut file: &File) -> io::Result<()> {
        let mut length = [0; size_of::<u32>()];
        file.read_exact(&mut length)?;
        self.block.resize(u32::from_le_bytes(length) as usize, 0);
        self.next_offset = 0;
        file.read_exact(&mut self.block)
    }
}

impl SortedRun for RunFileReader<'_> {
    fn advance(&mut self) -> Result<Option<usize>> {
        while self.next_offset == self.block.len() {
            let Some((part, later_parts)) = self.unfinished_parts.split_first() else {
                return Ok(None);
            };
            self.read_block(part).in_file(self.folder)?;
            if self.block.is_empty() {
                self.unfinished_parts = later_parts;
            }
        }
        let mut unread = &self.block[self.next_offset..];
        let stored_shared = varint::read(&mut unread) as usize;
        let length_and_flag = varint::read(&mut unread) as u32;
        let suffix = unread.split_off(..unpack_length(length_and_flag)).unwrap_or_default();

        // The first word of a part was written without knowing the last word of the part before.
        // So a stored 0 may be too little, and the merge needs the exact number.
        let shared =
            if stored_shared == 0 { shared_prefix(&self.word, suffix) } else { stored_shared };
        self.word.truncate(stored_shared);
        self.word.extend_from_slice(suffix);

        // The data may borrow from the block, so the reader can keep only its offset. It is
        // decoded here just to find its end.
        self.data_offset = None;
        if unpack_has_data(length_and_flag) {
            self.data_offset = Some(self.block.len() - unread.len());
            WordData::read(&mut unread);
        }
        self.next_offset = self.block.len() - unread.len();
        Ok(Some(shared))
    }

    fn entry(&self) -> SortEntry<'_> {
        match self.data_offset {
            None => SortEntry::bare(&self.word),
            Some(offset) => {
                SortEntry { word: &self.word, data: WordData::read(&mut &self.block[offset..]) }
            }
        }
    }
}
