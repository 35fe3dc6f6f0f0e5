//! Hopcroft's algorithm (1971): minimizing any automaton by splitting blocks of states.
//!
//! The algorithm assumes at first that all states are equivalent, and keeps them in one *block*. It
//! splits the final states off. From then on, each new block serves once as a *splitter*: for each
//! label, the states that go into the splitter on that label part from the other states of their
//! blocks. When no splitter is left, each block can be merged into one state.
//!
//! ```text
//! start (4)──a──▶(3)──b──▶((2))──c──▶((1))
//!                          │ ▲
//!                         a│ │b
//!                          ▼ │
//!                          (0)
//!
//! splitter   label   sources   new block   blocks afterwards                gap
//!                                          {sink 0 1 2 3 4}
//! the final states             {1 2}       {sink 0 3 4} {1 2}               0
//! {1 2}      c       2         {2}         {sink 0 3 4} {1} {2}             1
//! {1 2}      b       0 3       {0 3}       {sink 4} {1} {2} {0 3}           1
//! {2}        b       0 3       none
//! {0 3}      a       2 4       {4}         {sink} {1} {2} {0 3} {4}         2
//! ```
//!
//! No transition leads into {4}, so the run ends, and the states 0 and 3 are merged. The sink and
//! the gaps are explained below.
//!
//! # The smaller half
//!
//! Of the two halves of a split, only the smaller half becomes a new block and so a splitter. That
//! is enough: if two states agree on whether a label leads into the whole block, and on whether it
//! leads into one half, then they agree on the other half too. So each splitter that a state is in
//! has at most half the size of the one before, and a state is in about log n splitters at most.
//!
//! # The sink
//!
//! The paper assumes that every state has a transition for every label, which would cost a
//! dictionary 256 transitions for each state. Here a missing transition is taken to lead to the
//! *sink*, a state that accepts nothing. The sink is one more element of the partition, but the
//! transitions into it are not stored, so its block cannot be a splitter. When that block splits,
//! the half without the sink becomes the new block even if it is the larger half. A state leaves
//! the sink's block only once, so the time bound still holds.
//!
//! # Gaps
//!
//! The *gap* of a split is the length of the shortest word that tells its two halves apart. The
//! empty word tells final states from the others, so the first gap is 0. A splitter with the gap g
//! causes splits with the gap g + 1, because the label comes before the splitter's word. Splitters
//! are taken first in, first out, so short words are tried before long words, and each gap is the
//! shortest possible. Minimization does not need the gaps, but [covers](crate::cover) are made from
//! them (Jeż and Maletti 2011).

use std::ops::Range;

use super::bucket_sort::{BucketSorter, LabelKeys};
use super::partition::{Partition, SetId};
use crate::automaton::{Dfa, StateId};

/// The block of the sink. In the end it also has every state from which no word is accepted.
pub(crate) const SINK_BLOCK: SetId = SetId(0);

/// Minimizes any automaton with Hopcroft's algorithm (1971).
///
/// The time is O(αn log n) for n states and α distinct labels. The automaton need not have a
/// transition for every label.
pub fn hopcroft(dfa: &Dfa) -> Dfa {
    let Refinement { blocks, .. } = Refinement::of(dfa);
    dfa.quotient(|state| {
        if blocks.set_of(state.0) == SINK_BLOCK {
            None
        } else {
            Some(StateId(blocks.representative(state.0)))
        }
    })
}

/// A finished run of Hopcroft's algorithm: the blocks of equivalent states, and how they arose.
pub(crate) struct Refinement {
    /// The elements are the numbers of the states, and one more number for the sink.
    blocks: Partition,
    /// The splits in their order, so that split `i` made block `i + 1`. During the run, this list
    /// is also the queue of splitters.
    pub splits: Vec<Split>,
    /// How many transitions the main loop has looked at.
    #[cfg(test)]
    scanned_transitions: usize,
}

/// The event in which some states left their block and became a new block.
pub(crate) struct Split {
    /// The block that the states left.
    pub parent: SetId,
    /// The length of the shortest word that tells the states that left from those that stayed.
    pub gap: u32,
    /// The positions in the partition of the states that left. The positions keep these states even
    /// if the new block splits again before its turn as a splitter.
    positions: Range<u32>,
}

