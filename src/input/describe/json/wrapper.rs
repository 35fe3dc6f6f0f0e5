//! Noticing an object that only wraps the words.
//!
//! The outermost object is read as a map, whose keys are the words. In these files that would give
//! words such as `version`, because the lexicon lies one level further in:
//!
//! | file | the words are |
//! |---|---|
//! | `{"version": 2, "words": ["cat", …]}` | in an array |
//! | `{"data": [{"word": "cat"}, …]}` | in an array of rows |
//! | `{"en": {"cat": 5, …}, "de": {"Katze": 3, …}}` | the keys of inner objects |
//! | `{"form": {"0": "cat", …}, …}`, from pandas | the values of an inner object |
//! | `{"added_tokens": […], "model": {"vocab": {…}}}`, from a tokenizer | two levels further in |
//!
//! The hard case is to tell these from a small map of words, such as
//! `{"cat": {"count": 5}, "dog": {"count": 3}}`. Its inner objects are rows, which share a few
//! keys.

use rustc_hash::FxHashSet;

use crate::error::{Error, Phrase, Remedy, Result, Setting, quoted, remedy};
use crate::input::describe::header::is_usual_name;
use crate::input::json::{
    DataSource, Item, JsonCell, JsonColumn, JsonDescription, append_texts, is_number, members,
};
use crate::input::{Column, InputOptions, WarningText};

/// An object with more members than this is taken to be a map of words, unless it is a tokenizer or
/// has an array of objects.
pub(super) const MOST_MEMBERS: usize = 16;

/// The member of the outermost object that seems to hold the lexicon. Its key and its value are
/// JSON text, so the key still has its quotes.
pub(super) struct Wrapper<'a> {
    member: &'a Item,
    contents: Contents,
}

/// The form in which a [`Wrapper`] holds the words.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Contents {
    Words,
    /// An array of objects.
    Rows,
    /// An array of arrays.
    RowsAsArrays,
    /// An object whose keys are the words.
    Map,
    /// An object from the numbers of rows to the words.
    NumberedColumn,
    /// The member is a part of a tokenizer's file.
    Tokenizer,
}

impl<'a> Wrapper<'a> {
    /// The one among the `outer` object's members that seems to hold the lexicon, if any does.
    pub fn of(outer: &'a [Item]) -> Option<Self> {
        // Of several candidates, the first with a name such as `word` wins, and else the largest.
        let best = |contents: Contents, holds: &dyn Fn(&Item) -> bool| {
            let candidates = || outer.iter().filter(|member| holds(member));
            let named = candidates().find(|member| is_usual_name(bare_key(member)));
            let member = named.or_else(|| candidates().max_by_key(|member| member.value.len()))?;
            Some(Self { member, contents })
        };
        let sure = best(Contents::Tokenizer, &is_part_of_tokenizer)
            .or_else(|| best(Contents::Rows, &|member| is_array_of(member, '{')));
        if sure.is_some() || outer.len() > MOST_MEMBERS {
            return sure;
        }
        best(Contents::RowsAsArrays, &|member| is_array_of(member, '['))
            .or_else(|| best(Contents::Words, &|member| is_array_of_words(member, outer)))
            .or_else(|| inner_object(outer))
    }

    pub fn line(&self) -> u64 {
        self.member.line
    }

    /// Fails if the object cannot be read as a map of words at all. `json` is its description as
    /// such a map, or `None` if it lacks the columns that the options ask for.
    pub fn check(&self, json: Option<&JsonDescription>) -> Result<()> {
        let is_unreadable = match (self.contents, json) {
            (Contents::Tokenizer | Contents::Rows, _) | (_, None) => true,
            (Contents::Words, _) => false,
            // Without any columns, each member's value is read as a weight or as strings. That
            // fails for the nested objects and arrays here.
            (_, Some(json)) => matches!(json.data_source, DataSource::MemberValue),
        };
        if !is_unreadable {
            return Ok(());
        }
        let cause = if self.contents == Contents::Tokenizer {
            "this is a tokenizer, of which only the vocabulary has words".to_owned()
        } else {
            format!("the words seem to be inside the key {}, and not the outer keys", self.key())
        };
        Err(Error::input(cause, self.remedy()))
    }

    /// The warning for reading the outer keys as the words, as `json` may do.
    pub fn warning(&self, json: &JsonDescription, options: &InputOptions) -> Option<WarningText> {
        // Whoever asks for weights, values or fields knows that the inner objects are rows, and
        // `--column 1` says outright that the outer keys are the words. Neither says anything about
        // an array that seems to hold the words, so that always gets its warning.
        let asks_for_data = options.columns().any(|column| Some(column) != options.column.as_ref());
        let is_meant = options.column == Some(Column::Number(1)) || asks_for_data;
        let words_are_outer_keys = json.word == JsonColumn::Index(0);
        if !words_are_outer_keys || (is_meant && self.contents != Contents::Words) {
            return None;
        }
        let reason = format!("the key {} becomes a word, and not what it holds", self.key());
        Some(WarningText::new(reason, self.remedy()))
    }

    fn key(&self) -> String {
        quoted(bare_key(self.member))
    }

