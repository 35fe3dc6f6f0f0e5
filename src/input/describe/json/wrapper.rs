//! Noticing an object that only wraps the words, as in `{"version": 2, "words": ["cat", …]}`.
//!
//! Read as a map, that would give the two words `version` and `words`.

use crate::error::{Error, Result};
use crate::input::WarningText;
use crate::input::json::{Container, Item, JsonColumn, JsonDescription, append_texts};

/// Fails if one of an object's `members` is an array of objects, as in
/// `{"data": [{"word": "cat"}]}`. Those cannot be values, so the rows must be one level further in.
pub(super) fn check_unwrapped(members: &[Item]) -> Result<()> {
    let has_rows = |member: &&Item| {
        member.value.strip_prefix('[').is_some_and(|rest| rest.trim_ascii_start().starts_with('{'))
    };
    let Some(wrapper) = members.iter().find(has_rows) else { return Ok(()) };
    let cause = format!("the key {} has an array of objects, which can be no value", wrapper.key);
    Err(Error::input(cause, unwrapping(wrapper)))
}

/// A warning if an object with these `members` probably has its words in an array one level further
/// in. It must have few members, and either a long array or a key that describes the file.
pub(super) fn may_be_wrapper(members: &[Item], json: &JsonDescription) -> Option<WarningText> {
    const MOST_MEMBERS: usize = 4;
    const LONG_ARRAY: usize = 8;
    const ABOUT_THE_FILE: [&str; 7] =
        ["words", "data", "items", "description", "version", "source", "license"];
    if json.container != Container::Object
        || json.word != JsonColumn::Index(0)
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

/// The remedy, which names the key of `wrapper` if that is safe to paste into a shell.
fn unwrapping(wrapper: &Item) -> String {
    let key = wrapper.key.trim_matches('"');
    let is_plain = key.bytes().all(|byte| byte.is_ascii_alphabetic() || byte == b'_');
    let key = if is_plain { key } else { "KEY" };
    format!("if the words are in that array, take it out first, as `jq .{key}` does")
}
