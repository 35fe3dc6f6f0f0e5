//! Tables, as spreadsheets and corpus tools write them.

mod columns;
mod comments;
mod dialect;
mod read;
mod row;
mod rows;
mod total;

pub(super) use columns::{ColumnSelector, Columns};
pub(super) use comments::Comments;
pub(super) use dialect::Dialect;
pub(crate) use read::read;
pub(super) use row::Row;
pub(super) use rows::RowReader;

/// The description of a table: all that is needed to read it.
#[derive(Debug)]
pub(crate) struct TableDescription {
    pub(super) dialect: Dialect,
    pub(super) comments: Comments,
    pub(super) header: Option<Header>,
    /// The line at which the rows of data start. A head, a title and the header lie before it.
    pub(super) body_line: u64,
    /// More cells than this suggest a delimiter inside one. `None` where rows differ by right.
    pub(super) width: Option<usize>,
    pub(super) columns: Columns,
}

impl TableDescription {
    /// What the header calls the field at `index`.
    pub(super) fn field_name(&self, index: usize) -> Option<&str> {
        self.header.as_ref()?.names().get(self.columns.fields.get(index)?.column()).copied()
    }
}

#[derive(Debug)]
pub(super) struct Header {
    pub row: Row,
    /// It was written as a comment, and `row` is without the mark.
    pub is_commented: bool,
    /// How many columns come before the first name. R gives its row numbers none.
    pub unnamed: usize,
}

impl Header {
    pub fn names(&self) -> Vec<&str> {
        std::iter::repeat_n("", self.unnamed).chain(self.row.cells()).collect()
    }

    /// Tables that were joined repeat their header.
    fn is_repeated_by(&self, row: &Row) -> bool {
        let is_same = |(name, cell): (&str, &str)| {
            let cell = if self.is_commented { cell.trim_start_matches('#') } else { cell };
            name.eq_ignore_ascii_case(cell)
        };
        self.row.len() == row.len() && self.row.cells().zip(row.cells()).all(is_same)
    }
}
