//! Taking the words' data in.

use super::records::RowInterner;
use crate::builder::sort::{SortEntry, WordData};
use crate::builder::{Builder, check_length};
use crate::error::{Error, Phrase, Remedy, Result, Setting, remedy};
use crate::score::Score;

impl Builder {
    /// Notes that the dictionary is to have records, and checks that it can. Their fields get
    /// `names` unless the options have some.
    pub(in crate::builder) fn prepare_for_records(&mut self, names: &[String]) -> Result<()> {
        self.refuse_cover("records", || {
            remedy!["drop ", Setting::Cover, ", or ", Setting::Fields]
        })?;
        let names = if self.options.fields.is_empty() { names } else { &self.options.fields };
        match &mut self.records {
            Some(records) => records.reconcile_names(names)?,
            None => {
                self.records = Some(RowInterner::new(names.to_vec(), self.options.normalization)?)
            }
        }
        Ok(())
    }

    /// The distinct spellings, if the dictionary is to keep them.
    pub(in crate::builder) fn spellings(&mut self) -> Result<Option<&mut RowInterner>> {
        if self.spellings.is_none() && self.options.keeps_spelling() {
            let remedy =
                || remedy!["drop ", Setting::Cover, ", or fold with ", Phrase::ONLY_FOLD_CASE];
            self.refuse_cover("spellings", remedy)?;
            self.spellings =
                Some(RowInterner::new(vec![String::new()], self.options.normalization)?);
        }
        Ok(self.spellings.as_mut())
    }

    pub(in crate::builder) fn refuse_cover(
        &self,
        what: &str,
        remedy: impl FnOnce() -> Remedy,
    ) -> Result<()> {
        if self.options.cover.is_none() {
            return Ok(());
        }
        let cause = format!(
            "a cover cannot have {what}: it joins the very states that would tell them apart"
        );
        Err(Error::request(cause, remedy()))
    }

    /// Notes that the dictionary is to have weights or values, and checks that it can.
    pub(in crate::builder) fn prepare_for(&mut self, weights: bool, values: bool) -> Result<()> {
        let has_ids = weights || values || self.options.ids || self.options.input_ids;
        if self.options.cover.is_some() && has_ids {
            return Err(Error::request(
                "a cover cannot have ids, weights or values: \
                 counting words through its cycles would cost more than it saves",
                remedy!["drop ", Setting::Cover, ", or those"],
            ));
        }
        self.has_weights |= weights;
        self.has_values |= values;
        Ok(())
    }

    pub(in crate::builder) fn push_weight(&mut self, word: &[u8], score: Score) -> Result<()> {
        self.push(SortEntry { word, data: WordData::from_score(score) })
    }

    pub(in crate::builder) fn push_value(&mut self, word: &[u8], value: &[u8]) -> Result<()> {
        check_length(value)?;
        self.push(SortEntry { word, data: WordData::Value(value) })
    }

    /// The builder must have been prepared for records.
    pub(in crate::builder) fn push_record(
        &mut self,
        word: &[u8],
        fields: impl IntoIterator<Item: AsRef<[u8]>>,
    ) -> Result<()> {
        let row = self.records.as_mut().map(|rows| rows.intern(word, fields)).transpose()?;
        debug_assert!(row.is_some());
        self.push(SortEntry { word, data: row.map_or(WordData::None, WordData::Record) })
    }

    pub(in crate::builder) fn push_spelling(&mut self, word: &[u8], spelling: &[u8]) -> Result<()> {
        let row = self.spellings()?.map(|rows| rows.intern(word, [spelling])).transpose()?;
        self.push(SortEntry { word, data: row.map_or(WordData::None, WordData::Spelling) })
    }
}
