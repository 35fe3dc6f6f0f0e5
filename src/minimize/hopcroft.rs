//! Hopcroft (1971): refine a partition of the states by the smaller half of every split.
//!
//! The algorithm assumes a complete automaton. Here the sink is one more member of the partition,
//! with no stored transitions: when its block splits, the half without it is the splitter. A state
//! leaves that block once, so the bound holds, and a lexicon need not be completed.

use std::ops::Range;

use super::bucket_sort::{BucketSorter, dense_labels};
use super::partition::{Partition, SetId};
use crate::automaton::{Dfa, StateId};

/// The block of the sink, and so of every state that leads to no word.
pub(crate) const SINK_BLOCK: SetId = SetId(0);

/// Minimizes any automaton in O(αn log n) time, for n states and α labels.
pub fn hopcroft(dfa: &Dfa) -> Dfa {
    let Refinement { blocks, .. } = Refinement::of(dfa);
    dfa.quotient(|state| {
        (blocks.set_of(state.0) != SINK_BLOCK).then(|| StateId(blocks.representative(state.0)))
    })
}

/// A finished run, with the history that Jeż and Maletti (2011) add to it.
pub(crate) struct Refinement {
    blocks: Partition,
    /// Entry `i` tells how block `i + 1` arose. It is also the queue of splitters.
    pub splits: Vec<Split>,
    /// How many transitions the main loop looked at.
    #[cfg(test)]
    scanned: usize,
}

pub(crate) struct Split {
    pub parent: SetId,
    /// The length of the shortest word that tells the two halves apart. First in, first out is
    /// what makes it the shortest.
    pub gap: u32,
    /// The new block as it was when it arose.
    members: Range<u32>,
}

impl Refinement {
    pub fn of(dfa: &Dfa) -> Self {
        let (labels, label_range) = dense_labels(dfa);
        let incoming = dfa.incoming();
        let mut run = Self {
            blocks: Partition::whole(dfa.state_count() + 1),
            splits: Vec::new(),
            #[cfg(test)]
            scanned: 0,
        };
        run.split_off(dfa.states().filter(|&state| dfa.is_final(state)), 0);

        let mut buckets = BucketSorter::new(label_range);
        let mut arrivals = Vec::new();
        let mut ends = Vec::new();
        let mut next = 0;
        while let Some(splitter) = run.splits.get(next) {
            next += 1;
            let gap = splitter.gap + 1;
            arrivals.clear();
            for &state in run.blocks.members(splitter.members.clone()) {
                arrivals.extend(
                    incoming
                        .of(StateId(state))
                        .iter()
                        .map(|t| (t.source, labels[t.index as usize])),
                );
            }
            #[cfg(test)]
            {
                run.scanned += arrivals.len();
            }
            buckets.group(&mut arrivals, |(_, label)| label, &mut ends);
            let mut start = 0;
            for end in ends.drain(..) {
                run.split_off(arrivals[start..end].iter().map(|&(source, _)| source), gap);
                start = end;
            }
        }
        run
    }

    fn split_off(&mut self, states: impl Iterator<Item = StateId>, gap: u32) {
        for state in states {
            self.blocks.mark(state.0);
        }
        self.blocks.split(Some(SINK_BLOCK), |parent, members| {
            self.splits.push(Split { parent, gap, members })
        });
    }

    pub fn block_of(&self, state: StateId) -> SetId {
        self.blocks.set_of(state.0)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;

    /// States from 0, as many labels as `targets` gives targets.
    fn complete<const LABELS: usize>(
        n: u32,
        is_final: impl Fn(u32) -> bool,
        targets: impl Fn(u32) -> [u32; LABELS],
    ) -> Dfa {
        let transitions = (0..n).flat_map(|s| {
            (0..).zip(targets(s)).map(move |(label, t)| (StateId(s), label, StateId(t)))
        });
        Dfa::new(n as usize, StateId(0), (0..n).filter(|&s| is_final(s)).map(StateId), transitions)
            .unwrap()
    }

    /// Hopcroft's A(n), on which refining by rounds takes n of them.
    fn family_a(n: u32) -> Dfa {
        complete(n, |s| s == 0, |s| [s.saturating_sub(1), s])
    }

    /// Hopcroft's B(n), whose blocks split evenly.
    fn family_b(n: u32) -> Dfa {
        let target = |s: u32| match s {
            _ if s < n / 4 => n / 2 + 2 * s,
            _ if s < n / 2 => 2 * (s - n / 4),
            _ => 2 * (s - n / 2),
        };
        complete(n, |s| s < n / 2, |s| [target(s); 2])
    }

    /// A cycle whose final states spell the first Fibonacci word of at least `n` letters.
    fn fibonacci_cycle(n: u32) -> Dfa {
        let mut shorter = vec![false];
        let mut word = vec![false, true];
        while word.len() < n as usize {
            (word, shorter) = ([&word[..], &shorter].concat(), word);
        }
        let n = word.len() as u32;
        complete(n, |s| word[s as usize], |s| [(s + 1) % n])
    }

    /// Numbers the classes of `keys` by first appearance.
    fn classes<K: std::hash::Hash + Eq>(keys: impl Iterator<Item = K>) -> Vec<usize> {
        let mut numbers = HashMap::new();
        let number = |key| {
            let next = numbers.len();
            *numbers.entry(key).or_insert(next)
        };
        keys.map(number).collect()
    }

    /// The classes of equivalent states, by refining all blocks in every round.
    fn classes_by_rounds(dfa: &Dfa) -> Vec<usize> {
        let mut current = classes(dfa.states().map(|s| dfa.is_final(s)));
        loop {
            let targets = |s: StateId| {
                dfa.transitions(s).iter().map(|t| current[t.target.index()]).collect::<Vec<_>>()
            };
            let refined = classes(dfa.states().map(|s| (current[s.index()], targets(s))));
            if refined == std::mem::replace(&mut current, refined.clone()) {
                return current;
            }
        }
    }

    #[test]
    fn the_hard_families_get_the_right_partition() {
        for dfa in [4, 8, 100, 256, 300]
            .into_iter()
            .flat_map(|n| [family_a(n), family_b(n), fibonacci_cycle(n)])
        {
            let run = Refinement::of(&dfa);
            assert_eq!(classes(dfa.states().map(|s| run.block_of(s).0)), classes_by_rounds(&dfa));
        }
    }

    /// Trélat (2023) bounds the transitions scanned by the sum, over the blocks, of the
    /// transitions into a block times the logarithm of its size: at most αn log n.
    #[test]
    fn the_work_stays_within_the_proven_bound() {
        for n in [64, 1_000, 30_000, 1_000_000] {
            for (dfa, is_minimal) in
                [(family_a(n), true), (family_b(n), false), (fibonacci_cycle(n), true)]
            {
                let run = Refinement::of(&dfa);
                let bound = dfa.transition_count() as f64 * (dfa.state_count() as f64).log2();
                assert!(
                    run.scanned as f64 <= bound,
                    "{} transitions scanned for n = {n}",
                    run.scanned
                );
                assert!(run.scanned >= dfa.transition_count());
                assert!(!is_minimal || run.splits.len() == dfa.state_count());
            }
        }
    }
}
