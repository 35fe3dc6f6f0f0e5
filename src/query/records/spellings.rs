//! A word's kept spellings.

use super::Records;
use crate::format::View;

/// The ways in which a stored word was spelled. Where none was kept, that is the word itself.
#[derive(Default)]
pub(crate) struct Spellings<'a> {
    kept: Records<'a>,
    as_stored: Option<Vec<u8>>,
}

impl<'a> Spellings<'a> {
    #[inline]
    pub fn of(view: View<'a>, word: Vec<u8>) -> Self {
        let mut kept = Records::find(view, view.contents.spellings.as_ref(), word.into());
        let as_stored = (kept.len() == 0).then(|| std::mem::take(&mut kept.word).into_owned());
        Self { kept, as_stored }
    }

    pub fn just(word: Vec<u8>) -> Self {
        Self { kept: Records::default(), as_stored: Some(word) }
    }
}

impl Iterator for Spellings<'_> {
    type Item = Vec<u8>;

    #[inline]
    fn next(&mut self) -> Option<Vec<u8>> {
        self.as_stored.take().or_else(|| Some(self.kept.next()?.fields.bytes))
    }
}
