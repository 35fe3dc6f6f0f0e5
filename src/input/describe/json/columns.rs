//! The columns to read from JSON.

use std::borrow::Cow;
use std::cmp::Reverse;

use rustc_hash::FxHashSet;

use crate::error::{Error, Result, Setting, pass, quoted, remedy};
use crate::input::describe::column_names::{self, WORD};
use crate::input::describe::header::is_usual_name;
use crate::input::describe::share::nearly_all;
use crate::input::json::{Container, DataSource, JsonCell, JsonColumn, JsonDescription, field_of};
use crate::input::weight::is_numeric;
use crate::input::{Column, InputOptions, WarningText};
use crate::limits::MAX_CELLS;

/// A warning looks at only so many columns for a better one. Finding a cell by its key takes time,
/// and an object may have millions of keys.
const MAX_SUGGESTED_COLUMNS: usize = 64;

/// The columns of the sampled rows, in the order in which they appear.
pub(super) struct SampledColumns<'a> {
    rows: &'a [Vec<JsonCell<'a>>],
    /// How to find each column in a row.
    keys: Vec<JsonColumn>,
    /// The name of each column, which is empty if it has none.
    names: Vec<Cow<'a, str>>,
    has_header: bool,
}

impl<'a> SampledColumns<'a> {
    /// Collects the columns of `rows`, of which there must be at least one. If `has_header`, the
    /// first row names the columns.
    pub(super) fn of(
        rows: &'a [Vec<JsonCell<'a>>],
        container: Container,
        has_header: bool,
    ) -> Self {
        let mut keys = Vec::new();
        let mut names = Vec::new();
        let mut seen = FxHashSet::default();
        for (index, cell) in rows.iter().flat_map(|row| row.iter().take(MAX_CELLS).enumerate()) {
            // A cell is known by its key if it has one, and otherwise by its index.
            if seen.insert(cell.name.as_deref().ok_or(index)) {
                keys.push(cell.name.clone().map_or(JsonColumn::Index(index), JsonColumn::Name));
                let heading = rows[0].get(index).filter(|_| has_header);
                let heading = heading.and_then(|cell| field_of(cell.value).ok());
                names.push(cell.name.as_deref().map(Cow::Borrowed).or(heading).unwrap_or_default());
            }
        }
        let mut columns = Self { rows: &rows[usize::from(has_header)..], keys, names, has_header };
        // The keys of a map are its words, so `--column word` selects them.
        if container == Container::Object && columns.position(WORD).is_none() {
            columns.names[0] = WORD.into();
        }
        columns
    }

    fn names(&self) -> Vec<&str> {
        self.names.iter().map(|name| &**name).collect()
    }

    /// The index of the column called `name`.
    fn position(&self, name: &str) -> Option<usize> {
        column_names::position(&self.names(), name)
    }

    /// The description that reads the columns which `options` ask for.
    pub(super) fn choose(
        &self,
        container: Container,
        options: &InputOptions,
    ) -> Result<JsonDescription> {
        let is_flat_map = container == Container::Object
            && matches!(self.keys.get(1), Some(JsonColumn::Index(_)));
        if is_flat_map && !options.asks_for_columns() {
            return Ok(JsonDescription {
                container,
                has_header: false,
                word: JsonColumn::Index(0),
                data_source: DataSource::MemberValue,
            });
        }
        let weight = options.weight_column.as_ref().map(|column| self.find(column)).transpose()?;
        let values = options.value_columns.iter().map(|column| self.find(column));
        let values: Vec<JsonColumn> = values.collect::<Result<_>>()?;
        let fields = options.fields.iter().map(|column| self.find(column));
        let fields: Vec<JsonColumn> = fields.collect::<Result<_>>()?;
        let is_free = |key: &&JsonColumn| {
            weight.iter().chain(&values).chain(&fields).all(|used| used != *key)
        };
        let word = match &options.column {
            Some(column) => self.find(column)?,
            None => {
                let called_word = self.position(WORD).map(|index| &self.keys[index]);
                let word = called_word.into_iter().chain(&self.keys).find(is_free).cloned();
                word.ok_or_else(|| {
                    Error::input(
                        "no column is left for the words",
                        remedy!["check ", Setting::Column],
                    )
                })?
            }
        };
        Ok(JsonDescription {
            container,
            has_header: self.has_header,
            word,
            data_source: DataSource::Columns { weight, values, fields },
        })
    }

    /// The sampled column that `column` refers to.
    fn find(&self, column: &Column) -> Result<JsonColumn> {
        let index = match column {
            Column::Name(name) => self.position(name),
            Column::Number(number) => number.checked_sub(1),
            Column::Rest(_) => {
                let remedy = "give each column by its name or number";
                return Err(Error::request("JSON has no rest of a line", remedy));
            }
        };
        let remedy = "give one of these keys or a number from 1";
        let key = index.and_then(|index| self.keys.get(index)).cloned();
        key.ok_or_else(|| column_names::no_such_column(column, &self.names(), remedy))
    }

    /// A warning if the words were taken by default from a column of numbers, although another
    /// column has text.
    pub(super) fn words_are_numbers(
        &self,
        json: &JsonDescription,
        options: &InputOptions,
    ) -> Option<WarningText> {
        let is_numeric =
            |key: &JsonColumn, row: &[JsonCell<'_>]| is_numeric(key.find(row).trim_matches('"'));
        if options.column.is_some() || !nearly_all(self.rows, |row| is_numeric(&json.word, row)) {
            return None;
        }
        let is_text = |key: &JsonColumn| {
            nearly_all(self.rows, |row| key.find(row).starts_with('"') && !is_numeric(key, row))
        };
        let better = self.keys.iter().take(MAX_SUGGESTED_COLUMNS).position(is_text)?;
        let remedy =
            remedy![pass([Setting::Column.number(better + 1)]), " for the first with text"];
        Some(WarningText::new("the words are all numbers", remedy))
    }

    /// A warning if the words were taken by default from the first of several keys that have text.
    /// The order of keys means nothing in JSON, so any of them may be meant.
    pub(super) fn several_keys_have_text(
        &self,
        json: &JsonDescription,
        options: &InputOptions,
    ) -> Option<WarningText> {
        let JsonColumn::Name(taken) = &json.word else { return None };
        if options.column.is_some() || column_names::position(&[taken], WORD).is_some() {
            return None;
        }
        let is_candidate = |&index: &usize| {
            let key = &self.keys[index];
            let is_text = |cell: &str| {
                let is_string = cell.starts_with('"') && !is_numeric(cell.trim_matches('"'));
                is_string || (cell.starts_with('[') && cell.contains('"'))
            };
            let rows_with_text = self.rows.iter().filter(|row| is_text(key.find(row))).count();
            !json.has_as_data(key) && 2 * rows_with_text >= self.rows.len()
        };
        let candidates: Vec<usize> =
            (0..self.keys.len().min(MAX_SUGGESTED_COLUMNS)).filter(is_candidate).collect();
        if candidates.len() < 2 {
            return None;
        }
        // A usual name counts most. Then words differ from row to row, where labels repeat.
        let merit = |&index: &usize| {
            let cells: FxHashSet<&str> =
                self.rows.iter().map(|row| self.keys[index].find(row)).collect();
            (is_usual_name(&self.names[index]), cells.len(), Reverse(index))
        };
        let best = candidates.iter().copied().max_by_key(merit)?;
        let name = &*self.names[best];
        // A name such as `2` or `-x` would be taken for a number or a flag.
        let flag = if name.starts_with(char::is_alphabetic) {
            Setting::Column.text(name)
        } else {
            Setting::Column.number(best + 1)
        };
        let reason = format!(
            "no key is called \"word\" and several have text, \
             so the words are taken from the first, {}",
            quoted(taken)
        );
        Some(WarningText::new(reason, remedy![pass([flag]), ", or whichever key has the words"]))
    }
}
