//! The one interface under all queries: an automaton over bytes that can be walked.
//!
//! Every layout implements [`Traverse`], and every query is written against it. So a new query
//! works on all layouts, and a new layout gets all queries.
//!
//! A lookup calls `start`, then `step` for each byte, and then `is_final`. A query that explores
//! calls `pending` at each state, and then `take_next` until the state's transitions run out. In
//! the automaton of {at, be, by}:
//!
//! ```text
//! let b = graph.step(graph.start(), b'b')?;
//! let mut pending = graph.pending(b);
//! graph.take_next(&mut pending)   // Some((b'e', a final state))
//! graph.take_next(&mut pending)   // Some((b'y', a final state))
//! graph.take_next(&mut pending)   // None
//! ```

use std::hint::select_unpredictable;

/// A deterministic automaton over bytes. A value of this type only borrows the automaton, and is
/// cheap to copy.
///
/// On a damaged file an implementation may answer wrongly, but it must not panic. The labels of one
/// state's transitions must still rise strictly, so that there are at most 256 of them.
pub(crate) trait Traverse: Copy + Send + Sync {
    /// A state of the automaton.
    type State: Copy + Send + Sync;
    /// The transitions of one state that have not been taken yet. It is a plain value rather than
    /// an iterator, so that a walk can keep a stack of them.
    type Pending: Copy + Send + Sync;

    /// The start state.
    fn start(&self) -> Self::State;

    /// Whether a word ends in `state`.
    fn is_final(&self, state: Self::State) -> bool;

    /// The target of the transition from `state` on `byte`, if there is one.
    fn step(&self, state: Self::State, byte: u8) -> Option<Self::State>;

    /// All transitions of `state`, to be taken one by one with [`take_next`](Self::take_next).
    fn pending(&self, state: Self::State) -> Self::Pending;

    /// Removes the transition with the smallest label from `pending`, and returns its label and
    /// target.
    fn take_next(&self, pending: &mut Self::Pending) -> Option<(u8, Self::State)>;

    /// Whether `pending` is known to have no transition left.
    ///
    /// This is only a hint, and `false` is always a correct answer. A walk that gets `true` need
    /// not return to the state, which spares it a branch that is hard to predict.
    fn is_exhausted(&self, pending: &Self::Pending) -> bool;

    /// A hint for fuzzy search about which letters can follow `state`.
    ///
    /// `bits` maps a letter to a mask. The result is the union of the masks of all the letters with
    /// which a path from `state` starts. An implementation may pass `bits` a whole character or
    /// only its first byte.
    ///
    /// It is always correct to return all ones. That is also the fastest answer for a layout in
    /// which trying a few steps costs less than listing the transitions.
    #[inline(always)]
    fn mask_of_next_letters(&self, _state: Self::State, _bits: impl Fn(&[u8]) -> u64) -> u64 {
        u64::MAX
    }

    /// The transitions of `state`, in the order of their labels.
    fn transitions(self, state: Self::State) -> impl Iterator<Item = (u8, Self::State)> {
        let mut pending = self.pending(state);
        std::iter::from_fn(move || self.take_next(&mut pending))
    }

    /// The state that `bytes` lead to from `state`, if there is such a path.
    #[inline]
    fn follow(&self, state: Self::State, bytes: &[u8]) -> Option<Self::State> {
        bytes.iter().try_fold(state, |state, &byte| self.step(state, byte))
    }

    /// Whether `word` leads from the start to a final state.
    #[inline(always)]
    fn accepts(&self, word: &[u8]) -> bool {
        self.follow(self.start(), word).is_some_and(|state| self.is_final(state))
    }
}

/// A set of bytes, from which they are taken in rising order. Bit `b` of the first number stands
/// for the byte `b`, and bit `b` of the second for the byte `128 + b`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct ByteSet(pub [u128; 2]);

// The labels that a walk meets are as good as random, so a branch on one is often mispredicted.
// These methods therefore select between values instead of branching.
impl ByteSet {
    #[inline(always)]
    pub fn insert(&mut self, byte: u8) {
        let bit = 1 << (byte % 128);
        let is_high = byte >= 128;
        self.0 = [
            self.0[0] | select_unpredictable(is_high, 0, bit),
            self.0[1] | select_unpredictable(is_high, bit, 0),
        ];
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.0[0] | self.0[1] == 0
    }

    /// Removes the smallest byte, and returns it.
    #[inline(always)]
    pub fn take_first(&mut self) -> Option<u8> {
        let [low, high] = self.0;
        let is_high = low == 0;
        let half = std::num::NonZeroU128::new(select_unpredictable(is_high, high, low))?;
        // `x & (x - 1)` clears the lowest set bit of `x`. The high half loses a bit only if the low
        // half is empty.
        self.0 = [low & low.wrapping_sub(1), high & high.wrapping_sub(is_high.into())];
        Some(half.trailing_zeros() as u8 | u8::from(is_high) << 7)
    }
}
