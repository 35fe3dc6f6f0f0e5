//! Choosing the targets that arcs name by rank rather than by distance, and their ranks.
//!
//! A rank takes about as many bits as it is long, so the targets that are named most come first.
//! Among ranks of one length the order is free, and it is used to save the labels. A target is
//! mostly reached by one label: the state for `-ng` by `i`. So each length is sorted by that label:
//!
//! ```text
//! ranks 256 to 511    │ after e            │ after i        │ after a      │ after t │ …
//! ```
//!
//! A code can then stand for "`i`, to one of the 64 ranks from 320", which is shorter than a label
//! and a rank apart.

use std::cmp::Reverse;
use std::hint::select_unpredictable;

use super::alphabet::Alphabet;
use super::classes::TOP_TARGETS;
use crate::automaton::StateId;
use crate::format::arrays::packed::bit_length;
use crate::format::visit_counts::TYPICAL_ARC_BITS;

/// A distance of fewer bits is about as cheap as a rank.
const FAR_BITS: u32 = 10;
/// About what a rank saves of the label, for an arc that has its target's usual one.
const USUAL_LABEL_BITS: u64 = 3;
pub(super) const UNRANKED: u32 = u32::MAX;

pub(super) struct Popular {
    /// The states that earn their entry in the table, by rank.
    pub targets: Vec<StateId>,
    /// Each state's place among them.
    pub ranks: Vec<u32>,
}

/// What the arcs into one state would cost as distances.
#[derive(Clone, Copy, Default)]
struct IncomingArcs {
    /// Where the state starts, in arcs from the end of the stream.
    position: u32,
    far_arcs: u32,
    far_bits: u32,
    /// The label of most far arcs, if one has the majority, and how far it is ahead of all others
    /// together (Boyer and Moore 1991).
    usual_label: u16,
    lead: u32,
    /// Distances lead forwards in the stream, so not around a cycle or to a hot state.
    is_out_of_reach: bool,
}

impl IncomingArcs {
    /// Counts an arc if it `is_far`. No branch asks, for none could be predicted.
    #[inline]
    fn add_arc(&mut self, is_far: bool, label: u16, distance_bits: u32) {
        let weight = u32::from(is_far);
        self.far_arcs += weight;
        // A rank also tells whether the target is final, which saves about a bit.
        self.far_bits = self.far_bits.saturating_add(weight * (distance_bits + 1));
        self.usual_label = select_unpredictable(self.lead == 0, label, self.usual_label);
        let is_usual = label == self.usual_label;
        self.lead =
            select_unpredictable(is_usual, self.lead + weight, self.lead.wrapping_sub(weight));
    }

    /// Whether `rank`, and an entry of so many bits, cost less than the distances.
    fn earns(self, rank: usize, entry_bits: u32) -> bool {
        let as_ranks = u64::from(self.far_arcs) * u64::from(bit_length(rank as u64));
        let usual_arcs = u64::from(self.far_arcs + self.lead) / 2;
        as_ranks + u64::from(entry_bits) < u64::from(self.far_bits) + USUAL_LABEL_BITS * usual_arcs
    }
}

impl Popular {
    pub fn choose(alphabet: &Alphabet<'_>, is_hot: &[bool]) -> Self {
        let dfa = &*alphabet.dfa;
        let demands = demands(alphabet, is_hot);
        let mut candidates = Vec::new();
        for (state, demand) in dfa.states().zip(&demands) {
            if demand.far_arcs > 1 || demand.is_out_of_reach {
                candidates.push((Reverse(demand.far_arcs), state));
            }
        }
        candidates.sort_unstable();

        let entry_bits = bit_length(dfa.transition_count() as u64 * TYPICAL_ARC_BITS) + 1;
        let mut targets = Vec::new();
        for (_, state) in candidates {
            let demand = demands[state.index()];
            if demand.is_out_of_reach || demand.earns(targets.len(), entry_bits) {
                targets.push(state);
            }
        }
        // The top targets have codes of their own, whatever their labels.
        let mut start = TOP_TARGETS as usize;
        while start < targets.len() {
            let end = targets.len().min(2 * start);
            targets[start..end].sort_by_key(|target| demands[target.index()].usual_label);
            start = end;
        }

        let mut ranks = vec![UNRANKED; dfa.state_count()];
        for (target, rank) in targets.iter().zip(0..) {
            ranks[target.index()] = rank;
        }
        Self { targets, ranks }
    }
}

fn demands(alphabet: &Alphabet<'_>, is_hot: &[bool]) -> Vec<IncomingArcs> {
    let dfa = &*alphabet.dfa;
    let mut demands = vec![IncomingArcs::default(); dfa.state_count()];
    let mut position = 0;
    for state in dfa.states().filter(|state| !is_hot[state.index()]) {
        let arcs = dfa.transitions(state).iter().zip(alphabet.ranks_of(state));
        for (transition, &label) in arcs.rev() {
            let target = transition.target;
            let demand = &mut demands[target.index()];
            let bits = bit_length(u64::from(position - demand.position) * TYPICAL_ARC_BITS);
            let is_out_of_reach = (target >= state) | is_hot[target.index()];
            demand.add_arc((bits >= FAR_BITS) | is_out_of_reach, label, bits);
            demand.is_out_of_reach |= is_out_of_reach;
            position += 1;
        }
        // States without arcs lie at the end, whenever they come.
        let has_arcs = !dfa.transitions(state).is_empty();
        demands[state.index()].position = u32::from(has_arcs) * position;
    }
    demands
}
