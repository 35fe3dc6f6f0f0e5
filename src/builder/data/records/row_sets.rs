//! The words' sets of rows, numbered in a way that does not depend on the order of the input.

use std::cmp::Reverse;

use super::RowInterner;
use super::reencode::Reencoder;
use crate::builder::data::by_rank::SetsByRank;
use crate::builder::lexicon::Lexicon;
use crate::error::Result;
use crate::format::Layout;
use crate::format::sections::records::edit::{self, LITERAL};
use crate::format::sections::records::table::RecordTable;
use crate::format::sections::records::write::{Field, encode_pool};
use crate::interner::Interner;
use crate::query::walk::AnyWalk;

pub(crate) struct RowSets {
    rows: RowInterner,
    /// Lists of rows in the order of their values, numbered as they appear among the words.
    sets: Interner<u32>,
    set_of_word: Vec<u32>,
}

/// A field's values as the file has them.
pub(super) struct StoredField {
    pub field: Field,
    /// For each code, the number that stands for it in a row.
    cells: Vec<u64>,
}

impl StoredField {
    pub fn distinct_values(&self) -> usize {
        self.cells.len()
    }
}

/// Some of the fields, as a part of their own.
pub(super) struct Projection {
    pub table: RecordTable,
    /// Each word's set in `table`.
    pub sets: Vec<u32>,
}

impl RowSets {
    /// `of_words` has the rows of the words of `lexicon`.
    pub fn new(rows: RowInterner, of_words: &SetsByRank, lexicon: &Lexicon) -> Result<Self> {
        let mut reencoder = Reencoder::new(rows, of_words, lexicon.statistics.words)?;
        let mut sets = Interner::default();
        let mut set_of_word = Vec::with_capacity(lexicon.statistics.words as usize);
        let mut set = Vec::new();
        let mut words = lexicon.words();
        while words.advance()? {
            let word = words.path();
            of_words.copy_distinct(set_of_word.len() as u64, &mut set);
            for row in &mut set {
                *row = reencoder.reencode(*row, word)?;
            }
            set.sort_by_cached_key(|&row| {
                Vec::from_iter(reencoder.new.field_codes(row).map(|code| edit::value(code, word)))
            });
            set_of_word.push(sets.number(&set)?);
        }
        Ok(Self { rows: reencoder.new, sets, set_of_word })
    }

    /// Each field goes by state until it is told otherwise.
    pub(super) fn stored_fields(&self, layout: Layout) -> Vec<StoredField> {
        let as_cell = |code: &[u8]| match code {
            [LITERAL] => Some(0),
            [LITERAL, value @ ..] => Some(as_number(value)? + 1),
            _ => None,
        };
        let mut fields = Vec::new();
        for (name, codes) in self.rows.names.iter().zip(&self.rows.codes) {
            let mut field = Field { name: name.clone(), is_by_rank: false, pool: None };
            let numbers: Option<Vec<u64>> = codes.iter().map(as_cell).collect();
            let cells = numbers.unwrap_or_else(|| {
                let (sorted, places) = codes.sorted();
                field.pool = Some(encode_pool(&sorted, layout));
                places.into_iter().map(u64::from).collect()
            });
            fields.push(StoredField { field, cells });
        }
        fields
    }

    /// The part that has the `chosen` of `fields`, which rise.
    pub(super) fn project(&self, fields: &[StoredField], chosen: &[usize]) -> Result<Projection> {
        let mut rows = Interner::<u32>::default();
        let mut sets = Interner::<u32>::default();
        let mut narrow_set_of = Vec::with_capacity(self.sets.len());
        let mut narrow_row = Vec::new();
        let mut narrow_set = Vec::new();
        for set in self.sets.iter() {
            narrow_set.clear();
            for &row in set {
                narrow_row.clear();
                narrow_row.extend(chosen.iter().map(|&field| self.rows.rows.get(row)[field]));
                // Rows that differ only in the other part both stay, so that the parts pair up.
                narrow_set.push(rows.number(&narrow_row)?);
            }
            narrow_set_of.push(sets.number(&narrow_set)?);
        }
        let mut set_of_word: Vec<u32> =
            self.set_of_word.iter().map(|&set| narrow_set_of[set as usize]).collect();

        let order = rows_by_use(rows.len(), &sets, &set_of_word);
        let columns = chosen.iter().enumerate().map(|(column, &field)| {
            order.iter().map(|&row| fields[field].cells[rows.get(row)[column] as usize]).collect()
        });
        let mut table =
            RecordTable { bounds: vec![0], members: Vec::new(), columns: columns.collect() };
        let stored_sets = list_sets(&sets, &order, &mut table);
        for set in &mut set_of_word {
            *set = stored_sets[*set as usize];
        }
        Ok(Projection { table, sets: set_of_word })
    }
}

/// The commonest rows come first, where their numbers are short and they share cache lines.
fn rows_by_use(count: usize, sets: &Interner<u32>, set_of_word: &[u32]) -> Vec<u32> {
    let mut uses = vec![0u64; count];
    for &set in set_of_word {
        for &row in sets.get(set) {
            uses[row as usize] += 1;
        }
    }
    let mut order: Vec<u32> = (0..count as u32).collect();
    order.sort_by_key(|&row| Reverse(uses[row as usize]));
    order
}

/// Lists the sets that have not just one row in `table`, whose rows stand in `order`. Returns the
/// number of each set there.
fn list_sets(sets: &Interner<u32>, order: &[u32], table: &mut RecordTable) -> Vec<u32> {
    let mut places = vec![0; order.len()];
    for (&row, place) in order.iter().zip(0..) {
        places[row as usize] = place;
    }
    let mut numbers = Vec::with_capacity(sets.len());
    for set in sets.iter() {
        if let [only] = set {
            numbers.push(places[*only as usize]);
            continue;
        }
        numbers.push((order.len() + table.bounds.len() - 1) as u32);
        table.members.extend(set.iter().map(|&row| u64::from(places[row as usize])));
        table.bounds.push(table.members.len() as u64);
    }
    numbers
}

/// `value` as a number, if that prints as it does and has a successor.
fn as_number(value: &[u8]) -> Option<u64> {
    let (b"0" | [b'1'..=b'9', ..]) = value else { return None };
    std::str::from_utf8(value).ok()?.parse().ok().filter(|&number| number < u64::MAX)
}
