//! The words of an automaton up to some length, which is how a cover is read.

use super::{Dfa, StateId, Transition};
use crate::traverse::Traverse;

/// An automaton over bytes in which every path that a walk is offered leads to a word of at most
/// `max_length` bytes. A cover has cycles and dead ends, and exponentially many paths that do not.
#[derive(Debug)]
pub(crate) struct Bounded {
    dfa: Dfa,
    to_final: Vec<u32>,
    max_length: u32,
}

/// A state, and how many more bytes a word may have.
pub(crate) type Budgeted = (StateId, u32);

impl Bounded {
    pub fn new(dfa: Dfa, max_length: usize) -> Self {
        Self { to_final: dfa.distances_to_final(), dfa, max_length: max_length as u32 }
    }

    #[inline]
    fn go(&self, target: StateId, budget: u32) -> Option<Budgeted> {
        (self.to_final[target.index()] < budget).then(|| (target, budget - 1))
    }
}

impl<'a> Traverse for &'a Bounded {
    type State = Budgeted;
    type Pending = (&'a [Transition], u32);

    fn start(&self) -> Budgeted {
        (self.dfa.start(), self.max_length)
    }

    fn is_final(&self, (state, _): Budgeted) -> bool {
        self.dfa.is_final(state)
    }

    fn step(&self, (state, budget): Budgeted, byte: u8) -> Option<Budgeted> {
        self.go(self.dfa.step(state, byte.into())?, budget)
    }

    fn pending(&self, (state, budget): Budgeted) -> Self::Pending {
        (self.dfa.transitions(state), budget)
    }

    fn is_spent(&self, (rest, _): &Self::Pending) -> bool {
        rest.is_empty()
    }

    fn take_next(&self, (rest, budget): &mut Self::Pending) -> Option<(u8, Budgeted)> {
        std::iter::from_fn(|| rest.split_off_first())
            .find_map(|t| Some((t.label as u8, self.go(t.target, *budget)?)))
    }
}
