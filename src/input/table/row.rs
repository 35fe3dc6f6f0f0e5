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
    pub(super) cells: Vec<Cell>,
}

/// Where a cell lies in its row's `text`.
#[derive(Clone, Debug)]
pub(super) struct Cell {
    /// The cell as it was written, with any quotes.
    pub(super) written: Range<usize>,
    /// The cell's contents, without quotes and trimmed.
    pub(super) content: Range<usize>,
    pub(super) is_quoted: bool,
}

impl Row {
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
            Some([first, .., last]) => {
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
        self.text.starts_with(' ')
    }

    /// Stores the row's text as it was `written`, and works out the contents of its cells. Their
    /// `written` ranges must be set.
    pub(super) fn fill(&mut self, written: &str) {
        self.text.clear();
        self.text.push_str(written);
        for cell in &mut self.cells {
            if cell.is_quoted {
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
