//! Describing JSON: what holds its items, and which of their cells to read.

use super::names::{self, WORD};
use super::sample::{SAMPLE_ROWS, Sample, most};
use crate::error::{Error, Result, Setting, pass, remedy};
use crate::input::json::{
    Cell, Container, Item, Items, Json, Key, Payload, append_texts, cells_of, is_number,
};
use crate::input::source::CHUNK_BYTES;
use crate::input::weight::is_numeric;
use crate::input::{Column, Input, InputOptions, Warning, WarningText};

pub(super) fn is_extension(extension: &str) -> bool {
    extension == "json" || is_lines_extension(extension)
}

fn is_lines_extension(extension: &str) -> bool {
    matches!(extension, "jsonl" | "ndjson")
}

/// Whether the file opens an array or an object, with a first item that has a string. A list may
/// well start with `[PAD]`, `[1]` or a lone `{`.
pub(super) fn starts_like_json(input: &mut Input<'_>, options: &InputOptions) -> Result<bool> {
    let (sample, _) = Sample::decode(input, options, CHUNK_BYTES)?;
    let Some(container) = opened_container(&sample, options) else { return Ok(false) };
    let (items, fault) = first_items(&sample, options, container);
    if items.is_empty() && !sample.is_whole() {
        // The first item may be longer than the sample, which must not cut a number.
        let text = sample.text().rsplit_once('"').map_or("", |(before, _)| before);
        let outcome = serde_json::from_str::<serde::de::IgnoredAny>(text);
        return Ok(!text.is_empty() && outcome.is_err_and(|error| error.is_eof()));
    }
    let has_string =
        items.first().is_some_and(|item| !item.key.is_empty() || item.value.contains('"'));
    let is_followed_well = items.len() > 1 || fault.is_none();
    let is_line =
        container == Container::Map && first_items(&sample, options, Container::Lines).0.len() > 1;
    Ok(has_string && (is_followed_well || is_line))
}

pub(super) fn describe(
    input: &mut Input<'_>,
    options: &InputOptions,
    doubts: &mut Vec<Warning>,
) -> Result<Json> {
    let has_item =
        |sample: &Sample| !first_items(sample, options, container(sample, options)).0.is_empty();
    let sample = Sample::take(input, options, has_item)?;
    let container = container(&sample, options);
    // The reader will come upon any fault that is not the sample's end.
    let (items, _) = first_items(&sample, options, container);
    let rows =
        items.iter().map(|item| cells_of(item).map_err(|error| error.at(&sample.name, item.line)));
    let rows: Vec<Vec<Cell<'_>>> = rows.collect::<Result<_>>()?;
    let Some(first) = items.first() else {
        return Ok(Json {
            container,
            has_header: false,
            word: Key::Place(0),
            payload: Payload::ByType,
        });
    };
    if container == Container::Map {
        check_unwrapped(&items).map_err(|error| error.at(&sample.name, first.line))?;
    }
    let is_named = options.header || options.columns().any(|column| column.name().is_some());
    let has_header = is_named && first.key.is_empty() && first.value.starts_with('[');
    let keys = Keys::of(&rows, container, has_header);
    let json =
        keys.choose(container, options).map_err(|error| error.at(&sample.name, first.line))?;
    let doubt = may_be_wrapper(&items, &json).or_else(|| keys.words_are_numbers(&json, options));
    doubts.extend(doubt.map(|doubt| sample.warning(first.line, doubt)));
    Ok(json)
}

fn items<'s>(
    sample: &'s Sample,
    options: &InputOptions,
    container: Container,
) -> Result<Items<'s>> {
    let options = InputOptions { encoding: None, ..options.decoded() };
    Items::new(sample.input(sample.text()), &options, container)
}

/// The items at the start of the sample, and what ended them if it was a fault.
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

fn opened_container(sample: &Sample, options: &InputOptions) -> Option<Container> {
    match items(sample, options, Container::Lines).ok()?.peek().ok()?? {
        b'[' => Some(Container::Array),
        b'{' => Some(Container::Map),
        _ => None,
    }
}

fn container(sample: &Sample, options: &InputOptions) -> Container {
    let Some(opened) = opened_container(sample, options) else { return Container::Lines };
    let (values, _) = first_items(sample, options, Container::Lines);
    let is_named_so = is_lines_extension(&sample.extension);
    let is_lines = match (opened, values.as_slice()) {
        (Container::Map, [only]) => is_named_so || is_row(only, options),
        (Container::Map, values) => is_named_so || values.len() > 1,
        (_, values) => is_named_so && values.len() > 1,
    };
    if is_lines { Container::Lines } else { opened }
}

/// Whether a file's only object is one row, and not a map of words: it has the columns that are
/// asked for, or a `word` beside a number.
fn is_row(object: &Item, options: &InputOptions) -> bool {
    let cells = cells_of(object).unwrap_or_default();
    let keys: Vec<&str> = cells.iter().filter_map(|cell| cell.name.as_deref()).collect();
    let is_text = |index: usize| cells[index].value.starts_with('"');
    let mut asked = options.columns().filter_map(Column::name).peekable();
    match asked.peek() {
        Some(_) => {
            let is_flat = |index: usize| !cells[index].value.starts_with('{');
            asked.all(|name| names::position(&keys, name).is_some_and(is_flat))
        }
        None => {
            names::position(&keys, WORD).is_some_and(is_text)
                && cells.iter().any(|cell| is_number(cell.value))
        }
    }
}

/// `{"data": [{"word": "cat"}, …]}` has its rows a level further in.
fn check_unwrapped(members: &[Item]) -> Result<()> {
    let has_rows = |member: &&Item| {
        member.value.strip_prefix('[').is_some_and(|rest| rest.trim_ascii_start().starts_with('{'))
    };
    let Some(wrapper) = members.iter().find(has_rows) else { return Ok(()) };
    let cause = format!("the key {} has an array of objects, which can be no value", wrapper.key);
    Err(Error::input(cause, unwrapping(wrapper)))
}

