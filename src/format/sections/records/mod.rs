//! Records: for each word a set of rows with named fields. Kept spellings are stored alike.
//!
//! A field's value is [coded as an edit](edit) of its word if it resembles that. Inflected forms
//! then have few distinct records between them:
//!
//! ```text
//! walked   walk  past  ─┐
//! talked   talk  past  ─┴─▶  (cut 2, past)
//! ```
//!
//! Each distinct row, and each distinct set of rows, is stored once in a [table]. What remains is
//! to find a word's set, and there are two ways:
//!
//! - **By state.** Words end in the same state only if they have the same set, and a
//!   [map](state_map) gives each final state's. That costs nothing for each word, so it suits
//!   fields that follow the words' endings. Walks through the automaton do not notice it.
//! - **By rank**, from an array. That suits fields that share nothing, such as the ids of places,
//!   which would make a trie of the automaton.
//!
//! Each field goes one way or the other. If both are used, a word has a list of rows in each of the
//! two *parts*, and its records are their pairs.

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

/// In a field's flags: it is in the part that goes by rank.
const BY_RANK: u8 = 1;
/// Its values are whole numbers, stored plus one, or else empty and stored as 0.
const NUMERIC: u8 = 2;

/// Where a word ends in the automaton.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct WordEnd {
    /// That of its final state.
    pub address: u64,
    /// It has a meaning only where it was counted, in a file with ids.
    pub rank: Rank,
}

#[derive(Debug)]
pub(crate) struct RecordSpans {
    fields: Vec<FieldSpans>,
    by_state: Option<(StateMapSpans, TableSpans)>,
    by_rank: Option<(NumberSpans, TableSpans)>,
}

#[derive(Debug)]
struct FieldSpans {
    name: Span,
    is_by_rank: bool,
    /// Its place among the fields of its part.
    column: usize,
    /// `None` for numbers.
    pool: Option<PoolSpans>,
}

/// The records of one word that have not been read.
#[derive(Clone, Default)]
pub(crate) struct UnreadRecords {
    by_state: UnreadRows,
    by_rank: UnreadRows,
    left: u64,
}

impl UnreadRecords {
    pub fn len(&self) -> u64 {
        self.left
    }
}

impl RecordSpans {
    pub(crate) fn read(file: &[u8], section: Span, words: u64) -> Result<Self> {
        let mut input = FieldReader::new(file, section);
        let count = input.u16("the number of fields")?;
        let is_possible = (1..=MAX_FIELDS).contains(&count.into());
        check_intact(is_possible, "its number of fields is impossible")?;
        let mut fields = Vec::new();
        let mut columns = [0, 0];
        for _ in 0..count {
            let [flags] = input.array("a field's flags")?;
            check_intact(flags <= BY_RANK | NUMERIC, "a field is of no known kind")?;
            let name_bytes = input.u32("a field's name")?;
            let name = input.span(name_bytes.into(), "a field's name")?;
            let pool = (flags & NUMERIC == 0).then(|| PoolSpans::read(&mut input)).transpose()?;
            let is_by_rank = flags & BY_RANK != 0;
            let column = &mut columns[usize::from(is_by_rank)];
            fields.push(FieldSpans { name, is_by_rank, column: *column, pool });
            *column += 1;
        }
        let mut spans = Self { fields, by_state: None, by_rank: None };
        if columns[0] > 0 {
            let map = StateMapSpans::read(&mut input)?;
            spans.by_state = Some((map, TableSpans::read(&mut input, columns[0])?));
        }
        if columns[1] > 0 {
            let sets = NumberSpans::read(&mut input, "the words' sets")?;
            check_intact(sets.len() == words, "it has not one set of records for each word")?;
            spans.by_rank = Some((sets, TableSpans::read(&mut input, columns[1])?));
        }
        Ok(spans)
    }

    pub fn names<'a>(&self, file: &'a [u8]) -> impl Iterator<Item = &'a [u8]> {
        self.fields.iter().map(|field| slice(file, &field.name))
    }

    /// Whether final states are told apart by their records, so that the automaton is not minimal.
    pub fn splits_states(&self) -> bool {
        self.by_state.is_some()
    }

    pub fn needs_rank(&self) -> bool {
        self.by_rank.is_some()
    }

    /// The records of the word at `word_end`.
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

    /// Appends the fields of the next record of `set` to `out`, and where each ends to `ends`.
    /// `false` if there is none.
    #[inline]
    pub fn read_next(
        &self,
        file: &[u8],
        word: &[u8],
        set: &mut UnreadRecords,
        (out, ends): (&mut Vec<u8>, &mut Vec<usize>),
        scratch: &mut Scratch,
    ) -> bool {
        let Some(left) = set.left.checked_sub(1) else { return false };
        set.left = left;
        let rows = [
            self.table(false).map(|table| (table, table.take_row(file, &mut set.by_state))),
            self.table(true).map(|table| (table, table.take_row(file, &mut set.by_rank))),
        ];
        for field in &self.fields {
            let row = rows[usize::from(field.is_by_rank)];
            let number = row.map_or(0, |(table, row)| table.cell(file, row, field.column));
            match &field.pool {
                Some(pool) => {
                    let code = pool.get(file, number, &mut scratch.code);
                    edit::apply(code, word, &mut scratch.text, out);
                }
                None if number == 0 => {}
                // Writing to a vector cannot fail.
                None => drop(write!(out, "{}", number - 1)),
            }
            ends.push(out.len());
        }
        true
    }

    #[inline]
    fn table(&self, is_by_rank: bool) -> Option<&TableSpans> {
        match is_by_rank {
            false => self.by_state.as_ref().map(|(_, table)| table),
            true => self.by_rank.as_ref().map(|(_, table)| table),
        }
    }

    /// `finals` has the addresses of the final states.
    pub(crate) fn check(&self, file: &[u8], finals: &[u64]) -> Result<()> {
        if let Some((map, table)) = &self.by_state {
            map.check(file, finals, table.check(file)?)?;
        }
        if let Some((sets, table)) = &self.by_rank {
            let are_there = sets.are_below(file, table.check(file)?);
            check_intact(are_there, "a word's set of records is missing")?;
        }
        for field in &self.fields {
            let name = slice(file, &field.name);
            check_intact(std::str::from_utf8(name).is_ok(), "a field's name is not UTF-8")?;
            if let Some((pool, table)) = field.pool.as_ref().zip(self.table(field.is_by_rank)) {
                table.check_column(file, field.column, pool.check(file)?)?;
            }
        }
        Ok(())
    }
}
