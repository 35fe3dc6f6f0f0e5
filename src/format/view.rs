//! An opened file: where its parts are, and a borrowed view of them for queries.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use super::Rank;
use super::arrays::bytes::{Fields, Span, slice};
use super::compact::{Compact, CompactSpans};
use super::fast::{FastSpans, NARROW_BYTES, Narrow, WIDE_BYTES, Wide};
use super::sections::header::{self, Info, Layout, StoredCounts, Tag};
use super::sections::input_ids::InputIdSpans;
use super::sections::records::RecordSpans;
use super::sections::unicode;
use super::sections::values::{ValueSpans, ValueTable};
use super::sections::weights::{WeightSpans, Weights};
use super::stored::extract;
use crate::automaton::{Bounded, Dfa};
use crate::error::{Error, Result, check_intact};
use crate::text::reverse_word;
use crate::traverse::Traverse;

/// The sections that hold an automaton.
const GRAPH_TAGS: [Tag; 4] =
    [header::NARROW, header::WIDE, header::COMPACT, header::COMPACT_WITH_CONTEXTS];

/// What opening learns about a file. It holds no reference into it.
#[derive(Debug)]
pub(crate) struct Contents {
    pub info: Info,
    pub stored: StoredCounts,
    pub path: Option<PathBuf>,
    graph: GraphSpans,
    weights: Option<WeightSpans>,
    values: Option<ValueSpans>,
    pub(super) input_ids: Option<InputIdSpans>,
    pub records: Option<RecordSpans>,
    pub spellings: Option<RecordSpans>,
    reversed: Option<Box<Inner>>,
    rules: Option<Box<Inner>>,
    /// For a cover: made by the first query that enumerates; `None` inside if it is damaged.
    bounded: OnceLock<Option<Bounded>>,
}

/// A section that has eight bytes of flags, and then a whole file of words alone.
#[derive(Debug)]
struct Inner {
    /// The one flag that each kind of section has.
    flag: bool,
    span: Span,
    contents: Contents,
}

impl Inner {
    fn read(file: &[u8], section: Span) -> Result<Box<Self>> {
        let mut fields = Fields::new(file, section);
        let flags = fields.u64("the flags of an inner dictionary")?;
        let span = fields.rest();
        let contents = Contents::read_at_depth(slice(file, &span), true)?;
        check_intact(
            flags <= 1 && contents.info.cover_length.is_none(),
            "an inner dictionary is of no known kind",
        )?;
        Ok(Box::new(Self { flag: flags == 1, span, contents }))
    }

    #[inline]
    fn view<'a>(&'a self, file: &'a [u8]) -> View<'a> {
        View { file: slice(file, &self.span), contents: &self.contents }
    }
}

/// The words read backwards.
#[derive(Clone, Copy)]
pub(crate) struct Reversed<'a> {
    pub view: View<'a>,
    /// If not, some words are not UTF-8, and all are reversed byte by byte.
    pub is_by_characters: bool,
}

impl Reversed<'_> {
    /// Makes a word of the one kind a word of the other.
    pub fn turn(self, word: &mut [u8]) {
        reverse_word(word, self.is_by_characters);
    }
}

#[derive(Debug)]
enum GraphSpans {
    Narrow(FastSpans),
    Wide(FastSpans),
    Compact(CompactSpans),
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
            inner.map(|span| span.map(|span| Inner::read(file, span)).transpose());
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
    pub fn marks_states(&self) -> bool {
        self.record_sections().any(RecordSpans::marks_states)
    }
}

/// A file together with its [`Contents`].
#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    pub file: &'a [u8],
    pub contents: &'a Contents,
}