/// A transition into the current splitter.
#[derive(Clone, Copy)]
struct TransitionIntoSplitter {
    source: StateId,
    /// The transition's label, as one of the [`LabelKeys`].
    label_key: u32,
}

impl Refinement {
    /// Runs the algorithm on `dfa`.
    pub fn of(dfa: &Dfa) -> Self {
        let label_keys = LabelKeys::new(dfa);
        let incoming = dfa.incoming();
        let mut run = Self {
            blocks: Partition::whole(dfa.state_count() + 1),
            splits: Vec::new(),
            #[cfg(test)]
            scanned_transitions: 0,
        };
        let final_states = dfa.states().filter(|&state| dfa.is_final(state));
        run.split_off(final_states, 0);

        let mut sorter = BucketSorter::new(label_keys.bound);
        let mut transitions = Vec::new();
        let mut label_ends = Vec::new();
        let mut next_splitter = 0;
        while let Some(splitter) = run.splits.get(next_splitter) {
            next_splitter += 1;
            let gap = splitter.gap + 1;

            // The transitions are collected before any split, since marking moves states around.
            transitions.clear();
            for &state in run.blocks.elements_at(splitter.positions.clone()) {
                let into_state = incoming.of(StateId(state)).iter();
                transitions.extend(into_state.map(|transition| TransitionIntoSplitter {
                    source: transition.source,
                    label_key: label_keys.of_transition[transition.index as usize],
                }));
            }
            #[cfg(test)]
            {
                run.scanned_transitions += transitions.len();
            }

            // Grouping visits only the labels that occur, and not the whole alphabet.
            sorter.group(&mut transitions, |transition| transition.label_key, &mut label_ends);
            let mut start = 0;
            for end in label_ends.drain(..) {
                let sources = transitions[start..end].iter().map(|transition| transition.source);
                run.split_off(sources, gap);
                start = end;
            }
        }
        run
    }

    /// The block of the states that are equivalent to `state`.
    pub fn block_of(&self, state: StateId) -> SetId {
        self.blocks.set_of(state.0)
    }

