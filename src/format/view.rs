//! A borrowed view of an opened file, for queries.

use super::Rank;
use super::arrays::bytes::slice;
use super::bounds::Bounds;
use super::contents::{Contents, InnerSpans};
use super::extract::extract;
use super::fast::Narrow;
use super::graph::{Graph, GraphSpans, with_graph};
use super::info::Info;
use super::sections::header;
use super::sections::values::ValueTable;
use super::sections::weights::Weights;
use crate::automaton::{Bounded, Dfa};
use crate::error::Result;
use crate::text::reverse_word;
use crate::traverse::Traverse;

impl InnerSpans {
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
    pub fn reverse(self, word: &mut [u8]) {
        reverse_word(word, self.is_by_characters);
    }
}

/// A file together with its [`Contents`].
#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    pub file: &'a [u8],
    pub contents: &'a Contents,
}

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
        Bounds { words, longest_word, transitions, path: self.contents.path.as_deref() }
    }

    /// The automaton as it is stored, copied into memory.
    pub fn to_dfa(self) -> Result<Dfa> {
        let most = self.contents.stored.transitions;
        with_graph!(self, graph => extract(graph, most, |_, _| ()))
            .map_err(|error| self.bounds().name_file(error))
    }

    /// For a cover, the automaton to enumerate in place of the stored one.
    pub fn bounded_cover(self) -> Result<Option<&'a Bounded>> {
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
