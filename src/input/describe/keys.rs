//! Tables whose cells are `key=value`, as in Android's word lists:
//!
//! ```text
//! dictionary=main:en,locale=en
//!  word=the,f=222
//!  word=of,f=214
//! ```
//!
//! Such a table has no header, but each cell names its own column. Asking for a column by name, as
//! in `--column word`, reads the values. Asking only by number reads whole cells, with a warning.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;

use super::column_names::{WORD, position};
use super::header::is_usual_name;
use super::share::nearly_all;
use crate::error::{Argument, Setting};
use crate::input::table::{Header, HeaderKind, Row, split_key};
use crate::input::weight;

/// The delimiters that such tables have. The first that fits is taken.
const DELIMITERS: [&str; 5] = ["\t", ",", ";", "|", " "];
/// Only so many keys become columns, since each cell's key is searched among them.
const MAX_KEYS: usize = 256;

/// The delimiter of `rows`, if nearly all of them consist of `key=value` cells. A key is a name as
/// programs have them, so a web address is none.
pub(super) fn delimiter(rows: &[&str]) -> Option<&'static str> {
    let has_keys = |row: &str, delimiter: &str| {
        let mut cells = row.split(delimiter).filter(|cell| !cell.trim_ascii().is_empty());
        // Later cells may lack a key, because a value has the delimiter in it.
        cells.next().and_then(split_key).is_some() && cells.any(|cell| split_key(cell).is_some())
    };
    let found =
        DELIMITERS.into_iter().find(|delimiter| nearly_all(rows, |row| has_keys(row, delimiter)));
    // Failing that, each row may be a single cell. Its key must then repeat, or it would be a word
    // as in `cat=Katze`. The first row may describe the file, so the last row's key is the model.
    let key_of = |row: &str| split_key(row).map(|(key, _)| key.to_owned());
    let last_key = key_of(rows.last()?);
    let has_one_key =
        rows.len() > 1 && last_key.is_some() && nearly_all(rows, |row| key_of(row) == last_key);
    // A table of one column needs a delimiter that its values do not have.
    found.or(has_one_key.then_some("\t"))
}

/// A header that lists the keys of `rows`, with the most common first. It is `None` if the first
/// row has no key, since that row is then a header of the usual kind.
pub(super) fn header(rows: &[Row]) -> Option<Header> {
    split_key(rows.first()?.cell(0))?;
    let mut counts: Vec<(&str, usize)> = Vec::new();
    // The first row may describe the file with keys of its own, so it comes last among equals.
    for row in rows[1..].iter().chain(&rows[..1]) {
        for (key, _) in row.cells().filter_map(split_key) {
            if let Some((_, count)) = counts.iter_mut().find(|(known, _)| *known == key) {
                *count += 1;
            } else if counts.len() < MAX_KEYS {
                counts.push((key, 1));
            }
        }
    }
    counts.sort_by_key(|&(_, count)| Reverse(count));
    let keys: Vec<&str> = counts.into_iter().map(|(key, _)| key).collect();
    Some(Header { row: Row::of_cells(&keys), kind: HeaderKind::Keys, unnamed: 0 })
}

/// The flags that read the words of `rows` by their key, and their weights if a key has those.
pub(super) fn column_flags(rows: &[Row]) -> Option<Vec<Argument>> {
    let header = header(rows)?;
    let keys = header.names();
    let mut rows = rows.to_vec();
    for row in &mut rows {
        row.arrange_by_keys(&header.row);
    }
    let has_text = |&column: &usize| {
        rows.iter().any(|row| !row.cell(column).is_empty() && !weight::is_numeric(row.cell(column)))
    };
    // Words differ from row to row, where labels repeat. Among equals, the first key wins.
    let variety = |&column: &usize| {
        let cells: FxHashSet<&str> = rows.iter().map(|row| row.cell(column)).collect();
        (cells.len(), Reverse(column))
    };
    let word = position(&keys, WORD)
        .or_else(|| keys.iter().position(|key| is_usual_name(key)))
        .or_else(|| (0..keys.len()).filter(has_text).max_by_key(variety))?;
    rows.retain(|row| !row.cell(word).is_empty());
    let has_weights = |&column: &usize| {
        column != word && rows.iter().all(|row| weight::try_parse(row.cell(column), None).is_ok())
    };
    let mut flags = vec![Setting::Column.text(keys[word])];
    if let Some(column) = (0..keys.len()).find(has_weights) {
        flags.push(Setting::WeightColumn.text(keys[column]));
    }
    Some(flags)
}
