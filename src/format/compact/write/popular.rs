//! Choosing the *popular* targets, which arcs give by an index in a table and not by a distance.
//!
//! A common ending such as `-ng` is one state, and arcs lead to it from all over the stream. As a
//! distance it may cost each of those arcs 20 bits, and as a small index only a few. So a state
//! enters the table if its far arcs save more than its entry takes. A state must also enter the
//! table if some arc cannot reach it by a distance.
//!
//! An index costs about as many bits as it has, so the states with the most far arcs come first.
//! Among the indexes of one length the order is free, and it is used to save on labels. Most arcs
//! into a state have the same label, as `i` is for `-ng`. So the states are sorted by that label:
//!
//! ```text
//! indexes 256 to 511   │ reached by e       │ reached by i   │ reached by a │ by t │ …
//! ```
//!
//! One code can then stand for "on `i`, to one of the 64 targets from index 320 on". That is
//! shorter than coding the label and the index apart.

use std::cmp::Reverse;
use std::hint::select_unpredictable;

use super::alphabet::Alphabet;
use super::classes::TOP_TARGETS;
use crate::automaton::StateId;
use crate::format::arrays::packed::bit_length;
use crate::format::visit_counts::TYPICAL_ARC_BITS;

/// An arc is *far* if its distance has at least this many bits. A shorter distance is about as
/// cheap as an index.
const FAR_DISTANCE_BITS: u32 = 10;
/// About how many bits an arc saves on its label if it is the usual label of its popular target.
const USUAL_LABEL_SAVING_BITS: u64 = 3;
/// What [`PopularTargets::index_of`] has for a state that is not in the table.
pub(super) const NOT_POPULAR: u32 = u32::MAX;

/// The table of popular targets.
pub(super) struct PopularTargets {
    /// The states in the table, in its order.
    pub states: Vec<StateId>,
    /// For each state of the automaton, its index in `states`, or [`NOT_POPULAR`].
    pub index_of: Vec<u32>,
}

impl PopularTargets {
    /// Chooses among the targets of the arcs in the stream, which are those of the states that are
    /// not hot.
    pub fn choose(alphabet: &Alphabet<'_>, is_hot: &[bool]) -> Self {
        let incoming = survey_incoming_arcs(alphabet, is_hot);
        let mut states = select_states(alphabet, &incoming);
        group_by_usual_label(&mut states, &incoming);

        let mut index_of = vec![NOT_POPULAR; alphabet.dfa.state_count()];
        for (state, index) in states.iter().zip(0..) {
            index_of[state.index()] = index;
        }
        Self { states, index_of }
    }
}

/// A summary of the arcs in the stream that lead to one state.
#[derive(Clone, Copy, Default)]
struct IncomingArcs {
    /// Where the state starts, counted in arcs from the end of the stream.
    position_in_arcs: u32,
    /// How many of the arcs are far.
    far_arcs: u32,
    /// About how many bits the far arcs would spend on their distances, in all.
    far_distance_bits: u32,
    /// The index of the label that more than half of the far arcs have, if there is such a label.
    /// Boyer and Moore's majority vote finds it without a count for each label.
    usual_label: u16,
    /// The counter of that vote: about how far `usual_label` is ahead of all other labels together.
    usual_label_lead: u32,
    /// Whether some arc cannot give the state as a distance, which leads only forwards within the
    /// stream. That is so if the arc closes a cycle, or if the state is hot.
    must_be_in_table: bool,
}

impl IncomingArcs {
    /// Counts an arc if it is far. A branch on `is_far` could not be predicted, so a near arc goes
    /// through the same steps and adds zeros.
    #[inline]
    fn add_arc(&mut self, is_far: bool, label_index: u16, distance_bits: u32) {
        let one_if_far = u32::from(is_far);
        self.far_arcs += one_if_far;
        // A distance costs about one more bit, to tell whether the target is final. An entry of the
        // table tells that itself.
        self.far_distance_bits =
            self.far_distance_bits.saturating_add(one_if_far * (distance_bits + 1));

        // A label takes over when no label is ahead. Each far arc then votes for it or against it.
        let lead = self.usual_label_lead;
        self.usual_label = select_unpredictable(lead == 0, label_index, self.usual_label);
        let is_usual = label_index == self.usual_label;
        self.usual_label_lead =
            select_unpredictable(is_usual, lead + one_if_far, lead.wrapping_sub(one_if_far));
    }

