//! The automaton of entries that come in order.

use super::BuildOptions;
use crate::automaton::incremental::{Incremental, shared_prefix};
use crate::automaton::register::Register;
use crate::automaton::{Census, Dfa};
use crate::error::Result;
use crate::format::Bounds;
use crate::input::Entry;
use crate::input::sort::Run;
use crate::minimize::Algorithm;
use crate::query::KeyRange;
use crate::query::walk::{Everything, Paths, Walk};

/// Takes entries for as long as their words do not fall. It holds none of the words.
pub(super) struct SortedEntries {
    construction: Construction,
    census: Census,
    duplicates: u64,
}

enum Construction {
    Minimal(Incremental<Register>),
    Trie(Incremental<Dfa>, Algorithm),
}

/// A set of words as its minimal automaton.
pub(super) struct Lexicon {
    pub dfa: Dfa,
    pub census: Census,
    pub duplicates: u64,
}

impl SortedEntries {
    pub fn new(options: &BuildOptions) -> Self {
        let construction = match options.algorithm {
            Algorithm::Incremental => Construction::Minimal(Incremental::new(Register::new())),
            other => Construction::Trie(Incremental::new(Dfa::without_states()), other),
        };
        Self { construction, census: Census::default(), duplicates: 0 }
    }

    /// Takes `entry`, or returns `false` if its word sorts before the last one.
    #[inline]
    pub fn push(&mut self, entry: Entry<'_>) -> Result<bool> {
        let last = match &self.construction {
            Construction::Minimal(words) => words.last_word(),
            Construction::Trie(words, _) => words.last_word(),
        };
        let shared = shared_prefix(last, entry.word);
        let (new, old) = (entry.word.get(shared), last.get(shared));
        if new < old {
            return Ok(false);
        }
        if new.is_none() && self.census.words > 0 {
            self.duplicates += 1;
            return Ok(true);
        }
        match &mut self.construction {
            Construction::Minimal(words) => words.push(shared, &entry.word[shared..])?,
            Construction::Trie(words, _) => words.push(shared, &entry.word[shared..])?,
        }
        self.census = Census {
            words: self.census.words + 1,
            longest: self.census.longest.max(entry.word.len()),
        };
        Ok(true)
    }

    pub fn finish(self) -> Result<Lexicon> {
        let dfa = match self.construction {
            Construction::Minimal(words) => words.finish(),
            Construction::Trie(words, algorithm) => algorithm.minimize(&words.finish())?,
        };
        Ok(Lexicon { dfa, census: self.census, duplicates: self.duplicates })
    }
}

impl Lexicon {
    /// Its entries again, to be merged with others.
    pub fn run(&self) -> Box<dyn Run + '_> {
        let bounds = Bounds { words: self.census.words, longest: self.census.longest, path: None };
        Box::new(LexiconRun { walk: Walk::new(&self.dfa, bounds, KeyRange::default(), Everything) })
    }
}

struct LexiconRun<'a> {
    walk: Walk<'a, &'a Dfa, Everything>,
}

impl Run for LexiconRun<'_> {
    fn advance(&mut self) -> Result<bool> {
        self.walk.advance()
    }

    fn entry(&self) -> Entry<'_> {
        Entry::bare(self.walk.path())
    }
}
