//! The code tables, which map the prefix code at the start of a packet to its [`CodeEntry`].
//!
//! A table for codes of up to *n* bits has 2^*n* entries, and the next *n* bits of the stream are
//! the index into it. A shorter code has its entry at every index that starts with the code. For
//! the codes `0`, `10` and `11`, with the first bit of the stream as the lowest bit of the index:
//!
//! | next bits of the stream | index | entry of the code |
//! |---|--:|---|
//! | `00` | 0 | `0` |
//! | `10` | 1 | `10` |
//! | `01` | 2 | `0` |
//! | `11` | 3 | `11` |
//!
//! Within a state, one label says much about the next: an arc on `a` is followed by an arc on `e`
//! or `i` more often than by an arc on `x`. So the section `CMPX` has several tables, and a
//! packet's *context* chooses among them:
//!
//! | packet | its context |
//! |---|---|
//! | the first of a state, an arc or the header of a skip index | whether the state is final |
//! | an arc that follows an arc with a frequent label | that frequent label |
//! | any other arc, and every arc of a state with a skip index | the default context |
//!
//! The arcs of a state with a skip index need the default context because a search may jump into
//! the middle of them, and then it does not know the previous label.
//!
//! The section `CMPT` has one table. It is read by the same code, with that table in every context.

use super::code_entry::CodeEntry;
use crate::error::{Result, check_intact};
use crate::format::arrays::bytes::{FieldReader, Span, slice};

/// The longest code that a reader accepts, since the mask of a [`CodeTable`] has 16 bits.
const MAX_CODE_BITS: u8 = 16;
/// The size of a [`CodeEntry`] in the file.
const ENTRY_BYTES: u64 = 4;
/// The size of a [`CodeTable`] in the file.
const TABLE_BYTES: usize = 4;

/// One code table, as a part of the array that holds the entries of all tables.
#[derive(Clone, Copy, Debug)]
pub(super) struct CodeTable {
    /// The index of the table's first entry in the array.
    pub start: u16,
    /// Keeps as many bits of the stream as the table's longest code may have.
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

/// Where the code tables lie in the file. [`CodeTables`] describes each field.
#[derive(Clone, Debug)]
pub(super) struct CodeTableSpans {
    first_in_state: [CodeTable; 2],
    default: CodeTable,
    after_label: Span,
    entries: Span,
}

impl CodeTableSpans {
    /// Reads the one table of `CMPT`, whose codes have up to `code_bits` bits.
    pub fn read_single(fields: &mut FieldReader<'_>, code_bits: u8) -> Result<Self> {
        check_intact(code_bits <= MAX_CODE_BITS, "its tables are of no known kind")?;
        let entries = fields.span(ENTRY_BYTES << code_bits, "the code table")?;
        let table = CodeTable { start: 0, mask: ((1u32 << code_bits) - 1) as u16 };
        Ok(Self { first_in_state: [table; 2], default: table, after_label: 0..0, entries })
    }

    /// Reads the tables of `CMPX`, in which the `label_contexts` most frequent labels are contexts.
    pub fn read_with_contexts(fields: &mut FieldReader<'_>, label_contexts: u8) -> Result<Self> {
        let entry_count = fields.u32("the size of the code tables")?;
        let mut read_table = || fields.array("the contexts").map(CodeTable::from_bytes);
        let first_in_state = [read_table()?, read_table()?];
        let default = read_table()?;
        let after_label =
            fields.span(TABLE_BYTES as u64 * u64::from(label_contexts), "the contexts")?;
        let entries = fields.span(ENTRY_BYTES * u64::from(entry_count), "the code tables")?;
        Ok(Self { first_in_state, default, after_label, entries })
    }

    #[inline(always)]
    pub fn view<'a>(&'a self, file: &'a [u8]) -> CodeTables<'a> {
        CodeTables {
            first_in_state: &self.first_in_state,
            default: self.default,
            after_label: slice(file, &self.after_label).as_chunks().0,
            entries: slice(file, &self.entries).as_chunks().0,
        }
    }
}

/// A view of all code tables, and of which table each context uses.
#[derive(Clone, Copy)]
pub(super) struct CodeTables<'a> {
    /// The table for the first packet of a state that is not final, and then for a final state.
    first_in_state: &'a [CodeTable; 2],
    /// The table of the default context.
    pub default: CodeTable,
    /// For each frequent label, by its index, the table for the next arc. Empty in `CMPT`.
    after_label: &'a [[u8; TABLE_BYTES]],
    /// The entries of all tables.
    entries: &'a [[u8; ENTRY_BYTES as usize]],
}

impl CodeTables<'_> {
    /// The table for the first packet of a state.
    #[inline(always)]
    pub fn first_in_state(&self, is_final: bool) -> CodeTable {
        self.first_in_state[usize::from(is_final)]
    }

    /// The table for an arc whose predecessor in the state has the label with `label_index`.
    #[inline(always)]
    pub fn after_label(&self, label_index: usize) -> CodeTable {
        match self.after_label.get(label_index) {
            Some(&bytes) => CodeTable::from_bytes(bytes),
            None => self.default,
        }
    }

    /// The entry of `table` for the packet that starts with `packet_bits`. `None` means that the
    /// table reaches past the entries, and so that the file is damaged.
    #[inline(always)]
    pub fn entry(&self, table: CodeTable, packet_bits: u64) -> Option<CodeEntry> {
        let index = usize::from(table.start) + usize::from(packet_bits as u16 & table.mask);
        self.entries.get(index).map(|&entry| CodeEntry(u32::from_le_bytes(entry)))
    }
}