/// `{"words": ["cat", …]}` may have its words a level further in.
fn may_be_wrapper(members: &[Item], json: &Json) -> Option<WarningText> {
    const MOST_MEMBERS: usize = 4;
    const LONG_ARRAY: usize = 8;
    const ABOUT_THE_FILE: [&str; 7] =
        ["words", "data", "items", "description", "version", "source", "license"];
    if json.container != Container::Map
        || json.word != Key::Place(0)
        || members.len() > MOST_MEMBERS
    {
        return None;
    }
    let is_about_file = |member: &Item| ABOUT_THE_FILE.iter().any(|name| member.key.contains(name));
    let wrapper = members.iter().find(|member| {
        let mut texts = Vec::new();
        let is_long = append_texts(&member.value, &mut texts).is_ok() && texts.len() >= LONG_ARRAY;
        member.value.starts_with('[') && (is_long || members.iter().any(is_about_file))
    })?;
    let reason = format!("the key {} becomes a word, and not what is in its array", wrapper.key);
    Some(WarningText::new(reason, unwrapping(wrapper)))
}

fn unwrapping(wrapper: &Item) -> String {
    let key = wrapper.key.trim_matches('"');
    let is_plain = key.bytes().all(|byte| byte.is_ascii_alphabetic() || byte == b'_');
    let key = if is_plain { key } else { "KEY" };
    format!("if the words are in that array, take it out first, as `jq .{key}` does")
}

/// The columns of the sampled rows, in the order in which they appear.
struct Keys<'a> {
    rows: &'a [Vec<Cell<'a>>],
    keys: Vec<Key>,
    names: Vec<&'a str>,
    has_header: bool,
}

impl<'a> Keys<'a> {
    fn of(rows: &'a [Vec<Cell<'a>>], container: Container, has_header: bool) -> Self {
        let mut keys = Vec::new();
        let mut names = Vec::new();
        let mut seen = rustc_hash::FxHashSet::default();
        for (place, cell) in rows.iter().flat_map(|row| row.iter().enumerate()) {
            if seen.insert(cell.name.as_deref().ok_or(place)) {
                keys.push(cell.name.clone().map_or(Key::Place(place), Key::Name));
                let heading = rows[0].get(place).filter(|_| has_header);
                let heading = heading.map(|cell| cell.value.trim_matches('"'));
                names.push(cell.name.as_deref().or(heading).unwrap_or_default());
            }
        }
        // A map's keys are its words, and can be asked for so.
        if container == Container::Map && names::position(&names, WORD).is_none() {
            names[0] = WORD;
        }
        Self { rows: &rows[usize::from(has_header)..], keys, names, has_header }
    }

    fn choose(&self, container: Container, options: &InputOptions) -> Result<Json> {
        let is_flat_map =
            container == Container::Map && matches!(self.keys.get(1), Some(Key::Place(_)));
        if is_flat_map && !options.asks_for_columns() {
            return Ok(Json {
                container,
                has_header: false,
                word: Key::Place(0),
                payload: Payload::ByType,
            });
        }
        let weight = options.weight_column.as_ref().map(|column| self.find(column)).transpose()?;
        let values = options.value_columns.iter().map(|column| self.find(column));
        let values: Vec<Key> = values.collect::<Result<_>>()?;
        let fields = options.fields.iter().map(|column| self.find(column));
        let fields: Vec<Key> = fields.collect::<Result<_>>()?;
        let is_free =
            |key: &&Key| weight.iter().chain(&values).chain(&fields).all(|used| used != *key);
        let word = match &options.column {
            Some(column) => self.find(column)?,
            None => {
                let called_word = names::position(&self.names, WORD).map(|index| &self.keys[index]);
                let word = called_word.into_iter().chain(&self.keys).find(is_free).cloned();
                word.ok_or_else(|| {
                    Error::input(
                        "no column is left for the words",
                        remedy!["check ", Setting::Column],
                    )
                })?
            }
        };
        Ok(Json {
            container,
            has_header: self.has_header,
            word,
            payload: Payload::Columns { weight, values, fields },
        })
    }

    fn find(&self, column: &Column) -> Result<Key> {
        let index = match column {
            Column::Name(name) => names::position(&self.names, name),
            Column::Number(number) => number.checked_sub(1),
            Column::Rest(_) => {
                let remedy = "give each column by its name or number";
                return Err(Error::request("JSON has no rest of a line", remedy));
            }
        };
        let remedy = "give one of these keys or a number from 1";
        let key = index.and_then(|index| self.keys.get(index)).cloned();
        key.ok_or_else(|| names::no_such_column(column, &self.names, remedy))
    }

    fn words_are_numbers(&self, json: &Json, options: &InputOptions) -> Option<WarningText> {
        let is_numeric = |key: &Key, row: &[Cell<'_>]| is_numeric(key.find(row).trim_matches('"'));
        if options.column.is_some() || !most(self.rows, |row| is_numeric(&json.word, row)) {
            return None;
        }
        let is_text = |key: &Key| {
            most(self.rows, |row| key.find(row).starts_with('"') && !is_numeric(key, row))
        };
        let better = self.keys.iter().position(is_text)?;
        let remedy =
            remedy![pass([Setting::Column.number(better + 1)]), " for the first with text"];
        Some(WarningText::new("the words are all numbers", remedy))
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
            ("f", "{\"cat\": 5}", Container::Map),
            ("f", "{\"word\": \"NOUN\", \"cat\": \"NOUN\"}", Container::Map),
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
