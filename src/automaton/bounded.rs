//! Walking only those words of an automaton that have at most some length.
//!
//! A cover is right only about words up to its length ℓ, so a query that lists words must stop
//! there. Cutting each path off at ℓ would give the right words, but too slowly: a cover has cycles
//! and dead ends, and can have exponentially many paths that never become a short enough word.
//!
//! So [`Bounded`] knows each state's distance to a final state, and hides every transition after
//! which no word can end in time. Take this cover with a length of 5:
//!
//! ```text
//! (0)─a▶(1)─b▶(2)─c▶((3))      state               0  1  2  3
//!        ▲     │               distance to final   3  2  1  0
//!        └──a──┘
//! ```
//!
//! After `ab`, 3 bytes are left, and a walk is offered both `a` and `c`. After `abab` the walk is
//! in state 2 again, but 1 byte is left. Taking `a` would need that byte and 2 more, so the walk is
//! offered only `c`.
//!
//! A search by pattern uses the same type on the product of a dictionary and the pattern, which
//! has dead ends too.

use super::{Dfa, StateId, Transition};
use crate::traverse::Traverse;

/// An automaton over bytes, restricted to its words of at most `max_length` bytes. Every transition
/// that it offers to a walk lies on the path of such a word.
#[derive(Clone, Debug)]
pub(crate) struct Bounded {
    dfa: Dfa,
    /// For each state, the fewest bytes that lead from it to a final state.
    distances_to_final: Vec<u32>,
    max_length: u32,
}

/// A state of a [`Bounded`] automaton: a state of the underlying automaton, together with the
/// number of bytes that the word may still gain.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BoundedState {
    state: StateId,
    bytes_left: u32,
}

/// The transitions of one state that a walk has not tried yet. Some may turn out to be hidden.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BoundedTransitions<'a> {
    transitions: &'a [Transition],
    /// The number of bytes that the word may gain from the transitions' source state on.
    bytes_left: u32,
}

impl Bounded {
    /// Restricts `dfa` to its words of at most `max_length` bytes. This takes linear time.
    pub fn new(dfa: Dfa, max_length: usize) -> Self {
        Self { distances_to_final: dfa.distances_to_final(), dfa, max_length: max_length as u32 }
    }

    /// Spends one of the `bytes_left` on a transition to `target`. Returns `None` if the remaining
    /// bytes are too few to reach a final state from there.
    #[inline]
    fn enter(&self, target: StateId, bytes_left: u32) -> Option<BoundedState> {
        // A dead end has the distance `u32::MAX`, so it never passes this test.
        if self.distances_to_final[target.index()] < bytes_left {
            Some(BoundedState { state: target, bytes_left: bytes_left - 1 })
        } else {
            None
        }
    }
}

impl<'a> Traverse for &'a Bounded {
    type State = BoundedState;
    type Pending = BoundedTransitions<'a>;

    fn start(&self) -> BoundedState {
        BoundedState { state: self.dfa.start(), bytes_left: self.max_length }
    }

    fn is_final(&self, current: BoundedState) -> bool {
        self.dfa.is_final(current.state)
    }

    fn step(&self, current: BoundedState, byte: u8) -> Option<BoundedState> {
        let target = self.dfa.step(current.state, byte.into())?;
        self.enter(target, current.bytes_left)
    }

    fn pending(&self, current: BoundedState) -> Self::Pending {
        let transitions = self.dfa.transitions(current.state);
        BoundedTransitions { transitions, bytes_left: current.bytes_left }
    }

    fn is_exhausted(&self, pending: &Self::Pending) -> bool {
        // If only hidden transitions remain, this says `false`, which the trait always allows.
        pending.transitions.is_empty()
    }

    fn take_next(&self, pending: &mut Self::Pending) -> Option<(u8, BoundedState)> {
        while let Some(transition) = pending.transitions.split_off_first() {
            if let Some(next) = self.enter(transition.target, pending.bytes_left) {
                return Some((transition.label as u8, next));
            }
        }
        None
    }
}
