//! Writing a section of records.

use super::table::RecordTable;
use super::{BY_RANK, NUMERIC, pool, state_map};
use crate::format::Layout;
use crate::format::arrays::numbers::NumbersWriter;
use crate::format::arrays::packed::bit_length;

/// The records of all words, ready to be written.
pub(crate) struct RecordLists {
    pub fields: Vec<Field>,
    /// The part that goes by state. Its `sets` has an item for each final state.
    pub by_state: Option<Part>,
    /// The part that goes by rank. Its `sets` has an item for each word.
    pub by_rank: Option<Part>,
}

/// One field of the records.
pub(crate) struct Field {
    pub name: String,
    pub is_by_rank: bool,
    /// The result of [`encode_pool`], or `None` if the field is numeric.
    pub pool: Option<Vec<u8>>,
}

/// The fields that go the same way, by state or by rank.
pub(crate) struct Part {
    pub table: RecordTable,
    /// The number in `table` of the set of each final state, or of each word.
    pub sets: Vec<u64>,
}

/// The bytes of a field's pool. `values` are its distinct codes, in rising order.
pub(crate) fn encode_pool(values: &[&[u8]], layout: Layout) -> Vec<u8> {
    let mut bytes = Vec::new();
    pool::write(values, layout, &mut bytes);
    bytes
}

impl RecordTable {
    /// An estimate of the bits that this table and its map of states take, if the final states have
    /// these `sets`.
    pub fn bits_by_state(&self, sets: &[u64], layout: Layout) -> u64 {
        /// About what an entry of the map takes for its address. The real addresses are not known
        /// until the automaton is laid out.
        const ADDRESS_BITS: u32 = 12;
        let mut bytes = Vec::new();
        self.write(layout, &mut bytes);
        let (_, entries) = state_map::commonest(sets.iter().copied());
        let set_bits = bit_length(sets.iter().copied().max().unwrap_or(0));
        8 * bytes.len() as u64 + entries as u64 * u64::from(ADDRESS_BITS + set_bits)
    }
}

impl Part {
    /// The bits that this part takes if it goes by rank.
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
    /// Appends the section. `final_addresses` has the address of each final state, in the order of
    /// the states.
    pub(in crate::format) fn write(
        &self,
        final_addresses: &[u64],
        layout: Layout,
        out: &mut Vec<u8>,
    ) {
        out.extend((self.fields.len() as u16).to_le_bytes());
        for field in &self.fields {
            let mut flags = 0;
            if field.pool.is_none() {
                flags |= NUMERIC;
            }
            if field.is_by_rank {
                flags |= BY_RANK;
            }
            out.push(flags);
            out.extend((field.name.len() as u32).to_le_bytes());
            out.extend(field.name.as_bytes());
            out.extend(field.pool.iter().flatten());
        }
        if let Some(Part { table, sets }) = &self.by_state {
            debug_assert_eq!(final_addresses.len(), sets.len());
            let entries = final_addresses.iter().copied().zip(sets.iter().copied());
            state_map::write(entries.collect(), layout, out);
            table.write(layout, out);
        }
        if let Some(part) = &self.by_rank {
            part.write_by_rank(layout, out);
        }
    }
}
