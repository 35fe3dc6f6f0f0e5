//! Laying the states out, last first.
//!
//! States are numbered with targets before sources, and the stream is written from its end. So
//! when an arc is written, its target is there already, and the distance is known. For `ab` and
//! `b`, the state after `a` is written first, and then the root's arcs from the last:
//!
//! ```text
//!   the root                      after `a`     the end: the state without arcs
//! │ a ──────────────────────────▶│ b, last ───▶│
//! │             │ b, last ────────────────────▶│
//!   written third  second          first
//! ```
//!
//! A *position* counts bits from the end of the stream. An arc's distance is the position before
//! it is written, less that of its target. Before a state's arcs come its index and its counts.

use std::hint::select_unpredictable;

use super::alphabet::Alphabet;
use super::classes::PlannedArc;
use super::contexts::Context;
use super::popular::{Popular, UNRANKED};
use super::sinks::Sink;
use crate::automaton::{Dfa, StateId};
use crate::format::arrays::packed::bit_length;
use crate::format::compact::code_entry::PacketKind;
use crate::format::compact::counts::{bucket_count_distance, gamma_code_bits};
use crate::format::compact::skip_index::IndexHeader;

/// All that has been decided about the stream.
pub(super) struct StreamPlan<'a> {
    pub alphabet: &'a Alphabet<'a>,
    /// The spread key of each label.
    pub hashes: &'a [u32],
    /// By rising state.
    pub indexes: &'a [(StateId, IndexHeader)],
    pub popular: &'a Popular,
    pub is_hot: &'a [bool],
    /// With ids: the number of words of each state.
    pub counts: Option<&'a [u64]>,
}

impl StreamPlan<'_> {
    /// Hands the whole stream to `sink`, and returns the position of each state in it.
    pub fn write(&self, sink: &mut impl Sink) -> Vec<u64> {
        let dfa = self.dfa();
        let mut positions = vec![0; dfa.state_count()];
        let mut indexes = self.indexes.iter().peekable();
        let counts = self.counts.map(|counts| (counts, self.counted_states()));
        let mut arc_positions = Vec::new();
        let mut leaf_position = 0u64;
        for state in dfa.states() {
            if dfa.transitions(state).is_empty() {
                // States without arcs take no room, and lie from the end on: at 0, -1, -2 and so
                // on.
                positions[state.index()] = leaf_position;
                leaf_position = leaf_position.wrapping_sub(1);
                continue;
            }
            if self.is_hot[state.index()] {
                continue;
            }
            let index = indexes.next_if(|index| index.0 == state);
            self.write_arcs(state, index.is_some(), &positions, &mut arc_positions, sink);
            let mut first_arcs = Vec::new();
            if let Some(&(_, head)) = index {
                first_arcs = self.first_arcs(state, head);
                let width = write_offsets(&first_arcs, &arc_positions, sink);
                sink.head(
                    IndexHeader { offset_width: width, ..head },
                    Context::first(dfa.is_final(state)),
                );
            }
            positions[state.index()] = sink.position();
            if let Some((counts, is_counted)) = &counts
                && is_counted[state.index()]
            {
                self.write_counts(state, counts, &first_arcs, sink);
            }
        }
        debug_assert!(indexes.next().is_none(), "an index belongs to no state in the stream");
        positions
    }

    fn dfa(&self) -> &Dfa {
        &self.alphabet.dfa
    }

    /// `arc_positions` gets the position of each arc, the last first.
    #[inline]
    fn write_arcs(
        &self,
        state: StateId,
        is_indexed: bool,
        positions: &[u64],
        arc_positions: &mut Vec<u64>,
        sink: &mut impl Sink,
    ) {
        arc_positions.clear();
        let transitions = self.dfa().transitions(state);
        let labels = self.alphabet.ranks_of(state);
        let first = Context::first(self.dfa().is_final(state));
        for (place, (transition, &label)) in transitions.iter().zip(labels).enumerate().rev() {
            let after = Context::after(labels[place.saturating_sub(1)]);
            let context = if is_indexed {
                Context::OTHER
            } else {
                select_unpredictable(place == 0, first, after)
            };
            let target = transition.target;
            let distance = sink.position().wrapping_sub(positions[target.index()]);
            let rank = self.popular.ranks[target.index()];
            // No distance leads back around a cycle, or out of the stream.
            let is_out_of_reach = (target >= state) | self.is_hot[target.index()];
            debug_assert!(!is_out_of_reach || rank != UNRANKED, "a target has no address");
            let is_popular = is_out_of_reach | ((rank != UNRANKED) & (u64::from(rank) < distance));
            let by_distance = if self.dfa().is_final(target) {
                PacketKind::DistanceToFinal
            } else {
                PacketKind::Distance
            };
            let arc = PlannedArc {
                label: label.into(),
                number: select_unpredictable(is_popular, rank.into(), distance),
                kind: select_unpredictable(is_popular, PacketKind::Popular, by_distance),
                is_last: arc_positions.is_empty(),
            };
            sink.arc(arc, context);
            arc_positions.push(sink.position());
        }
    }

    /// For each bucket of the index, the first arc of `state` that is in it or in a later one.
    fn first_arcs(&self, state: StateId, head: IndexHeader) -> Vec<usize> {
        let labels = self.alphabet.ranks_of(state);
        let bucket_of = |label: u16| head.bucket(self.hashes[usize::from(label)]);
        let first_arc = |bucket| labels.partition_point(|&label| bucket_of(label) < bucket);
        (0..=head.last_bucket).map(first_arc).collect()
    }

    /// For each state, whether a search for an id may ask for its count.
    fn counted_states(&self) -> Vec<bool> {
        let dfa = self.dfa();
        let mut is_counted = vec![false; dfa.state_count()];
        for state in dfa.states().filter(|state| !self.is_hot[state.index()]) {
            // No search passes over the last arc.
            for transition in dfa.transitions(state).iter().rev().skip(1) {
                is_counted[transition.target.index()] = true;
            }
        }
        for (state, _) in self.indexes {
            is_counted[state.index()] = true;
        }
        is_counted
    }

    /// The number of words through the arcs of `state`, then of those before each bucket, as
    /// [`counts`](crate::format::compact::counts) reads them.
    fn write_counts(
        &self,
        state: StateId,
        counts: &[u64],
        first_arcs: &[usize],
        sink: &mut impl Sink,
    ) {
        let address = sink.position();
        let count = counts[state.index()] - u64::from(self.dfa().is_final(state));
        let width = bit_length(count);
        sink.bits(0, width - 1);
        sink.bits(count, width);
        debug_assert_eq!(sink.position() - address, u64::from(gamma_code_bits(width)));

        let mut passed_arcs = 0;
        let mut passed_words = 0;
        for (&first_arc, bucket) in first_arcs.iter().zip(0..) {
            for transition in &self.dfa().transitions(state)[passed_arcs..first_arc] {
                passed_words += counts[transition.target.index()];
            }
            passed_arcs = first_arc;
            sink.bits(passed_words, width);
            debug_assert_eq!(sink.position() - address, bucket_count_distance(width, bucket));
        }
    }
}

/// Writes an offset for each bucket, and returns their width.
fn write_offsets(first_arcs: &[usize], arc_positions: &[u64], sink: &mut impl Sink) -> u32 {
    let position = |arc: usize| arc_positions[arc_positions.len() - 1 - arc];
    let offset = |arc: usize| position(0) - position(arc);
    let width = bit_length(first_arcs.last().map_or(0, |&arc| offset(arc)));
    for &arc in first_arcs.iter().rev() {
        sink.bits(offset(arc), width);
    }
    width
}
