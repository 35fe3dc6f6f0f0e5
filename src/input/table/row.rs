//! One row of a table.

use std::ops::Range;

/// One row. Its cells are trimmed, and the last one is not empty.
#[derive(Clone, Debug, Default)]
pub(crate) struct Row {
    pub line: u64,
    /// The number of cells, empty ones at the end included.
    pub width: usize,
    /// The row as it was written, then the contents of its quoted cells.
    text: String,
    pub(super) cells: Vec<Cell>,
}

/// Both ranges are in the row's `text`.
#[derive(Clone, Debug)]
pub(super) struct Cell {
    pub(super) written: Range<usize>,
    pub(super) content: Range<usize>,
    pub(super) is_quoted: bool,
}

impl Row {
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

    /// The cells from `column` on as they were written, delimiters and all.
    pub fn rest(&self, column: usize) -> &str {
        match self.cells.get(column..) {
            Some([first, .., last]) => {
                self.text[first.written.start..last.written.end].trim_ascii()
            }
            _ => self.cell(column),
        }
    }

    pub fn filled(&self) -> usize {
        self.cells().filter(|cell| !cell.is_empty()).count()
    }

    pub fn is_indented(&self) -> bool {
        self.text.starts_with(' ')
    }

    /// Gives the cells, whose places are known, their contents.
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
