//! The distinct records.

use super::encoder::{Resemblance, ValueEncoder};
use crate::error::{Error, Result, Setting, remedy};
use crate::interner::Interner;
use crate::limits::{MAX_FIELDS, MAX_KEY_BYTES, too_long};
use crate::text::Normalization;

/// The distinct records that have come, with their values coded.
pub(crate) struct RowInterner {
    pub(super) names: Vec<String>,
    pub(super) normalization: Normalization,
    pub(super) encoder: ValueEncoder,
    /// The distinct codes of each field.
    pub(super) codes: Vec<Interner<u8>>,
    /// Each row has the number of a code for each field.
    pub(super) rows: Interner<u32>,
    pub(super) row: Vec<u32>,
}

impl RowInterner {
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
            row: Vec::new(),
            names,
        })
    }

    /// Fails unless records with these `names` can join the others. A name that is only a column's
    /// number says nothing, and gives way to a real one.
    pub fn agree_on(&mut self, names: &[String]) -> Result<()> {
        let is_number = |name: &str| name.trim_end_matches('-').parse::<usize>().is_ok();
        let agree = |(ours, theirs): (&String, &String)| {
            ours.to_lowercase() == theirs.to_lowercase() || is_number(ours) || is_number(theirs)
        };
        if names.len() != self.names.len() || !self.names.iter().zip(names).all(agree) {
            let [theirs, ours] = [names, &self.names].map(|names| names.join(","));
            let cause = format!("its records have the fields {theirs:?}, but others have {ours:?}");
            return Err(Error::request(
                cause,
                remedy!["give all the same ", Setting::Fields, ", by name and in one order"],
            ));
        }
        for (ours, theirs) in self.names.iter_mut().zip(names) {
            if is_number(ours) && !is_number(theirs) {
                ours.clone_from(theirs);
            }
        }
        Ok(())
    }

    /// The number of the row that gives the stored `word` these `values`.
    pub fn number(
        &mut self,
        word: &[u8],
        values: impl IntoIterator<Item: AsRef<[u8]>>,
    ) -> Result<u32> {
        self.row.clear();
        let mut count = 0;
        for value in values {
            if value.as_ref().len() > MAX_KEY_BYTES {
                return Err(too_long("a field"));
            }
            if let Some(codes) = self.codes.get_mut(count) {
                let code = self.encoder.code(word, value.as_ref(), Resemblance::Unknown);
                self.row.push(codes.number(code)?);
            }
            count += 1;
        }
        if count != self.names.len() {
            let cause = format!("a record has {count} fields where {} are due", self.names.len());
            return Err(Error::input(cause, "give every field, if need be an empty one"));
        }
        self.rows.number(&self.row)
    }

    /// The code of each field of `row`.
    pub(super) fn field_codes(&self, row: u32) -> impl Iterator<Item = &[u8]> {
        self.codes.iter().zip(self.rows.get(row)).map(|(codes, &number)| codes.get(number))
    }
}
