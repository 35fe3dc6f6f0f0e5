//! Describing JSON: what holds its items, and which of their cells to read.
//!
//! The first bracket does not settle what holds the items. A file that starts with `{` may be one
//! map of words, or the first of many rows:
//!
//! | file | container | each item is |
//! |---|---|---|
//! | `["cat", "dog"]` | `Array` | a word |
//! | `{"cat": 5, "dog": 3}` | `Object` | a word with its weight |
//! | `{"word": "cat"}` on each line | `Lines` | a row |

mod columns;
mod wrapper;

use super::column_names::{self, WORD};
use super::sample::{SAMPLE_ROWS, Sample};
use crate::error::{Error, Result};
use crate::input::json::{
    Container, DataSource, Item, ItemReader, JsonCell, JsonColumn, JsonDescription, cells_of,
    is_number,
};
use crate::input::source::CHUNK_BYTES;
use crate::input::{Column, Input, InputOptions, Warning};
use columns::SampledColumns;
use wrapper::{MOST_MEMBERS, Wrapper};

/// Whether `extension` is one of those of JSON.
pub(super) fn is_extension(extension: &str) -> bool {
    extension == "json" || is_lines_extension(extension)
}

fn is_lines_extension(extension: &str) -> bool {
    matches!(extension, "jsonl" | "ndjson")
}

/// Whether a file with any other extension is JSON. It must open an array or an object whose first
/// item has a string, because a word list may well start with `[PAD]`, `[1]` or a lone `{`.
pub(super) fn starts_like_json(input: &mut Input<'_>, options: &InputOptions) -> Result<bool> {
    let (sample, _) = Sample::decode(input, options, CHUNK_BYTES)?;
    let Some(container) = opened_container(&sample, options) else { return Ok(false) };
    if starts_with_key(sample.text()) {
        return Ok(true);
    }
    let (items, error) = first_items(&sample, options, container);
    if items.is_empty() && !sample.is_whole() {
        // The first item may be longer than the sample. The file is then JSON if the only error is
        // that the sample ends too soon. Cutting at a quote avoids ending inside a number, which
        // would be another error.
        let text = sample.text().rsplit_once('"').map_or("", |(before, _)| before);
        let outcome = serde_json::from_str::<serde::de::IgnoredAny>(text);
        return Ok(!text.is_empty() && outcome.is_err_and(|error| error.is_eof()));
    }
    let has_string =
        items.first().is_some_and(|item| !item.key.is_empty() || item.value.contains('"'));
    let is_followed_well = items.len() > 1 || error.is_none();
    let is_line = container == Container::Object
        && first_items(&sample, options, Container::Lines).0.len() > 1;
    Ok(has_string && (is_followed_well || is_line))
}

/// Whether `text` starts as `{"key":` or `[{"key":` does. No list starts that way, so it is JSON
/// even if an error follows.
fn starts_with_key(text: &str) -> bool {
    let inside =
        text.trim_ascii_start().trim_start_matches('[').trim_ascii_start().strip_prefix('{');
    let key_and_rest = inside.and_then(|inside| inside.trim_ascii_start().strip_prefix('"'));
    let rest = key_and_rest.and_then(|text| text.split_once('"'));
    rest.is_some_and(|(_, rest)| rest.trim_ascii_start().starts_with(':'))
}

/// Describes the JSON file `input`, and adds to `warnings` if the description is doubtful.
pub(super) fn describe(
    input: &mut Input<'_>,
    options: &InputOptions,
    warnings: &mut Vec<Warning>,
) -> Result<JsonDescription> {
    let is_enough = |sample: &Sample| {
        let container = container(sample, options);
        // An object with few members may only wrap the words, and all of them must then be seen.
        let fewest_items = if container == Container::Object { MOST_MEMBERS + 1 } else { 1 };
        first_items(sample, options, container).0.len() >= fewest_items
    };
    let sample = Sample::take(input, options, is_enough)?;
    let container = container(&sample, options);
    // An error here may only be the end of the sample. If it is real, the reader will meet it too.
    let (items, _) = first_items(&sample, options, container);
    let rows =
        items.iter().map(|item| cells_of(item).map_err(|error| error.at(&sample.name, item.line)));
    let rows: Vec<Vec<JsonCell<'_>>> = rows.collect::<Result<_>>()?;
    let Some(first) = items.first() else {
        return Ok(JsonDescription {
            container,
            has_header: false,
            word: JsonColumn::Index(0),
            data_source: DataSource::MemberValue,
        });
    };
    let is_named = options.header || options.columns().any(|column| column.name().is_some());
    let has_header = is_named && first.key.is_empty() && first.value.starts_with('[');
    let columns = SampledColumns::of(&rows, container, has_header);
    let json = columns.choose(container, options);
    let wrapper = if container == Container::Object { Wrapper::of(&items) } else { None };
    if let Some(wrapper) = &wrapper {
        wrapper
            .check(json.as_ref().ok())
            .map_err(|error| error.at(&sample.name, wrapper.line()))?;
    }
    let json = json.map_err(|error| error.at(&sample.name, first.line))?;
    let warning = wrapper
        .and_then(|wrapper| wrapper.warning(&json, options))
        .or_else(|| columns.words_are_numbers(&json, options))
        .or_else(|| columns.several_keys_have_text(&json, options));
    warnings.extend(warning.map(|warning| sample.warning(first.line, warning)));
    Ok(json)
}

