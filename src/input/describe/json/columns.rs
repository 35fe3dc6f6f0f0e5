//! The columns to read from JSON.

use crate::error::{Error, Result, Setting, pass, remedy};
use crate::input::describe::column_names::{self, WORD};
use crate::input::describe::share::nearly_all;
use crate::input::json::{Container, DataSource, JsonCell, JsonColumn, JsonDescription};
use crate::input::weight::is_numeric;
use crate::input::{Column, InputOptions, WarningText};

/// The columns of the sampled rows, in the order in which they appear.
pub(super) struct SampledColumns<'a> {
    rows: &'a [Vec<JsonCell<'a>>],
    /// How to find each column in a row.
    keys: Vec<JsonColumn>,
    /// The name of each column, which is empty if it has none.
    names: Vec<&'a str>,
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
        let mut seen = rustc_hash::FxHashSet::default();
        for (index, cell) in rows.iter().flat_map(|row| row.iter().enumerate()) {
            // A cell is known by its key if it has one, and otherwise by its index.
            if seen.insert(cell.name.as_deref().ok_or(index)) {
                keys.push(cell.name.clone().map_or(JsonColumn::Index(index), JsonColumn::Name));
                let heading = rows[0].get(index).filter(|_| has_header);
                let heading = heading.map(|cell| cell.value.trim_matches('"'));
                names.push(cell.name.as_deref().or(heading).unwrap_or_default());
            }
        }
        // The keys of a map are its words, so `--column word` selects them.
        if container == Container::Object && column_names::position(&names, WORD).is_none() {
            names[0] = WORD;
        }
        Self { rows: &rows[usize::from(has_header)..], keys, names, has_header }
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
                let called_word =
                    column_names::position(&self.names, WORD).map(|index| &self.keys[index]);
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
            Column::Name(name) => column_names::position(&self.names, name),
            Column::Number(number) => number.checked_sub(1),
            Column::Rest(_) => {
                let remedy = "give each column by its name or number";
                return Err(Error::request("JSON has no rest of a line", remedy));
            }
        };
        let remedy = "give one of these keys or a number from 1";
        let key = index.and_then(|index| self.keys.get(index)).cloned();
        key.ok_or_else(|| column_names::no_such_column(column, &self.names, remedy))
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
        let better = self.keys.iter().position(is_text)?;
        let remedy =
            remedy![pass([Setting::Column.number(better + 1)]), " for the first with text"];
        Some(WarningText::new("the words are all numbers", remedy))
    }
}
