//! The rules by which spaces are recognized as delimiters.
//!
//! Spaces also occur in phrases. So each rule looks for something after the word that no phrase
//! would have: a number in every row, a pronunciation, or a tag.

use super::is_at_least_half;
use crate::input::describe::share::nearly_all;
use crate::input::weight::is_numeric;

/// Whether nearly all `rows` have a number in the same column, which may be the first, the second
/// or the last. Some row must have a word too, or the lines could be telephone numbers.
pub(super) fn has_number_column(rows: &[&str]) -> bool {
    // `column_of` gives the column for a row with this many cells.
    let is_number_column = |column_of: fn(usize) -> usize| {
        nearly_all(rows, |row| {
            let cells: Vec<&str> = row.split_ascii_whitespace().collect();
            is_lone_number(row) || (cells.len() > 1 && is_numeric(cells[column_of(cells.len())]))
        })
    };
    let has_numbers =
        is_number_column(|_| 0) || is_number_column(|_| 1) || is_number_column(|width| width - 1);
    has_numbers && rows.iter().any(|row| !row.split_ascii_whitespace().all(is_numeric))
}

/// Whether `row` has a number before its first space, or nothing but a number after it.
pub(super) fn has_number(row: &str) -> bool {
    let cells = row.trim_ascii().split_once(' ');
    cells.is_some_and(|(first, rest)| is_numeric(first) || is_numeric(rest.trim_ascii()))
}

/// Whether `row` is a space and a number. A frequency list has such a row if one of its words is a
/// space or a byte-order mark.
pub(super) fn is_lone_number(row: &str) -> bool {
    row.starts_with(' ') && is_numeric(row.trim_ascii())
}

/// Whether the words are followed by pronunciations, as in `cat K AE1 T` and `cat k æ t`. A
/// *phoneme* is a sound of one or two letters, perhaps with a digit for its stress.
pub(super) fn has_phonemes(rows: &[&str]) -> bool {
    let is_phoneme = |cell: &str| {
        let sound = cell.strip_suffix(['0', '1', '2']).unwrap_or(cell);
        // The letters of the phonetic alphabet lie before U+02B0, except for three Greek ones.
        // Its modifiers and marks follow from there.
        let is_letter = |c: &char| (c.is_alphabetic() && *c < '\u{2B0}') || "βθχ".contains(*c);
        let is_modifier = |c: &char| ('\u{2B0}'..'\u{370}').contains(c);
        (1..=2).contains(&sound.chars().filter(is_letter).count())
            && sound.chars().all(|c| is_letter(&c) || is_modifier(&c))
    };
    let count_phonemes = |row: &str| {
        let phonemes = row.split_ascii_whitespace().skip(1);
        if phonemes.clone().all(is_phoneme) { phonemes.count() } else { 0 }
    };
    // `Henry IV` and `go up` seem to have one phoneme each, so half of the rows must have three.
    let long_rows = || rows.iter().filter(|row| count_phonemes(row) >= 3).count();
    nearly_all(rows, |row| count_phonemes(row) > 0) && is_at_least_half(long_rows(), rows)
}

/// Whether the rows are words with an optional count and an optional tag, as in jieba's user
/// dictionaries. Two thirds of the rows must have something after the word, and nearly all of those
/// a count or a tag.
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

/// Whether `row` is a word, a space and something that looks like tags.
pub(super) fn has_tags(row: &str) -> bool {
    row.trim_ascii().split_once(' ').is_some_and(|(word, rest)| are_tags(word, rest))
}

/// Whether `rest` is written so unlike `word` that the two cannot be a phrase. That is so for
/// capitals after a word in small letters, as in `cat NOUN`, and for ASCII after another script, as
/// in `猫 n`.
pub(super) fn are_tags(word: &str, rest: &str) -> bool {
    let has_letter = |text: &str| text.bytes().any(|byte| byte.is_ascii_alphabetic());
    if !rest.is_ascii() || !has_letter(rest) {
        return false;
    }
    let is_other_script = !has_letter(word) && word.contains(char::is_alphabetic);
    let is_lower = word.contains(char::is_lowercase) && !word.contains(char::is_uppercase);
    is_other_script || (is_lower && !rest.contains(char::is_lowercase))
}
