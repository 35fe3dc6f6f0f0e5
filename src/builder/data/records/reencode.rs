//! Coding a field's values alike, once all are known.
//!
//! As they come, each value is judged by itself. That misses the lemmas of irregular words, and
//! takes the tag `adj` of `adjacent` for an edit. Both would split states for nothing.

use super::RowInterner;
use super::encoder::Resemblance;
use crate::builder::data::by_rank::SetsByRank;
use crate::error::Result;
use crate::format::sections::records::edit::{self, LITERAL};

/// A field resembles its words if at least so many of its values are edits, and does not with at
/// most so many.
const USUAL_PERCENT: u64 = 75;
const RARE_PERCENT: u64 = 10;

pub(super) struct Reencoder {
    old: RowInterner,
    /// They have only the codes that are used.
    pub new: RowInterner,
    fields: Vec<Resemblance>,
    /// The new number of each old row that has been met, unless that depends on the word.
    known: Vec<Option<u32>>,
}

impl Reencoder {
    /// `sets` has the `old` rows of so many `words`.
    pub fn new(old: RowInterner, sets: &SetsByRank, words: u64) -> Result<Self> {
        let mut uses = vec![0u64; old.rows.len()];
        let mut set = Vec::new();
        for rank in 0..words {
            sets.copy_distinct(rank, &mut set);
            for &row in &set {
                uses[row as usize] += 1;
            }
        }
        let mut edits = vec![0; old.names.len()];
        for (&count, row) in uses.iter().zip(0..) {
            for (edits, code) in edits.iter_mut().zip(old.field_codes(row)) {
                *edits += u64::from(code[0] != LITERAL) * count;
            }
        }
        let all: u64 = uses.iter().sum();
        let resemblance = |edits: u64| match 100 * edits / all.max(1) {
            USUAL_PERCENT.. => Resemblance::Usual,
            ..=RARE_PERCENT => Resemblance::Rare,
            _ => Resemblance::Unknown,
        };
        Ok(Self {
            new: RowInterner::new(old.names.clone(), old.normalization)?,
            fields: edits.into_iter().map(resemblance).collect(),
            known: vec![None; old.rows.len()],
            old,
        })
    }

    /// The new number of the old `row` of `word`.
    pub fn reencode(&mut self, row: u32, word: &[u8]) -> Result<u32> {
        if let Some(known) = self.known[row as usize] {
            return Ok(known);
        }
        let RowInterner { encoder, codes, rows, row: new_row, .. } = &mut self.new;
        new_row.clear();
        let mut is_for_any_word = true;
        for ((mut code, codes), &field) in self.old.field_codes(row).zip(codes).zip(&self.fields) {
            let misfit = if code[0] == LITERAL { Resemblance::Usual } else { Resemblance::Rare };
            if field == misfit {
                code = encoder.code(word, &edit::value(code, word), field);
                is_for_any_word = false;
            }
            new_row.push(codes.number(code)?);
        }
        let number = rows.number(new_row)?;
        self.known[row as usize] = is_for_any_word.then_some(number);
        Ok(number)
    }
}
