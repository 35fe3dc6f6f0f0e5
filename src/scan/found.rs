//! What a scan finds: a borrowed [`Found`], or an [`Occurrence`] that owns its word.

use std::fmt;
use std::ops::Range;

use crate::format::View;
use crate::query::{Records, Spellings};
use crate::text::Shown;

/// An entry or an unknown word that a scan found in a text. The word is a `Vec<u8>`, or a `String`
/// if it comes from a [`TextView`](crate::TextView).
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Occurrence<W = Vec<u8>> {
    /// The offset in the original text at which the occurrence starts.
    pub start: u64,
    /// The offset after its end.
    pub end: u64,
    /// The entry as the dictionary stores it. For an unknown word, it is the word as the text has
    /// it.
    pub word: W,
}

impl<W> Occurrence<W> {
    /// `start..end`, for slicing a text that is in memory. The offsets must count bytes, as they do
    /// by default.
    pub fn range(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

impl<W: AsRef<[u8]>> fmt::Debug for Occurrence<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Occurrence")
            .field("start", &self.start)
            .field("end", &self.end)
            .field("word", &Shown(self.word.as_ref()))
            .finish()
    }
}

/// An occurrence that is borrowed from the scan, as [`Scan::next_found`](crate::Scan::next_found)
/// returns it. It allocates nothing, and gives access to all that the dictionary holds for the
/// entry.
///
/// ```
/// use lexigraph::{Builder, Record, ScanOptions};
///
/// let mut builder = Builder::new();
/// builder.insert_record("Łódź", ["city", "PL"])?;
/// builder.insert_weight("Łódź", 655_279)?;
/// let dict = builder.finish()?;
///
/// let mut scan = dict.scan("To Łódź!", ScanOptions::new());
/// let mut record = Record::new();
/// while let Some(found) = scan.next_found()? {
///     assert_eq!((found.start, found.end), (3, 10));
///     assert_eq!(found.entry()?.unwrap().weight(), Some(655_279));
///     assert!(found.records().read(&mut record) && record.text(1)? == "PL");
/// }
/// # Ok::<(), lexigraph::Error>(())
/// ```
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Found<'s> {
    /// The offset in the original text at which the occurrence starts.
    pub start: u64,
    /// The offset after its end.
    pub end: u64,
    /// The matched text, not normalized. If the original has another encoding, this is in UTF-8.
    pub text: &'s [u8],
    /// The entry as the dictionary stores it. For an unknown word, it is the same as `text`.
    pub word: &'s [u8],
    /// The dictionary that has the entry, or `None` for an unknown word.
    pub(crate) view: Option<View<'s>>,
}

impl<'s> Found<'s> {
    /// The entry's records.
    #[inline]
    pub fn records(&self) -> Records<'s> {
        let Some(view) = self.view else { return Records::default() };
        Records::find(view, view.contents.records.as_ref(), self.word.into())
    }

    /// The ways in which the entry was spelled when it was inserted. If the dictionary does not
    /// keep spelling, this yields only [`word`](Self::word).
    pub fn spellings(&self) -> impl Iterator<Item = Vec<u8>> + use<'s> {
        let word = self.word.to_vec();
        match self.view {
            Some(view) => Spellings::of(view, word),
            None => Spellings::just(word),
        }
    }
}

impl From<Found<'_>> for Occurrence {
    #[inline]
    fn from(found: Found<'_>) -> Self {
        Self { start: found.start, end: found.end, word: found.word.to_vec() }
    }
}

impl fmt::Debug for Found<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Found")
            .field("start", &self.start)
            .field("end", &self.end)
            .field("text", &Shown(self.text))
            .field("word", &Shown(self.word))
            .finish()
    }
}
