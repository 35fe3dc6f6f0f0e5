//! A word's kept spellings, which are the forms that it had before it was folded.

use super::Records;
use crate::format::View;

/// An iterator over the ways in which a stored word was spelled before it was folded. If no
/// spelling was kept for the word, it yields the stored word itself.
#[derive(Clone, Default)]
pub(crate) struct Spellings<'a> {
    kept: Records<'a>,
    /// The stored word, if it has no kept spellings and has not been yielded yet.
    as_stored: Option<Vec<u8>>,
}

impl<'a> Spellings<'a> {
    /// The spellings of the stored `word`.
    #[inline]
    pub fn of(view: View<'a>, word: Vec<u8>) -> Self {
        let mut kept = Records::find(view, view.contents.spellings.as_ref(), word.into());
        let as_stored = (kept.len() == 0).then(|| std::mem::take(&mut kept.word).into_owned());
        Self { kept, as_stored }
    }

    /// Yields only `word`, without looking anything up.
    pub fn just(word: Vec<u8>) -> Self {
        Self { kept: Records::default(), as_stored: Some(word) }
    }
}

impl Iterator for Spellings<'_> {
    type Item = Vec<u8>;

    #[inline]
    fn next(&mut self) -> Option<Vec<u8>> {
        // A kept spelling is a record of one field, so the record's bytes are the spelling.
        self.as_stored.take().or_else(|| Some(self.kept.next()?.fields.bytes))
    }
}