    /// Parts the distinct `states` from the other states of their blocks, and queues each new block
    /// as a splitter.
    fn split_off(&mut self, states: impl Iterator<Item = StateId>, gap: u32) {
        for state in states {
            self.blocks.mark(state.0);
        }
        // The sink is never marked, so it stays in the block that keeps its unmarked states.
        self.blocks.split_and_report(Some(SINK_BLOCK), |parent, positions| {
            self.splits.push(Split { parent, gap, positions });
        });
        debug_assert_eq!(self.blocks.set_count(), self.splits.len() + 1);
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;
    use std::hash::Hash;

    use super::*;

    /// An automaton of `n` states that starts in state 0. Every state has a transition for each of
    /// the labels below `LABELS`, and `targets` gives their targets.
    fn complete_automaton<const LABELS: usize>(
        n: u32,
        is_final: impl Fn(u32) -> bool,
        targets: impl Fn(u32) -> [u32; LABELS],
    ) -> Dfa {
        let mut transitions = Vec::new();
        for state in 0..n {
            for (label, target) in (0..).zip(targets(state)) {
                transitions.push((StateId(state), label, StateId(target)));
            }
        }
        let finals = (0..n).filter(|&state| is_final(state)).map(StateId);
        Dfa::new(n as usize, StateId(0), finals, transitions).unwrap()
    }

    /// Hopcroft's automaton A(n), a chain on which refining by rounds takes n rounds.
    fn family_a(n: u32) -> Dfa {
        complete_automaton(n, |state| state == 0, |state| [state.saturating_sub(1), state])
    }

    /// Hopcroft's automaton B(n), whose blocks split evenly.
    fn family_b(n: u32) -> Dfa {
        let target = |state: u32| {
            if state < n / 4 {
                n / 2 + 2 * state
            } else if state < n / 2 {
                2 * (state - n / 4)
            } else {
                2 * (state - n / 2)
            }
        };
        complete_automaton(n, |state| state < n / 2, |state| [target(state); 2])
    }

    /// A cycle in which the pattern of final states is the first Fibonacci word of at least
    /// `min_states` letters. Each Fibonacci word is the two words before it, joined.
    fn fibonacci_cycle(min_states: u32) -> Dfa {
        let mut previous = vec![false];
        let mut word = vec![false, true];
        while word.len() < min_states as usize {
            let next = [&word[..], &previous].concat();
            previous = word;
            word = next;
        }
        let n = word.len() as u32;
        complete_automaton(n, |state| word[state as usize], |state| [(state + 1) % n])
    }

    /// Replaces equal keys by equal numbers, which count up in the order of first appearance. So
    /// two lists that describe the same partition give the same numbers.
    fn class_numbers<K: Hash + Eq>(keys: impl Iterator<Item = K>) -> Vec<usize> {
        let mut number_of_key = HashMap::new();
        let mut numbers = Vec::new();
        for key in keys {
            let next_number = number_of_key.len();
            numbers.push(*number_of_key.entry(key).or_insert(next_number));
        }
        numbers
    }

    /// The oracle: finds the classes of equivalent states of a complete automaton by refining all
    /// classes in every round, until a round changes nothing.
    fn classes_by_rounds(dfa: &Dfa) -> Vec<usize> {
        let mut classes = class_numbers(dfa.states().map(|state| dfa.is_final(state)));
        loop {
            let own_and_target_classes = |state: StateId| {
                let of_targets = dfa.transitions(state).iter().map(|t| classes[t.target.index()]);
                (classes[state.index()], of_targets.collect::<Vec<_>>())
            };
            let refined = class_numbers(dfa.states().map(own_and_target_classes));
            if refined == classes {
                return classes;
            }
            classes = refined;
        }
    }

    #[test]
    fn the_example_splits_as_shown() {
        let transitions = [(4, 'a', 3), (3, 'b', 2), (2, 'c', 1), (2, 'a', 0), (0, 'b', 2)]
            .map(|(source, label, target)| (StateId(source), label.into(), StateId(target)));
        let dfa = Dfa::new(5, StateId(4), [StateId(1), StateId(2)], transitions).unwrap();
        let run = Refinement::of(&dfa);

        let blocks: Vec<u32> = dfa.states().map(|state| run.block_of(state).0).collect();
        assert_eq!(blocks, [3, 1, 2, 3, 4]);
        let gaps: Vec<u32> = run.splits.iter().map(|split| split.gap).collect();
        assert_eq!(gaps, [0, 1, 1, 2]);
    }

    #[test]
    fn the_hard_families_get_the_right_partition() {
        for n in [4, 8, 100, 256, 300] {
            for dfa in [family_a(n), family_b(n), fibonacci_cycle(n)] {
                let run = Refinement::of(&dfa);
                let classes = class_numbers(dfa.states().map(|state| run.block_of(state).0));
                assert_eq!(classes, classes_by_rounds(&dfa));
            }
        }
    }

    /// Trélat (2023) proves a bound on the transitions that are scanned. The bound is a sum over
    /// the blocks, of the transitions into a block times the logarithm of the block's size. That
    /// sum is at most αn log n.
    #[test]
    fn the_work_stays_within_the_proven_bound() {
        for n in [64, 1_000, 30_000, 1_000_000] {
            let families = [(family_a(n), true), (family_b(n), false), (fibonacci_cycle(n), true)];
            for (dfa, is_minimal) in families {
                let run = Refinement::of(&dfa);
                let scanned = run.scanned_transitions;
                let bound = dfa.transition_count() as f64 * (dfa.state_count() as f64).log2();
                assert!(scanned as f64 <= bound, "{scanned} transitions scanned for n = {n}");
                assert!(scanned >= dfa.transition_count());
                if is_minimal {
                    // Each state ends in a block of its own, which one split has made.
                    assert_eq!(run.splits.len(), dfa.state_count());
                }
            }
        }
    }
}
