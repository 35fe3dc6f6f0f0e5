//! The flags that would read a list as the table that it looks like.

use super::count_line::FEWEST_VECTOR_NUMBERS;
use super::delimiter::Evidence;
use super::preamble::PreambleKind;
use super::share::nearly_all;
use super::table::TableGuess;
use super::table_warnings::first_text_column;
use super::{header, keys};
use crate::error::{Argument, Setting};
use crate::input::table::{HeaderKind, Row};
use crate::input::weight::{self, is_numeric};

/// The flags that select the words of the table that `guess` describes, and keep as much else of it
/// as they can.
pub(super) fn column_flags(guess: &TableGuess) -> Vec<Argument> {
    if guess.evidence == Some(Evidence::Keys)
        && let Some(flags) = keys::column_flags(&guess.rows)
    {
        return flags;
    }
    let mut flags = Vec::new();
    let mut body = guess.body();
    let header_kind = guess.table.header.as_ref().map(|header| header.kind);
    if guess.preamble.kind == PreambleKind::Count || header_kind == Some(HeaderKind::AboveIndex) {
        flags.push(Setting::Header.on());
    } else if let Some((first, below)) = body.split_first()
        && guess.table.header.is_none()
        && (header::heads_numbers(first, below)
            || header::are_numbered(below, first)
            || (first.len() > 1 && first.cells().all(header::is_usual_name)))
    {
        flags.push(Setting::Header.on());
        body = below;
        // The numbers of the rows are neither words nor weights.
        if header::are_numbered(below, first) {
            flags.extend(
                first_text_column(body, |_| true).map(|word| Setting::Column.number(word + 1)),
            );
            return flags;
        }
    }
    let word = first_text_column(body, |_| true).unwrap_or(0);
    let columns = match guess.evidence {
        Some(Evidence::Numbers) => spaced_number_flags(body),
        Some(Evidence::Separator) if number_flag(body, |row| row.cell(1)).is_some() => None,
        Some(Evidence::Separator) if word > 0 => None,
        Some(Evidence::Codes | Evidence::Alignment | Evidence::Separator) => {
            Some(vec![Setting::Column.number(1), Setting::ValueColumn.text("2-")])
        }
        _ => None,
    };
    flags.extend(columns.unwrap_or_else(|| {
        // In a table of two columns, the other one is kept if it holds numbers. `word` counts from
        // 0, and the flags count from 1.
        let is_index = header_kind == Some(HeaderKind::AboveIndex) && word == 1;
        let is_pair = word < 2 && !is_index && body.iter().all(|row| row.len() <= 2);
        let number = is_pair.then(|| number_flag(body, |row| row.cell(1 - word))).flatten();
        let mut columns = vec![Setting::Column.number(word + 1)];
        columns.extend(number.map(|setting| setting.number(2 - word)));
        columns
    }));
    flags
}

/// The flags for a table with spaces and numbers. The numbers may follow the word, as in `猫 30 n`
/// and `new york 20`, or precede it, as in `12 New York`.
fn spaced_number_flags(body: &[Row]) -> Option<Vec<Argument>> {
    let body: Vec<Row> = body.iter().filter(|row| row.len() > 1).cloned().collect();
    // The numbers of a vector are no weights.
    let has_vector =
        |row: &Row| row.len() > FEWEST_VECTOR_NUMBERS && row.cells().skip(1).all(is_numeric);
    if nearly_all(&body, has_vector) {
        return Some(vec![Setting::Column.number(1)]);
    }
    let is_second = body.iter().all(|row| is_numeric(row.cell(1)));
    let second_or_last =
        number_flag(&body, |row| row.cell(if is_second { 1 } else { row.len() - 1 }));
    let first =
        || Some(vec![Setting::Column.text("2-"), number_flag(&body, |row| row.cell(0))?.number(1)]);
    second_or_last.map(|setting| vec![Setting::Column.number(1), setting.number(2)]).or_else(first)
}

/// The setting that keeps a column of numbers, which `cell` takes from each row: as weights if all
/// can be weights, and otherwise as values. It is `None` if the column does not hold numbers.
fn number_flag(body: &[Row], cell: impl Fn(&Row) -> &str) -> Option<Setting> {
    if !nearly_all(body, |row| is_numeric(cell(row))) {
        return None;
    }
    let mark = body.iter().find_map(|row| weight::shown_decimal_mark(cell(row)));
    let are_weights = body.iter().all(|row| weight::try_parse(cell(row), mark).is_ok());
    Some(if are_weights { Setting::WeightColumn } else { Setting::ValueColumn })
}
