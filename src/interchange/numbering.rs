//! The numbers of states in written text.

use crate::automaton::{Dfa, StateId};

/// The reachable states in the order of writing, the start first, and each state's place in it.
pub(super) fn writing_order(dfa: &Dfa) -> (Vec<StateId>, Vec<usize>) {
    let mut order = dfa.postorder();
    order.reverse();
    let mut numbers = vec![0; dfa.state_count()];
    for (number, state) in order.iter().enumerate() {
        numbers[state.index()] = number;
    }
    (order, numbers)
}