    /// Whether the file gets smaller if the state has an entry of `entry_bits` bits at `index`.
    fn pays_for_entry(self, index: usize, entry_bits: u32) -> bool {
        let index_bits = u64::from(self.far_arcs) * u64::from(bit_length(index as u64));
        let cost = index_bits + u64::from(entry_bits);
        // The lead is the arcs with the usual label less the others, and `far_arcs` is their sum.
        let usual_arcs = u64::from(self.far_arcs + self.usual_label_lead) / 2;
        let saving = u64::from(self.far_distance_bits) + USUAL_LABEL_SAVING_BITS * usual_arcs;
        cost < saving
    }
}

/// Summarizes the arcs into each state. It goes through the arcs in the order in which they will be
/// written, and estimates distances by taking every arc to have the typical length.
fn survey_incoming_arcs(alphabet: &Alphabet<'_>, is_hot: &[bool]) -> Vec<IncomingArcs> {
    let dfa = &*alphabet.dfa;
    let mut incoming = vec![IncomingArcs::default(); dfa.state_count()];
    let mut arcs_so_far = 0;
    for state in dfa.states().filter(|state| !is_hot[state.index()]) {
        let arcs = dfa.transitions(state).iter().zip(alphabet.label_indexes(state));
        for (transition, &label_index) in arcs.rev() {
            let target = transition.target;
            let summary = &mut incoming[target.index()];
            let arcs_between = arcs_so_far - summary.position_in_arcs;
            let distance_bits = bit_length(u64::from(arcs_between) * TYPICAL_ARC_BITS);
            // `StreamPlan::write_arcs` makes the same test, and relies on the entry.
            let must_use_table = (target >= state) | is_hot[target.index()];
            let is_far = (distance_bits >= FAR_DISTANCE_BITS) | must_use_table;
            summary.add_arc(is_far, label_index, distance_bits);
            summary.must_be_in_table |= must_use_table;
            arcs_so_far += 1;
        }
        // A state without arcs lies at the end of the stream, whatever its number.
        let has_arcs = !dfa.transitions(state).is_empty();
        incoming[state.index()].position_in_arcs = u32::from(has_arcs) * arcs_so_far;
    }
    incoming
}

/// The states that get an entry in the table, those with the most far arcs first.
fn select_states(alphabet: &Alphabet<'_>, incoming: &[IncomingArcs]) -> Vec<StateId> {
    let dfa = &*alphabet.dfa;
    let mut candidates = Vec::new();
    for (state, summary) in dfa.states().zip(incoming) {
        if summary.far_arcs > 1 || summary.must_be_in_table {
            candidates.push((Reverse(summary.far_arcs), state));
        }
    }
    candidates.sort_unstable();

    // An entry is a node: an address in the stream, and one bit for finality.
    let entry_bits = bit_length(dfa.transition_count() as u64 * TYPICAL_ARC_BITS) + 1;
    let mut states = Vec::new();
    for (_, state) in candidates {
        let summary = incoming[state.index()];
        if summary.must_be_in_table || summary.pays_for_entry(states.len(), entry_bits) {
            states.push(state);
        }
    }
    states
}

/// Sorts the `states` whose indexes have the same length by their usual labels. The top targets
/// stay as they are, because each can have codes of its own, whatever its labels.
fn group_by_usual_label(states: &mut [StateId], incoming: &[IncomingArcs]) {
    let mut start = TOP_TARGETS as usize;
    while start < states.len() {
        let end = states.len().min(2 * start);
        states[start..end].sort_by_key(|state| incoming[state.index()].usual_label);
        start = end;
    }
}
