//! The algorithm of Valmari and Lehtinen (2008): minimizing any automaton, in a time that does not
//! depend on the size of the alphabet.
//!
//! The algorithm assumes at first that all final states are equivalent, and all other states too.
//! It then splits these *blocks* of states until nothing contradicts the assumption. Beside the
//! blocks it keeps the transitions in sets called *splitters*, at first one for each label. The two
//! partitions refine each other by two rules:
//!
//! 1. A block splits the splitters: the transitions into the block part from the other transitions.
//! 2. A splitter splits the blocks: the sources of its transitions part from the other states.
//!
//! In the end a splitter is the transitions with one label into one block, and the states of a
//! block have transitions in the same splitters. So each block can be merged into one state.
//!
//! Here is the run on the trie of {aa, ba}. `4a1` is the transition from state 4 on `a` to state 1.
//!
//! ```text
//! start (4)──a──▶(1)──a──▶((0))
//!        └───b──▶(3)──a──▶((2))
//!
//! step                       blocks               splitters
//! at first                   {1 3 4} {0 2}        {1a0 3a2 4a1} {4b3}
//! rule 1 with {0 2}                               {1a0 3a2} {4b3} {4a1}
//! rule 2 with {1a0 3a2}      {1 3} {0 2} {4}
//! rule 2 with {4b3}, {4a1}   no change
//! rule 1 with {4}                                 no change
//! ```
//!
//! The three blocks are the states of the minimal automaton.
//!
//! # Why it is fast
//!
//! When a set that has been used splits, only its smaller part is used again. Whatever agrees on
//! the whole set and on one part must agree on the other part too. For the same reason the first
//! block is never used: the transitions into it are those that remain. So each time that a state
//! or a transition is used again, its set is at most half as large. That gives O(m log n) time for
//! m transitions and n states.

use super::bucket_sort::{BucketSorter, LabelKeys};
use super::partition::{Partition, SetId};
use crate::automaton::{Dfa, IncomingTransitions, StateId};

/// Minimizes any automaton with the algorithm of Valmari and Lehtinen (2008).
///
/// The time is O(m log n) for m transitions and n states, whatever the size of the alphabet.
pub fn valmari(dfa: &Dfa) -> Dfa {
    // After trimming, every transition leads on to some word. So a state that has a transition on a
    // label always differs from a state that has none, and no sink state is needed.
    let dfa = dfa.trim();
    let blocks = blocks_of_equivalent_states(&dfa);
    dfa.quotient(|state| Some(StateId(blocks.representative(state.0))))
}

/// Applies the two rules to the trimmed `dfa` until every block and every splitter has been used.
fn blocks_of_equivalent_states(dfa: &Dfa) -> Partition {
    let incoming = dfa.incoming();
    let sources = sources_of_transitions(dfa);
    let mut blocks = states_by_finality(dfa);
    let mut splitters = transitions_by_label(dfa);

    // The smaller part of a split gets the next free number. So the sets that are still to be used
    // are just those from some number on, and two counters replace the work lists.
    let mut next_block = 1;
    let mut next_splitter = 0;
    loop {
        while next_block < blocks.set_count() {
            split_splitters(&mut splitters, &blocks, SetId(next_block as u32), &incoming);
            next_block += 1;
        }
        if next_splitter == splitters.set_count() {
            return blocks;
        }
        // All waiting splitters are used before the next block. That leaves more states alone in
        // their blocks, and `split_splitters` can skip the transitions of such states.
        while next_splitter < splitters.set_count() {
            let splitter = splitters.elements_of(SetId(next_splitter as u32));
            split_blocks(&mut blocks, splitter, &sources);
            next_splitter += 1;
        }
    }
}

/// Rule 1: parts the transitions that lead into `block` from the other transitions.
#[inline(always)]
fn split_splitters(
    splitters: &mut Partition,
    blocks: &Partition,
    block: SetId,
    incoming: &IncomingTransitions,
) {
    for &state in blocks.elements_of(block) {
        for transition in incoming.of(StateId(state)) {
            // A source that is alone in its block cannot be split from anything, so it does not
            // matter which splitters its transitions are in.
            if !blocks.is_alone(transition.source.0) {
                splitters.mark(transition.index);
            }
        }
    }
    splitters.split();
}

/// Rule 2: parts the sources of the transitions in `splitter` from the other states.
#[inline(always)]
fn split_blocks(blocks: &mut Partition, splitter: &[u32], sources: &[StateId]) {
    // The transitions of a splitter have the same label, so no source is marked twice.
    for &transition in splitter {
        blocks.mark(sources[transition as usize].0);
    }
    blocks.split();
}

/// The source of each transition, in the order of [`Dfa::all_transitions`].
fn sources_of_transitions(dfa: &Dfa) -> Vec<StateId> {
    let mut sources = Vec::with_capacity(dfa.transition_count());
    for state in dfa.states() {
        sources.extend(std::iter::repeat_n(state, dfa.transitions(state).len()));
    }
    sources
}

/// The first blocks: the final states and the other states. The smaller of the two is block 1.
fn states_by_finality(dfa: &Dfa) -> Partition {
    let mut blocks = Partition::whole(dfa.state_count());
    for state in dfa.states().filter(|&state| dfa.is_final(state)) {
        blocks.mark(state.0);
    }
    blocks.split();
    blocks
}

/// The first splitters: one for each label. A transition is its index in [`Dfa::all_transitions`].
fn transitions_by_label(dfa: &Dfa) -> Partition {
    let label_keys = LabelKeys::new(dfa);
    let label_of = |transition: u32| label_keys.of_transition[transition as usize];
    let mut transitions: Vec<u32> = (0..dfa.transition_count() as u32).collect();
    let mut ends = Vec::new();
    BucketSorter::new(label_keys.bound).group(&mut transitions, label_of, &mut ends);
    Partition::of_groups(transitions, &ends)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automaton::examples::trie;

    #[test]
    fn the_example_ends_with_the_blocks_shown() {
        let blocks = blocks_of_equivalent_states(&trie(&["aa", "ba"]));
        let block_of_state = [0, 1, 2, 3, 4].map(|state| blocks.set_of(state));
        assert_eq!(block_of_state, [1, 0, 1, 0, 2].map(SetId));
    }
}
