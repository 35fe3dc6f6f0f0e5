//! Reading tables, as spreadsheets and corpus tools write them.
//!
//! `describe/` makes a [`TableDescription`], and these modules follow it. They guess only what the
//! sample could not show, which is the meaning of a quote that comes after it.
//!
//! | module | turns | into |
//! |---|---|---|
//! | `rows`, with `comments` | decoded text | rows |
//! | `dialect`, with `quotes` | the text of a row | cells |
//! | `columns` | cells | a word, a weight, values and fields |
//! | `read`, with `total` | those | entries and warnings |

mod columns;
mod comments;
mod dialect;
mod quotes;
mod read;
mod row;
mod rows;
mod total;

pub(super) use columns::{ColumnSelector, Columns};
pub(super) use comments::Comments;
pub(super) use dialect::Dialect;
pub(super) use quotes::QuoteUse;
pub(crate) use read::read;
pub(super) use row::{Quotes, Row, split_key};
pub(super) use rows::RowReader;

/// The description of a table: all that is needed to read it.
#[derive(Debug)]
pub(crate) struct TableDescription {
    pub(super) dialect: Dialect,
    /// Whether the sample has quoted cells, and they were judged to be quoting.
    pub(super) has_quoted_cells: bool,
    pub(super) comments: Comments,
    pub(super) header: Option<Header>,
    /// The line at which the rows of data start. Any preamble, title and header lie before it.
    pub(super) body_line: u64,
    /// The most cells that a row should have. A wider row probably has an unquoted delimiter inside
    /// a cell. It is `None` if the rows of this table may differ in width.
    pub(super) width: Option<usize>,
    pub(super) columns: Columns,
}

impl TableDescription {
    /// What the header calls the field at `index`.
    pub(super) fn field_name(&self, index: usize) -> Option<&str> {
        self.header.as_ref()?.names().get(self.columns.fields.get(index)?.column()).copied()
    }
}

/// The row that names the columns.
#[derive(Debug)]
pub(super) struct Header {
    pub row: Row,
    pub kind: HeaderKind,
    /// The number of columns before the first name. R writes its row numbers in such a column.
    pub unnamed: usize,
}

/// How a table names its columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum HeaderKind {
    /// In a row, which the options ask for.
    Row,
    /// In a row that starts with an empty cell, above a data frame's index, as in `,word,count`.
    AboveIndex,
    /// In a comment, as in `#ISO⇥Country`. The header's `row` is without the mark.
    Comment,
    /// In every cell, as in `word=the,f=222`. The header's `row` is not in the file, but lists the
    /// keys. Each other row must be [arranged](Row::arrange_by_keys) by it.
    Keys,
}

impl Header {
    /// The name of each column. An unnamed column has the empty name.
    pub fn names(&self) -> Vec<&str> {
        std::iter::repeat_n("", self.unnamed).chain(self.row.cells()).collect()
    }

    /// Whether `row` is this header again, as it is where two tables were joined.
    fn is_repeated_by(&self, row: &Row) -> bool {
        let is_same = |(name, cell): (&str, &str)| {
            let is_commented = self.kind == HeaderKind::Comment;
            let cell = if is_commented { cell.trim_start_matches('#') } else { cell };
            name.eq_ignore_ascii_case(cell)
        };
        self.kind != HeaderKind::Keys
            && self.row.len() == row.len()
            && self.row.cells().zip(row.cells()).all(is_same)
    }
}
