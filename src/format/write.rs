//! From an automaton to the bytes of a file.

use super::header::{self, Info, Layout, Tag};
use super::values::{self, ValueLists};
use super::{compact, fast, unicode, weights};
use crate::automaton::Dfa;
use crate::error::Result;

/// Sections start on such a boundary, so that no unit straddles two cache lines.
const SECTION_ALIGNMENT: usize = 8;

/// The file for a set of words, given their `minimal` automaton and perhaps a `cover`. Both are
/// canonically numbered and have bytes for labels. `info` gives what cannot be read off them.
pub(crate) fn encode(
    minimal: &Dfa,
    cover: Option<&Dfa>,
    info: Info,
    weights: &[u64],
    values: &ValueLists,
) -> Result<Vec<u8>> {
    let counted = cover.unwrap_or(minimal);
    let info = Info {
        states: counted.state_count() as u64,
        transitions: counted.transition_count() as u64,
        ..info
    };
    let encode_one = |stored: &Dfa, is_unrolled: bool| -> Result<Vec<u8>> {
        let optional = [
            info.has_ids && info.layout == Layout::Fast,
            info.has_weights,
            info.has_values,
            info.unicode.is_some(),
        ];
        let mut file =
            FileWriter::new(1 + optional.into_iter().filter(|&is_there| is_there).count());
        match info.layout {
            Layout::Fast => fast::write(stored, info.has_ids, &mut file)?,
            Layout::Compact => compact::write(stored, info.has_ids, &mut file)?,
        }
        if info.has_weights {
            file.section(header::WEIGHTS, |out| weights::write(weights, info.words, out));
        }
        if info.has_values {
            file.section(header::VALUES, |out| values::write(values, info.words, out));
        }
        if let Some(versions) = info.unicode {
            file.section(header::UNICODE, |out| unicode::write(versions, out));
        }
        Ok(file.finish(stored, is_unrolled, &info))
    };
    let exact = encode_one(minimal, cover.is_some())?;
    // Fewer states are not always fewer bytes: they may pack worse, or cost more addresses.
    let smaller = cover.filter(|cover| cover.state_count() < minimal.state_count());
    let folded = smaller.map(|cover| encode_one(cover, false)).transpose()?;
    Ok(folded.filter(|folded| folded.len() < exact.len()).unwrap_or(exact))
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
        // Every query is answered rightly without that one.
        let flags = if tag == header::UNICODE { 0 } else { header::SECTION_REQUIRED };
        self.table.extend(flags.to_le_bytes());
        self.table.extend((start as u64).to_le_bytes());
        self.table.extend(((self.bytes.len() - start) as u64).to_le_bytes());
    }

    fn finish(self, stored: &Dfa, is_unrolled: bool, info: &Info) -> Vec<u8> {
        let Self { mut bytes, table } = self;
        let flags = (u32::from(info.cover_length.is_some()) * header::FLAG_COVER)
            | (u32::from(info.has_ids) * header::FLAG_IDS)
            | (u32::from(is_unrolled) * header::FLAG_UNROLLED);
        let normalization = header::NORMALIZATIONS.iter().take_while(|&&n| n != info.normalization);
        let mut head = header::MAGIC.to_vec();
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
