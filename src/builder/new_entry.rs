//! One entry while it is being added.
//!
//! Every word that is inserted singly goes through [`Builder::add_entry`], which normalizes it and
//! pushes one [`SortEntry`] for each item of its data. Say that case is folded, spellings are kept,
//! and ids follow the input. If `insert_weight("Cat", 3)` is the first call, it pushes:
//!
//! ```text
//! cat   Weight(3)              from the caller
//! cat   SpellingWeight(0, 3)   the same weight, for the spelling in row 0
//! cat   Spelling(0)            the row that holds `Cat`
//! cat   Position(0)            no entry came before this one
//! ```
//!
//! With the default options, `insert("Cat")` pushes only the bare word `Cat`.
//!
//! A *kept spelling* is the form that a word had before it was folded. The builder numbers the
//! distinct spellings, and calls such a number a *row*.

use super::Builder;
use super::data::prepare::DataKinds;
use super::pending_words::check_length;
use super::sort::{SortEntry, WordData};
use crate::error::Result;
use crate::score::Score;
use crate::text::Normalization;

/// An entry to which [`Builder::insert_with`] lets you add data. Its methods may be called any
/// number of times, in any order.
///
/// Needs the feature `build`.
#[derive(Debug)]
pub struct NewEntry<'a> {
    builder: &'a mut Builder,
    /// The word as it was given.
    original: &'a [u8],
    /// The normalized word.
    word: &'a [u8],
    /// The row of the word's kept spelling, once it has been interned.
    spelling: Option<u32>,
}

impl NewEntry<'_> {
    /// Adds to the word's weight.
    ///
    /// # Errors
    /// As for [`Builder::insert_score`].
    pub fn weight(&mut self, weight: impl Into<Score>) -> Result<()> {
        let score = weight.into();
        self.builder.prepare_for(DataKinds::WEIGHTS)?;
        self.builder.push_weight(self.word, score)?;
        let Some(row) = self.spelling()? else { return Ok(()) };
        self.builder.push(SortEntry { word: self.word, data: WordData::of_spelling(row, score) })
    }

    /// Adds one of the word's values.
    ///
    /// # Errors
    /// As for [`Builder::insert_value`].
    pub fn value(&mut self, value: impl AsRef<[u8]>) -> Result<()> {
        self.builder.prepare_for(DataKinds::VALUES)?;
        self.builder.push_value(self.word, value.as_ref())
    }

    /// Adds one of the word's records.
    ///
    /// # Errors
    /// As for [`Builder::insert_record`].
    pub fn record(&mut self, fields: impl IntoIterator<Item: AsRef<[u8]>>) -> Result<()> {
        if self.builder.records.is_some() {
            return self.builder.push_record(self.word, fields);
        }
        // Unless the options name the fields, the first record decides how many there are, and
        // they are called 1, 2 and so on.
        let fields: Vec<_> = fields.into_iter().collect();
        let names: Vec<String> = (1..=fields.len()).map(|number| number.to_string()).collect();
        self.builder.prepare_for_records(&names)?;
        self.builder.push_record(self.word, fields)
    }

    /// The row of the word's spelling, or `None` if the dictionary keeps no spellings.
    #[inline]
    fn spelling(&mut self) -> Result<Option<u32>> {
        if self.spelling.is_none() && self.builder.options.keeps_spelling() {
            // A kept spelling is not folded, but it is put in Form C.
            let composed = Normalization::Nfc.apply_bytes(self.original);
            self.spelling = self.builder.intern_spelling(self.word, &composed)?;
        }
        Ok(self.spelling)
    }
}

impl Builder {
    /// Adds one entry. `line` is the line on which the entry stood, if it comes from a file.
    ///
    /// `add_data` adds the data that came with the word. This function adds the data that the
    /// options call for.
    #[inline]
    pub(super) fn add_entry(
        &mut self,
        original: &[u8],
        line: Option<u64>,
        add_data: impl FnOnce(&mut NewEntry<'_>) -> Result<()>,
    ) -> Result<()> {
        let word = &*self.options.normalization.apply_bytes(original);
        check_length(word)?;
        let pushed_before = self.words.pushed_count();
        let mut entry = NewEntry { builder: self, original, word, spelling: None };
        let outcome = add_data(&mut entry);
        // Any item of data brings its word along. So if one was added before the failure, the word
        // is there, and must get its spelling and position like any other.
        if outcome.is_err() && entry.builder.words.pushed_count() == pushed_before {
            return outcome;
        }
        if let Some(row) = entry.spelling()? {
            self.push(SortEntry { word, data: WordData::Spelling(row) })?;
        }
        // The lines are tracked only if ids follow the input.
        if let Some(source_lines) = &mut self.words.source_lines {
            let position = self.entry_count;
            source_lines.note(position, line);
            self.push(SortEntry { word, data: WordData::Position(position) })?;
        }
        // If nothing has been pushed, the word would be lost, so it is pushed without data.
        if self.words.pushed_count() == pushed_before {
            self.push(SortEntry::bare(word))?;
        }
        self.count_entries(1);
        outcome
    }

    /// Passes on a normalized word with at most one item of its data. No entry is counted.
    #[inline]
    pub(super) fn push(&mut self, entry: SortEntry<'_>) -> Result<()> {
        self.words.push(entry, &self.options)
    }

    /// Adds `score` to the weight of the normalized `word`.
    pub(super) fn push_weight(&mut self, word: &[u8], score: Score) -> Result<()> {
        self.push(SortEntry { word, data: WordData::from_score(score) })
    }

    /// Adds `value` to the values of the normalized `word`.
    pub(super) fn push_value(&mut self, word: &[u8], value: &[u8]) -> Result<()> {
        check_length(value)?;
        self.push(SortEntry { word, data: WordData::Value(value) })
    }

    /// Adds a record to those of the normalized `word`. The caller must have called
    /// [`prepare_for_records`](Self::prepare_for_records).
    pub(super) fn push_record(
        &mut self,
        word: &[u8],
        fields: impl IntoIterator<Item: AsRef<[u8]>>,
    ) -> Result<()> {
        debug_assert!(self.records.is_some(), "the builder is not prepared for records");
        let data = match &mut self.records {
            Some(records) => WordData::Record(records.intern(word, fields)?),
            None => WordData::None,
        };
        self.push(SortEntry { word, data })
    }

    /// The row for a `spelling` of the normalized `word`, or `None` if no spellings are kept.
    pub(super) fn intern_spelling(&mut self, word: &[u8], spelling: &[u8]) -> Result<Option<u32>> {
        self.prepare_for_spellings()?;
        self.spellings.as_mut().map(|spellings| spellings.intern(word, [spelling])).transpose()
    }
}
