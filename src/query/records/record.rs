//! One record, as users see it.

use std::fmt;
use std::iter::FusedIterator;
use std::ops::{Index, Range};

use crate::error::{Error, Result};
use crate::format::sections::records::DecodedFields;
use crate::text::{Shown, not_text};

/// The fields of one record, in the order of [`Dictionary::fields`](crate::Dictionary::fields).
///
/// A record is also the buffer that [`Records::read`](crate::Records::read) fills, so one record
/// can be reused for any number of lookups.
#[derive(Clone, Default)]
pub struct Record {
    pub(super) fields: DecodedFields,
}

impl Record {
    /// A record without fields, to be filled.
    pub fn new() -> Self {
        Self::default()
    }

    /// The field at `index`, counting from 0, or `None` if there are not that many fields.
    #[inline]
    pub fn get(&self, index: usize) -> Option<&[u8]> {
        let DecodedFields { bytes, ends, .. } = &self.fields;
        let end = *ends.get(index)?;
        let start = if index == 0 { 0 } else { ends[index - 1] };
        Some(&bytes[start..end])
    }

    /// The field at `index` as a string.
    ///
    /// # Errors
    /// If there are not that many fields, or the field is not UTF-8.
    pub fn text(&self, index: usize) -> Result<&str> {
        let field = self.get(index).ok_or_else(|| {
            let cause = format!("there is no field {index} in a record of {} fields", self.len());
            Error::request(cause, "count the fields from 0, in the order of `Dictionary::fields`")
        })?;
        std::str::from_utf8(field).map_err(|_| not_text(field, "take its bytes with `Record::get`"))
    }

    /// The number of fields.
    pub fn len(&self) -> usize {
        self.fields.ends.len()
    }

    /// Whether there are no fields, as in a record that has not been filled.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// An iterator over all fields.
    pub fn iter(&self) -> RecordFields<'_> {
        RecordFields { record: self, indexes: 0..self.len() }
    }
}

impl<'a> IntoIterator for &'a Record {
    type Item = &'a [u8];
    type IntoIter = RecordFields<'a>;

    fn into_iter(self) -> RecordFields<'a> {
        self.iter()
    }
}

/// An iterator over the fields of a [`Record`].
#[derive(Clone, Debug)]
pub struct RecordFields<'a> {
    record: &'a Record,
    indexes: Range<usize>,
}

impl<'a> Iterator for RecordFields<'a> {
    type Item = &'a [u8];

    fn next(&mut self) -> Option<&'a [u8]> {
        self.record.get(self.indexes.next()?)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indexes.size_hint()
    }
}

impl ExactSizeIterator for RecordFields<'_> {}
impl FusedIterator for RecordFields<'_> {}

/// Like [`get`](Record::get), but panics if there are not that many fields.
impl Index<usize> for Record {
    type Output = [u8];

    #[inline]
    fn index(&self, index: usize) -> &[u8] {
        self.get(index).expect("the record has not that many fields")
    }
}

impl PartialEq for Record {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

impl Eq for Record {}

impl fmt::Debug for Record {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter().map(Shown)).finish()
    }
}
