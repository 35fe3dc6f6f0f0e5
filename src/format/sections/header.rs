//! Reading the header and its table of sections. `docs/format.md` lists the fields.
//!
//! A file has two checksums. One covers the whole file, and is skipped by whoever wants to open a
//! file in constant time. The other covers only the header, and is always checked, because every
//! query relies on the header's counts to stay finite.
//!
//! A *cover* is an automaton that is right only about keys up to some length.

use crate::error::{Error, ErrorKind, Result, check_intact};
use crate::format::Info;
use crate::format::arrays::bytes::{FieldReader, Span};
use crate::format::magic::{self, MAGIC};
use crate::limits::{MAX_KEY_BYTES, MAX_TRANSITIONS};
use crate::text::Normalization;

/// The version of the format that is written, and the latest that can be read.
pub(crate) const VERSION: u32 = 1;
/// Where the file's checksum lies. It covers all the bytes after it.
pub(crate) const FILE_CHECKSUM: Span = 12..16;
/// Where the header's checksum lies. It covers the bytes after it, to the end of the section table.
pub(crate) const HEADER_CHECKSUM: Span = 16..20;
/// The size of the header without its section table.
pub(crate) const FIXED_BYTES: usize = 72;
pub(crate) const SECTION_ENTRY_BYTES: usize = 24;
const MAX_SECTIONS: u32 = 1024;

/// In the header's flags: the dictionary is an ℓ-cover.
pub(crate) const FLAG_COVER: u32 = 1;
/// In the header's flags: the transitions have the counts from which ranks are summed.
pub(crate) const FLAG_IDS: u32 = 2;
/// In the header's flags: the dictionary is a cover, but the file stores the minimal automaton of
/// its words, because that took no more bytes.
pub(crate) const FLAG_UNROLLED: u32 = 4;
/// In a section's flags: a reader that does not know the section must refuse the file.
pub(crate) const SECTION_REQUIRED: u32 = 1;
/// The header stores a normalization as its index in this array.
pub(crate) const NORMALIZATIONS: [Normalization; 4] =
    [Normalization::None, Normalization::Nfc, Normalization::NfcFoldCase, Normalization::FoldAll];

/// The name of a section.
pub(crate) type Tag = [u8; 4];
pub(crate) const NARROW: Tag = *b"FST4";
pub(crate) const WIDE: Tag = *b"FST5";
pub(crate) const COMPACT: Tag = *b"CMPT";
pub(crate) const COMPACT_WITH_CONTEXTS: Tag = *b"CMPX";
pub(crate) const RUNS: Tag = *b"RUNS";
pub(crate) const RANKS: Tag = *b"RANK";
pub(crate) const WEIGHTS: Tag = *b"WGHT";
pub(crate) const TIERED_WEIGHTS: Tag = *b"WGTT";
pub(crate) const SCORES: Tag = *b"SCOR";
pub(crate) const INPUT_IDS: Tag = *b"IIDS";
pub(crate) const VALUES: Tag = *b"VALS";
pub(crate) const RECORDS: Tag = *b"RECS";
pub(crate) const SPELLINGS: Tag = *b"SPEL";
pub(crate) const REVERSED: Tag = *b"REVS";
pub(crate) const SPELLING_RULES: Tag = *b"RULE";
pub(crate) const UNICODE: Tag = *b"UNIC";

/// The counts of the automaton that the file really stores. They equal those in [`Info`], unless
/// the file has [`FLAG_UNROLLED`]: `Info` then describes the cover, which is not stored.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StoredCounts {
    pub states: u64,
    pub transitions: u64,
    /// Whether the stored automaton accepts exactly the words. If so, it has neither cycles nor
    /// dead ends. Only a cover that is not unrolled accepts more.
    pub is_exact: bool,
}

/// An entry of the section table.
pub(crate) struct SectionEntry {
    pub tag: Tag,
    /// Whether a reader that does not know the tag must refuse the file.
    pub is_required: bool,
    pub span: Span,
}

/// A header that has been read and checked.
pub(crate) struct Header {
    /// The fields that depend on which sections there are still have their default values.
    pub info: Info,
    pub stored: StoredCounts,
    pub sections: Vec<SectionEntry>,
}