    /// The way to take the words out, with a command that is safe to paste into a shell.
    fn remedy(&self) -> Remedy {
        /// A key of this length or more would make the command hard to read.
        const LONG_KEY_BYTES: usize = 100;
        let key = bare_key(self.member);
        let is_name = key.starts_with(|c: char| c.is_ascii_alphabetic())
            && key.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        let path = if is_name {
            format!(".{key}")
        } else if key.len() < LONG_KEY_BYTES && !key.contains('\'') {
            format!(".[{}]", self.member.key)
        } else {
            ".KEY".to_owned()
        };
        let filter = match self.contents {
            Contents::Tokenizer => {
                let take_out = "take it out first, as `jq .model.vocab` does, and then ";
                return remedy![take_out, Phrase::PASS_VOCABULARY, " to keep its ids"];
            }
            Contents::NumberedColumn => format!("'[{path}[]]'"),
            _ if is_name => path,
            _ => format!("'{path}'"),
        };
        let advice = format!("if the words are in there, take it out first, as `jq {filter}` does");
        if self.contents == Contents::Map {
            remedy![advice, ", and otherwise say so with ", Setting::Column.number(1)]
        } else {
            advice.into()
        }
    }
}

/// The key of `member` without its quotes.
fn bare_key(member: &Item) -> &str {
    member.key.trim_matches('"')
}

fn is_part_of_tokenizer(member: &Item) -> bool {
    let has_vocabulary = || {
        let inner = members(&member.value).unwrap_or_default();
        inner
            .iter()
            .any(|cell| cell.name.as_deref() == Some("vocab") && cell.value.starts_with(['[', '{']))
    };
    // The model may be too large for the sample, but the added tokens come before it.
    (member.key == "\"added_tokens\"" && member.value.starts_with('['))
        || (member.key == "\"model\"" && has_vocabulary())
}

/// Whether `member` has an array whose first element starts with `bracket`.
fn is_array_of(member: &Item, bracket: char) -> bool {
    member.value.strip_prefix('[').is_some_and(|rest| rest.trim_ascii_start().starts_with(bracket))
}

/// Whether `member` has an array that is the lexicon, rather than the values of one word. The
/// `outer` object must have very few members. And either the array is long, or one of the object's
/// keys is what programs call the parts of a file, such as `version` or `stopwords`.
fn is_array_of_words(member: &Item, outer: &[Item]) -> bool {
    const MOST_MEMBERS_WITH_ARRAY: usize = 4;
    const LONG_ARRAY: usize = 8;
    const PARTS_OF_FILES: &[&str] =
        &["data", "items", "description", "version", "source", "license", "stopwords", "keywords"];
    let is_part_of_file = |member: &Item| {
        let key = bare_key(member);
        PARTS_OF_FILES.contains(&key)
            || key.ends_with("_words")
            || key.ends_with("Words")
            || is_usual_name(key)
    };
    let mut texts = Vec::new();
    member.value.starts_with('[')
        && outer.len() <= MOST_MEMBERS_WITH_ARRAY
        && append_texts(&member.value, &mut texts).is_ok()
        && (texts.len() >= LONG_ARRAY || outer.iter().any(is_part_of_file))
}

/// The member whose object looks like the lexicon itself, rather than like the row of one word.
///
/// | sign | example |
/// |---|---|
/// | the inner keys are the numbers of rows | `{"form": {"0": "cat"}}` |
/// | other members are no objects, and so are no rows | `{"version": 1, "counts": {"cat": 5}}` |
/// | the objects share no key | `{"en": {"cat": 5}, "de": {"Katze": 3}}` |
/// | each object has its own kind of value | `{"n": {"cat": 5}, "tag": {"cat": "N"}}` |
/// | there are far more inner keys than outer ones | `{"2020": {"ant": 1, "bee": 2, "cat": 5}}` |
///
/// The last three count only if all values in the largest object are of one kind.
fn inner_object(outer: &[Item]) -> Option<Wrapper<'_>> {
    let mut objects: Vec<(&Item, Vec<JsonCell<'_>>)> =
        outer.iter().filter_map(|member| Some((member, members(&member.value).ok()?))).collect();
    objects.retain(|(_, cells)| !cells.is_empty());
    // Of several that are equally large, the first is taken.
    let (largest, largest_cells) = objects.iter().rev().max_by_key(|(_, cells)| cells.len())?;

    let is_numbered =
        |cell: &JsonCell<'_>| cell.name.as_ref().is_some_and(|name| name.parse::<u64>().is_ok());
    let is_column_of_text = |cells: &[JsonCell<'_>]| {
        cells.iter().all(is_numbered) && cells.iter().any(|cell| cell.value.starts_with('"'))
    };
    if let Some((member, _)) = objects.iter().find(|(_, cells)| is_column_of_text(cells)) {
        return Some(Wrapper { member, contents: Contents::NumberedColumn });
    }

    // A lexicon has the same kind of value for every word, while a row may mix kinds. The first
    // byte of a value shows its kind.
    let kind =
        |cell: &JsonCell<'_>| if is_number(cell.value) { b'0' } else { cell.value.as_bytes()[0] };
    let kinds = |cells: &[JsonCell<'_>]| -> FxHashSet<u8> {
        cells.iter().filter(|cell| cell.value != "null").map(kind).collect()
    };
    let is_uniform = kinds(largest_cells).len() <= 1;
    let cell_count: usize = objects.iter().map(|(_, cells)| cells.len()).sum();
    let keys: FxHashSet<_> =
        objects.iter().flat_map(|(_, cells)| cells).map(|cell| &cell.name).collect();
    let share_no_key = keys.len() == cell_count;
    let differ_in_kind = objects.iter().any(|(_, cells)| kinds(cells) != kinds(largest_cells));
    let has_more_inner_keys = largest_cells.len() > 2 * outer.len();
    let has_other_members =
        outer.iter().any(|member| !member.value.starts_with('{') && member.value != "null");
    let is_lexicon = has_other_members
        || (is_uniform && (share_no_key || differ_in_kind || has_more_inner_keys));
    is_lexicon.then_some(Wrapper { member: largest, contents: Contents::Map })
}
