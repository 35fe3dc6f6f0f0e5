//! Laying the states out in the stream, from its end to its start.
//!
//! An arc holds the distance to its target, and its length depends on that distance. Writing from
//! the end avoids a circle there. States are numbered with targets before sources, so when an arc
//! is written, its target and everything in between have been written already. For {ab, b}:
//!
//! ```text
//!   the root                      after `a`     the end: the state without arcs
//! │ a ──────────────────────────▶│ b, last ───▶│
//!               │ b, last ────────────────────▶│
//!   written third  second          first
//! ```
//!
//! Addresses are not known until the whole stream is written, so this module works with
//! *positions*, which count bits back from the end. An arc's distance is the position just before
//! the arc is written, less the position of its target.
//!
//! The parts of a state are written in the reverse of their order in the file, too: first the arcs,
//! then the skip index, and then the word counts.
//!
//! A *cover* is an automaton that is right only about keys up to some length.

use std::hint::select_unpredictable;

use super::alphabet::Alphabet;
use super::classes::PlannedArc;
use super::contexts::Context;
use super::popular::{NOT_POPULAR, PopularTargets};
use super::sinks::PacketSink;
use super::skip_indexes::SkipIndexPlan;
use crate::automaton::{Dfa, StateId};
use crate::format::arrays::packed::bit_length;
use crate::format::compact::code_entry::PacketKind;
use crate::format::compact::counts::{bucket_count_distance, gamma_code_bits};
use crate::format::compact::skip_index::IndexHeader;

/// Everything that is decided about the stream before its codes are chosen.
pub(super) struct StreamPlan<'a> {
    pub alphabet: &'a Alphabet<'a>,
    /// For each state, whether it is hot. Hot states are left out of the stream.
    pub is_hot: &'a [bool],
    pub skip_indexes: &'a SkipIndexPlan,
    pub popular: &'a PopularTargets,
    /// For each state, how many words it accepts, the empty word included. `None` without ids.
    pub accepted_words: Option<&'a [u64]>,
}

