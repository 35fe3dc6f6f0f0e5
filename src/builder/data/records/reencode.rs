//! Encoding all values of a field in the same manner, once all of them are known.
//!
//! On insertion each value is judged by itself: it becomes an edit if it shares enough with its
//! word, and otherwise a literal. That goes wrong in two ways:
//!
//! | word | field | value | first code | better code |
//! |---|---|---|---|---|
//! | `sang` | lemma | `sing` | the literal `sing` | an edit, which `rang` → `ring` shares |
//! | `adjacent` | tag | `adj` | an edit: cut 5 bytes | the literal that other adjectives have |
//!
//! Both mistakes give a word a row of its own, and so would split states for nothing. At the end of
//! the build, the share of edits in each field shows whether the field resembles its words. The
//! values that went against their field's habit are then encoded again.

use super::encoder::Resemblance;
use super::rows::RowInterner;
use crate::builder::data::by_rank::SetsByRank;
use crate::error::Result;
use crate::format::Rank;
use crate::format::sections::records::edit::{self, LITERAL};

/// A field usually resembles its words if at least this percentage of its values are edits.
const USUAL_PERCENT: u64 = 75;

/// A field rarely resembles its words if at most this percentage of its values are edits.
const RARE_PERCENT: u64 = 10;

/// Moves rows from the interner that was filled on insertion to a new one, and improves their codes
/// on the way.
///
/// Call [`reencode`](Self::reencode) for each row of each word, and then take
/// [`new_rows`](Self::new_rows).
pub(super) struct Reencoder {
    old_rows: RowInterner,
    /// The rows that `reencode` has returned so far. No code is in here unless such a row uses it.
    pub new_rows: RowInterner,
    /// For each field, how often its values resemble their words.
    resemblances: Vec<Resemblance>,
    /// For each old row, its new number. `None` if the row has not been met yet, or if its new
    /// number depends on the word.
    cache: Vec<Option<u32>>,
}

impl Reencoder {
    /// `rows_of_words` has, for each of `word_count` words, the numbers of its rows in `old_rows`.
    pub fn new(old_rows: RowInterner, rows_of_words: &SetsByRank, word_count: u64) -> Result<Self> {
        Ok(Self {
            resemblances: judge_fields(&old_rows, rows_of_words, word_count),
            new_rows: RowInterner::new(old_rows.names.clone(), old_rows.normalization)?,
            cache: vec![None; old_rows.rows.len()],
            old_rows,
        })
    }

    /// The number in `new_rows` of the record that `old_row` gives `word`.
    pub fn reencode(&mut self, old_row: u32, word: &[u8]) -> Result<u32> {
        if let Some(new_row) = self.cache[old_row as usize] {
            return Ok(new_row);
        }
        let RowInterner { encoder, codes, rows, row_buffer, .. } = &mut self.new_rows;
        row_buffer.clear();
        let mut depends_on_word = false;
        let fields = codes.iter_mut().zip(&self.resemblances);
        for (mut code, (new_codes, &resemblance)) in self.old_rows.field_codes(old_row).zip(fields)
        {
            let goes_against_field = match resemblance {
                Resemblance::Usual => !is_edit(code),
                Resemblance::Rare => is_edit(code),
                Resemblance::Unknown => false,
            };
            if goes_against_field {
                code = encoder.encode(word, &edit::value(code, word), resemblance);
                depends_on_word = true;
            }
            row_buffer.push(new_codes.number(code)?);
        }
        let new_row = rows.number(row_buffer)?;
        if !depends_on_word {
            self.cache[old_row as usize] = Some(new_row);
        }
        Ok(new_row)
    }
}

/// Decides for each field of `rows` how often its values resemble their words.
fn judge_fields(
    rows: &RowInterner,
    rows_of_words: &SetsByRank,
    word_count: u64,
) -> Vec<Resemblance> {
    // A row counts once for each word that has it, however often the input repeated the pair.
    let mut uses_of_row = vec![0u64; rows.rows.len()];
    let mut set = Vec::new();
    for rank in (0..word_count).map(Rank) {
        rows_of_words.copy_distinct(rank, &mut set);
        for &row in &set {
            uses_of_row[row as usize] += 1;
        }
    }
    let mut edits_in_field = vec![0; rows.names.len()];
    for (row, &uses) in uses_of_row.iter().enumerate() {
        for (edits, code) in edits_in_field.iter_mut().zip(rows.field_codes(row as u32)) {
            *edits += u64::from(is_edit(code)) * uses;
        }
    }
    let record_count: u64 = uses_of_row.iter().sum();
    let judge = |edits: u64| match 100 * edits / record_count.max(1) {
        USUAL_PERCENT.. => Resemblance::Usual,
        ..=RARE_PERCENT => Resemblance::Rare,
        _ => Resemblance::Unknown,
    };
    edits_in_field.into_iter().map(judge).collect()
}

/// Whether `code` is an edit of its word, and not a literal value.
#[inline]
fn is_edit(code: &[u8]) -> bool {
    code[0] != LITERAL
}
