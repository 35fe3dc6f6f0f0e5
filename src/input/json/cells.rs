//! A JSON item as a row of cells.
//!
//! | item | cells |
//! |---|---|
//! | `"cat"` | `"cat"` |
//! | `["cat", 5]` | `"cat"`, `5` |
//! | `{"word": "cat", "count": 5}` | word: `"cat"`, count: `5` |
//! | the member `"cat": 5` | `"cat"`, `5` |
//! | the member `"cat": {"count": 5}` | `"cat"`, count: `5` |

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::items::{Item, invalid};
use crate::error::{Error, Result, Setting, quoted, remedy};

/// How a cell is found in each row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum JsonColumn {
    /// By its key, since objects need not keep their keys in one order.
    Name(String),
    /// By its position in the row, from 0.
    Index(usize),
}

#[derive(Clone, Debug)]
pub(crate) struct JsonCell<'a> {
    /// The cell's key, if it is a member of an object.
    pub name: Option<String>,
    /// The cell's JSON text, so a string still has its quotes.
    pub value: &'a str,
}

/// The cells of `item`, as the table above shows them.
pub(crate) fn cells_of(item: &Item) -> Result<Vec<JsonCell<'_>>> {
    let unnamed = |value| JsonCell { name: None, value };
    let mut cells = Vec::new();
    if !item.key.is_empty() {
        cells.push(unnamed(item.key.as_str()));
    }
    if item.value.starts_with('{') {
        cells.extend(members(&item.value)?);
    } else if item.value.starts_with('[') && item.key.is_empty() {
        cells.extend(elements(&item.value)?.map(unnamed));
    } else {
        cells.push(unnamed(&item.value));
    }
    Ok(cells)
}

impl JsonColumn {
    /// The JSON text of the cell; `null` if there is none.
    pub fn find<'a>(&self, cells: &[JsonCell<'a>]) -> &'a str {
        let cell = match self {
            Self::Name(name) => cells.iter().find(|cell| cell.name.as_ref() == Some(name)),
            Self::Index(index) => cells.get(*index),
        };
        cell.map_or("null", |cell| cell.value)
    }
}

/// Whether the JSON text `value` is a number.
pub(crate) fn is_number(value: &str) -> bool {
    value.starts_with(|c: char| c == '-' || c.is_ascii_digit())
}

/// Appends to `texts` what the JSON text `value` holds: nothing for `null`, each element for an
/// array, and otherwise the value itself. Numbers stay as they were written.
pub(crate) fn append_texts<'a>(value: &'a str, texts: &mut Vec<Cow<'a, str>>) -> Result<()> {
    if !value.starts_with('[') {
        texts.extend(text_of(value)?);
        return Ok(());
    }
    for element in elements(value)? {
        texts.extend(text_of(element)?);
    }
    Ok(())
}

/// `value` as a field of a record: empty for `null`, and JSON text for an array or an object.
pub(crate) fn field_of(value: &str) -> Result<Cow<'_, str>> {
    if value.starts_with(['[', '{']) {
        return Ok(value.into());
    }
    Ok(text_of(value)?.unwrap_or_default())
}

/// The text of a string, number or boolean, or `None` for `null`. A string without escapes is
/// borrowed.
fn text_of(value: &str) -> Result<Option<Cow<'_, str>>> {
    match value.as_bytes() {
        b"null" => Ok(None),
        [b'"', ..] if value.contains('\\') => Ok(Some(parse::<String>(value)?.into())),
        [b'"', .., b'"'] => Ok(Some(value[1..value.len() - 1].into())),
        [b'[' | b'{', ..] => Err(Error::input(
            format!("{} is nested too deeply to be a word or a value", quoted(value)),
            remedy![
                "check ",
                Setting::Column,
                ", or take the part that has the words out first with jq"
            ],
        )),
        _ => Ok(Some(value.into())),
    }
}

/// The members of the JSON text `object`, in their order.
pub(crate) fn members(object: &str) -> Result<Vec<JsonCell<'_>>> {
    Ok(parse::<Members<'_>>(object)?.0)
}

/// The elements of the JSON text `array`, each as JSON text.
pub(super) fn elements(array: &str) -> Result<impl Iterator<Item = &str>> {
    Ok(parse::<Vec<&RawValue>>(array)?.into_iter().map(RawValue::get))
}

fn parse<'a, T: Deserialize<'a>>(value: &'a str) -> Result<T> {
    serde_json::from_str(value).map_err(|error| invalid(&error))
}

/// An object's members in their order, which `serde_json`'s own map forgets.
#[derive(Default)]
struct Members<'a>(Vec<JsonCell<'a>>);

impl<'a> Deserialize<'a> for Members<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'a> Visitor<'a> for Members<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some((name, value)) = map.next_entry::<String, &RawValue>()? {
            self.0.push(JsonCell { name: Some(name), value: value.get() });
        }
        Ok(self)
    }
}
