//! Putting sections together under a header.

use super::header::{self, Tag};
use crate::automaton::Dfa;
use crate::format::Info;
use crate::format::magic::MAGIC;

/// Sections start on such a boundary, so that no unit straddles two cache lines.
const SECTION_ALIGNMENT: usize = 8;

/// A section that is made before the file is begun.
pub(crate) struct Section {
    pub tag: Tag,
    pub bytes: Vec<u8>,
}

impl Section {
    pub fn new(tag: Tag, fill: impl FnOnce(&mut Vec<u8>)) -> Self {
        let mut bytes = Vec::new();
        fill(&mut bytes);
        Self { tag, bytes }
    }
}

/// A file that grows section by section.
pub(crate) struct FileWriter {
    bytes: Vec<u8>,
    table: Vec<u8>,
}

impl FileWriter {
    pub fn new(sections: usize) -> Self {
        let bytes = vec![0; header::FIXED_BYTES + sections * header::SECTION_ENTRY_BYTES];
        Self { bytes, table: Vec::new() }
    }

    /// Adds a section, which `fill` appends to the file.
    pub fn section(&mut self, tag: Tag, fill: impl FnOnce(&mut Vec<u8>)) {
        let start = self.bytes.len().next_multiple_of(SECTION_ALIGNMENT);
        self.bytes.resize(start, 0);
        fill(&mut self.bytes);
        self.table.extend(tag);
        // Every query is answered rightly without that one.
        let flags = if tag == header::UNICODE { 0 } else { header::SECTION_REQUIRED };
        self.table.extend(flags.to_le_bytes());
        self.table.extend((start as u64).to_le_bytes());
        self.table.extend(((self.bytes.len() - start) as u64).to_le_bytes());
    }

    pub fn finish(self, stored: &Dfa, is_unrolled: bool, info: &Info) -> Vec<u8> {
        let Self { mut bytes, table } = self;
        let flags = (u32::from(info.cover_length.is_some()) * header::FLAG_COVER)
            | (u32::from(info.has_ids) * header::FLAG_IDS)
            | (u32::from(is_unrolled) * header::FLAG_UNROLLED);
        let normalization = header::NORMALIZATIONS.iter().take_while(|&&n| n != info.normalization);
        let mut head = MAGIC.to_vec();
        for field in [header::VERSION, 0, 0, flags] {
            head.extend(field.to_le_bytes());
        }
        head.extend((bytes.len() as u64).to_le_bytes());
        head.extend(info.words.to_le_bytes());
        for field in [
            info.states as usize,
            info.transitions as usize,
            stored.state_count(),
            stored.transition_count(),
            info.longest_word,
            info.cover_length.unwrap_or(0),
            normalization.count(),
            table.len() / header::SECTION_ENTRY_BYTES,
        ] {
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
