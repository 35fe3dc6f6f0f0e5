//! Reading JSON: arrays of words, objects that map words to weights or values, and objects as rows.
//!
//! JSON is treated as a table. `items` cuts the file into its outermost items, `cells` turns each
//! item into a row, and `read` turns the rows into entries. `describe/json/` makes the
//! [`JsonDescription`] that they follow.

mod cells;
mod items;
mod read;
mod token_patterns;

pub(super) use cells::{
    JsonCell, JsonColumn, append_texts, cells_of, field_of, is_number, members,
};
pub(super) use items::{Container, Item, ItemReader};
pub(crate) use read::read;

/// The description of a JSON file: all that is needed to read it.
#[derive(Debug)]
pub(crate) struct JsonDescription {
    pub(super) container: Container,
    /// Whether the first item is an array of the columns' names.
    pub(super) has_header: bool,
    pub(super) word: JsonColumn,
    pub(super) data_source: DataSource,
}

impl JsonDescription {
    fn fields(&self) -> &[JsonColumn] {
        if let DataSource::Columns { fields, .. } = &self.data_source { fields } else { &[] }
    }

    /// Whether `column` is read as the weight, a value or a field.
    pub(super) fn has_as_data(&self, column: &JsonColumn) -> bool {
        let DataSource::Columns { weight, values, fields } = &self.data_source else {
            return false;
        };
        weight.iter().chain(values).chain(fields).any(|used| used == column)
    }

    /// The key of the field at `index`, if it has a name.
    pub(super) fn field_name(&self, index: usize) -> Option<&str> {
        if let JsonColumn::Name(name) = self.fields().get(index)? { Some(name) } else { None }
    }
}

/// Where a word's weight, values and fields are.
#[derive(Debug)]
pub(super) enum DataSource {
    /// In the columns that the options ask for.
    Columns { weight: Option<JsonColumn>, values: Vec<JsonColumn>, fields: Vec<JsonColumn> },
    /// In the value of each member of an object such as `{"cat": 5}`. A number is a weight, and a
    /// string is a value.
    MemberValue,
}
