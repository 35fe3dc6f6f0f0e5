//! Numbering each word's set of rows, and making the tables that the file stores.
//!
//! On insertion, rows are numbered in the order of the input, on which the file must not depend. So
//! [`RowSets::new`] goes through the words in byte order, and numbers the rows and the sets anew.
//!
//! The file may store some fields by state and the others by rank, and each of those two parts has
//! a table of its own. [`RowSets::project`] makes the table for one part by leaving out the other
//! fields. Rows and sets that differed only in those fields become equal:
//!
//! | word | records (type, population) | set | projected on the type | set |
//! |---|---|--:|---|--:|
//! | `Bern` | (city, 134000) | 0 | (city) | 0 |
//! | `Oslo` | (city, 709000) | 1 | (city) | 0 |
//! | `Rhine` | (river, 0) | 2 | (river) | 1 |

use std::cmp::Reverse;

use super::reencode::Reencoder;
use super::rows::RowInterner;
use crate::builder::data::by_rank::SetsByRank;
use crate::builder::data::spelling_order::Usualness;
use crate::builder::lexicon::Lexicon;
use crate::error::Result;
use crate::format::sections::records::edit::{self, LITERAL};
use crate::format::sections::records::table::RecordTable;
use crate::format::sections::records::write::{Field, encode_pool};
use crate::format::{Layout, Rank};
use crate::interner::Interner;
use crate::query::walk::AnyWalk;

/// The records of all words, as a set of rows for each word.
pub(crate) struct RowSets {
    interner: RowInterner,
    /// The distinct sets, numbered as they first appear among the words. Each is a list of row
    /// numbers, in the order in which users get them.
    sets: Interner<u32>,
    /// The number of each word's set, indexed by rank.
    set_of_word: Vec<u32>,
}

/// Says how usual each of a word's kept spellings is. It gets the word's rank, and the row and the
/// text of each spelling.
pub(crate) type SpellingOrder<'a> = &'a dyn Fn(Rank, &[(u32, &[u8])]) -> Result<Vec<Usualness>>;

/// One field, with its values in the form that the file stores.
pub(super) struct StoredField {
    pub field: Field,
    /// For each of the field's codes, the *cell* that stands for the code in a table. In a numeric
    /// field the cell is made from the number itself. Otherwise it is an index into the field's
    /// pool, which lists the codes in byte order.
    cell_of_code: Vec<u64>,
}

impl StoredField {
    /// How many distinct codes the field has. Values that share an edit count once.
    pub fn distinct_codes(&self) -> usize {
        self.cell_of_code.len()
    }
}

/// The records of all words, narrowed to some of the fields.
pub(super) struct Projection {
    pub table: RecordTable,
    /// The number in `table` of each word's set, indexed by rank.
    pub set_of_word: Vec<u32>,
}

impl RowSets {
    /// `rows_of_words` has, for each word of `lexicon`, the numbers of its rows in `interner`.
    /// If the rows are kept spellings, the `spelling_order` puts them in order.
    pub fn new(
        interner: RowInterner,
        rows_of_words: &SetsByRank,
        lexicon: &Lexicon,
        spelling_order: Option<SpellingOrder<'_>>,
    ) -> Result<Self> {
        let word_count = lexicon.statistics.words;
        let mut reencoder = Reencoder::new(interner, rows_of_words, word_count)?;
        let mut sets = Interner::default();
        let mut set_of_word = Vec::with_capacity(word_count as usize);
        let mut set = Vec::new();
        let mut words = lexicon.words();
        while words.advance()? {
            let word = words.path();
            let rank = Rank(set_of_word.len() as u64);
            rows_of_words.copy_distinct(rank, &mut set);
            if let [row] = set.as_mut_slice() {
                // Most words have one row, which needs no sorting.
                *row = reencoder.reencode(*row, word)?;
            } else if !set.is_empty() {
                set = reencode_in_order(&set, word, rank, &mut reencoder, spelling_order)?;
            }
            set_of_word.push(sets.number(&set)?);
        }
        Ok(Self { interner: reencoder.new_rows, sets, set_of_word })
    }

