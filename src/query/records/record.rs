//! One record.

use std::fmt;
use std::ops::Index;

use crate::error::Result;
use crate::format::sections::records::DecodedFields;
use crate::text::{Shown, not_text};

/// The fields of one record, in the order of [`Dictionary::fields`](crate::Dictionary::fields).
///
/// It is also the buffer that [`Records::read`](crate::Records::read) fills,
/// so one can serve any number of lookups.
#[derive(Clone, Default)]
pub struct Record {
    pub(super) fields: DecodedFields,
}

impl Record {
    /// A record without fields, to be filled.
    pub fn new() -> Self {
        Self::default()
    }

    /// The field at `index`, from 0; `None` if there are not that many.
    #[inline]
    pub fn get(&self, index: usize) -> Option<&[u8]> {
        let DecodedFields { bytes, ends, .. } = &self.fields;
        let end = *ends.get(index)?;
        let start = if index == 0 { 0 } else { ends[index - 1] };
        Some(&bytes[start..end])
    }

    /// The field at `index` as a string; empty if there are not that many.
    ///
    /// # Errors
    /// If it is not UTF-8.
    pub fn text(&self, index: usize) -> Result<&str> {
        let field = self.get(index).unwrap_or_default();
        std::str::from_utf8(field).map_err(|_| not_text(field, "take its bytes with `Record::get`"))
    }

    /// All fields.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[u8]> + Clone {
        (0..self.fields.ends.len()).map(|index| &self[index])
    }
}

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
