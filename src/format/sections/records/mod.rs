//! The sections `RECS` and `SPEL`: each word's records, and its kept spellings.
//!
//! A word has a set of records with the same named fields. A kept spelling is stored as a record of
//! one field, so both sections have the same form.
//!
//! A field's value is stored as a *code*. If the value resembles its word, the code is an [edit] of
//! the word. Inflected forms then have few distinct *rows* of codes between them:
//!
//! ```text
//! word     lemma  tag          row
//! walked   walk   past  ─┐
//! talked   talk   past  ─┴─▶  (cut 2 bytes, past)
//! ```
//!
//! Each distinct code, row and set of rows is stored once. A lookup goes through all three:
//!
//! ```text
//! word ──▶ its set ──table──▶ rows ──table──▶ numbers of codes ──pool──▶ codes ──▶ values
//! ```
//!
//! The first of these steps has two ways:
//!
//! - **By state.** Two words end in the same state only if they have the same set, and a
//!   [map](state_map) gives the set of each final state. That costs nothing for each word, so it
//!   suits fields that follow the words' endings. Other queries are not affected.
//! - **By rank.** An array has the set of each word. That suits fields that words do not share,
//!   such as the ids of places, which by state would split the automaton into a trie.
//!
//! Each field goes one of the two ways, and the fields that go the same way are a *part* with its
//! own [table]. If there are two parts, a word has a list of rows in each. Its first record is then
//! the first row of each list, its second record the second row of each, and so on.

mod capitals;
pub(crate) mod edit;
mod pool;
mod state_map;
pub(crate) mod table;
#[cfg(feature = "build")]
pub(crate) mod write;

use std::io::Write;

use crate::error::{Result, check_intact};
use crate::format::Rank;
use crate::format::arrays::bytes::{FieldReader, Span, slice};
use crate::format::arrays::numbers::NumberSpans;
use crate::limits::MAX_FIELDS;
use edit::Scratch;
use pool::PoolSpans;
use state_map::StateMapSpans;
use table::{TableSpans, UnreadRows};

/// In a field's flags: the field belongs to the part that goes by rank.
const BY_RANK: u8 = 1;
/// In a field's flags: every value is a whole number or empty, and the field has no pool. A cell
/// holds the number plus one, or 0 for the empty value.
const NUMERIC: u8 = 2;

/// The two things by which a word's set of records can be found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct WordEnd {
    /// The address of the final state in which the word ends.
    pub address: u64,
    /// The word's rank. It is not counted, and means nothing, unless a part goes by rank.
    pub rank: Rank,
}

/// Where a section of records lies in the file.
#[derive(Clone, Debug)]
pub(crate) struct RecordSpans {
    fields: Vec<FieldSpans>,
    /// The part that goes by state: the set of each final state, and the table of those sets.
    by_state: Option<(StateMapSpans, TableSpans)>,
    /// The part that goes by rank: the set of each word, and the table of those sets.
    by_rank: Option<(NumberSpans, TableSpans)>,
}

#[derive(Clone, Debug)]
struct FieldSpans {
    name: Span,
    is_by_rank: bool,
    /// The index of the field's column in the table of its part.
    column: usize,
    /// The field's distinct codes, or `None` if the field is numeric.
    pool: Option<PoolSpans>,
}

/// The records of one word that have not been read.
#[derive(Clone, Default)]
pub(crate) struct UnreadRecords {
    by_state: UnreadRows,
    by_rank: UnreadRows,
    /// The number of records, which is the length of the shorter list if there are two parts.
    left: u64,
}

impl UnreadRecords {
    pub fn len(&self) -> u64 {
        self.left
    }
}

/// The decoded values of one record, one after the other.
#[derive(Clone, Default)]
pub(crate) struct DecodedFields {
    pub bytes: Vec<u8>,
    /// The offset in `bytes` at which each field ends.
    pub ends: Vec<usize>,
    scratch: Scratch,
}

