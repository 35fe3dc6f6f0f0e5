//! Opening a file: finding its sections, and checking that they belong together.
//!
//! The header has a table of sections. [`Contents::read`] takes each section that it knows out of
//! that table, and lets the section's own module read its first few fields. A section that is left
//! over at the end is unknown to this version. If such a section is marked as required, the file is
//! refused, and otherwise the section is ignored.
//!
//! Nothing here depends on the number of words, so opening takes constant time.
//!
//! A *cover* is an automaton that is right only about keys up to some length. A *kept spelling* is
//! the form that a word had before it was folded.

use std::path::PathBuf;
use std::sync::OnceLock;

use super::arrays::bytes::{FieldReader, Span, slice};
use super::compact::CompactSpans;
use super::fast::{FastSpans, NARROW_BYTES, WIDE_BYTES};
use super::graph::GraphSpans;
use super::info::{Info, Layout};
use super::sections::header::{self, Header, SectionEntry, StoredCounts, Tag};
use super::sections::input_ids::InputIdSpans;
use super::sections::records::RecordSpans;
use super::sections::unicode;
use super::sections::values::ValueSpans;
use super::sections::weights::WeightSpans;
use crate::automaton::Bounded;
use crate::error::{Error, Result, check_intact};

/// The sections that can hold the automaton. A file has exactly one of them.
const GRAPH_TAGS: [Tag; 4] =
    [header::NARROW, header::WIDE, header::COMPACT, header::COMPACT_WITH_CONTEXTS];

/// What opening has learned about a file: its header, and where its sections lie.
///
/// It holds offsets, and no reference into the file. A [`View`](super::View) joins it with the
/// file's bytes.
#[derive(Clone, Debug)]
pub(crate) struct Contents {
    pub info: Info,
    pub stored: StoredCounts,
    /// The path to name in errors. It is `None` for a dictionary that is only in memory.
    pub path: Option<PathBuf>,
    pub(super) graph: GraphSpans,
    pub(super) weights: Option<WeightSpans>,
    pub(super) values: Option<ValueSpans>,
    pub(super) input_ids: Option<InputIdSpans>,
    pub records: Option<RecordSpans>,
    /// The kept spellings, which are stored as records of one field.
    pub spellings: Option<RecordSpans>,
    /// The words read backwards.
    pub(super) reversed: Option<Box<InnerSpans>>,
    /// The spelling rules of a Hunspell dictionary.
    pub(super) rules: Option<Box<InnerSpans>>,
    /// The cache of [`View::bounded_cover`](super::View::bounded_cover). It holds `Some(None)` once
    /// the cover has turned out to be damaged.
    pub(super) bounded: OnceLock<Option<Bounded>>,
}

/// An *inner dictionary*: a whole dictionary file that is stored as a section of another.
///
/// The section has eight bytes of flags, and then the file.
#[derive(Clone, Debug)]
pub(super) struct InnerSpans {
    /// Bit 0 of the flags. For reversed words, it says that they were reversed character by
    /// character. For spelling rules, it says that compounds were left out.
    pub(super) flag: bool,
    /// Where the inner file lies in the outer file.
    pub(super) span: Span,
    /// The contents of the inner file, whose offsets count from the start of `span`.
    pub(super) contents: Contents,
}

/// Whether a file stands alone, or is a section of another.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Nesting {
    Outer,
    Inner,
}

impl InnerSpans {
    /// Opens the inner dictionary in the section `tag`, if the file has that section.
    fn read(
        file: &[u8],
        sections: &mut UnreadSections,
        tag: Tag,
        nesting: Nesting,
    ) -> Result<Option<Box<Self>>> {
        let Some(section) = sections.take(tag) else { return Ok(None) };
        // Without this limit, a file could nest dictionaries until the stack overflows.
        check_intact(nesting == Nesting::Outer, "an inner dictionary has another")?;
        let mut reader = FieldReader::new(file, section);
        let flags = reader.u64("the flags of an inner dictionary")?;
        let span = reader.rest();
        let contents = Contents::read_nested(slice(file, &span), Nesting::Inner)?;
        let is_known_kind = flags <= 1 && contents.info.cover_length.is_none();
        check_intact(is_known_kind, "an inner dictionary is of no known kind")?;
        Ok(Some(Box::new(Self { flag: flags == 1, span, contents })))
    }
}

/// The entries of the section table that have not been taken yet.
struct UnreadSections(Vec<SectionEntry>);

impl UnreadSections {
    /// Removes the section `tag` from the table, and returns where it lies.
    fn take(&mut self, tag: Tag) -> Option<Span> {
        let index = self.0.iter().position(|section| section.tag == tag)?;
        Some(self.0.swap_remove(index).span)
    }

    /// Fails if a section is left that a reader must understand.
    fn refuse_required(self) -> Result<()> {
        let Some(unknown) = self.0.iter().find(|section| section.is_required) else {
            return Ok(());
        };
        Err(header::unsupported(format!("the section \"{}\"", unknown.tag.escape_ascii())))
    }
}

/// The sections that make up the automaton.
struct GraphSections {
    /// The sections of [`GRAPH_TAGS`] that the file has.
    automata: Vec<(Tag, Span)>,
    runs: Option<Span>,
    ranks: Option<Span>,
}

