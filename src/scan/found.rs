//! What a scan finds: lent, or owned.

use std::fmt;
use std::ops::Range;

use crate::format::View;
use crate::query::{Records, Spellings};
use crate::text::Shown;

/// A stretch of text that a scan found. `W` is `String` in a [`TextView`](crate::TextView).
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Occurrence<W = Vec<u8>> {
    /// The offset at which it starts in the original text.
    pub start: u64,
    /// The offset after its end.
    pub end: u64,
    /// The entry as the dictionary has it; an unknown word as the text has it.
    pub word: W,
}

impl<W> Occurrence<W> {
    /// Its bytes in the text, for slicing one that is in memory, if the offsets count bytes.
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

/// An [`Occurrence`] that is lent by [`Scan::next_found`](crate::Scan::next_found). It allocates
/// nothing, and gives all that the dictionary holds for the entry.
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
    /// The offset at which it starts in the original text.
    pub start: u64,
    /// The offset after its end.
    pub end: u64,
    /// It as the text has it, in UTF-8 if that was decoded.
    pub text: &'s [u8],
    /// The entry as the dictionary has it; an unknown word as the text has it.
    pub word: &'s [u8],
    /// `None` for an unknown word.
    pub(crate) view: Option<View<'s>>,
}

impl<'s> Found<'s> {
    /// The entry's records.
    #[inline]
    pub fn records(&self) -> Records<'s> {
        let Some(view) = self.view else { return Records::default() };
        Records::find(view, view.contents.records.as_ref(), self.word.into())
    }

    /// The ways in which the entry was spelled when it came in; [`word`](Self::word) alone unless
    /// the dictionary keeps spelling.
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