impl RecordSpans {
    /// Reads the section, in a file with this many `words`.
    pub(crate) fn read(file: &[u8], section: Span, words: u64) -> Result<Self> {
        let mut reader = FieldReader::new(file, section);
        let field_count = reader.u16("the number of fields")?;
        let is_possible = (1..=MAX_FIELDS).contains(&field_count.into());
        check_intact(is_possible, "its number of fields is impossible")?;

        let mut fields = Vec::new();
        let mut columns_by_state = 0;
        let mut columns_by_rank = 0;
        for _ in 0..field_count {
            let flags = reader.u8("a field's flags")?;
            check_intact(flags & !(BY_RANK | NUMERIC) == 0, "a field is of no known kind")?;
            let name_bytes = reader.u32("a field's name")?;
            let name = reader.span(name_bytes.into(), "a field's name")?;
            let pool =
                if flags & NUMERIC == 0 { Some(PoolSpans::read(&mut reader)?) } else { None };
            let is_by_rank = flags & BY_RANK != 0;
            let columns = if is_by_rank { &mut columns_by_rank } else { &mut columns_by_state };
            fields.push(FieldSpans { name, is_by_rank, column: *columns, pool });
            *columns += 1;
        }

        let mut spans = Self { fields, by_state: None, by_rank: None };
        if columns_by_state > 0 {
            let map = StateMapSpans::read(&mut reader)?;
            spans.by_state = Some((map, TableSpans::read(&mut reader, columns_by_state)?));
        }
        if columns_by_rank > 0 {
            let sets = NumberSpans::read(&mut reader, "the words' sets")?;
            check_intact(sets.len() == words, "it has not one set of records for each word")?;
            spans.by_rank = Some((sets, TableSpans::read(&mut reader, columns_by_rank)?));
        }
        Ok(spans)
    }

    /// The names of the fields, in order.
    pub fn names<'a>(&self, file: &'a [u8]) -> impl Iterator<Item = &'a [u8]> {
        self.fields.iter().map(|field| slice(file, &field.name))
    }

    /// Whether some fields go by state. States were then split, and the automaton is not minimal.
    pub fn splits_states(&self) -> bool {
        self.by_state.is_some()
    }

    /// Whether some fields go by rank, so that a lookup must count the word's rank.
    pub fn needs_rank(&self) -> bool {
        self.by_rank.is_some()
    }

    /// The records of the word that ends at `word_end`.
    #[inline]
    pub fn records_at(&self, file: &[u8], word_end: WordEnd) -> UnreadRecords {
        let mut set = UnreadRecords { left: u64::MAX, ..UnreadRecords::default() };
        if let Some((map, table)) = &self.by_state {
            set.by_state = table.rows_of(file, map.get(file, word_end.address));
            set.left = set.by_state.len();
        }
        if let Some((sets, table)) = &self.by_rank {
            set.by_rank = table.rows_of(file, sets.view(file).get(word_end.rank.0));
            set.left = set.left.min(set.by_rank.len());
        }
        set
    }

    /// Takes the next of the `unread` records of `word`, and decodes it into `out`. If there is
    /// none, this returns `false` and leaves `out` as it is.
    #[inline]
    pub fn read_next(
        &self,
        file: &[u8],
        word: &[u8],
        unread: &mut UnreadRecords,
        out: &mut DecodedFields,
    ) -> bool {
        if unread.left == 0 {
            return false;
        }
        unread.left -= 1;
        let take_row = |is_by_rank: bool, rows: &mut UnreadRows| {
            let table = self.table(is_by_rank)?;
            Some((table, table.take_row(file, rows)))
        };
        let row_by_state = take_row(false, &mut unread.by_state);
        let row_by_rank = take_row(true, &mut unread.by_rank);

        let DecodedFields { bytes, ends, scratch } = out;
        for field in &self.fields {
            let row = if field.is_by_rank { row_by_rank } else { row_by_state };
            let cell = row.map_or(0, |(table, row)| table.cell(file, row, field.column));
            match &field.pool {
                Some(pool) => {
                    let code = pool.get(file, cell, &mut scratch.code);
                    edit::apply(code, word, &mut scratch.text, bytes);
                }
                // In a numeric field, 0 is the empty value.
                None if cell == 0 => {}
                // Writing to a vector cannot fail.
                None => drop(write!(bytes, "{}", cell - 1)),
            }
            ends.push(bytes.len());
        }
        true
    }

    /// The table of one of the two parts, if the section has that part.
    #[inline]
    fn table(&self, is_by_rank: bool) -> Option<&TableSpans> {
        if is_by_rank {
            self.by_rank.as_ref().map(|(_, table)| table)
        } else {
            self.by_state.as_ref().map(|(_, table)| table)
        }
    }

    /// Checks that every set, row and code that is referred to exists. `final_addresses` has the
    /// address of each final state of the automaton.
    pub(crate) fn check(&self, file: &[u8], final_addresses: &[u64]) -> Result<()> {
        if let Some((map, table)) = &self.by_state {
            let set_count = table.check(file)?;
            map.check(file, final_addresses, set_count)?;
        }
        if let Some((sets, table)) = &self.by_rank {
            let set_count = table.check(file)?;
            check_intact(sets.are_below(file, set_count), "a word's set of records is missing")?;
        }
        for field in &self.fields {
            let name = slice(file, &field.name);
            check_intact(std::str::from_utf8(name).is_ok(), "a field's name is not UTF-8")?;
            if let Some((pool, table)) = field.pool.as_ref().zip(self.table(field.is_by_rank)) {
                let code_count = pool.check(file)?;
                table.check_column(file, field.column, code_count)?;
            }
        }
        Ok(())
    }
}
