//! A word's records, and its spellings.

mod record;
mod spellings;

use std::borrow::Cow;
use std::fmt;
use std::iter::FusedIterator;

pub use record::Record;
pub(crate) use spellings::Spellings;

use crate::format::sections::records::{RecordSpans, UnreadRecords, WordEnd};
use crate::format::stored::Stored;
use crate::format::{Rank, View, with_graph};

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
    set: UnreadRecords,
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
        let word_end =
            section.and_then(|_| with_graph!(view, graph => locate(graph, &word, needs_rank)));
        let Some((section, word_end)) = section.zip(word_end) else {
            return Self { word, ..Self::default() };
        };
        Self {
            source: Some((section, view.file)),
            word,
            set: section.records_at(view.file, word_end),
        }
    }

    /// Puts the next record into `record`; `false` if there is none.
    #[inline]
    pub fn read(&mut self, record: &mut Record) -> bool {
        record.fields.bytes.clear();
        record.fields.ends.clear();
        let Some((section, file)) = self.source else { return false };
        section.read_next(file, &self.word, &mut self.set, &mut record.fields)
    }
}

/// Where `word` ends, if it is one. Its rank is counted only if it is needed.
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
