//! Finding the row that names a table's columns.
//!
//! A header is never guessed from its looks alone, since a wrong guess would drop a word in
//! silence. A table has one only in these cases:
//!
//! | because | example |
//! |---|---|
//! | the options name a column | `word,count` with `--column word` |
//! | the options say so | any first row with `--header` |
//! | it is written as a comment, and fits the rows below | `#ISO⇥Country` |
//! | it starts with an empty cell, above a data frame's index | `,word,count` above `0,cat,5` |
//!
//! Any other first row is data. If it [might be a header](might_be_header), it gets a warning.

use super::column_names::position;
use super::sample::Line;
use super::share::nearly_all;
use crate::input::table::{Comments, Dialect, Header, HeaderKind, Row};
use crate::input::weight::is_numeric;
use crate::input::{Column, InputOptions};

/// The usual names of a column of words.
const USUAL_NAMES: [&str; 11] = [
    "word", "words", "form", "lemma", "token", "term", "name", "entry", "text", "phrase", "pattern",
];

/// The header of the table that starts with `rows`, if it has one.
///
/// `top` has the lines up to and including the first row. They may be comments, which `rows` lacks.
pub(super) fn find(
    top: &[Line<'_>],
    rows: &[Row],
    dialect: &Dialect,
    comments: &Comments,
    options: &InputOptions,
) -> Option<Header> {
    let names: Vec<&str> = options.columns().filter_map(Column::name).collect();
    let has_names = |row: &Row| {
        let cells: Vec<&str> = row.cells().collect();
        !names.is_empty() && names.iter().all(|name| position(&cells, name).is_some())
    };
    if let Some(row) = last_comment(top, rows, dialect, comments) {
        let below = &rows[rows.partition_point(|other| other.line <= row.line)..];
        let is_announced = options.header || top.iter().any(|line| line.number < row.line);
        let is_header = if names.is_empty() {
            is_commented_header(&row, below, is_announced)
        } else {
            // A comment may mention the names while the real header follows it.
            has_names(&row) && !below.first().is_some_and(has_names)
        };
        if is_header {
            return Some(Header { row, kind: HeaderKind::Comment, unnamed: 0 });
        }
    }
    let has_index = rows.split_first().is_some_and(|(first, below)| is_above_index(first, below));
    if names.is_empty() && !options.header {
        let header = || Header { row: rows[0].clone(), kind: HeaderKind::AboveIndex, unnamed: 0 };
        return has_index.then(header);
    }
    // The header of a single column with an index has one filled cell, and is no title for that.
    let titles = if has_index { 0 } else { title_length(rows) };
    let index = rows.iter().position(has_names).unwrap_or(titles);
    let row = rows.get(index)?.clone();
    let unnamed = usize::from(are_numbered(&rows[index + 1..], &row));
    Some(Header { row, kind: HeaderKind::Row, unnamed })
}

/// Whether `first` is a header as pandas and R write it by default. It names every column but the
/// first, which is the *index*: it has a number for each row, or else a label.
fn is_above_index(first: &Row, below: &[Row]) -> bool {
    let lacks_first_name = first.cell(0).is_empty() && first.filled() + 1 == first.len();
    let has_index = !below.is_empty()
        && below.iter().all(|row| !row.cell(0).is_empty() && row.len() <= first.len());
    let is_numbered = below.iter().all(|row| is_numeric(row.cell(0)));
    lacks_first_name
        && has_index
        && (heads_numbers(first, below) || (is_numbered && !is_data(first, below)))
}

/// The last line of `top` that starts with the comment mark, cut into cells without that mark.
fn last_comment(
    top: &[Line<'_>],
    rows: &[Row],
    dialect: &Dialect,
    comments: &Comments,
) -> Option<Row> {
    let mark = match comments {
        Comments::None => "#",
        Comments::Guessed(mark) => mark,
        Comments::Stated(prefix) => prefix,
    };
    let line = top.iter().rfind(|line| line.text.starts_with(mark) && !mark.is_empty())?;
    // If the next row starts with the mark too, both are data, such as hashtags.
    let next = rows.iter().find(|row| row.line > line.number);
    if next.is_some_and(|row| row.cell(0).starts_with(mark)) {
        return None;
    }
    let mut row = Row::default();
    dialect.split(line.text.trim_start_matches(mark), true, &mut row).ok()?;
    row.line = line.number;
    Some(row)
}

/// Whether the comment `row` is the header of the rows `below` it.
///
/// It must have a name for each of their columns, and must not look like data. A hashtag in the
/// first row could pass both tests. So the row must also stand above numbers, or be *announced* by
/// `--header` or by other comments above it.
fn is_commented_header(row: &Row, below: &[Row], is_announced: bool) -> bool {
    let fits = row.len() > 1
        && row.filled() == row.len()
        && nearly_all(below, |other| other.width >= row.len());
    let is_as_wide = below.iter().all(|other| other.len() <= row.len());
    fits && is_as_wide && !is_data(row, below) && (is_announced || heads_numbers(row, below))
}

/// The number of *title* rows at the top. A title is a row with a single cell, in a table whose
/// rows mostly have more.
pub(super) fn title_length(rows: &[Row]) -> usize {
    let is_wide = |row: &Row| row.filled() > 1;
    let is_wide_table = 2 * rows.iter().filter(|row| is_wide(row)).count() >= rows.len();
    rows.iter().position(is_wide).filter(|_| is_wide_table).unwrap_or(0)
}

/// Whether each row of `body` has one cell more than the `header`, and starts with its own number.
/// R writes tables that way and counts from 1, and pandas prints them that way and counts from 0.
pub(super) fn are_numbered(body: &[Row], header: &Row) -> bool {
    let is_numbered = |(row, number): (&Row, u32)| {
        row.width == header.width + 1 && row.cell(0) == number.to_string()
    };
    !body.is_empty() && [0, 1].into_iter().any(|first| body.iter().zip(first..).all(is_numbered))
}

/// Whether `first` has no number, although the rows `below` have a column of numbers.
pub(super) fn heads_numbers(first: &Row, below: &[Row]) -> bool {
    let has_numbers = |column: usize| nearly_all(below, |row| is_numeric(row.cell(column)));
    !first.cells().any(is_numeric) && first.len() > 1 && (0..first.len()).any(has_numbers)
}

pub(super) fn is_usual_name(cell: &str) -> bool {
    USUAL_NAMES.iter().any(|name| cell.eq_ignore_ascii_case(name))
}

/// Whether `first`, which is read as data, might really be a header.
///
/// It might, unless something shows it to be data. A usual name such as `word` outweighs the weaker
/// of those signs: that the row is in alphabetical order with the others, has a code as they do, or
/// has a symbol such as an emoji.
pub(super) fn might_be_header(first: &Row, below: &[Row]) -> bool {
    const FEWEST_SORTED_ROWS: usize = 3;
    // Columns without names are called 0, 1 and so on by pandas.
    let counts_columns = first.cells().zip(0..).all(|(cell, index)| cell == index.to_string())
        && below.first().is_some_and(|row| !row.cells().all(is_numeric));
    if counts_columns || heads_numbers(first, below) {
        return true;
    }
    let words = || std::iter::once(first).chain(below).map(|row| row.cell(0).to_lowercase());
    let is_in_order = below.len() + 1 >= FEWEST_SORTED_ROWS && words().is_sorted();
    let is_like_others = (0..first.len()).any(|column| {
        let is_coded = |row: &Row| is_code(row.cell(column));
        is_coded(first) && below.iter().any(is_coded)
    });
    let has_symbol =
        first.cells().any(|cell| !cell.is_ascii() && !cell.contains(char::is_alphanumeric));
    let is_named = first.cells().any(is_usual_name);
    !is_data(first, below) && (is_named || !(is_in_order || is_like_others || has_symbol))
}

/// Whether `first` is surely data: it has a number in a column of numbers, or a cell that occurs
/// again in its column.
fn is_data(first: &Row, below: &[Row]) -> bool {
    first.cells().enumerate().any(|(column, cell)| {
        let is_among_numbers = is_numeric(cell)
            && below.iter().all(|row| is_numeric(row.cell(column)) || row.cell(column).is_empty());
        is_among_numbers || (!cell.is_empty() && below.iter().any(|row| row.cell(column) == cell))
    })
}

/// Whether `cell` has punctuation that no column's name has, as `V;PST` and `[2, 1]` do.
fn is_code(cell: &str) -> bool {
    cell.contains([';', '=', '[', '|', '+'])
}

#[cfg(test)]
mod tests {
    use super::super::{sample::Sample, table};
    use super::*;

    fn described(text: &str, column: &str) -> table::TableGuess {
        let options = InputOptions { column: column.parse().ok(), ..InputOptions::default() };
        table::describe(&Sample::of("t.csv", text), &options).unwrap()
    }

    #[test]
    fn the_header_is_found_where_it_is_named_or_marked() {
        let cases = [
            ("Counts\nword,count\ncat,5\n", "word", Some(2)),
            ("# about\n#ISO\tCountry\nAD\tAndorra\n", "2", Some(2)),
            ("#ISO\tCountry\nAD\tAndorra\n", "iso", Some(1)),
            ("# word count\ncat 5\ndog 7\n", "word", Some(1)),
            ("#word,count\ncat,5\n", "1", Some(1)),
            ("# the word, and its count\nword,count\ncat,5\n", "word", Some(2)),
            ("# note\n# made in May, 2020\ncat,5\n", "1", None),
            ("#love\tgood\nhate\tbad\n", "1", None),
            ("# tags\n#love\tgood\n#hate\tbad\n", "1", None),
            ("# counts\n#nlp\t5\ncat\t7\n", "1", None),
        ];
        for (text, column, line) in cases {
            let header = described(text, column).table.header;
            assert_eq!(header.map(|header| header.row.line), line, "{text:?}");
        }
    }

    #[test]
    fn a_first_row_is_doubted_unless_something_shows_it_to_be_data() {
        let cases = [
            ("Wort;Art\nKatze;N\n", true),
            ("Anzahl,Wort\n5,a\n7,b\n", true),
            ("lemma,tag\nman,N\nrun,V\n", true),
            ("0\ncat\ndog\n", true),
            ("0,1\ncat,5\ndog,3\n", true),
            ("cat,5\ndog,7\n", false),
            ("cat,N\nate,V\ndog,N\n", false),
            ("😀\tgrin\n😃\tsmile\n", false),
            ("ant,Ameise\nbee,Biene\ncat,Katze\n", false),
            ("see\tsaw\tV;PST\neat\teats\tV;PRS\n", false),
        ];
        for (text, expected) in cases {
            let rows = described(text, "1").rows;
            assert_eq!(might_be_header(&rows[0], &rows[1..]), expected, "{text:?}");
        }
    }
}
