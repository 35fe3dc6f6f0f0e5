//! Numbering the distinct records as they are inserted.
//!
//! A record's values would be bulky to sort with its word, and most records repeat an earlier one
//! once their values are encoded against the word. So each record is interned at once, and only its
//! *row number* is sorted. Interning has two levels. Each field numbers its distinct codes, and a
//! row is a list of such numbers:
//!
//! | word | record | code of the lemma | code of the tag | row | row number |
//! |---|---|---|---|---|--:|
//! | `walked` | `walk`, `PST` | 0: cut 2 bytes | 0: `PST` | 0, 0 | 0 |
//! | `walks` | `walk`, `PRS` | 1: cut 1 byte | 1: `PRS` | 1, 1 | 1 |
//! | `talked` | `talk`, `PST` | 0 | 0 | 0, 0 | 0 |
//!
//! These numbers depend on the order of the input, so they never reach the file.

use super::encoder::{Resemblance, ValueEncoder};
use crate::error::{Error, Result, Setting, remedy};
use crate::interner::Interner;
use crate::limits::{MAX_FIELDS, MAX_KEY_BYTES, too_long};
use crate::text::Normalization;

/// The distinct records so far, with their values encoded.
pub(crate) struct RowInterner {
    /// The name of each field.
    pub(super) names: Vec<String>,
    /// How the words are normalized, which the encoder needs to compare values with them.
    pub(super) normalization: Normalization,
    pub(super) encoder: ValueEncoder,
    /// For each field, its distinct codes.
    pub(super) codes: Vec<Interner<u8>>,
    /// The distinct rows. A row has, for each field, the number of one of that field's `codes`.
    pub(super) rows: Interner<u32>,
    /// The row that is being put together. It is kept to reuse its allocation.
    pub(super) row_buffer: Vec<u32>,
}

impl RowInterner {
    /// An empty interner for records whose fields have these `names`.
    ///
    /// Fails if there are no fields or too many, or if a name is too long.
    pub fn new(names: Vec<String>, normalization: Normalization) -> Result<Self> {
        if !(1..=MAX_FIELDS).contains(&names.len()) {
            let cause = format!("a record has from 1 to the limit of {MAX_FIELDS} fields");
            return Err(Error::limit(cause, remedy!["check ", Setting::Fields]));
        }
        if names.iter().any(|name| name.len() > MAX_KEY_BYTES) {
            return Err(too_long("the name of a field"));
        }
        Ok(Self {
            normalization,
            encoder: ValueEncoder::new(normalization),
            codes: vec![Interner::default(); names.len()],
            rows: Interner::default(),
            row_buffer: Vec::new(),
            names,
        })
    }

    /// Checks that a further input, whose fields have these `names`, can add to the same records.
    ///
    /// The fields must have the same names in the same order, apart from case. A name that is only
    /// a column's number matches any name, and gives way to it. So `1,tag` and `lemma,TAG` agree,
    /// and leave the names `lemma,tag`.
    pub fn reconcile_names(&mut self, names: &[String]) -> Result<()> {
        let agree = names.len() == self.names.len()
            && self.names.iter().zip(names).all(|(ours, theirs)| names_agree(ours, theirs));
        if !agree {
            let theirs = names.join(",");
            let ours = self.names.join(",");
            let cause = format!("its records have the fields {theirs:?}, but others have {ours:?}");
            return Err(Error::request(
                cause,
                remedy!["give all the same ", Setting::Fields, ", by name and in one order"],
            ));
        }
        for (ours, theirs) in self.names.iter_mut().zip(names) {
            if is_column_number(ours) && !is_column_number(theirs) {
                ours.clone_from(theirs);
            }
        }
        Ok(())
    }

    /// Interns the record that gives the normalized `word` these `values`, and returns the number
    /// of its row. Fails if a value is too long, or if there is not one value for each field.
    pub fn intern(
        &mut self,
        word: &[u8],
        values: impl IntoIterator<Item: AsRef<[u8]>>,
    ) -> Result<u32> {
        self.row_buffer.clear();
        let mut count = 0;
        for value in values {
            if value.as_ref().len() > MAX_KEY_BYTES {
                return Err(too_long("a field"));
            }
            // Surplus values are only counted, so that the error can say how many there are.
            if let Some(codes) = self.codes.get_mut(count) {
                let code = self.encoder.encode(word, value.as_ref(), Resemblance::Unknown);
                self.row_buffer.push(codes.number(code)?);
            }
            count += 1;
        }
        if count != self.names.len() {
            let cause = format!("a record has {count} fields where {} are due", self.names.len());
            return Err(Error::input(cause, "give every field, if need be an empty one"));
        }
        self.rows.number(&self.row_buffer)
    }

    /// The code of each field in the row with the number `row`.
    pub(super) fn field_codes(&self, row: u32) -> impl Iterator<Item = &[u8]> {
        self.codes.iter().zip(self.rows.get(row)).map(|(codes, &number)| codes.get(number))
    }
}

/// Whether two inputs may mean the same field by these names.
fn names_agree(ours: &str, theirs: &str) -> bool {
    ours.to_lowercase() == theirs.to_lowercase()
        || is_column_number(ours)
        || is_column_number(theirs)
}

/// Whether `name` is what a column without a header is called: `3`, or `3-` for the rest of the
/// line from column 3 on.
fn is_column_number(name: &str) -> bool {
    name.trim_end_matches('-').parse::<usize>().is_ok()
}
