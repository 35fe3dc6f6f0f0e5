//! The distinct rows of one part of the records, and the distinct sets of them.
//!
//! Most sets have one row, and those take no room: a set's number below that of the rows is its
//! row. Only the other sets are listed.

use std::ops::Range;

use crate::error::{Result, check_intact};
use crate::format::arrays::bytes::FieldReader;
use crate::format::arrays::numbers::NumberSpans;
use crate::format::arrays::packed::PackedSpan;

#[derive(Debug)]
pub(super) struct TableSpans {
    /// Where each listed set starts in `members`, and where the last ends.
    bounds: PackedSpan,
    members: NumberSpans,
    /// For each field, a number for each row. There is at least one.
    columns: Vec<NumberSpans>,
}

/// The rows of a set that have not been read.
#[derive(Clone, Default)]
pub(super) struct UnreadRows {
    places: Range<u64>,
    /// The places are among the members of listed sets, and not the rows themselves.
    is_listed: bool,
}

impl UnreadRows {
    #[inline]
    pub fn len(&self) -> u64 {
        self.places.end.saturating_sub(self.places.start)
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

    #[inline]
    pub fn rows_of(&self, file: &[u8], set: u64) -> UnreadRows {
        match set.checked_sub(self.row_count()) {
            None => UnreadRows { places: set..set + 1, is_listed: false },
            Some(listed) => {
                let places = self.bounds.view(file).range(listed, self.members.len());
                UnreadRows { places, is_listed: true }
            }
        }
    }

    #[inline]
    pub fn take_row(&self, file: &[u8], rows: &mut UnreadRows) -> u64 {
        let place = rows.places.next().unwrap_or(0);
        if rows.is_listed { self.members.view(file).get(place) } else { place }
    }

    #[inline]
    pub fn cell(&self, file: &[u8], row: u64, column: usize) -> u64 {
        self.columns[column].view(file).get(row)
    }

    /// Returns the number of sets.
    pub fn check(&self, file: &[u8]) -> Result<u64> {
        let listed = self.bounds.view(file).count_ranges(self.members.len(), "sets of records")?;
        check_intact(self.members.are_below(file, self.row_count()), "a set's record is missing")?;
        Ok(self.row_count() + listed)
    }

    pub fn check_column(&self, file: &[u8], column: usize, values: u64) -> Result<()> {
        check_intact(self.columns[column].are_below(file, values), "a field's value is missing")
    }
}

/// A table, ready to be written.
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
