//! Building an automaton from sorted words, one word at a time (Daciuk et al. 2000).
//!
//! Think of inserting sorted words into a trie. When `top` follows `taps`, no later word can begin
//! with `ta`, so the states after `ta`, `tap` and `taps` will never change again. They are
//! *finished*, and go to a [`StateSink`], deepest first. Only the states on the path of the last
//! word are ever unfinished.
//!
//! If the sink is a register, it answers each state with an equivalent state that it already has,
//! where there is one. Then the result is minimal, and the whole trie never exists:
//!
//! ```text
//! call          finishes the state after   with the signature   the register answers
//! push tap
//! push taps
//! push top      taps                       final                0, a new state
//!               tap                        final, s→0           1, a new state
//!               ta                         p→1                  2, a new state
//! push tops
//! finish        tops                       final                0 again
//!               top                        final, s→0           1 again
//!               to                         p→1                  2 again
//!               t                          a→2 o→2              3, a new state
//!               the empty prefix           t→3                  4, the start state
//! ```
//!
//! If the sink is a plain [`Dfa`], it keeps every state, and the result is the trie. Either way the
//! states reach the sink in depth-first postorder by label, which is the canonical numbering.
//!
//! # The unfinished states
//!
//! The paper adds each word's states to the automaton, and later replaces or registers them. Here a
//! state is not created until it is finished. Most unfinished states are not final and have just
//! one transition, along the last word, so the word itself describes them. Only the others are
//! stored, each as a [`Fork`]. After `push tops` above, the whole unfinished part is:
//!
//! ```text
//! last_word              t o p s
//! forks                  depth 0;  depth 1, which has a→2;  depth 3, which is final
//! finished_transitions   a→2
//! ```

use super::register::StateSink;
use crate::automaton::{Dfa, Transition};
use crate::error::Result;

/// An unfinished state that the last word alone does not describe: the start state, or a state that
/// ends an earlier word or has transitions for earlier words.
#[derive(Clone, Copy)]
struct Fork {
    /// The number of bytes of the last word that lead to the state.
    depth: usize,
    /// The index in `Incremental::finished_transitions` at which the state's transitions start.
    first_transition: usize,
    is_final: bool,
}

/// Builds an automaton over bytes from words that come in strictly rising byte order.
///
/// Call [`push`](Self::push) for each word, and then [`finish`](Self::finish).
pub(crate) struct Incremental<S> {
    sink: S,
    last_word: Vec<u8>,
    /// Whether any word has been pushed. An empty `last_word` does not tell, since the empty word
    /// is a valid first word.
    has_words: bool,
    /// The forks on the last word's path, by rising depth. The first is always the start state.
    forks: Vec<Fork>,
    /// The transitions from forks to finished states, fork after fork. Only the deepest fork ever
    /// gains or loses transitions, so one stack serves all forks.
    finished_transitions: Vec<Transition>,
}

impl<S: StateSink> Incremental<S> {
    /// Begins an automaton without words, whose states will go to the empty `sink`.
    pub fn new(sink: S) -> Self {
        let start = Fork { depth: 0, first_transition: 0, is_final: false };
        Self {
            sink,
            last_word: Vec::new(),
            has_words: false,
            forks: vec![start],
            finished_transitions: Vec::new(),
        }
    }

    /// The word that was pushed last. It is empty before the first word.
    #[inline]
    pub fn last_word(&self) -> &[u8] {
        &self.last_word
    }

    /// Adds the word that consists of the first `shared` bytes of the last word, and then `suffix`.
    ///
    /// The new word must sort after the last word, and `shared` must be the full length of their
    /// common prefix. The function fails if the automaton has grown too large.
    #[inline]
    pub fn push(&mut self, shared: usize, suffix: &[u8]) -> Result<()> {
        self.finish_states_deeper_than(shared);
        self.last_word.truncate(shared);
        self.last_word.extend_from_slice(suffix);
        self.has_words = true;
        self.sink.dfa().check_size()
    }

    /// Finishes the remaining states, and returns the automaton of all the words.
    pub fn finish(mut self) -> Dfa {
        self.finish_states_deeper_than(0);
        debug_assert_eq!(self.forks.len(), 1, "only the start state is still unfinished");
        let start = self.sink.add(self.forks[0].is_final, &self.finished_transitions);
        self.sink.into_dfa().started_at(start)
    }