    /// Every field, as numbers if all its values allow that, and otherwise with a pool of codes.
    ///
    /// All the fields are marked as going by state. The caller changes those that go by rank.
    pub(super) fn stored_fields(&self, layout: Layout) -> Vec<StoredField> {
        let mut fields = Vec::new();
        for (name, codes) in self.interner.names.iter().zip(&self.interner.codes) {
            let mut field = Field { name: name.clone(), is_by_rank: false, pool: None };
            let numeric_cells: Option<Vec<u64>> = codes.iter().map(numeric_cell).collect();
            let cell_of_code = match numeric_cells {
                Some(cells) => cells,
                None => {
                    let (sorted_codes, index_of_code) = codes.sorted();
                    field.pool = Some(encode_pool(&sorted_codes, layout));
                    index_of_code.into_iter().map(u64::from).collect()
                }
            };
            fields.push(StoredField { field, cell_of_code });
        }
        fields
    }

    /// The table for a part that has only some of the `fields`. `chosen` has the indexes of those
    /// fields, in rising order.
    pub(super) fn project(&self, fields: &[StoredField], chosen: &[usize]) -> Result<Projection> {
        debug_assert!(chosen.is_sorted(), "the file has the columns in the order of the fields");
        let NarrowSets { rows, sets, mut set_of_word } = self.narrow(chosen)?;
        let row_order = rows_by_falling_use(rows.len(), &sets, &set_of_word);

        let mut table = RecordTable { bounds: vec![0], members: Vec::new(), columns: Vec::new() };
        for (column, &field) in chosen.iter().enumerate() {
            let cell_of_row = |&row: &u32| {
                let code = rows.get(row)[column];
                fields[field].cell_of_code[code as usize]
            };
            table.columns.push(row_order.iter().map(cell_of_row).collect());
        }

        let stored_numbers = add_sets_to_table(&sets, &row_order, &mut table);
        for set in &mut set_of_word {
            *set = stored_numbers[*set as usize];
        }
        Ok(Projection { table, set_of_word })
    }

    /// Leaves all but the `chosen` fields out of the rows, and numbers the rows and sets again.
    fn narrow(&self, chosen: &[usize]) -> Result<NarrowSets> {
        let mut rows = Interner::<u32>::default();
        let mut sets = Interner::<u32>::default();
        let mut new_number_of_set = Vec::with_capacity(self.sets.len());
        let mut narrow_row = Vec::new();
        let mut narrow_set = Vec::new();
        for set in self.sets.iter() {
            narrow_set.clear();
            for &row in set {
                let full_row = self.interner.rows.get(row);
                narrow_row.clear();
                narrow_row.extend(chosen.iter().map(|&field| full_row[field]));
                // A set keeps a narrow row even if it has that row already. The reader forms a
                // word's nth record from the nth row of each part, so both parts need every row.
                narrow_set.push(rows.number(&narrow_row)?);
            }
            new_number_of_set.push(sets.number(&narrow_set)?);
        }
        let set_of_word =
            self.set_of_word.iter().map(|&set| new_number_of_set[set as usize]).collect();
        Ok(NarrowSets { rows, sets, set_of_word })
    }
}

