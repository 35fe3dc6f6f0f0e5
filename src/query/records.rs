//! A word's records, and its spellings.

use std::borrow::Cow;
use std::fmt;
use std::iter::FusedIterator;
use std::ops::Index;

use crate::error::Result;
use crate::format::sections::records::edit::Scratch;
use crate::format::sections::records::{Location, RecordSet, RecordSpans};
use crate::format::stored::Stored;
use crate::format::{Rank, View, with_graph};
use crate::text::{Shown, not_text};

/// The fields of one record, in the order of [`Dictionary::fields`](crate::Dictionary::fields).
///
/// It is also the buffer that [`Records::read`] fills, so one can serve any number of lookups.
#[derive(Clone, Default)]
pub struct Record {
    bytes: Vec<u8>,
    ends: Vec<usize>,
    scratch: Scratch,
}

impl Record {
    /// A record without fields, to be filled.
    pub fn new() -> Self {
        Self::default()
    }

    /// The field at `index`, from 0; `None` if there are not that many.
    #[inline]
    pub fn get(&self, index: usize) -> Option<&[u8]> {
        let end = *self.ends.get(index)?;
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        Some(&self.bytes[start..end])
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
        (0..self.ends.len()).map(|index| &self[index])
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

/// The records of one word, in the byte order of their fields.
///
/// As an iterator it makes a new [`Record`] for each. [`read`](Self::read) allocates nothing.
///
/// ```
/// use lexigraph::{BuildOptions, Builder, Record};
///
/// let mut builder = Builder::with_options(BuildOptions::new().fields(["lemma", "tag"]));
/// builder.insert_record("saw", ["see", "VERB"])?;
/// builder.insert_record("saw", ["saw", "NOUN"])?;
/// let dict = builder.finish()?;
///
/// let mut records = dict.text().records("saw");
/// let mut record = Record::new();
/// let mut lemmas = Vec::new();
/// while records.read(&mut record) {
///     lemmas.push(record.text(0)?.to_owned());
/// }
/// assert_eq!(lemmas, ["saw", "see"]);
/// # Ok::<(), lexigraph::Error>(())
/// ```
#[derive(Clone, Default)]
#[must_use = "records are read only when they are asked for"]
pub struct Records<'a> {
    /// The section, and the file that it is in.
    source: Option<(&'a RecordSpans, &'a [u8])>,
    word: Cow<'a, [u8]>,
    set: RecordSet,
}

impl<'a> Records<'a> {
    /// What `section` has for `word`, which is looked up.
    #[inline]
    pub(crate) fn find(
        view: View<'a>,
        section: Option<&'a RecordSpans>,
        word: Cow<'a, [u8]>,
    ) -> Self {
        let needs_rank = section.is_some_and(RecordSpans::needs_rank);
        let location =
            section.and_then(|_| with_graph!(view, graph => locate(graph, &word, needs_rank)));
        let Some((section, location)) = section.zip(location) else {
            return Self { word, ..Self::default() };
        };
        Self { source: Some((section, view.file)), word, set: section.set_at(view.file, location) }
    }

    /// Puts the next record into `record`; `false` if there is none.
    #[inline]
    pub fn read(&mut self, record: &mut Record) -> bool {
        let Record { bytes, ends, scratch } = record;
        bytes.clear();
        ends.clear();
        self.source.is_some_and(|(section, file)| {
            section.read_next(file, &self.word, &mut self.set, (bytes, ends), scratch)
        })
    }
}

/// Where `word` ends, if it is one. Its rank is counted only if it is needed.
#[inline]
fn locate<T: Stored>(graph: T, word: &[u8], needs_rank: bool) -> Option<Location> {
    let (state, rank) = if needs_rank {
        let end = graph.follow_counting(word)?;
        (end.state, end.words_before)
    } else {
        (graph.follow(graph.start(), word)?, Rank::FIRST)
    };
    graph.is_final(state).then(|| Location { address: graph.final_address(state), rank })
}

impl Iterator for Records<'_> {
    type Item = Record;

    fn next(&mut self) -> Option<Record> {
        let mut record = Record::new();
        self.read(&mut record).then_some(record)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = usize::try_from(self.set.len()).unwrap_or(usize::MAX);
        (left, Some(left))
    }
}

impl ExactSizeIterator for Records<'_> {}
impl FusedIterator for Records<'_> {}

impl fmt::Debug for Records<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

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
        self.as_stored.take().or_else(|| Some(self.kept.next()?.bytes))
    }
}
