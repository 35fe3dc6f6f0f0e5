//! The one interface under all queries: an automaton over bytes that can be walked.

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

    /// The transitions of `state`, in the order of their labels.
    fn transitions(self, state: Self::State) -> impl Iterator<Item = (u8, Self::State)> {
        let mut pending = self.pending(state);
        std::iter::from_fn(move || self.take_next(&mut pending))
    }

    #[inline]
    fn follow(&self, state: Self::State, bytes: &[u8]) -> Option<Self::State> {
        bytes.iter().try_fold(state, |state, &byte| self.step(state, byte))
    }

    #[inline]
    fn accepts(&self, word: &[u8]) -> bool {
        self.follow(self.start(), word).is_some_and(|state| self.is_final(state))
    }
}

/// A set of bytes that gives them up in rising order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct ByteSet(pub [u64; 4]);

impl ByteSet {
    #[inline]
    pub fn insert(&mut self, byte: u8) {
        self.0[usize::from(byte / 64)] |= 1 << (byte % 64);
    }

    #[inline]
    pub fn take_first(&mut self) -> Option<u8> {
        // Finding the word without branches matters: no predictor knows the next label.
        let [a, b, c, d] = self.0.map(|word| u32::from(word != 0));
        let index = (a | b << 1 | c << 2 | d << 3).trailing_zeros();
        let word = self.0.get_mut(index as usize)?;
        let bit = word.trailing_zeros();
        *word &= *word - 1;
        Some((index * 64 + bit) as u8)
    }
}
