//! The code tables, and which of them a record is read by.
//!
//! Within a state, a label tells much about the next: after `a` comes `e` or `i` more often than
//! `x`. So a file may have several tables, and choose by the record's *context*:
//!
//! | the record | its context |
//! |---|---|
//! | a state's first, which may be the head of an index | whether the state is final |
//! | an arc after one with a frequent label | that label |
//! | any other arc, and all arcs of a state with an index | one for them all |
//!
//! An index leads into the middle of a state, where the label before is not known. Hence the last
//! row. In the section `CMPT`, all contexts have the same table.

use super::code_entry::CodeEntry;
use crate::error::{Result, check_intact};
use crate::format::arrays::bytes::{Fields, Span, slice};

const MAX_CODE_BITS: u8 = 16;
const ENTRY_BYTES: u64 = 4;
const TABLE_BYTES: usize = 4;

/// Where a table is among the entries. The next bits of the stream, masked, lead into it.
#[derive(Clone, Copy, Debug)]
pub(super) struct CodeTable {
    pub start: u16,
    pub mask: u16,
}

impl CodeTable {
    #[inline(always)]
    fn from_bytes(bytes: [u8; TABLE_BYTES]) -> Self {
        let both = u32::from_le_bytes(bytes);
        Self { start: both as u16, mask: (both >> u16::BITS) as u16 }
    }

    #[cfg(feature = "build")]
    pub fn to_bytes(self) -> [u8; TABLE_BYTES] {
        (u32::from(self.start) | u32::from(self.mask) << u16::BITS).to_le_bytes()
    }
}

/// Where the tables are in the file.
#[derive(Debug)]
pub(super) struct CodeTableSpans {
    first: [CodeTable; 2],
    other: CodeTable,
    after_label: Span,
    entries: Span,
}

impl CodeTableSpans {
    /// One table for codes of up to `code_bits`.
    pub fn read_one(fields: &mut Fields<'_>, code_bits: u8) -> Result<Self> {
        check_intact(code_bits <= MAX_CODE_BITS, "its tables are of no known kind")?;
        let entries = fields.span(ENTRY_BYTES << code_bits, "the code table")?;
        let table = CodeTable { start: 0, mask: ((1u32 << code_bits) - 1) as u16 };
        Ok(Self { first: [table; 2], other: table, after_label: 0..0, entries })
    }

    /// Several tables, where so many `labels` are contexts.
    pub fn read_several(fields: &mut Fields<'_>, labels: u8) -> Result<Self> {
        let entry_count = fields.u32("the size of the code tables")?;
        let mut table = || fields.array("the contexts").map(CodeTable::from_bytes);
        let first = [table()?, table()?];
        let other = table()?;
        let after_label = fields.span(TABLE_BYTES as u64 * u64::from(labels), "the contexts")?;
        let entries = fields.span(ENTRY_BYTES * u64::from(entry_count), "the code tables")?;
        Ok(Self { first, other, after_label, entries })
    }

    #[inline(always)]
    pub fn view<'a>(&'a self, file: &'a [u8]) -> CodeTables<'a> {
        CodeTables {
            first: &self.first,
            other: self.other,
            after_label: slice(file, &self.after_label).as_chunks().0,
            entries: slice(file, &self.entries).as_chunks().0,
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct CodeTables<'a> {
    first: &'a [CodeTable; 2],
    /// For the contexts that have no table of their own.
    pub other: CodeTable,
    after_label: &'a [[u8; TABLE_BYTES]],
    entries: &'a [[u8; ENTRY_BYTES as usize]],
}

impl CodeTables<'_> {
    /// The table for the first record of a state.
    #[inline(always)]
    pub fn first(&self, is_final: bool) -> CodeTable {
        self.first[usize::from(is_final)]
    }

    /// The table for the arc after one whose label has `place` in the label table.
    #[inline(always)]
    pub fn after(&self, place: usize) -> CodeTable {
        self.after_label.get(place).map_or(self.other, |&bytes| CodeTable::from_bytes(bytes))
    }

    /// The entry for the record that starts with `bits`.
    #[inline(always)]
    pub fn entry(&self, table: CodeTable, bits: u64) -> Option<CodeEntry> {
        let index = usize::from(table.start) + usize::from(bits as u16 & table.mask);
        self.entries.get(index).map(|&entry| CodeEntry(u32::from_le_bytes(entry)))
    }
}
