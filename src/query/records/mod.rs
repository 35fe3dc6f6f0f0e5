//! Looking up a word's records and its kept spellings.
//!
//! [`format::sections::records`](crate::format::sections::records) explains how they are stored.

mod record;
mod spellings;

use std::borrow::Cow;
use std::fmt;
use std::iter::FusedIterator;

pub use record::{Record, RecordFields};
pub(crate) use spellings::Spellings;

use crate::format::sections::records::{RecordSpans, UnreadRecords, WordEnd};
use crate::format::stored::Stored;
use crate::format::{Rank, View, with_graph};

/// The records of one word, in the byte order of their fields.
///
/// As an iterator, it allocates a new [`Record`] for each. [`read`](Self::read) fills a record that
/// you supply instead, so a loop over many words need not allocate at all.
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
    /// The section, and the bytes of the file that it lies in. It is `None` if there are no
    /// records.
    source: Option<(&'a RecordSpans, &'a [u8])>,
    /// The word, which is needed to decode the fields that are stored as edits of it.
    word: Cow<'a, [u8]>,
    unread: UnreadRecords,
}

impl<'a> Records<'a> {
    /// Looks up `word`, and returns its records in `section`. There are none if the file has no
    /// such section, or if the word is not in the dictionary.
    #[inline]
    pub(crate) fn find(
        view: View<'a>,
        section: Option<&'a RecordSpans>,
        word: Cow<'a, [u8]>,
    ) -> Self {
        if let Some(section) = section
            && let Some(end) =
                with_graph!(view, graph => locate(graph, &word, section.needs_rank()))
        {
            let unread = section.records_at(view.file, end);
            return Self { source: Some((section, view.file)), word, unread };
        }
        Self { word, ..Self::default() }
    }

    /// Puts the next record into `record`, and returns `true`. If there is no further record, it
    /// empties `record` and returns `false`.
    #[inline]
    pub fn read(&mut self, record: &mut Record) -> bool {
        record.fields.bytes.clear();
        record.fields.ends.clear();
        let Some((section, file)) = self.source else { return false };
        section.read_next(file, &self.word, &mut self.unread, &mut record.fields)
    }
}

/// Where `word` ends, or `None` if it is not a word. Counting its rank takes longer, and is done
/// only if `needs_rank`.
#[inline]
fn locate<T: Stored>(graph: T, word: &[u8], needs_rank: bool) -> Option<WordEnd> {
    let (state, rank) = if needs_rank {
        let end = graph.follow_counting(word)?;
        (end.state, end.words_before)
    } else {
        (graph.follow(graph.start(), word)?, Rank::FIRST)
    };
    graph.is_final(state).then(|| WordEnd { address: graph.final_address(state), rank })
}

impl Iterator for Records<'_> {
    type Item = Record;

    fn next(&mut self) -> Option<Record> {
        let mut record = Record::new();
        self.read(&mut record).then_some(record)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = usize::try_from(self.unread.len()).unwrap_or(usize::MAX);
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
