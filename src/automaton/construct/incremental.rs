//! An automaton from sorted words, finishing each branch as soon as no word can extend it
//! (Daciuk et al. 2000). With a register the result is minimal and the trie never exists.

use super::register::StateSink;
use crate::automaton::{Dfa, Transition};
use crate::error::Result;

/// A state on the last word's path that is final or has earlier transitions. The states between
/// two forks have one transition each, and are known from the word alone.
#[derive(Clone, Copy)]
struct Fork {
    depth: usize,
    /// Where its finished transitions start in `Incremental::finished`.
    first: usize,
    is_final: bool,
}

/// States reach the sink in depth-first postorder, which is the canonical numbering.
pub(crate) struct Incremental<S> {
    sink: S,
    last_word: Vec<u8>,
    has_words: bool,
    forks: Vec<Fork>,
    finished: Vec<Transition>,
}

impl<S: StateSink> Incremental<S> {
    pub fn new(sink: S) -> Self {
        let forks = vec![Fork { depth: 0, first: 0, is_final: false }];
        Self { sink, last_word: Vec::new(), has_words: false, forks, finished: Vec::new() }
    }

    #[inline]
    pub fn last_word(&self) -> &[u8] {
        &self.last_word
    }

    /// Adds the word made of the first `shared` bytes of the last one and `suffix`. It must sort
    /// after the last one, and share no more than that with it.
    #[inline]
    pub fn push(&mut self, shared: usize, suffix: &[u8]) -> Result<()> {
        self.finish_below(shared);
        self.last_word.truncate(shared);
        self.last_word.extend_from_slice(suffix);
        self.has_words = true;
        self.sink.dfa().check_size()
    }

    pub fn finish(mut self) -> Dfa {
        self.finish_below(0);
        let start = self.sink.add(self.forks[0].is_final, &self.finished);
        self.sink.into_dfa().started_at(start)
    }

    /// Hands the states on the last word's path that lie deeper than `shared` to the sink.
    #[inline]
    fn finish_below(&mut self, shared: usize) {
        if shared == self.last_word.len() {
            self.fork_at(shared).is_final = self.has_words;
            return;
        }
        let mut target = self.sink.add(true, &[]);
        for depth in (shared + 1..self.last_word.len()).rev() {
            let last = Transition { label: self.last_word[depth].into(), target };
            target = match self.forks.pop_if(|fork| fork.depth == depth) {
                None => self.sink.add(false, &[last]),
                Some(fork) => {
                    self.finished.push(last);
                    let state = self.sink.add(fork.is_final, &self.finished[fork.first..]);
                    self.finished.truncate(fork.first);
                    state
                }
            };
        }
        self.fork_at(shared);
        self.finished.push(Transition { label: self.last_word[shared].into(), target });
    }

    #[inline]
    fn fork_at(&mut self, depth: usize) -> &mut Fork {
        if self.forks.last().is_none_or(|fork| fork.depth != depth) {
            self.forks.push(Fork { depth, first: self.finished.len(), is_final: false });
        }
        let top = self.forks.len() - 1;
        &mut self.forks[top]
    }
}

/// The length of the longest common prefix.
#[inline]
pub(crate) fn shared_prefix(a: &[u8], b: &[u8]) -> usize {
    let length = a.len().min(b.len());
    let a = &a[..length];
    let b = &b[..length];
    let Some(last_start) = length.checked_sub(8) else {
        return a.iter().zip(b).take_while(|(x, y)| x == y).count();
    };
    let eight =
        |bytes: &[u8], at: usize| bytes[at..].first_chunk().map_or(0, |c| u64::from_le_bytes(*c));
    let mut at = 0;
    loop {
        // The last eight bytes overlap those before, which saves a loop over the remainder.
        at = last_start.min(at);
        let difference = eight(a, at) ^ eight(b, at);
        if difference != 0 || at == last_start {
            return at + difference.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
}
