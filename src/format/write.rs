//! From an automaton to the bytes of a file.

use super::fast;
use super::header::{self, Info, Layout, Tag};
use crate::automaton::Dfa;
use crate::error::Result;

/// Sections start on such a boundary, so that no unit straddles two cache lines.
const SECTION_ALIGNMENT: usize = 8;

/// The file for `dfa`, which is canonically numbered and has bytes for labels. `info` gives what
/// cannot be read off the automaton.
pub(crate) fn encode(dfa: &Dfa, info: &Info) -> Result<Vec<u8>> {
    let mut file = FileWriter::new(1);
    match info.layout {
        Layout::Fast => fast::write(dfa, &mut file)?,
    }
    Ok(file.finish(dfa, info))
}

/// A file that grows section by section.
pub(super) struct FileWriter {
    bytes: Vec<u8>,
    table: Vec<u8>,
}

impl FileWriter {
    fn new(sections: usize) -> Self {
        let bytes = vec![0; header::FIXED_BYTES + sections * header::SECTION_ENTRY_BYTES];
        Self { bytes, table: Vec::new() }
    }

    /// Adds a section, which `fill` appends to the file.
    pub fn section(&mut self, tag: Tag, fill: impl FnOnce(&mut Vec<u8>)) {
        let start = self.bytes.len().next_multiple_of(SECTION_ALIGNMENT);
        self.bytes.resize(start, 0);
        fill(&mut self.bytes);
        self.table.extend(tag);
        self.table.extend(header::SECTION_REQUIRED.to_le_bytes());
        self.table.extend((start as u64).to_le_bytes());
        self.table.extend(((self.bytes.len() - start) as u64).to_le_bytes());
    }

    fn finish(self, dfa: &Dfa, info: &Info) -> Vec<u8> {
        let Self { mut bytes, table } = self;
        let flags = (u32::from(info.cover_length.is_some()) * header::FLAG_COVER)
            | (u32::from(info.has_ids) * header::FLAG_IDS);
        let normalization = header::NORMALIZATIONS.iter().take_while(|&&n| n != info.normalization);
        let mut head = header::MAGIC.to_vec();
        for field in [header::VERSION, 0, 0, flags] {
            head.extend(field.to_le_bytes());
        }
        let [length, states, transitions] =
            [bytes.len(), dfa.state_count(), dfa.transition_count()].map(|count| count as u64);
        for field in [length, info.words, states, transitions] {
            head.extend(field.to_le_bytes());
        }
        let sections = table.len() / header::SECTION_ENTRY_BYTES;
        for field in
            [info.longest_word, info.cover_length.unwrap_or(0), normalization.count(), sections]
        {
            head.extend((field as u32).to_le_bytes());
        }
        head.extend(table);
        bytes[..head.len()].copy_from_slice(&head);
        for (field, end) in
            [(header::HEADER_CHECKSUM, head.len()), (header::FILE_CHECKSUM, bytes.len())]
        {
            let checksum = crc32fast::hash(&bytes[field.end..end]);
            bytes[field].copy_from_slice(&checksum.to_le_bytes());
        }
        bytes
    }
}
