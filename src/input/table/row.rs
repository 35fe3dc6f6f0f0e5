//! One row of a table.

use std::ops::Range;

/// One row of a table. Its cells are trimmed, and empty cells at its end are dropped.
#[derive(Clone, Debug, Default)]
pub(crate) struct Row {
    /// The line on which the row starts.
    pub line: u64,
    /// The number of cells that were written, including empty ones at the end.
    pub width: usize,
    /// The row as it was written, followed by the contents of its quoted cells without their
    /// escapes.
    text: String,
    /// The length of the row as it was written.
    written_length: usize,
    pub(super) cells: Vec<Cell>,
}

/// Where a cell lies in its row's `text`.
#[derive(Clone, Debug)]
pub(super) struct Cell {
    /// The cell as it was written, with any quotes.
    pub(super) written: Range<usize>,
    /// The cell's contents, without quotes and trimmed.
    pub(super) content: Range<usize>,
    pub(super) quotes: Quotes,
}

/// What the quote at the start of a cell is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quotes {
    /// The cell starts with no quote, or the table has no quoting.
    None,
    /// It opens a well-formed quoted cell.
    Enclosing,
    /// It is plain text, because the next quote does not end a cell.
    Stray,
    /// It is plain text, because no other quote follows.
    Unclosed,
}

/// The key and the value of a `cell` such as `f=222`, if it is one. A key is a name as programs
/// have them.
pub(crate) fn split_key(cell: &str) -> Option<(&str, &str)> {
    let (key, value) = cell.trim_ascii_start().split_once('=')?;
    let is_name = key.starts_with(|c: char| c.is_ascii_alphabetic())
        && key.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_-.".contains(&byte));
    // The `=` of an arrow follows no key.
    (is_name && !value.starts_with('>')).then_some((key, value))
}

impl Row {
    /// A row that is in no file, and has these `cells`.
    pub fn of_cells(cells: &[&str]) -> Self {
        let mut row = Self { width: cells.len(), ..Self::default() };
        for cell in cells {
            let range = row.text.len()..row.text.len() + cell.len();
            row.text.push_str(cell);
            row.cells.push(Cell { written: range.clone(), content: range, quotes: Quotes::None });
        }
        row
    }

    /// Turns a row of `key=value` cells into a row of values, in the order of the cells of `keys`.
    /// With the keys `f` and `word`, the row `word=1,000,f=5` gets the cells `5` and `1,000`. A key
    /// that the row lacks gets an empty cell.
    pub fn arrange_by_keys(&mut self, keys: &Self) {
        let empty = Cell { written: 0..0, content: 0..0, quotes: Quotes::None };
        let mut values = vec![empty; keys.len()];
        // The column of the last cell that had a key, if that key is among `keys`.
        let mut column = None;
        for cell in &self.cells {
            if let Some((key, value)) = split_key(&self.text[cell.content.clone()]) {
                column = keys.cells().position(|known| known == key);
                if let Some(column) = column {
                    let content = cell.content.end - value.len()..cell.content.end;
                    values[column] = Cell { content, ..cell.clone() };
                }
            } else if let Some(column) = column
                && ![cell.quotes, values[column].quotes].contains(&Quotes::Enclosing)
            {
                // A cell without a key is the rest of a value that has the delimiter in it.
                values[column].content.end = cell.content.end;
            }
        }
        for value in &mut values {
            if let [b'"', .., b'"'] = self.text[value.content.clone()].as_bytes() {
                value.content = value.content.start + 1..value.content.end - 1;
            }
        }
        self.width = values.len();
        self.cells = values;
    }

    /// The number of cells up to the last one that is not empty.
    pub fn len(&self) -> usize {
        self.cells.len()
    }

    /// The cell in `column`, from 0; empty if there is none.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| &self.text[cell.content.clone()])
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> {
        (0..self.len()).map(|column| self.cell(column))
    }

    /// The cells from `column` on as they were written, with their delimiters and quotes. If that
    /// is a single cell, it is that cell's contents.
    pub fn rest(&self, column: usize) -> &str {
        match self.cells.get(column..) {
            // Cells that were arranged by their keys may be in any order.
            Some([first, .., last]) if first.written.start < last.written.end => {
                self.text[first.written.start..last.written.end].trim_ascii()
            }
            _ => self.cell(column),
        }
    }

    /// The number of cells that are not empty.
    pub fn filled(&self) -> usize {
        self.cells().filter(|cell| !cell.is_empty()).count()
    }

    pub fn is_indented(&self) -> bool {
        self.text.starts_with([' ', '\t'])
    }

    /// The whole row as it was written, without its line end.
    pub fn written(&self) -> &str {
        &self.text[..self.written_length]
    }

    /// The column and the written text of each cell that starts with these `quotes`.
    pub fn cells_with(&self, quotes: Quotes) -> impl Iterator<Item = (usize, &str)> {
        let cells = self.cells.iter().enumerate().filter(move |(_, cell)| cell.quotes == quotes);
        cells.map(|(column, cell)| (column, self.text[cell.written.clone()].trim_ascii()))
    }

    /// Whether a cell starts with these `quotes`.
    pub fn has(&self, quotes: Quotes) -> bool {
        self.cells.iter().any(|cell| cell.quotes == quotes)
    }

    /// Stores the row's text as it was `written`, and works out the contents of its cells. Their
    /// `written` ranges must be set.
    pub(super) fn fill(&mut self, written: &str) {
        self.text.clear();
        self.text.push_str(written);
        self.written_length = written.len();
        for cell in &mut self.cells {
            if cell.quotes == Quotes::Enclosing {
                let inside = written[cell.written.start + 1..cell.written.end - 1].trim_ascii();
                let start = self.text.len();
                self.text.push_str(&inside.replace("\"\"", "\""));
                cell.content = start..self.text.len();
            } else {
                let trimmed = written[cell.written.clone()].trim_ascii_start();
                let start = cell.written.end - trimmed.len();
                cell.content = start..start + trimmed.trim_ascii_end().len();
            }
        }
    }
}
