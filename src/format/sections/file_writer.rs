//! Putting sections together under a header.

use super::header::{self, Tag};
use crate::automaton::Dfa;
use crate::format::Info;
use crate::format::arrays::bytes::Span;
use crate::format::magic::MAGIC;

/// Each section starts at a multiple of this, so that no four-byte unit of the fast layout lies in
/// two cache lines.
const SECTION_ALIGNMENT: usize = 8;

/// A section that is encoded before the file is begun.
pub(crate) struct Section {
    pub tag: Tag,
    pub bytes: Vec<u8>,
}

impl Section {
    /// The section `tag`, with the bytes that `fill` appends to an empty buffer.
    pub fn new(tag: Tag, fill: impl FnOnce(&mut Vec<u8>)) -> Self {
        let mut bytes = Vec::new();
        fill(&mut bytes);
        Self { tag, bytes }
    }
}

/// A file that grows section by section.
pub(crate) struct FileWriter {
    /// The file so far. It starts with zeros where the header will be.
    bytes: Vec<u8>,
    /// The entries of the section table so far.
    table: Vec<u8>,
}

impl FileWriter {
    /// Begins a file that will have exactly this many `sections`.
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
        // A reader that skips the versions of Unicode still answers every query correctly.
        let flags = if tag == header::UNICODE { 0 } else { header::SECTION_REQUIRED };
        self.table.extend(flags.to_le_bytes());
        self.table.extend((start as u64).to_le_bytes());
        self.table.extend(((self.bytes.len() - start) as u64).to_le_bytes());
    }

    /// Fills in the header, and returns the file. `stored` is the automaton that was written.
    pub fn finish(self, stored: &Dfa, is_unrolled: bool, info: &Info) -> Vec<u8> {
        let head = self.header(stored, is_unrolled, info);
        let mut bytes = self.bytes;
        bytes[..head.len()].copy_from_slice(&head);
        // The file's checksum covers the header's checksum, so it must be computed second.
        fill_in_checksum(&mut bytes[..head.len()], header::HEADER_CHECKSUM);
        fill_in_checksum(&mut bytes, header::FILE_CHECKSUM);
        bytes
    }

    /// The header and the section table, with zeros for the two checksums. The fields are in the
    /// order in which [`header::read`] reads them.
    fn header(&self, stored: &Dfa, is_unrolled: bool, info: &Info) -> Vec<u8> {
        const CHECKSUM_TO_COME: u32 = 0;
        let mut flags = 0;
        if info.cover_length.is_some() {
            flags |= header::FLAG_COVER;
        }
        if info.has_ids {
            flags |= header::FLAG_IDS;
        }
        if is_unrolled {
            flags |= header::FLAG_UNROLLED;
        }
        let normalization_code = header::NORMALIZATIONS
            .iter()
            .position(|&normalization| normalization == info.normalization)
            .expect("every normalization has a code");

        let mut head = MAGIC.to_vec();
        for field in [header::VERSION, CHECKSUM_TO_COME, CHECKSUM_TO_COME, flags] {
            head.extend(field.to_le_bytes());
        }
        head.extend((self.bytes.len() as u64).to_le_bytes());
        head.extend(info.words.to_le_bytes());
        for field in [
            info.states as usize,
            info.transitions as usize,
            stored.state_count(),
            stored.transition_count(),
            info.longest_word,
            info.cover_length.unwrap_or(0),
            normalization_code,
            self.table.len() / header::SECTION_ENTRY_BYTES,
        ] {
            head.extend((field as u32).to_le_bytes());
        }
        debug_assert_eq!(head.len(), header::FIXED_BYTES);
        head.extend(&self.table);
        head
    }
}

/// Stores in `bytes[field]` the checksum of all the bytes after that field.
fn fill_in_checksum(bytes: &mut [u8], field: Span) {
    let checksum = crc32fast::hash(&bytes[field.end..]);
    bytes[field].copy_from_slice(&checksum.to_le_bytes());
}
