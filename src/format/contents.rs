//! What opening learns about a file.

use std::path::PathBuf;
use std::sync::OnceLock;

use super::arrays::bytes::{FieldReader, Span, slice};
use super::compact::CompactSpans;
use super::fast::{FastSpans, NARROW_BYTES, WIDE_BYTES};
use super::graph::GraphSpans;
use super::info::{Info, Layout};
use super::sections::header::{self, StoredCounts, Tag};
use super::sections::input_ids::InputIdSpans;
use super::sections::records::RecordSpans;
use super::sections::unicode;
use super::sections::values::ValueSpans;
use super::sections::weights::WeightSpans;
use crate::automaton::Bounded;
use crate::error::{Error, Result, check_intact};

/// The sections that hold an automaton.
const GRAPH_TAGS: [Tag; 4] =
    [header::NARROW, header::WIDE, header::COMPACT, header::COMPACT_WITH_CONTEXTS];

/// What opening learns about a file. It holds no reference into it.
#[derive(Debug)]
pub(crate) struct Contents {
    pub info: Info,
    pub stored: StoredCounts,
    pub path: Option<PathBuf>,
    pub(super) graph: GraphSpans,
    pub(super) weights: Option<WeightSpans>,
    pub(super) values: Option<ValueSpans>,
    pub(super) input_ids: Option<InputIdSpans>,
    pub records: Option<RecordSpans>,
    pub spellings: Option<RecordSpans>,
    pub(super) reversed: Option<Box<InnerSpans>>,
    pub(super) rules: Option<Box<InnerSpans>>,
    /// For a cover: made by the first query that enumerates; `None` inside if it is damaged.
    pub(super) bounded: OnceLock<Option<Bounded>>,
}

/// A section that has eight bytes of flags, and then a whole file of words alone.
#[derive(Debug)]
pub(super) struct InnerSpans {
    /// The one flag that each kind of section has.
    pub(super) flag: bool,
    pub(super) span: Span,
    pub(super) contents: Contents,
}

impl InnerSpans {
    fn read(file: &[u8], section: Span) -> Result<Box<Self>> {
        let mut fields = FieldReader::new(file, section);
        let flags = fields.u64("the flags of an inner dictionary")?;
        let span = fields.rest();
        let contents = Contents::read_at_depth(slice(file, &span), true)?;
        check_intact(
            flags <= 1 && contents.info.cover_length.is_none(),
            "an inner dictionary is of no known kind",
        )?;
        Ok(Box::new(Self { flag: flags == 1, span, contents }))
    }
}

impl Contents {
    /// Reads the header and the first fields of each section, in constant time.
    pub fn read(file: &[u8]) -> Result<Self> {
        Self::read_at_depth(file, false)
    }

    fn read_at_depth(file: &[u8], is_inner: bool) -> Result<Self> {
        let (mut info, stored, mut sections) = header::read(file)?;
        let mut take = |tag: Tag| {
            let index = sections.iter().position(|section| section.tag == tag)?;
            Some(sections.swap_remove(index).span)
        };
        let graphs: Vec<(Tag, Span)> =
            GRAPH_TAGS.into_iter().filter_map(|tag| Some((tag, take(tag)?))).collect();
        let [runs, ranks] = [header::RUNS, header::RANKS].map(&mut take);
        let weights = take(header::WEIGHTS).or_else(|| take(header::TIERED_WEIGHTS));
        let [scores, values, input_ids] =
            [header::SCORES, header::VALUES, header::INPUT_IDS].map(&mut take);
        let [records, spellings] = [header::RECORDS, header::SPELLINGS].map(&mut take);
        let inner = [header::REVERSED, header::SPELLING_RULES].map(&mut take);
        check_intact(!is_inner || inner == [None, None], "an inner dictionary has another")?;
        let [reversed, rules] =
            inner.map(|span| span.map(|span| InnerSpans::read(file, span)).transpose());
        let (reversed, rules) = (reversed?, rules?);
        info.has_reversed = reversed.is_some();
        info.lacks_compounds = rules.as_ref().is_some_and(|rules| rules.flag);
        info.unicode = take(header::UNICODE).map(|span| unicode::read(file, span)).transpose()?;
        if let Some(unknown) = sections.iter().find(|section| section.is_required) {
            return Err(header::unsupported(format!(
                "the section \"{}\"",
                unknown.tag.escape_ascii()
            )));
        }
        let Ok([(tag, span)]) = <[_; 1]>::try_from(graphs) else {
            return Err(Error::damaged("it does not have exactly one automaton"));
        };
        let is_compact = matches!(tag, header::COMPACT | header::COMPACT_WITH_CONTEXTS);
        info.layout = if is_compact { Layout::Compact } else { Layout::Fast };
        let needs_ranks = info.has_ids && !is_compact;
        check_intact(ranks.is_some() == needs_ranks, "its ids and their section disagree")?;
        check_intact(!(is_compact && runs.is_some()), "it has runs without a double array")?;
        let read_fast = |span, unit_bytes| FastSpans::read(file, span, unit_bytes, runs, ranks);
        let graph = match tag {
            header::NARROW => GraphSpans::Narrow(read_fast(span, NARROW_BYTES)?),
            header::WIDE => GraphSpans::Wide(read_fast(span, WIDE_BYTES)?),
            _ => GraphSpans::Compact(CompactSpans::read(file, span, tag != header::COMPACT)?),
        };
        info.has_weights = weights.is_some();
        info.has_scores = scores.is_some();
        info.has_values = values.is_some();
        info.has_input_ids = input_ids.is_some();
        check_intact(
            info.has_ids || !(info.has_weights || info.has_values),
            "it has weights or values without ids",
        )?;
        check_intact(info.has_ids || !info.has_input_ids, "its ids and their section disagree")?;
        check_intact(info.has_weights || !info.has_scores, "it has scores without weights")?;
        let words = info.words;
        let read_records = |span| {
            let spans = RecordSpans::read(file, span, words)?;
            check_intact(info.cover_length.is_none(), "it claims to be a cover with records")?;
            check_intact(
                info.has_ids || !spans.needs_rank(),
                "its records need ids that it lacks",
            )?;
            Ok::<_, Error>(spans)
        };
        let records = records.map(read_records).transpose()?;
        let spellings = spellings.map(read_records).transpose()?;
        info.has_records = records.is_some();
        info.keeps_spelling = spellings.is_some();
        Ok(Self {
            records,
            spellings,
            reversed,
            rules,
            info,
            stored,
            path: None,
            graph,
            weights: weights
                .map(|span| WeightSpans::read(file, span, scores, words))
                .transpose()?,
            values: values.map(|span| ValueSpans::read(file, span, words)).transpose()?,
            input_ids: input_ids.map(|span| InputIdSpans::read(file, span, words)).transpose()?,
            bounded: OnceLock::new(),
        })
    }

    /// Its records and its spellings, as far as it has them.
    pub fn record_sections(&self) -> impl Iterator<Item = &RecordSpans> {
        self.records.iter().chain(&self.spellings)
    }

    /// Whether it tells final states apart by more than the words that go on from them.
    pub fn splits_states(&self) -> bool {
        self.record_sections().any(RecordSpans::splits_states)
    }
}
