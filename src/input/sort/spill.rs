//! Sorted runs on disk.
//!
//! A run is a series of blocks, each with its length in front. In a block, an entry is the number
//! of bytes that its word shares with the one before, the rest of the word, and any payload.

use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::path::Path;

use super::{Run, merge};
use crate::automaton::incremental::shared_prefix;
use crate::error::{InFile, Result};
use crate::input::Entry;

const BLOCK_BYTES: usize = 128 << 10;

/// The file has no name, so it goes away however the process ends.
pub(super) struct RunFile(File);

impl RunFile {
    /// Merges `runs` into a new file in `folder`.
    pub fn write(folder: &Path, runs: Vec<Box<dyn Run + '_>>) -> Result<Self> {
        let mut file = tempfile::tempfile_in(folder)?;
        let mut flush = |block: &mut Vec<u8>| -> io::Result<()> {
            file.write_all(&(block.len() as u32).to_le_bytes())?;
            file.write_all(block)?;
            block.clear();
            Ok(())
        };
        let (mut block, mut previous) = (Vec::new(), Vec::new());
        merge(runs, |_, entry| {
            if block.len() >= BLOCK_BYTES {
                flush(&mut block)?;
            }
            let shared = shared_prefix(&previous, entry.word);
            let rest = &entry.word[shared..];
            write_number(shared as u64, &mut block);
            write_number((rest.len() as u64) << 1 | u64::from(!entry.is_bare()), &mut block);
            block.extend_from_slice(rest);
            if !entry.is_bare() {
                write_payload(entry, &mut block);
            }
            previous.truncate(shared);
            previous.extend_from_slice(rest);
            Ok(())
        })?;
        flush(&mut block)?;
        // An empty block ends the run.
        flush(&mut block)?;
        Ok(Self(file))
    }

    pub fn read<'a>(&'a self, folder: &'a Path) -> Result<Box<dyn Run + 'a>> {
        let mut file = &self.0;
        file.rewind().in_file(folder)?;
        Ok(Box::new(Reader {
            file,
            folder,
            block: Vec::new(),
            at: 0,
            word: Vec::new(),
            payload: None,
        }))
    }
}

struct Reader<'a> {
    file: &'a File,
    folder: &'a Path,
    block: Vec<u8>,
    at: usize,
    word: Vec<u8>,
    /// Where in the block the current entry's payload starts.
    payload: Option<usize>,
}

impl Reader<'_> {
    fn read_block(&mut self) -> io::Result<()> {
        let mut length = [0; 4];
        self.file.read_exact(&mut length)?;
        self.block.resize(u32::from_le_bytes(length) as usize, 0);
        self.at = 0;
        self.file.read_exact(&mut self.block)
    }
}

impl Run for Reader<'_> {
    fn advance(&mut self) -> Result<bool> {
        if self.at == self.block.len() {
            self.read_block().in_file(self.folder)?;
            if self.block.is_empty() {
                return Ok(false);
            }
        }
        let mut bytes = &self.block[self.at..];
        self.word.truncate(read_number(&mut bytes) as usize);
        let shape = read_number(&mut bytes) as usize;
        self.word.extend_from_slice(bytes.split_off(..shape / 2).unwrap_or_default());
        self.payload = (shape & 1 == 1).then_some(self.block.len() - bytes.len());
        if self.payload.is_some() {
            take_payload(&mut bytes);
        }
        self.at = self.block.len() - bytes.len();
        Ok(true)
    }

    fn entry(&self) -> Entry<'_> {
        match self.payload {
            None => Entry::bare(&self.word),
            Some(at) => read_payload(&self.word, &self.block[at..]),
        }
    }
}

/// Appends the weight, the value's length plus one (0 for none), and the value.
pub(super) fn write_payload(entry: Entry<'_>, out: &mut Vec<u8>) {
    write_number(entry.weight, out);
    write_number(entry.value.map_or(0, |value| value.len() as u64 + 1), out);
    out.extend_from_slice(entry.value.unwrap_or_default());
}

pub(super) fn read_payload<'a>(word: &'a [u8], mut bytes: &'a [u8]) -> Entry<'a> {
    let (weight, value) = take_payload(&mut bytes);
    Entry { word, weight, value }
}

fn take_payload<'a>(bytes: &mut &'a [u8]) -> (u64, Option<&'a [u8]>) {
    let weight = read_number(bytes);
    let length = read_number(bytes).checked_sub(1);
    (weight, length.and_then(|length| bytes.split_off(..length as usize)))
}

/// Seven bits to a byte, the lowest first; the high bit says that more follow.
#[inline]
fn write_number(mut number: u64, out: &mut Vec<u8>) {
    while number >= 0x80 {
        out.push(number as u8 | 0x80);
        number >>= 7;
    }
    out.push(number as u8);
}

#[inline]
fn read_number(bytes: &mut &[u8]) -> u64 {
    let (mut number, mut shift) = (0, 0);
    while let Some(&byte) = bytes.split_off_first() {
        number |= u64::from(byte & 0x7F).wrapping_shl(shift);
        if byte < 0x80 {
            break;
        }
        shift += 7;
    }
    number
}
