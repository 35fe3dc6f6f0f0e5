//! The view of an opened file, through which every query reads it.
//!
//! A [`View`] is two references: the bytes of a file, and the [`Contents`] that say where things
//! lie in those bytes. Each method joins some of those offsets with the bytes, and returns a reader
//! for one part of the file. Finding the weight of a word goes through two such readers:
//!
//! ```text
//! let rank = with_graph!(view, graph => rank_of(graph, b"cat"))?;   // the automaton
//! let weight = view.weights()?.of(rank);                            // the weights
//! ```
//!
//! A view and its readers are cheap to make and to copy, so queries make them anew each time. A
//! method that returns an `Option` of a reader gives `None` if the file lacks that section.
//! `sections/mod.rs` lists the steps for adding a section.
//!
//! Some methods treat a *cover* specially. That is an automaton which is right only about keys up
//! to some length, and may accept longer keys that are not words of the dictionary.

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
    /// The view of the inner dictionary, given the bytes of the outer `file`.
    #[inline]
    fn view<'a>(&'a self, file: &'a [u8]) -> View<'a> {
        View { file: slice(file, &self.span), contents: &self.contents }
    }
}

/// The inner dictionary that has each word backwards: `tac` for `cat`.
#[derive(Clone, Copy)]
pub(crate) struct Reversed<'a> {
    pub view: View<'a>,
    /// Whether words were reversed character by character, which keeps them UTF-8. If any word is
    /// not UTF-8, all words were reversed byte by byte instead.
    pub is_by_characters: bool,
}

impl Reversed<'_> {
    /// Reverses `word` in the way that this dictionary's words were. Reversing twice restores it.
    pub fn reverse(self, word: &mut [u8]) {
        reverse_word(word, self.is_by_characters);
    }
}

/// The bytes of a file, together with the [`Contents`] that were read from them.
#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    pub file: &'a [u8],
    pub contents: &'a Contents,
}

impl<'a> View<'a> {
    /// The stored automaton. Most callers get at it through [`with_graph`].
    #[inline(always)]
    pub fn graph(self) -> Graph<'a> {
        match &self.contents.graph {
            GraphSpans::Narrow(spans) => Graph::Narrow(spans.view(self.file)),
            GraphSpans::Wide(spans) => Graph::Wide(spans.view(self.file)),
            GraphSpans::Compact(spans) => Graph::Compact(spans.view(self.file)),
        }
    }

    /// The automaton, if it is in the fast layout with four bytes for each transition. That is the
    /// default, and the only layout for which some hot loops have a special version.
    #[inline(always)]
    pub fn narrow(self) -> Option<Narrow<'a>> {
        let GraphSpans::Narrow(spans) = &self.contents.graph else { return None };
        Some(spans.view(self.file))
    }

    /// Whether `word` is in the dictionary, byte for byte.
    #[inline(always)]
    pub fn contains(self, word: &[u8]) -> bool {
        // A cover also accepts keys that are longer than any word, so the length must be checked.
        if word.len() > self.info().longest_word {
            return false;
        }
        match self.narrow() {
            Some(graph) => graph.accepts(word),
            None => self.accepts_in_any_layout(word),
        }
    }

    /// The slower path of [`contains`](Self::contains). It is never inlined, so that callers of
    /// `contains` inline only the short loop of the default layout.
    #[inline(never)]
    fn accepts_in_any_layout(self, word: &[u8]) -> bool {
        with_graph!(self, graph => graph.accepts(word))
    }

    /// What the header says, and which sections there are.
    #[inline]
    pub fn info(self) -> &'a Info {
        &self.contents.info
    }

    /// The id of the word with this `rank`. It is the same number unless the file has input ids.
    #[inline]
    pub fn id_of_rank(self, rank: Rank) -> u64 {
        self.contents.input_ids.as_ref().map_or(rank.0, |spans| spans.id(self.file, rank))
    }

    /// The rank of the word with this `id`, which is the inverse of
    /// [`id_of_rank`](Self::id_of_rank).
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

    /// The spelling rules of a Hunspell dictionary, as an inner dictionary whose keys
    /// [`sections::rules`](super::sections::rules) explains.
    pub fn rules(self) -> Option<View<'a>> {
        Some(self.contents.rules.as_ref()?.view(self.file))
    }

    /// The counts that keep a query finite on a damaged file, and the path to name in its errors.
    pub fn bounds(self) -> Bounds<'a> {
        let Info { words, longest_word, .. } = *self.info();
        let transitions = self.contents.stored.transitions;
        Bounds { words, longest_word, transitions, path: self.contents.path.as_deref() }
    }

    /// The automaton as it is stored, copied into memory.
    pub fn to_dfa(self) -> Result<Dfa> {
        let max_transitions = self.contents.stored.transitions;
        with_graph!(self, graph => extract(graph, max_transitions, |_, _| ()))
            .map_err(|error| self.bounds().name_file(error))
    }

    /// If the file stores a cover: a copy of it that accepts only the dictionary's words, and has
    /// no dead ends. Any other automaton has both properties as it is stored, and gives `None`.
    ///
    /// Queries that explore many paths walk this copy, through [`with_words`](super::with_words).
    /// The first call makes it, which takes time and memory in proportion to the automaton.
    pub fn bounded_cover(self) -> Result<Option<&'a Bounded>> {
        // Only a cover is not exact.
        if self.contents.stored.is_exact {
            return Ok(None);
        }
        let cached = self.contents.bounded.get_or_init(|| {
            // An error cannot be cloned for each later caller, so the cache remembers that copying
            // failed, and not why. The only possible cause is the one in the message below.
            let cover = self.to_dfa().ok()?;
            Some(Bounded::new(cover, self.info().longest_word))
        });
        match cached {
            Some(bounded) => Ok(Some(bounded)),
            None => Err(self.bounds().damaged("it has too many transitions")),
        }
    }

    /// The checksum that the header states. Nothing is computed.
    pub fn stated_checksum(self) -> u32 {
        let bytes = self.file.get(header::FILE_CHECKSUM).and_then(<[u8]>::first_chunk);
        bytes.map_or(0, |bytes| u32::from_le_bytes(*bytes))
    }

    /// Reads the whole file, and fails if it does not have the stated checksum.
    pub fn check_checksum(self) -> Result<()> {
        header::check_checksum(self.file).map_err(|error| self.bounds().name_file(error))
    }
}
