//! The rules for spaces.

use super::is_at_least_half;
use crate::input::describe::share::nearly_all;
use crate::input::weight::is_numeric;

/// Whether the rows have a number first, second or last, and a word too.
pub(super) fn has_number_column(rows: &[&str]) -> bool {
    let has_number_at = |row: &str, place: fn(usize) -> usize| {
        let cells: Vec<&str> = row.split_ascii_whitespace().collect();
        is_lone_number(row) || (cells.len() > 1 && is_numeric(cells[place(cells.len())]))
    };
    let has_word = |row: &&str| !row.split_ascii_whitespace().all(is_numeric);
    let places: [fn(usize) -> usize; 3] = [|_| 0, |_| 1, |count| count - 1];
    places.into_iter().any(|place| nearly_all(rows, |row| has_number_at(row, place)))
        && rows.iter().any(has_word)
}

pub(super) fn has_number(row: &str) -> bool {
    let cells = row.trim_ascii().split_once(' ');
    cells.is_some_and(|(first, rest)| is_numeric(first) || is_numeric(rest.trim_ascii()))
}

/// What is left of a row whose word is a space or a byte-order mark.
pub(super) fn is_lone_number(row: &str) -> bool {
    row.starts_with(' ') && is_numeric(row.trim_ascii())
}

/// Whether the words are followed by pronunciations: sounds of a letter or two, perhaps stressed.
pub(super) fn has_phones(rows: &[&str]) -> bool {
    let is_phone = |cell: &str| {
        let sound = cell.strip_suffix(['0', '1', '2']).unwrap_or(cell);
        // The IPA's letters end where its modifiers and marks begin, but for three Greek ones.
        let is_letter = |c: &char| (c.is_alphabetic() && *c < '\u{2B0}') || "βθχ".contains(*c);
        let is_modifier = |c: &char| ('\u{2B0}'..'\u{370}').contains(c);
        (1..=2).contains(&sound.chars().filter(is_letter).count())
            && sound.chars().all(|c| is_letter(&c) || is_modifier(&c))
    };
    let count_phones = |row: &str| {
        let phones = row.split_ascii_whitespace().skip(1);
        if phones.clone().all(is_phone) { phones.count() } else { 0 }
    };
    // `Henry IV` and `go up` have one.
    let long = || rows.iter().filter(|row| count_phones(row) >= 3).count();
    nearly_all(rows, |row| count_phones(row) > 0) && is_at_least_half(long(), rows)
}

/// Whether counts and tags follow the words that have anything after them, as most do.
pub(super) fn has_optional_columns(rows: &[&str]) -> bool {
    let longer: Vec<&str> =
        rows.iter().copied().filter(|row| row.trim_ascii().contains(' ')).collect();
    let is_counted = |row: &&str| {
        let mut cells = row.split_ascii_whitespace();
        cells.next().is_some_and(|word| !is_numeric(word)) && cells.any(is_numeric)
    };
    3 * longer.len() >= 2 * rows.len()
        && longer.iter().any(|row| has_tags(row))
        && nearly_all(&longer, |row| is_counted(row) || has_tags(row))
}

pub(super) fn has_tags(row: &str) -> bool {
    row.trim_ascii().split_once(' ').is_some_and(|(word, rest)| are_tags(word, rest))
}

/// Whether `rest` is written so unlike `word` that the two make no phrase: in capitals after a
/// word without any, or in ASCII after another script.
pub(super) fn are_tags(word: &str, rest: &str) -> bool {
    let has_letter = |text: &str| text.bytes().any(|byte| byte.is_ascii_alphabetic());
    if !rest.is_ascii() || !has_letter(rest) {
        return false;
    }
    let is_other_script = !has_letter(word) && word.contains(char::is_alphabetic);
    let is_lower = word.contains(char::is_lowercase) && !word.contains(char::is_uppercase);
    is_other_script || (is_lower && !rest.contains(char::is_lowercase))
}