/// The new numbers of the `old_rows` of `word`, in the order in which users get them. That is the
/// `spelling_order`, if there is one, and then the byte order of the rows' values.
fn reencode_in_order(
    old_rows: &[u32],
    word: &[u8],
    rank: Rank,
    reencoder: &mut Reencoder,
    spelling_order: Option<SpellingOrder<'_>>,
) -> Result<Vec<u32>> {
    let mut new_rows = Vec::new();
    let mut values: Vec<Vec<Vec<u8>>> = Vec::new();
    for &old_row in old_rows {
        let new_row = reencoder.reencode(old_row, word)?;
        new_rows.push(new_row);
        // The codes do not sort as their values do, so the values are decoded.
        let codes = reencoder.new_rows.field_codes(new_row);
        values.push(codes.map(|code| edit::value(code, word)).collect());
    }
    let mut usualness = Vec::new();
    if let Some(order) = spelling_order {
        // The weights were collected under the old numbers. A spelling's row has just one field.
        let texts = values.iter().map(|fields| fields[0].as_slice());
        let spellings: Vec<(u32, &[u8])> = old_rows.iter().copied().zip(texts).collect();
        usualness = order(rank, &spellings)?;
    }
    let mut indexes: Vec<usize> = (0..new_rows.len()).collect();
    indexes.sort_by_key(|&index| (usualness.get(index), &values[index]));
    Ok(indexes.into_iter().map(|index| new_rows[index]).collect())
}

/// The rows and sets of a [`Projection`], before they get the numbers that they have in the file.
struct NarrowSets {
    /// The distinct rows. Each has the number of a code for each chosen field.
    rows: Interner<u32>,
    /// The distinct lists of numbers of `rows`.
    sets: Interner<u32>,
    /// The number in `sets` of each word's set, indexed by rank.
    set_of_word: Vec<u32>,
}

/// The numbers of all `row_count` rows, in the order that the file has them.
///
/// The rows that most words use come first, where their numbers are short and they share cache
/// lines. Rows that are used equally often keep their order.
fn rows_by_falling_use(row_count: usize, sets: &Interner<u32>, set_of_word: &[u32]) -> Vec<u32> {
    let mut uses_of_row = vec![0u64; row_count];
    for &set in set_of_word {
        for &row in sets.get(set) {
            uses_of_row[row as usize] += 1;
        }
    }
    let mut row_order: Vec<u32> = (0..row_count as u32).collect();
    row_order.sort_by_key(|&row| Reverse(uses_of_row[row as usize]));
    row_order
}

/// Adds `sets` to `table`, whose rows stand in `row_order`. Returns each set's number in the table.
///
/// A set of exactly one row takes no room, because its number is the index of that row. The other
/// sets, also the empty set, are listed, and their numbers follow the last index of a row.
fn add_sets_to_table(sets: &Interner<u32>, row_order: &[u32], table: &mut RecordTable) -> Vec<u32> {
    let mut index_of_row = vec![0; row_order.len()];
    for (index, &row) in row_order.iter().enumerate() {
        index_of_row[row as usize] = index as u32;
    }
    let mut stored_numbers = Vec::with_capacity(sets.len());
    for set in sets.iter() {
        if let [only_row] = set {
            stored_numbers.push(index_of_row[*only_row as usize]);
            continue;
        }
        let listed_before = table.bounds.len() - 1;
        stored_numbers.push((row_order.len() + listed_before) as u32);
        table.members.extend(set.iter().map(|&row| u64::from(index_of_row[row as usize])));
        table.bounds.push(table.members.len() as u64);
    }
    stored_numbers
}

/// The cell for `code` in a numeric field: 0 for the empty value, and n + 1 for the number n.
/// `None` if the code is anything else, so that its field cannot be numeric.
fn numeric_cell(code: &[u8]) -> Option<u64> {
    match code {
        [LITERAL] => Some(0),
        [LITERAL, value @ ..] => parse_plain_number(value)?.checked_add(1),
        _ => None,
    }
}

/// The number that prints as exactly `value`, or `None` if no `u64` does. So `007` and `+7` are not
/// numbers: they would be read back as `7`.
fn parse_plain_number(value: &[u8]) -> Option<u64> {
    if !matches!(value, b"0" | [b'1'..=b'9', ..]) {
        return None;
    }
    std::str::from_utf8(value).ok()?.parse().ok()
}
