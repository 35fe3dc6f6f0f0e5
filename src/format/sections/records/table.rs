//! The table of one part of the records: its distinct rows, and the distinct sets of rows.
//!
//! The rows are stored column by column, with one column for each field of the part.
//!
//! Most sets have a single row, and such a set takes no room: its number is simply the number of
//! the row. Only the other sets are *listed*, and their numbers follow those of the rows. In a
//! table with three rows:
//!
//! ```text
//! bounds    0 2 4          set 0 = {0}    set 3 = members[0..2] = {0, 2}
//! members   0 2 1 2        set 1 = {1}    set 4 = members[2..4] = {1, 2}
//!                          set 2 = {2}
//! ```

use std::ops::Range;

use crate::error::{Result, check_intact};
use crate::format::arrays::bytes::FieldReader;
use crate::format::arrays::numbers::NumberSpans;
use crate::format::arrays::packed::PackedSpan;

/// Where a table lies in the file.
#[derive(Clone, Debug)]
pub(super) struct TableSpans {
    /// Where each listed set starts in `members`, and where the last ends.
    bounds: PackedSpan,
    /// The rows of all listed sets, one set after the other.
    members: NumberSpans,
    /// For each field, an array with a cell for each row. There is at least one field.
    columns: Vec<NumberSpans>,
}

/// The rows of a set that have not been read.
#[derive(Clone, Default)]
pub(super) struct UnreadRows {
    indexes: Range<u64>,
    /// Whether the set is listed. If so, `indexes` are indexes into the table's members. Otherwise
    /// it holds the number of the set's only row.
    is_listed: bool,
}

impl UnreadRows {
    #[inline]
    pub fn len(&self) -> u64 {
        self.indexes.end.saturating_sub(self.indexes.start)
    }
}

impl TableSpans {
    pub fn read(fields: &mut FieldReader<'_>, column_count: usize) -> Result<Self> {
        let bounds = PackedSpan::read(fields, "the sets of records")?;
        let members = NumberSpans::read(fields, "the sets' rows")?;
        let mut columns = Vec::new();
        for _ in 0..column_count {
            columns.push(NumberSpans::read(fields, "a field")?);
        }
        let agree = columns.iter().all(|column| column.len() == columns[0].len());
        check_intact(agree, "its fields differ in their number of rows")?;
        Ok(Self { bounds, members, columns })
    }

    #[inline]
    fn row_count(&self) -> u64 {
        self.columns[0].len()
    }

    /// The rows of the set with the number `set`.
    #[inline]
    pub fn rows_of(&self, file: &[u8], set: u64) -> UnreadRows {
        match set.checked_sub(self.row_count()) {
            None => UnreadRows { indexes: set..set + 1, is_listed: false },
            Some(listed) => {
                let indexes = self.bounds.view(file).range_at(listed, self.members.len());
                UnreadRows { indexes, is_listed: true }
            }
        }
    }

    /// Removes the first of `rows`, and returns its number. `rows` must not be empty.
    #[inline]
    pub fn take_row(&self, file: &[u8], rows: &mut UnreadRows) -> u64 {
        let index = rows.indexes.next().unwrap_or(0);
        if rows.is_listed { self.members.view(file).get(index) } else { index }
    }

    /// The number of a code in the field's pool, or the stored number if the field is numeric.
    #[inline]
    pub fn cell(&self, file: &[u8], row: u64, column: usize) -> u64 {
        self.columns[column].view(file).get(row)
    }

    /// Checks the listed sets, and returns the number of all sets.
    pub fn check(&self, file: &[u8]) -> Result<u64> {
        let listed = self.bounds.view(file).check_ranges(self.members.len(), "sets of records")?;
        check_intact(self.members.are_below(file, self.row_count()), "a set's record is missing")?;
        Ok(self.row_count() + listed)
    }

    /// Checks that every cell of `column` is the number of one of `code_count` codes.
    pub fn check_column(&self, file: &[u8], column: usize, code_count: u64) -> Result<()> {
        check_intact(self.columns[column].are_below(file, code_count), "a field's value is missing")
    }
}

/// A table that is ready to be written. Its fields are those of [`TableSpans`].
#[cfg(feature = "build")]
pub(crate) struct RecordTable {
    pub bounds: Vec<u64>,
    pub members: Vec<u64>,
    pub columns: Vec<Vec<u64>>,
}

#[cfg(feature = "build")]
impl RecordTable {
    pub fn write(&self, layout: crate::format::Layout, out: &mut Vec<u8>) {
        crate::format::arrays::packed::write(&self.bounds, out);
        for numbers in [&self.members].into_iter().chain(&self.columns) {
            crate::format::arrays::numbers::NumbersWriter::new(numbers, layout).write(out);
        }
    }
}
