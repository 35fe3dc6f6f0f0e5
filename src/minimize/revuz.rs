//! Revuz (1992): states of equal height are merged layer by layer, after a radix sort on their
//! signatures.

use super::bucket_sort::{BucketSorter, dense_labels};
use super::trim_acyclic;
use crate::automaton::{Dfa, StateId};
use crate::error::Result;

/// Minimizes an acyclic automaton in linear time, without hashing or comparison sorting.
///
/// # Errors
/// If the language is infinite.
pub fn revuz(dfa: &Dfa) -> Result<Dfa> {
    let dfa = trim_acyclic(dfa, "Revuz")?;
    let (labels, label_range) = dense_labels(&dfa);
    let mut buckets = BucketSorter::new(dfa.state_count().max(2 * label_range + 2));
    let heights = dfa.heights(dfa.states());
    let mut states: Vec<StateId> = dfa.states().collect();
    // Groups come in order of first appearance, and in postorder each height appears after the
    // one below it.
    let mut layer_ends = Vec::new();
    buckets.group(&mut states, |state| heights[state.index()], &mut layer_ends);

    let mut representatives: Vec<StateId> = dfa.states().collect();
    let mut unsettled = Vec::new();
    let mut ends = Vec::new();
    let mut layer_start = 0;
    for layer_end in layer_ends {
        // Each range holds states whose signatures agree before the given position.
        unsettled.push((layer_start..layer_end, 0));
        layer_start = layer_end;
        while let Some((range, position)) = unsettled.pop() {
            let group = &mut states[range.clone()];
            let first = group[0];
            if group.len() == 1 || position > 2 * dfa.transitions(first).len() {
                for state in group.iter() {
                    representatives[state.index()] = first;
                }
                continue;
            }
            // A signature reads: shape, label, target, label, target, and so on.
            let digit = |state: StateId| match position {
                0 => 2 * dfa.transitions(state).len() as u32 + u32::from(dfa.is_final(state)),
                _ if position % 2 == 1 => labels[dfa.first_transition(state) + position / 2],
                _ => representatives[dfa.transitions(state)[position / 2 - 1].target.index()].0,
            };
            buckets.group(group, digit, &mut ends);
            let mut start = range.start;
            for end in ends.drain(..).map(|end| range.start + end) {
                unsettled.push((start..end, position + 1));
                start = end;
            }
        }
    }
    Ok(dfa.quotient(|state| Some(representatives[state.index()])))
}
