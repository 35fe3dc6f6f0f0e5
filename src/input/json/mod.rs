//! JSON: arrays of words, objects from word to weight or value, and objects as rows.

mod cells;
mod items;
mod read;

pub(super) use cells::{JsonCell, JsonColumn, append_texts, cells_of, is_number};
pub(super) use items::{Container, Item, ItemReader};
pub(crate) use read::read;

/// The description of a JSON file: all that is needed to read it.
#[derive(Debug)]
pub(crate) struct JsonDescription {
    pub(super) container: Container,
    /// The first item is an array of the columns' names.
    pub(super) has_header: bool,
    pub(super) word: JsonColumn,
    pub(super) data_source: DataSource,
}

impl JsonDescription {
    fn fields(&self) -> &[JsonColumn] {
        if let DataSource::Columns { fields, .. } = &self.data_source { fields } else { &[] }
    }

    /// The key of the field at `index`, if it has a name.
    pub(super) fn field_name(&self, index: usize) -> Option<&str> {
        if let JsonColumn::Name(name) = self.fields().get(index)? { Some(name) } else { None }
    }
}

/// Where a word's weight, values and fields are.
#[derive(Debug)]
pub(super) enum DataSource {
    Columns {
        weight: Option<JsonColumn>,
        values: Vec<JsonColumn>,
        fields: Vec<JsonColumn>,
    },
    /// In the member's value: a number is a weight, and text a value.
    MemberValue,
}
