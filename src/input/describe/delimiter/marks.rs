//! The rules for tabs and punctuation marks.

use super::is_at_least_half;
use super::spaces::are_tags;
use crate::input::comments::is_comment;
use crate::input::weight::is_numeric;

/// A comma is more often part of a cell than a semicolon is, and that than a tab. So of marks
/// that are equally common, the last wins.
const MARKS: [u8; 4] = [b'|', b',', b';', b'\t'];

/// The mark that most rows have, and how many have it.
pub(super) fn commonest_mark(rows: &[&str]) -> (u8, usize) {
    let counts = MARKS.map(|mark| (mark, count_with(rows, mark)));
    counts.into_iter().max_by_key(|&(_, count)| count).unwrap_or_default()
}

pub(super) fn count_with(rows: &[&str], mark: u8) -> usize {
    let has_mark = |row: &str| outside_quotes(row).any(|part| part.as_bytes().contains(&mark));
    rows.iter().filter(|row| row.as_bytes().contains(&mark) && has_mark(row)).count()
}

fn outside_quotes(row: &str) -> impl Iterator<Item = &str> {
    let is_balanced = row.matches('"').count().is_multiple_of(2);
    row.split('"').step_by(if is_balanced { 2 } else { 1 })
}

/// Whether `mark` stands between cells, and not as punctuation does in `Smith, John`.
pub(super) fn separates(row: &str, mark: u8) -> bool {
    let mut cells = row.split(char::from(mark));
    let first = cells.next().unwrap_or_default();
    cells.any(|cell| {
        let trimmed = cell.trim_ascii();
        let is_data = is_numeric(trimmed) || trimmed.starts_with('"') || are_tags(first, trimmed);
        !cell.starts_with(' ') || is_data
    })
}

/// Words with notes behind a bar that stands apart, or with whole lines of such notes.
pub(super) fn has_notes(lines: &[&str], rows: &[&str]) -> bool {
    let whole_lines = lines.iter().filter(|line| is_comment(line, "| ")).count();
    let noted = rows.iter().filter(|row| row.contains(" |")).count();
    // Otherwise the bars are within the cells of another table.
    let words: Vec<&str> = rows.iter().filter_map(|row| row.split('|').next()).collect();
    if is_at_least_half(commonest_mark(&words).1, &words) {
        return false;
    }
    let is_common = 5 * noted >= rows.len() && (noted >= 2 || noted == rows.len());
    // A table that is drawn with bars starts every line with one.
    noted > 0 && whole_lines < lines.len() && (whole_lines > 0 || is_common)
}
