//! The numbers of states in written text.

use crate::automaton::{Dfa, StateId};

/// The reachable states in the order in which they are written, and the number that each state has
/// in that order. The start comes first, since OpenFst takes the first state for the start.
pub(super) fn writing_order(dfa: &Dfa) -> (Vec<StateId>, Vec<usize>) {
    let mut order = dfa.postorder();
    order.reverse();
    let mut numbers = vec![0; dfa.state_count()];
    for (number, state) in order.iter().enumerate() {
        numbers[state.index()] = number;
    }
    (order, numbers)
}