/// Reads and checks the header, in constant time.
pub(crate) fn read(file: &[u8]) -> Result<Header> {
    // A file that ends inside the magic number passes here, and is reported as truncated.
    if !MAGIC.starts_with(&file[..file.len().min(MAGIC.len())]) {
        return Err(magic::not_a_dictionary(file));
    }
    if file.len() < FIXED_BYTES {
        return Err(truncated(file, FIXED_BYTES as u64));
    }
    let mut fields = FieldReader::new(file, MAGIC.len()..file.len());
    let format_version = fields.u32("the version")?;
    check_intact(format_version != 0, "its format version is 0")?;
    // A later version may arrange the other fields differently, so none of them is read first.
    if format_version > VERSION {
        return Err(unsupported(format!("format version {format_version} (this is {VERSION})")));
    }
    fields.u32("the checksum")?;
    let checksum = fields.u32("the header's checksum")?;
    let flags = fields.u32("the flags")?;
    let bytes = fields.u64("the file length")?;
    let words = fields.u64("the word count")?;
    let states = fields.u32("the state count")?.into();
    let transitions = fields.u32("the transition count")?.into();
    let stored = StoredCounts {
        states: fields.u32("the stored state count")?.into(),
        transitions: fields.u32("the stored transition count")?.into(),
        is_exact: flags & FLAG_COVER == 0 || flags & FLAG_UNROLLED != 0,
    };
    let longest_word = fields.u32("the longest word")? as usize;
    let cover_length = fields.u32("the cover length")? as usize;
    let normalization = fields.u32("the normalization")?;
    let section_count = fields.u32("the section count")?;

    check_intact(section_count <= MAX_SECTIONS, "its header has too many sections")?;
    let table_end = FIXED_BYTES + section_count as usize * SECTION_ENTRY_BYTES;
    // A cut-off download is the most common damage, and gets its own message even if the cut lies
    // inside the section table.
    if (file.len() as u64) < bytes {
        return Err(truncated(file, bytes));
    }
    let covered = file.get(HEADER_CHECKSUM.end..table_end);
    check_intact(
        covered.map(crc32fast::hash) == Some(checksum),
        "its header's checksum does not match",
    )?;
    check_intact(file.len() as u64 == bytes, "there are bytes after its end")?;
    // The checksum has matched, so an unknown flag was set on purpose by a newer writer.
    if flags & !(FLAG_COVER | FLAG_IDS | FLAG_UNROLLED) != 0 {
        return Err(unsupported(format!("the flags {flags:#x}")));
    }
    let info = Info {
        words,
        states,
        transitions,
        bytes,
        longest_word,
        cover_length: (flags & FLAG_COVER != 0).then_some(cover_length),
        normalization: *NORMALIZATIONS
            .get(normalization as usize)
            .ok_or_else(|| unsupported(format!("normalization {normalization}")))?,
        has_ids: flags & FLAG_IDS != 0,
        format_version,
        ..Info::default()
    };
    check_intact(info.cover_length.is_some() || cover_length == 0, "it has a stray cover length")?;
    check_counts(&info, stored, flags & FLAG_UNROLLED != 0)?;
    let sections = (0..section_count).map(|_| read_section(file, &mut fields, table_end));
    Ok(Header { info, stored, sections: sections.collect::<Result<_>>()? })
}

/// Reads the next `entry` of the section table, and checks that the section lies inside the file.
fn read_section(
    file: &[u8],
    entry: &mut FieldReader<'_>,
    table_end: usize,
) -> Result<SectionEntry> {
    let tag = entry.array("a section's tag")?;
    let is_required = entry.u32("a section's flags")? & SECTION_REQUIRED != 0;
    // Passing over `offset` bytes and then over `length` bytes checks both against the file's size.
    let mut whole_file = FieldReader::new(file, 0..file.len());
    whole_file.span(entry.u64("a section's offset")?, "a section")?;
    let span = whole_file.span(entry.u64("a section's length")?, "a section")?;
    check_intact(span.start >= table_end, "a section overlaps the header")?;
    Ok(SectionEntry { tag, is_required, span })
}

/// Checks that the counts are possible for a file of this size. Queries take their limits on work
/// and memory from these counts, so a small file must not be able to claim huge ones.
fn check_counts(info: &Info, stored: StoredCounts, is_unrolled: bool) -> Result<()> {
    // The densest encoding spends one bit on an arc with a character of four bytes, which stands
    // for four transitions.
    let max_transitions = info.bytes.saturating_mul(8 * 4).min(MAX_TRANSITIONS as u64);
    check_intact(stored.transitions <= max_transitions, "its transition count is impossible")?;
    // Every state but the start is the target of some transition.
    check_intact(
        (1..=stored.transitions + 1).contains(&stored.states),
        "its state count is impossible",
    )?;
    let counts_agree = match info.cover_length {
        Some(_) if is_unrolled => {
            info.states <= stored.states && info.transitions <= stored.transitions
        }
        _ => !is_unrolled && (info.states, info.transitions) == (stored.states, stored.transitions),
    };
    check_intact(counts_agree, "its counts contradict each other")?;
    // Without cycles, a path visits each state at most once.
    let longest_path = if stored.is_exact { stored.states as usize - 1 } else { MAX_KEY_BYTES };
    let longest = longest_path.min(MAX_KEY_BYTES).min(info.cover_length.unwrap_or(usize::MAX));
    check_intact(info.longest_word <= longest, "its longest word is impossible")?;
    check_intact(!(info.has_ids && info.cover_length.is_some()), "it claims to be a cover with ids")
}

/// Checks the checksum of the whole file, whose header must have been read successfully.
pub(crate) fn check_checksum(file: &[u8]) -> Result<()> {
    let computed = file.get(FILE_CHECKSUM.end..).map(|rest| crc32fast::hash(rest).to_le_bytes());
    let matches = computed.is_some_and(|computed| file[FILE_CHECKSUM] == computed);
    check_intact(matches, "its checksum does not match")
}

fn truncated(file: &[u8], needed: u64) -> Error {
    let cause = format!(
        "the dictionary is truncated or damaged: it has {} bytes where {needed} are needed",
        file.len()
    );
    Error::new(ErrorKind::Damaged, cause, "copy or build it again")
}

/// The error for a `feature` of a file that this version does not know.
pub(crate) fn unsupported(feature: String) -> Error {
    let cause =
        format!("the dictionary uses {feature}, so it is newer than this program or damaged");
    Error::new(ErrorKind::Unsupported, cause, "upgrade lexigraph, or build the dictionary again")
}
