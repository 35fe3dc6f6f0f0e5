//! The one interface under all queries: an automaton over bytes that can be walked.

use std::hint::select_unpredictable;

/// A deterministic automaton over bytes, cheap to copy.
///
/// On a damaged file an implementation may answer wrongly, but never panics, and the labels of
/// one state's transitions still rise strictly, so there are at most 256.
pub(crate) trait Traverse: Copy + Send + Sync {
    /// A place in the automaton.
    type State: Copy + Send + Sync;
    /// The transitions of one state that are still to be visited.
    type Pending: Copy + Send + Sync;

    fn start(&self) -> Self::State;
    fn is_final(&self, state: Self::State) -> bool;
    fn step(&self, state: Self::State, byte: u8) -> Option<Self::State>;
    fn pending(&self, state: Self::State) -> Self::Pending;
    /// Removes the transition with the smallest label from `pending`.
    fn take_next(&self, pending: &mut Self::Pending) -> Option<(u8, Self::State)>;

    /// Whether `pending` has no transition left. `false` is always allowed, but knowing it early
    /// spares a walk a branch that cannot be predicted.
    fn is_exhausted(&self, pending: &Self::Pending) -> bool;

    /// The union of `bits` for the start of each path from `state`: a character, or its first byte.
    /// All ones are always allowed, and are right where trying a few steps is quicker than that.
    #[inline(always)]
    fn mask_of_next_letters(&self, _state: Self::State, _bits: impl Fn(&[u8]) -> u64) -> u64 {
        u64::MAX
    }

    /// The transitions of `state`, in the order of their labels.
    fn transitions(self, state: Self::State) -> impl Iterator<Item = (u8, Self::State)> {
        let mut pending = self.pending(state);
        std::iter::from_fn(move || self.take_next(&mut pending))
    }

    #[inline]
    fn follow(&self, state: Self::State, bytes: &[u8]) -> Option<Self::State> {
        bytes.iter().try_fold(state, |state, &byte| self.step(state, byte))
    }

    #[inline(always)]
    fn accepts(&self, word: &[u8]) -> bool {
        self.follow(self.start(), word).is_some_and(|state| self.is_final(state))
    }
}

/// A set of bytes that gives them up in rising order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct ByteSet(pub [u128; 2]);

// No predictor knows the next label, so nothing here branches on one or indexes by one.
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

    #[inline(always)]
    pub fn take_first(&mut self) -> Option<u8> {
        let [low, high] = self.0;
        let is_high = low == 0;
        let half = std::num::NonZeroU128::new(select_unpredictable(is_high, high, low))?;
        self.0 = [low & low.wrapping_sub(1), high & high.wrapping_sub(is_high.into())];
        Some(half.trailing_zeros() as u8 | u8::from(is_high) << 7)
    }
}
