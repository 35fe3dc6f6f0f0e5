//! Revuz's algorithm (1992): minimizing an acyclic automaton layer by layer, by sorting.
//!
//! The *height* of a state is the length of the longest path from it, and a *layer* is all the
//! states of one height. Equivalent states have the same height, and every transition leads to a
//! lower layer. So the algorithm goes through the layers from height 0 upwards. When it reaches a
//! layer, each target has a *representative* already, which stands for all the states that are
//! equivalent to that target. Two states of the layer are then equivalent exactly if they have the
//! same signature: the same finality, the same labels, and the same representatives as targets.
//!
//! A radix sort finds the equal signatures. It reads a signature as a string of *digits*: first the
//! shape, which is twice the number of transitions plus one if the state is final, and then the
//! label and the target of each transition. Here is the trie of {at, it, to}:
//!
//! ```text
//! height   state of the trie   digits                representative
//! 0        0: final            1                     0
//!          2: final            1                     0
//!          4: final            1                     0
//! 1        1: t→0              2  t 0                1
//!          3: t→2              2  t 0                1
//!          5: o→4              2  o 0                5
//! 2        6: a→1 i→3 t→5      6  a 1  i 1  t 5      6
//! ```
//!
//! In layer 1, the first digit leaves the three states together. The second digit splits them into
//! {1, 3} and {5}. A group of one state is settled, so the last digit of state 5 is never read. The
//! third digit leaves {1, 3} together, and since there are no more digits, the two are merged.
//!
//! Each digit takes part in at most one pass of the sort, so the time is linear. Unlike the time of
//! Bubenzer's algorithm, it does not depend on a hash function.

use std::ops::Range;

use super::acyclic::trim_acyclic;
use super::bucket_sort::{BucketSorter, LabelKeys};
use crate::automaton::{Dfa, StateId};
use crate::error::Result;

/// Minimizes an acyclic automaton with Revuz's algorithm (1992), in linear time.
///
/// The algorithm finds the states to merge with a radix sort, so it needs neither hashing nor
/// comparison sorting.
///
/// # Errors
/// If the language is infinite.
pub fn revuz(dfa: &Dfa) -> Result<Dfa> {
    let dfa = trim_acyclic(dfa, "Revuz")?;
    let representatives = find_representatives(&dfa);
    Ok(dfa.quotient(|state| Some(representatives[state.index()])))
}

/// States of one layer whose signatures agree as far as they have been read.
struct UnsettledGroup {
    /// The positions of the states in the list of all states.
    positions: Range<usize>,
    /// The number of digits in which the signatures are known to agree.
    digits_read: usize,
}

/// For each state, the representative of the states that are equivalent to it. `dfa` must be
/// trimmed and acyclic, and have the canonical numbering.
fn find_representatives(dfa: &Dfa) -> Vec<StateId> {
    let label_keys = LabelKeys::new(dfa);
    // One sorter takes heights, targets, labels and shapes as keys. A state has at most one
    // transition for each label, which limits the shapes.
    let largest_shape = 2 * label_keys.bound + 1;
    let mut sorter = BucketSorter::new(dfa.state_count().max(largest_shape + 1));

    // The sorter orders groups by first appearance. That puts the layers in rising order, because
    // a state of height h comes after its targets, one of which has the height h - 1.
    let heights = dfa.heights(dfa.states());
    let mut states: Vec<StateId> = dfa.states().collect();
    let mut layer_ends = Vec::new();
    sorter.group(&mut states, |state| heights[state.index()], &mut layer_ends);

    let mut representatives: Vec<StateId> = dfa.states().collect();
    let mut unsettled = Vec::new();
    let mut subgroup_ends = Vec::new();
    let mut layer_start = 0;
    for layer_end in layer_ends {
        unsettled.push(UnsettledGroup { positions: layer_start..layer_end, digits_read: 0 });
        layer_start = layer_end;
        while let Some(UnsettledGroup { positions, digits_read }) = unsettled.pop() {
            let group = &mut states[positions.clone()];
            let first = group[0];
            // Once their shapes agree, the states of a group have equally many digits.
            if group.len() == 1 || digits_read >= digit_count(dfa, first) {
                for state in group.iter() {
                    representatives[state.index()] = first;
                }
                continue;
            }

            let next_digit = |state| digit(dfa, &label_keys, &representatives, state, digits_read);
            sorter.group(group, next_digit, &mut subgroup_ends);
            let mut start = positions.start;
            for end_in_group in subgroup_ends.drain(..) {
                let end = positions.start + end_in_group;
                unsettled
                    .push(UnsettledGroup { positions: start..end, digits_read: digits_read + 1 });
                start = end;
            }
        }
    }
    representatives
}

/// The number of digits in the signature of `state`: the shape, and two for each transition.
#[inline(always)]
fn digit_count(dfa: &Dfa, state: StateId) -> usize {
    1 + 2 * dfa.transitions(state).len()
}

/// The digit at `index` in the signature of `state`. The state's targets must have their final
/// `representatives`.
#[inline(always)]
fn digit(
    dfa: &Dfa,
    label_keys: &LabelKeys,
    representatives: &[StateId],
    state: StateId,
    index: usize,
) -> u32 {
    if index == 0 {
        return 2 * dfa.transitions(state).len() as u32 + u32::from(dfa.is_final(state));
    }
    let nth_transition = (index - 1) / 2;
    let is_label = index % 2 == 1;
    if is_label {
        label_keys.of_transition[dfa.first_transition(state) + nth_transition]
    } else {
        let target = dfa.transitions(state)[nth_transition].target;
        representatives[target.index()].0
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automaton::examples::trie;

    #[test]
    fn the_example_gets_the_representatives_shown() {
        let representatives = find_representatives(&trie(&["at", "it", "to"]));
        assert_eq!(representatives, [0, 1, 0, 1, 0, 5, 6].map(StateId));
    }
}
