//! Choosing the targets that arcs name by rank rather than by distance.

use std::cmp::Reverse;

use crate::automaton::{Dfa, StateId};
use crate::format::packed::bit_length;
use crate::format::traffic::TYPICAL_ARC_BITS;

/// A distance of fewer bits is about as cheap as a rank.
const FAR_BITS: u32 = 10;
pub(super) const UNRANKED: u32 = u32::MAX;

pub(super) struct Popular {
    /// The states that earn their entry in the table, the most often named first.
    pub targets: Vec<StateId>,
    /// Each state's place among them.
    pub ranks: Vec<u32>,
}

/// What the arcs into one state would cost as distances.
#[derive(Clone, Copy, Default)]
struct Demand {
    /// Where the state starts, in arcs from the end of the stream.
    position: u32,
    far_arcs: u32,
    far_bits: u32,
    /// Distances lead forwards in the stream, so not around a cycle or to a hot state.
    is_out_of_reach: bool,
}

impl Popular {
    pub fn choose(dfa: &Dfa, is_hot: &[bool]) -> Self {
        let mut demands = vec![Demand::default(); dfa.state_count()];
        let mut position = 0;
        for state in dfa.states().filter(|state| !is_hot[state.index()]) {
            for transition in dfa.transitions(state).iter().rev() {
                let demand = &mut demands[transition.target.index()];
                let bits = bit_length(u64::from(position - demand.position) * TYPICAL_ARC_BITS);
                let is_far = u32::from(bits >= FAR_BITS);
                demand.far_arcs += is_far;
                // A rank also tells whether the target is final, which saves about a bit.
                demand.far_bits = demand.far_bits.saturating_add(is_far * (bits + 1));
                demand.is_out_of_reach |=
                    (transition.target >= state) | is_hot[transition.target.index()];
                position += 1;
            }
            demands[state.index()].position = position;
        }

        let entry_bits = bit_length(u64::from(position) * TYPICAL_ARC_BITS) + 1;
        let demand = |state: StateId| demands[state.index()];
        let is_candidate =
            |&state: &StateId| demand(state).far_arcs > 1 || demand(state).is_out_of_reach;
        let mut candidates: Vec<_> =
            dfa.states().filter(is_candidate).map(|s| (Reverse(demand(s).far_arcs), s)).collect();
        candidates.sort_unstable();
        let mut popular = Self { targets: Vec::new(), ranks: vec![UNRANKED; dfa.state_count()] };
        for (Reverse(arcs), state) in candidates {
            let rank = popular.targets.len() as u32;
            let cost = u64::from(arcs) * u64::from(bit_length(rank.into())) + u64::from(entry_bits);
            if cost < demand(state).far_bits.into() || demand(state).is_out_of_reach {
                popular.ranks[state.index()] = rank;
                popular.targets.push(state);
            }
        }
        popular
    }
}
