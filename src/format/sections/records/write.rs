//! Writing a section of records.

use super::table::RecordTable;
use super::{BY_RANK, NUMERIC, pool, state_map};
use crate::format::Layout;
use crate::format::arrays::numbers::NumbersWriter;
use crate::format::arrays::packed::bit_length;

/// The records of all words, ready to be written.
pub(crate) struct RecordLists {
    pub fields: Vec<Field>,
    /// Its sets are those of the final states, in their order.
    pub by_state: Option<Part>,
    /// Its sets are those of the words.
    pub by_rank: Option<Part>,
}

pub(crate) struct Field {
    pub name: String,
    pub is_by_rank: bool,
    /// From [`encode_pool`]; `None` for numbers.
    pub pool: Option<Vec<u8>>,
}

pub(crate) struct Part {
    pub table: RecordTable,
    pub sets: Vec<u64>,
}

/// `values` are coded, and rise.
pub(crate) fn encode_pool(values: &[&[u8]], layout: Layout) -> Vec<u8> {
    let mut bytes = Vec::new();
    pool::write(values, layout, &mut bytes);
    bytes
}

impl RecordTable {
    /// About how many bits it takes if the final states have these `sets` of it.
    pub fn bits_by_state(&self, sets: &[u64], layout: Layout) -> u64 {
        const ADDRESS_BITS: u32 = 12;
        let mut bytes = Vec::new();
        self.write(layout, &mut bytes);
        let (_, entries) = state_map::commonest(sets.iter().copied());
        let set_bits = bit_length(sets.iter().copied().max().unwrap_or(0));
        8 * bytes.len() as u64 + entries as u64 * u64::from(ADDRESS_BITS + set_bits)
    }
}

impl Part {
    /// How many bits it takes if it goes by rank.
    pub fn bits_by_rank(&self, layout: Layout) -> u64 {
        let mut bytes = Vec::new();
        self.write_by_rank(layout, &mut bytes);
        8 * bytes.len() as u64
    }

    fn write_by_rank(&self, layout: Layout, out: &mut Vec<u8>) {
        NumbersWriter::new(&self.sets, layout).write(out);
        self.table.write(layout, out);
    }
}

impl RecordLists {
    /// `finals` has the address of each final state, in their order.
    pub(in crate::format) fn write(&self, finals: &[u64], layout: Layout, out: &mut Vec<u8>) {
        out.extend((self.fields.len() as u16).to_le_bytes());
        for field in &self.fields {
            let kind = u8::from(field.pool.is_none()) * NUMERIC;
            out.push(kind | (u8::from(field.is_by_rank) * BY_RANK));
            out.extend((field.name.len() as u32).to_le_bytes());
            out.extend(field.name.as_bytes());
            out.extend(field.pool.iter().flatten());
        }
        if let Some(Part { table, sets }) = &self.by_state {
            debug_assert_eq!(finals.len(), sets.len());
            let entries = finals.iter().copied().zip(sets.iter().copied());
            state_map::write(entries.collect(), layout, out);
            table.write(layout, out);
        }
        if let Some(part) = &self.by_rank {
            part.write_by_rank(layout, out);
        }
    }
}