/// The automaton of a file, whichever its layout.
#[derive(Clone, Copy)]
pub(crate) enum Graph<'a> {
    Narrow(Narrow<'a>),
    Wide(Wide<'a>),
    Compact(Compact<'a>),
}

/// Evaluates `$body` with `$graph` bound to the automaton in its own type, so that generic code
/// is compiled for each layout and dispatches once.
macro_rules! with_graph {
    ($view:expr, $graph:ident => $body:expr) => {
        match $view.graph() {
            $crate::format::Graph::Narrow($graph) => $body,
            $crate::format::Graph::Wide($graph) => $body,
            $crate::format::Graph::Compact($graph) => $body,
        }
    };
}
pub(crate) use with_graph;

/// Like [`with_graph`], for queries that enumerate: on a cover, dead ends are cut off. It must
/// stand in a function that returns a `Result`.
macro_rules! with_words {
    ($view:expr, $graph:ident => $body:expr) => {
        match $view.bounded()? {
            Some($graph) => $body,
            None => $crate::format::with_graph!($view, $graph => $body),
        }
    };
}
pub(crate) use with_words;

impl<'a> View<'a> {
    #[inline(always)]
    pub fn graph(self) -> Graph<'a> {
        match &self.contents.graph {
            GraphSpans::Narrow(spans) => Graph::Narrow(spans.view(self.file)),
            GraphSpans::Wide(spans) => Graph::Wide(spans.view(self.file)),
            GraphSpans::Compact(spans) => Graph::Compact(spans.view(self.file)),
        }
    }

    /// The automaton, if it is a double array of the usual width.
    #[inline(always)]
    pub fn narrow(self) -> Option<Narrow<'a>> {
        let GraphSpans::Narrow(spans) = &self.contents.graph else { return None };
        Some(spans.view(self.file))
    }

    /// Whether `word` is in the dictionary, byte for byte.
    #[inline(always)]
    pub fn contains(self, word: &[u8]) -> bool {
        // The length is what tells a cover's words from the longer ones that it also accepts.
        word.len() <= self.info().longest_word
            && self.narrow().map_or_else(|| self.accepts(word), |graph| graph.accepts(word))
    }

    /// Out of line, so that what callers inline is the usual layout's short loop alone.
    #[inline(never)]
    fn accepts(self, word: &[u8]) -> bool {
        with_graph!(self, graph => graph.accepts(word))
    }

    #[inline]
    pub fn info(self) -> &'a Info {
        &self.contents.info
    }

    /// The id of the word with this `rank` in byte order.
    #[inline]
    pub fn id_of_rank(self, rank: Rank) -> u64 {
        self.contents.input_ids.as_ref().map_or(rank.0, |spans| spans.id(self.file, rank))
    }

    #[inline]
    pub fn rank_of_id(self, id: u64) -> Rank {
        self.contents.input_ids.as_ref().map_or(Rank(id), |spans| spans.rank(self.file, id))
    }

    #[inline]
    pub fn weights(self) -> Option<Weights<'a>> {
        self.contents.weights.as_ref().map(|spans| spans.view(self.file))
    }

    pub fn values(self) -> Option<ValueTable<'a>> {
        self.contents.values.as_ref().map(|spans| spans.view(self.file))
    }

    #[inline]
    pub fn reversed(self) -> Option<Reversed<'a>> {
        let inner = self.contents.reversed.as_ref()?;
        Some(Reversed { view: inner.view(self.file), is_by_characters: inner.flag })
    }

    /// What a Hunspell dictionary said beyond its words, as `sections::rules` explains.
    pub fn rules(self) -> Option<View<'a>> {
        Some(self.contents.rules.as_ref()?.view(self.file))
    }

    pub fn bounds(self) -> Bounds<'a> {
        let Info { words, longest_word, .. } = *self.info();
        let transitions = self.contents.stored.transitions;
        Bounds { words, longest: longest_word, transitions, path: self.contents.path.as_deref() }
    }

    /// The automaton as it is stored, copied into memory.
    pub fn to_dfa(self) -> Result<Dfa> {
        let most = self.contents.stored.transitions;
        with_graph!(self, graph => extract(graph, most, |_, _| ()))
            .map_err(|error| self.bounds().name_file(error))
    }

    /// For a cover, the automaton to enumerate in place of the stored one.
    pub fn bounded(self) -> Result<Option<&'a Bounded>> {
        if self.contents.stored.is_exact {
            return Ok(None);
        }
        let make = || self.to_dfa().ok().map(|dfa| Bounded::new(dfa, self.info().longest_word));
        let bounded = self.contents.bounded.get_or_init(make).as_ref();
        bounded.map(Some).ok_or_else(|| self.bounds().damaged("it has too many transitions"))
    }

    pub fn stated_checksum(self) -> u32 {
        let bytes = self.file.get(header::FILE_CHECKSUM).and_then(<[u8]>::first_chunk);
        bytes.map_or(0, |bytes| u32::from_le_bytes(*bytes))
    }

    pub fn check_checksum(self) -> Result<()> {
        header::check_checksum(self.file).map_err(|error| self.bounds().name_file(error))
    }
}

/// What the header promises of every walk. One that finds more has met a damaged file.
#[derive(Clone, Copy)]
pub(crate) struct Bounds<'a> {
    pub words: u64,
    pub longest: usize,
    /// Those of the stored automaton, by which work is limited.
    pub transitions: u64,
    pub path: Option<&'a Path>,
}

impl Bounds<'_> {
    /// Puts the file's name on `error`.
    pub fn name_file(self, error: Error) -> Error {
        match self.path {
            Some(path) => error.in_file(path),
            None => error,
        }
    }

    pub fn damaged(self, fault: &str) -> Error {
        self.name_file(Error::damaged(fault))
    }
}
