//! Noting which kinds of data a dictionary is to have, and checking that it can have them.
//!
//! Whatever adds data calls one of these methods first, even if it turns out to have no words. So a
//! table without rows still gives a dictionary with weights, and a request for a cover, which can
//! have no data at all, fails before the input is read. A method may be called any number of times.
//!
//! A *cover* is an automaton that is right only about keys up to some length.

use super::records::RowInterner;
use crate::builder::Builder;
use crate::error::{Error, Phrase, Remedy, Result, Setting, remedy};

/// Which of the kinds of data that are always stored by rank an input has.
#[derive(Clone, Copy)]
pub(in crate::builder) struct DataKinds {
    pub weights: bool,
    pub values: bool,
}

impl DataKinds {
    pub const NONE: Self = Self { weights: false, values: false };
    pub const WEIGHTS: Self = Self { weights: true, values: false };
    pub const VALUES: Self = Self { weights: false, values: true };
}

impl Builder {
    /// Notes that the dictionary is to have these `kinds` of data. Fails if a cover is asked for
    /// together with such data, or together with ids.
    pub(in crate::builder) fn prepare_for(&mut self, kinds: DataKinds) -> Result<()> {
        let needs_ids = kinds.weights || kinds.values || self.options.ids || self.options.input_ids;
        if self.options.cover.is_some() && needs_ids {
            return Err(Error::request(
                "a cover cannot have ids, weights or values: \
                 counting words through its cycles would cost more than it saves",
                remedy!["drop ", Setting::Cover, ", or those"],
            ));
        }
        self.has_weights |= kinds.weights;
        self.has_values |= kinds.values;
        Ok(())
    }

    /// Notes that the dictionary is to have records. Their fields get these `names`, unless the
    /// options name the fields. Fails for a cover, or if earlier records had other fields.
    pub(in crate::builder) fn prepare_for_records(&mut self, names: &[String]) -> Result<()> {
        self.refuse_cover("records", || {
            remedy!["drop ", Setting::Cover, ", or ", Setting::Fields]
        })?;
        let names = if self.options.fields.is_empty() { names } else { &self.options.fields };
        if let Some(records) = &mut self.records {
            return records.reconcile_names(names);
        }
        self.records = Some(RowInterner::new(names.to_vec(), self.options.normalization)?);
        Ok(())
    }

    /// Makes the interner for spellings, if the options say to keep them. Fails for a cover.
    pub(in crate::builder) fn prepare_for_spellings(&mut self) -> Result<()> {
        if self.spellings.is_none() && self.options.keeps_spelling() {
            self.refuse_cover("spellings", || {
                remedy!["drop ", Setting::Cover, ", or fold with ", Phrase::ONLY_FOLD_CASE]
            })?;
            // A spelling is stored as a record with one field, which has no name.
            let names = vec![String::new()];
            self.spellings = Some(RowInterner::new(names, self.options.normalization)?);
        }
        Ok(())
    }

    /// Fails if the options ask for a cover. `data_name` is `records` or `spellings`.
    pub(in crate::builder) fn refuse_cover(
        &self,
        data_name: &str,
        remedy: impl FnOnce() -> Remedy,
    ) -> Result<()> {
        if self.options.cover.is_none() {
            return Ok(());
        }
        let cause = format!(
            "a cover cannot have {data_name}: it joins the very states that would tell them apart"
        );
        Err(Error::request(cause, remedy()))
    }
}