impl GraphSections {
    fn take(sections: &mut UnreadSections) -> Self {
        let mut automata = Vec::new();
        for tag in GRAPH_TAGS {
            if let Some(span) = sections.take(tag) {
                automata.push((tag, span));
            }
        }
        Self { automata, runs: sections.take(header::RUNS), ranks: sections.take(header::RANKS) }
    }

    fn read(self, file: &[u8], has_ids: bool) -> Result<GraphSpans> {
        let Self { automata, runs, ranks } = self;
        let Ok([(tag, span)]) = <[_; 1]>::try_from(automata) else {
            return Err(Error::damaged("it does not have exactly one automaton"));
        };
        let is_compact = matches!(tag, header::COMPACT | header::COMPACT_WITH_CONTEXTS);
        // The compact layout keeps its counts among its arcs, and needs no section for them.
        let needs_ranks = has_ids && !is_compact;
        check_intact(ranks.is_some() == needs_ranks, "its ids and their section disagree")?;
        check_intact(!(is_compact && runs.is_some()), "it has runs without a double array")?;
        let read_fast = |span, unit_bytes| FastSpans::read(file, span, unit_bytes, runs, ranks);
        Ok(match tag {
            header::NARROW => GraphSpans::Narrow(read_fast(span, NARROW_BYTES)?),
            header::WIDE => GraphSpans::Wide(read_fast(span, WIDE_BYTES)?),
            _ => {
                let has_contexts = tag == header::COMPACT_WITH_CONTEXTS;
                GraphSpans::Compact(CompactSpans::read(file, span, has_contexts)?)
            }
        })
    }
}

impl Contents {
    /// Reads the header and the first fields of each section, in constant time.
    pub fn read(file: &[u8]) -> Result<Self> {
        Self::read_nested(file, Nesting::Outer)
    }

    fn read_nested(file: &[u8], nesting: Nesting) -> Result<Self> {
        let Header { mut info, stored, sections } = header::read(file)?;
        let mut sections = UnreadSections(sections);
        let graph = GraphSections::take(&mut sections);
        let weights =
            sections.take(header::WEIGHTS).or_else(|| sections.take(header::TIERED_WEIGHTS));
        let scores = sections.take(header::SCORES);
        let values = sections.take(header::VALUES);
        let input_ids = sections.take(header::INPUT_IDS);
        let records = sections.take(header::RECORDS);
        let spellings = sections.take(header::SPELLINGS);
        let unicode = sections.take(header::UNICODE);
        let reversed = InnerSpans::read(file, &mut sections, header::REVERSED, nesting)?;
        let rules = InnerSpans::read(file, &mut sections, header::SPELLING_RULES, nesting)?;
        // This comes before the checks below. A newer file may keep its automaton in a section that
        // is unknown here, and must then be called too new rather than damaged.
        sections.refuse_required()?;

        let graph = graph.read(file, info.has_ids)?;
        info.layout = match graph {
            GraphSpans::Narrow(_) | GraphSpans::Wide(_) => Layout::Fast,
            GraphSpans::Compact(_) => Layout::Compact,
        };
        info.unicode = unicode.map(|span| unicode::read(file, span)).transpose()?;
        info.has_weights = weights.is_some();
        info.has_scores = scores.is_some();
        info.has_values = values.is_some();
        info.has_input_ids = input_ids.is_some();
        info.has_records = records.is_some();
        info.keeps_spelling = spellings.is_some();
        info.has_reversed = reversed.is_some();
        info.lacks_compounds = rules.as_ref().is_some_and(|rules| rules.flag);
        check_dependencies(&info)?;

        let words = info.words;
        Ok(Self {
            records: records.map(|span| read_records(file, span, &info)).transpose()?,
            spellings: spellings.map(|span| read_records(file, span, &info)).transpose()?,
            weights: weights
                .map(|span| WeightSpans::read(file, span, scores, words))
                .transpose()?,
            values: values.map(|span| ValueSpans::read(file, span, words)).transpose()?,
            input_ids: input_ids.map(|span| InputIdSpans::read(file, span, words)).transpose()?,
            graph,
            reversed,
            rules,
            info,
            stored,
            path: None,
            bounded: OnceLock::new(),
        })
    }

    /// The sections of records and of kept spellings that the file has.
    pub fn record_sections(&self) -> impl Iterator<Item = &RecordSpans> {
        self.records.iter().chain(&self.spellings)
    }

    /// Whether states were split so that words with different records end in different states. The
    /// stored automaton is then not minimal.
    pub fn splits_states(&self) -> bool {
        self.record_sections().any(RecordSpans::splits_states)
    }
}

/// Fails if the file has a section without something that the section depends on.
fn check_dependencies(info: &Info) -> Result<()> {
    // Weights, values and input ids are found by rank, and only a file with ids can count ranks.
    let has_weights_or_values = info.has_weights || info.has_values;
    check_intact(info.has_ids || !has_weights_or_values, "it has weights or values without ids")?;
    check_intact(info.has_ids || !info.has_input_ids, "its ids and their section disagree")?;
    check_intact(info.has_weights || !info.has_scores, "it has scores without weights")
}

/// Reads a section of records or of kept spellings.
fn read_records(file: &[u8], section: Span, info: &Info) -> Result<RecordSpans> {
    let spans = RecordSpans::read(file, section, info.words)?;
    check_intact(info.cover_length.is_none(), "it claims to be a cover with records")?;
    check_intact(info.has_ids || !spans.needs_rank(), "its records need ids that it lacks")?;
    Ok(spans)
}