/// A reader of the sample's items, on the assumption that `container` holds them.
fn items<'s>(
    sample: &'s Sample,
    options: &InputOptions,
    container: Container,
) -> Result<ItemReader<'s>> {
    let options = InputOptions { encoding: None, ..options.decoded() };
    ItemReader::new(sample.input(sample.text()), &options, container)
}

/// The first items of the sample, and the error that ended them if there was one.
fn first_items(
    sample: &Sample,
    options: &InputOptions,
    container: Container,
) -> (Vec<Item>, Option<Error>) {
    let mut found = Vec::new();
    let outcome = items(sample, options, container).and_then(|mut items| {
        let mut item = Item::default();
        while found.len() < SAMPLE_ROWS && items.next(&mut item)? {
            found.push(item.clone());
        }
        Ok(())
    });
    (found, outcome.err())
}

/// The container that the sample's first bracket opens, or `None` if it starts with no bracket.
fn opened_container(sample: &Sample, options: &InputOptions) -> Option<Container> {
    match items(sample, options, Container::Lines).ok()?.peek().ok()?? {
        b'[' => Some(Container::Array),
        b'{' => Some(Container::Object),
        _ => None,
    }
}

/// What holds the items of the sample. If several whole values follow each other, they are lines.
fn container(sample: &Sample, options: &InputOptions) -> Container {
    let Some(opened) = opened_container(sample, options) else { return Container::Lines };
    let (values, _) = first_items(sample, options, Container::Lines);
    let is_named_as_lines = is_lines_extension(&sample.extension);
    let is_lines = match (opened, values.as_slice()) {
        (Container::Object, [only]) => is_named_as_lines || is_row(only, options),
        (Container::Object, values) => is_named_as_lines || values.len() > 1,
        (_, values) => is_named_as_lines && values.len() > 1,
    };
    if is_lines { Container::Lines } else { opened }
}

/// Whether a file's only `object` is a single row, and not a map of words. It is if it has the
/// columns that the options name, or a string called `word` beside a number.
fn is_row(object: &Item, options: &InputOptions) -> bool {
    let cells = cells_of(object).unwrap_or_default();
    let keys: Vec<&str> = cells.iter().filter_map(|cell| cell.name.as_deref()).collect();
    let is_text = |index: usize| cells[index].value.starts_with('"');
    let mut asked = options.columns().filter_map(Column::name).peekable();
    match asked.peek() {
        Some(_) => {
            let is_flat = |index: usize| !cells[index].value.starts_with('{');
            asked.all(|name| column_names::position(&keys, name).is_some_and(is_flat))
        }
        None => {
            column_names::position(&keys, WORD).is_some_and(is_text)
                && cells.iter().any(|cell| is_number(cell.value))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn json_is_known_by_its_content() {
        let cases = [
            ("[\"cat\",\"dog\"]", true),
            ("{\n\"cat\": 5,\n\"dog\": 3\n}", true),
            ("{\"word\": \"cat\"}\n{\"word\": \"dog\"}\n", true),
            ("[{\"word\": \"cat\"}]", true),
            ("[{\"word\": \"cat\", \"n\": NaN}]", true),
            ("[PAD]\n[CLS]\n", false),
            ("[1]\n[2]\n", false),
            ("{\n}\n~\n", false),
            ("[\n\"quoted\"\nword\n", false),
            ("\"cat\"\n\"dog\"\n", false),
        ];
        for (text, expected) in cases {
            let mut input = Input::new("f", text.as_bytes());
            assert_eq!(
                starts_like_json(&mut input, &InputOptions::default()).unwrap(),
                expected,
                "{text:?}"
            );
        }
    }

    #[test]
    fn the_container_is_told_by_name_and_content() {
        let cases = [
            ("f", "{\"cat\": 5}", Container::Object),
            ("f", "{\"word\": \"NOUN\", \"cat\": \"NOUN\"}", Container::Object),
            ("f", "{\"word\": \"cat\", \"count\": 5}", Container::Lines),
            ("f", "{\"a\": \"b\"}\n{\"a\": \"c\"}", Container::Lines),
            ("f.jsonl", "{\"a\": \"b\"}", Container::Lines),
            ("f.jsonl", "[\"a\", 1]\n[\"b\", 2]", Container::Lines),
            ("f.jsonl", "[\"a\", \"b\"]", Container::Array),
            ("f.json", "", Container::Lines),
        ];
        for (name, text, expected) in cases {
            assert_eq!(
                container(&Sample::of(name, text), &InputOptions::default()),
                expected,
                "{text:?}"
            );
        }
    }
}
