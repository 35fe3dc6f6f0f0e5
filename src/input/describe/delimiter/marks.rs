//! The rules by which tabs and punctuation marks are recognized as delimiters.

use super::is_at_least_half;
use super::spaces::are_tags;
use crate::input::comments::is_comment;
use crate::input::weight::is_numeric;

/// The marks that may be delimiters. If several are equally common, the last of them wins: a comma
/// is more often part of a cell than a semicolon is, and a semicolon more often than a tab.
const MARKS: [&str; 4] = ["|", ",", ";", "\t"];

/// The mark that the most `rows` have, and the number of rows that have it.
pub(super) fn commonest_mark(rows: &[&str]) -> (&'static str, usize) {
    let counts = MARKS.map(|mark| (mark, count_with(rows, mark)));
    counts.into_iter().max_by_key(|&(_, count)| count).unwrap_or_default()
}

/// The number of `rows` that have `mark` outside quotes.
pub(super) fn count_with(rows: &[&str], mark: &str) -> usize {
    let has_mark = |row: &str| outside_quotes(row).any(|part| part.contains(mark));
    // The first test is only a shortcut, for rows without the mark at all.
    rows.iter().filter(|row| row.contains(mark) && has_mark(row)).count()
}

/// The parts of `row` that are not in quotes. If the quotes do not pair up, they are plain text,
/// and all parts are returned.
fn outside_quotes(row: &str) -> impl Iterator<Item = &str> {
    let is_balanced = row.matches('"').count().is_multiple_of(2);
    row.split('"').step_by(if is_balanced { 2 } else { 1 })
}

/// Whether `mark` stands between cells in `row`, rather than being punctuation as in `Smith, John`.
///
/// Punctuation has a space after it. So the mark is a delimiter if it lacks that space, or if what
/// follows is plainly data.
pub(super) fn separates(row: &str, mark: &str) -> bool {
    let mut cells = row.split(mark);
    let first = cells.next().unwrap_or_default();
    cells.any(|cell| !cell.starts_with(' ') || is_data_after(first, cell))
}

/// Whether `cell` is plainly data about `word`: a number, a quoted cell or a tag.
pub(super) fn is_data_after(word: &str, cell: &str) -> bool {
    let cell = cell.trim_ascii();
    is_numeric(cell) || cell.starts_with('"') || are_tags(word, cell)
}

/// Whether the `lines` are words with notes after a bar, as in `am   | verb`. `rows` are those of
/// the lines that cannot be comments.
///
/// That is so if some row has a bar after a space, and either such rows are common, or there are
/// also whole lines of notes.
pub(super) fn has_notes(lines: &[&str], rows: &[&str]) -> bool {
    let lines_of_notes = lines.iter().filter(|line| is_comment(line, "| ")).count();
    let rows_with_note = rows.iter().filter(|row| row.contains(" |")).count();
    // If the text before the bars has delimiters itself, the bars are inside the cells of another
    // table.
    let words: Vec<&str> = rows.iter().filter_map(|row| row.split('|').next()).collect();
    if is_at_least_half(commonest_mark(&words).1, &words) {
        return false;
    }
    // At least a fifth of the rows must have a note. A single one is enough only if it is the only
    // row.
    let is_common =
        5 * rows_with_note >= rows.len() && (rows_with_note >= 2 || rows_with_note == rows.len());
    // If every line starts with a bar, the file is a table that is drawn with bars.
    rows_with_note > 0 && lines_of_notes < lines.len() && (lines_of_notes > 0 || is_common)
}
