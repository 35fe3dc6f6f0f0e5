//! Valmari and Lehtinen (2008): partitions of the states and of the transitions refine each other.

use super::bucket_sort::{BucketSorter, dense_labels};
use super::partition::{Partition, SetId};
use crate::automaton::{Dfa, StateId};

/// Minimizes any automaton in O(m log n) time, for m transitions and n states, whatever the size
/// of the alphabet.
pub fn valmari(dfa: &Dfa) -> Dfa {
    // Once trimmed, a missing transition differs from every present one, so no sink is needed.
    let dfa = dfa.trim();
    let incoming = dfa.incoming();
    let sources: Vec<StateId> =
        dfa.states().flat_map(|s| dfa.transitions(s).iter().map(move |_| s)).collect();

    let mut blocks = Partition::whole(dfa.state_count());
    for state in dfa.states().filter(|&state| dfa.is_final(state)) {
        blocks.mark(state.0);
    }
    blocks.split(None, |_, _| ());
    // A splitter ends up as the transitions with one label into one block.
    let mut splitters = by_label(&dfa);

    // New sets get the highest numbers, so the unprocessed ones are those past a counter.
    let mut next_block = 1;
    let mut next_splitter = 0;
    loop {
        while next_block < blocks.set_count() {
            for &state in blocks.members(blocks.range(SetId(next_block as u32))) {
                // A source that is alone in its block can be split no further, so it does not
                // matter which splitter its transitions are in.
                let arrivals = incoming.of(StateId(state)).iter();
                for transition in arrivals.filter(|t| !blocks.is_alone(t.source.0)) {
                    splitters.mark(transition.index);
                }
            }
            splitters.split(None, |_, _| ());
            next_block += 1;
        }
        if next_splitter == splitters.set_count() {
            return dfa.quotient(|state| Some(StateId(blocks.representative(state.0))));
        }
        // Using up the splitters first leaves more states alone before transitions are marked
        // again.
        while next_splitter < splitters.set_count() {
            for &transition in splitters.members(splitters.range(SetId(next_splitter as u32))) {
                blocks.mark(sources[transition as usize].0);
            }
            blocks.split(None, |_, _| ());
            next_splitter += 1;
        }
    }
}

fn by_label(dfa: &Dfa) -> Partition {
    let (labels, label_range) = dense_labels(dfa);
    let mut transitions = (0..labels.len() as u32).collect::<Vec<u32>>();
    let mut ends = Vec::new();
    BucketSorter::new(label_range).group(&mut transitions, |t| labels[t as usize], &mut ends);
    Partition::of_groups(transitions, &ends)
}