    /// Hands the sink those states on the last word's path that lie more than `shared` bytes from
    /// the start. The state at `shared` bytes becomes the deepest fork.
    #[inline]
    fn finish_states_deeper_than(&mut self, shared: usize) {
        if shared == self.last_word.len() {
            // The next word extends the last word, as `taps` extends `tap`. No state is finished,
            // but a fork must remember that a word ends here, if there has been a word at all.
            self.fork_at(shared).is_final = self.has_words;
            return;
        }
        // The state at the end of the last word is final, and nothing has extended it.
        let mut target = self.sink.add(true, &[]);
        for depth in (shared + 1..self.last_word.len()).rev() {
            let along_word = Transition { label: self.last_word[depth].into(), target };
            target = match self.forks.pop_if(|fork| fork.depth == depth) {
                None => self.sink.add(false, &[along_word]),
                Some(fork) => {
                    // The words are sorted, so the last word's label is the fork's greatest.
                    self.finished_transitions.push(along_word);
                    let transitions = &self.finished_transitions[fork.first_transition..];
                    let state = self.sink.add(fork.is_final, transitions);
                    self.finished_transitions.truncate(fork.first_transition);
                    state
                }
            };
        }
        // The state where the two words part stays unfinished, and gains the finished branch.
        self.fork_at(shared);
        self.finished_transitions.push(Transition { label: self.last_word[shared].into(), target });
    }

    /// The fork at `depth`, which is added if there is none yet. No fork may lie deeper.
    #[inline]
    fn fork_at(&mut self, depth: usize) -> &mut Fork {
        if self.forks.last().is_none_or(|fork| fork.depth != depth) {
            let first_transition = self.finished_transitions.len();
            self.forks.push(Fork { depth, first_transition, is_final: false });
        }
        let deepest = self.forks.len() - 1;
        &mut self.forks[deepest]
    }
}

/// The length in bytes of the longest common prefix of `a` and `b`.
///
/// The function compares eight bytes at a time. For slices of 11 bytes, it compares the bytes 0 to
/// 7 and then 3 to 10: the last chunk overlaps the one before, which saves a loop over a remainder.
#[inline]
pub(crate) fn shared_prefix(a: &[u8], b: &[u8]) -> usize {
    const CHUNK_BYTES: usize = size_of::<u64>();
    let length = a.len().min(b.len());
    let a = &a[..length];
    let b = &b[..length];
    let Some(last_chunk_offset) = length.checked_sub(CHUNK_BYTES) else {
        return a.iter().zip(b).take_while(|(x, y)| x == y).count();
    };
    let chunk_at = |bytes: &[u8], offset: usize| {
        bytes[offset..].first_chunk().map_or(0, |chunk| u64::from_le_bytes(*chunk))
    };
    let mut offset = 0;
    loop {
        offset = last_chunk_offset.min(offset);
        let difference = chunk_at(a, offset) ^ chunk_at(b, offset);
        if difference != 0 || offset == last_chunk_offset {
            // The chunks are little-endian, so each equal byte at their start gives eight trailing
            // zeros. If the last chunks are equal, all 64 bits are zero and the sum is `length`.
            return offset + difference.trailing_zeros() as usize / 8;
        }
        offset += CHUNK_BYTES;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automaton::StateId;
    use crate::automaton::construct::register::Register;

    #[test]
    fn the_example_has_the_forks_and_states_shown() {
        let mut construction = Incremental::new(Register::new());
        for (shared, suffix) in [(0, "tap"), (3, "s"), (1, "op"), (3, "s")] {
            construction.push(shared, suffix.as_bytes()).unwrap();
        }
        let forks = construction.forks.iter().map(|fork| (fork.depth, fork.is_final));
        assert_eq!(forks.collect::<Vec<_>>(), [(0, false), (1, false), (3, true)]);
        let a_to_2 = Transition { label: 'a'.into(), target: StateId(2) };
        assert_eq!(construction.finished_transitions, [a_to_2]);

        let dfa = construction.finish();
        assert_eq!(dfa.state_count(), 5);
        assert_eq!(dfa.start(), StateId(4));
    }
}