impl StreamPlan<'_> {
    /// Hands the whole stream to `sink`, and returns the position of each state. The position of a
    /// hot state has no meaning.
    pub fn write(&self, sink: &mut impl PacketSink) -> Vec<u64> {
        let dfa = self.dfa();
        let needs_count = self.states_that_need_counts();
        let mut indexed_states = self.skip_indexes.states.iter().peekable();
        let mut positions = vec![0; dfa.state_count()];
        let mut arc_positions = Vec::new();
        let mut next_leaf_position = 0u64;
        for state in dfa.states() {
            if dfa.transitions(state).is_empty() {
                // A state without arcs takes no space. The first lies at the end of the stream, and
                // any others lie past it, at the positions -1, -2 and so on.
                positions[state.index()] = next_leaf_position;
                next_leaf_position = next_leaf_position.wrapping_sub(1);
                continue;
            }
            if self.is_hot[state.index()] {
                continue;
            }

            let indexed = indexed_states.next_if(|indexed| indexed.state == state);
            self.write_arcs(state, indexed.is_some(), &positions, &mut arc_positions, sink);
            let mut bucket_starts = Vec::new();
            if let Some(indexed) = indexed {
                bucket_starts = self.bucket_starts(state, indexed.header);
                let offset_width = write_offsets(&bucket_starts, &arc_positions, sink);
                let header = IndexHeader { offset_width, ..indexed.header };
                sink.prepend_header(header, Context::first_in_state(dfa.is_final(state)));
            }

            // The word counts lie before the state's address, so the state starts here.
            positions[state.index()] = sink.position();
            if let Some(accepted_words) = self.accepted_words
                && needs_count[state.index()]
            {
                self.write_counts(state, accepted_words, &bucket_starts, sink);
            }
        }
        debug_assert!(indexed_states.next().is_none(), "an indexed state is not in the stream");
        positions
    }

    fn dfa(&self) -> &Dfa {
        &self.alphabet.dfa
    }

    /// Writes the arcs of `state`, and fills `arc_positions` with their positions, the last arc's
    /// first. `positions` must hold those of all earlier states.
    ///
    /// This is the writer's inner loop. Its choices differ from arc to arc without a pattern, so
    /// they are made with `&`, `|` and `select_unpredictable`, and not with branches.
    #[inline]
    fn write_arcs(
        &self,
        state: StateId,
        is_indexed: bool,
        positions: &[u64],
        arc_positions: &mut Vec<u64>,
        sink: &mut impl PacketSink,
    ) {
        arc_positions.clear();
        let transitions = self.dfa().transitions(state);
        let label_indexes = self.alphabet.label_indexes(state);
        let first_context = Context::first_in_state(self.dfa().is_final(state));
        let arcs = transitions.iter().zip(label_indexes).enumerate();
        for (arc_index, (transition, &label_index)) in arcs.rev() {
            // The first arc has no label before it, and does not use this context.
            let later_context = Context::after_label(label_indexes[arc_index.saturating_sub(1)]);
            let context = if is_indexed {
                Context::DEFAULT
            } else {
                select_unpredictable(arc_index == 0, first_context, later_context)
            };

            let target = transition.target;
            let distance = sink.position().wrapping_sub(positions[target.index()]);
            let popular_index = self.popular.index_of[target.index()];
            // A distance leads only forwards within the stream. It cannot close a cycle of a cover,
            // nor lead to a hot state.
            let must_use_table = (target >= state) | self.is_hot[target.index()];
            debug_assert!(!must_use_table || popular_index != NOT_POPULAR, "no way to the target");
            // Even a popular target is given by its distance if that is the smaller number.
            let uses_table = must_use_table
                | ((popular_index != NOT_POPULAR) & (u64::from(popular_index) < distance));
            let distance_kind = if self.dfa().is_final(target) {
                PacketKind::DistanceToFinal
            } else {
                PacketKind::Distance
            };

            let arc = PlannedArc {
                label_index: label_index.into(),
                operand: select_unpredictable(uses_table, popular_index.into(), distance),
                kind: select_unpredictable(uses_table, PacketKind::Popular, distance_kind),
                is_last: arc_positions.is_empty(),
            };
            sink.prepend_arc(arc, context);
            arc_positions.push(sink.position());
        }
    }

    /// For each bucket of the skip index with `header`, how many arcs of `state` are in earlier
    /// buckets. That is the index of the arc to which the bucket's offset leads.
    fn bucket_starts(&self, state: StateId, header: IndexHeader) -> Vec<usize> {
        let label_indexes = self.alphabet.label_indexes(state);
        let hashes = &self.skip_indexes.label_hashes;
        let bucket_of = |label_index: u16| header.bucket(hashes[usize::from(label_index)]);
        (0..=header.last_bucket)
            .map(|bucket| label_indexes.partition_point(|&index| bucket_of(index) < bucket))
            .collect()
    }

    /// For each state, whether a search for a rank may ask for its word count. Empty without ids.
    fn states_that_need_counts(&self) -> Vec<bool> {
        if self.accepted_words.is_none() {
            return Vec::new();
        }
        let dfa = self.dfa();
        let mut needs_count = vec![false; dfa.state_count()];
        // A search adds up the counts of the targets of the arcs that it passes over. It never
        // passes over a state's last arc, and a hot state has its sums ready.
        for state in dfa.states().filter(|state| !self.is_hot[state.index()]) {
            for transition in dfa.transitions(state).iter().rev().skip(1) {
                needs_count[transition.target.index()] = true;
            }
        }
        // The count of a state with a skip index gives the width of the counts of its buckets.
        for indexed in &self.skip_indexes.states {
            needs_count[indexed.state.index()] = true;
        }
        needs_count
    }

    /// Writes the word count of `state`, and then the words before each of its buckets, as
    /// [`counts`](crate::format::compact::counts) reads them.
    fn write_counts(
        &self,
        state: StateId,
        accepted_words: &[u64],
        bucket_starts: &[usize],
        sink: &mut impl PacketSink,
    ) {
        let state_position = sink.position();
        // The stored count leaves out the word that ends in the state.
        let word_count = accepted_words[state.index()] - u64::from(self.dfa().is_final(state));
        let width = bit_length(word_count);
        sink.prepend_bits(0, width - 1);
        sink.prepend_bits(word_count, width);
        debug_assert_eq!(sink.position() - state_position, u64::from(gamma_code_bits(width)));

        let mut arcs_before = 0;
        let mut words_before = 0;
        for (&bucket_start, bucket) in bucket_starts.iter().zip(0..) {
            for transition in &self.dfa().transitions(state)[arcs_before..bucket_start] {
                words_before += accepted_words[transition.target.index()];
            }
            arcs_before = bucket_start;
            sink.prepend_bits(words_before, width);
            debug_assert_eq!(
                sink.position() - state_position,
                bucket_count_distance(width, bucket)
            );
        }
    }
}

/// Writes the offset of each bucket of a skip index, and returns the offsets' width in bits.
/// `arc_positions` has the position of each arc of the state, the last arc's first.
fn write_offsets(
    bucket_starts: &[usize],
    arc_positions: &[u64],
    sink: &mut impl PacketSink,
) -> u32 {
    let position_of = |arc_index: usize| arc_positions[arc_positions.len() - 1 - arc_index];
    let offset_of = |arc_index: usize| position_of(0) - position_of(arc_index);
    let largest_offset = bucket_starts.last().map_or(0, |&arc_index| offset_of(arc_index));
    let width = bit_length(largest_offset);
    for &arc_index in bucket_starts.iter().rev() {
        sink.prepend_bits(offset_of(arc_index), width);
    }
    width
}
