//! Laying the states out, last first.

use std::hint::select_unpredictable;

use super::alphabet::Alphabet;
use super::bits::BackwardBits;
use super::codebook::{Codebook, Histogram, PlannedArc};

use super::popular::{Popular, UNRANKED};

use crate::automaton::StateId;
use crate::format::compact::code::Kind;
use crate::format::compact::index::IndexHead;
use crate::format::packed::bit_length;

/// Takes the stream from its end.
pub(super) trait Sink {
    /// How many bits there are so far.
    fn position(&self) -> u64;
    fn arc(&mut self, arc: PlannedArc);
    fn head(&mut self, head: IndexHead);
    fn bits(&mut self, bits: u64, count: u32);
}

/// Counts the records. Their lengths depend on the codes, which depend on these counts, so it
/// goes by estimates.
pub(super) struct Rehearsal {
    pub histogram: Histogram,
    pub position: u64,
}

impl Sink for Rehearsal {
    fn position(&self) -> u64 {
        self.position
    }

    #[inline]
    fn arc(&mut self, arc: PlannedArc) {
        self.histogram.count_arc(arc);
        self.position += u64::from(bit_length(arc.label.into()) + bit_length(arc.number) + 4);
    }

    fn head(&mut self, head: IndexHead) {
        self.histogram.count_head(head);
        self.position += 28;
    }

    fn bits(&mut self, _: u64, count: u32) {
        self.position += u64::from(count);
    }
}

pub(super) struct Writer {
    pub codebook: Codebook,
    pub bits: BackwardBits,
}

impl Sink for Writer {
    fn position(&self) -> u64 {
        self.bits.len()
    }

    #[inline]
    fn arc(&mut self, arc: PlannedArc) {
        let (bits, count) = self.codebook.spell_arc(arc);
        self.bits.prepend(bits, count);
    }

    fn head(&mut self, head: IndexHead) {
        let (bits, count) = self.codebook.spell_head(head);
        self.bits.prepend(bits, count);
    }

    fn bits(&mut self, bits: u64, count: u32) {
        self.bits.prepend(bits, count);
    }
}

/// All that has been decided about the stream.
pub(super) struct Plan<'a> {
    pub alphabet: &'a Alphabet<'a>,
    /// The spread key of each label.
    pub keys: &'a [u32],
    pub indexes: &'a [(StateId, IndexHead)],
    pub popular: &'a Popular,

    pub is_hot: &'a [bool],
    /// With ids: the number of words of each state.
    pub counts: Option<&'a [u64]>,
}

impl Plan<'_> {
    /// Hands the whole stream to `sink`, and returns how far from its end each state starts.
    /// States go in their canonical order, so each is followed by the last target that is its own.
    pub fn perform(&self, sink: &mut impl Sink) -> Vec<u64> {
        let dfa = &*self.alphabet.dfa;

        let mut positions = vec![0; dfa.state_count()];
        let mut indexes = self.indexes.iter().peekable();
        let mut arc_positions = Vec::new();
        let counts = self.counts.map(|counts| (counts, self.counted_states()));
        for state in dfa
            .states()
            .filter(|&state| !dfa.transitions(state).is_empty() && !self.is_hot[state.index()])
        {
            let transitions = dfa.transitions(state);
            let labels = &self.alphabet.ranks[dfa.first_transition(state)..][..transitions.len()];
            arc_positions.clear();
            for (transition, &label) in transitions.iter().zip(labels).rev() {
                let target = transition.target;
                let (distance, rank) = (
                    sink.position() - positions[target.index()],
                    self.popular.ranks[target.index()],
                );
                let is_out_of_reach = (target >= state) | self.is_hot[target.index()];
                let is_popular =
                    is_out_of_reach | ((rank != UNRANKED) & (u64::from(rank) < distance));
                let near =
                    if dfa.is_final(target) { Kind::DistanceToFinal } else { Kind::Distance };
                sink.arc(PlannedArc {
                    label: label.into(),
                    number: select_unpredictable(is_popular, rank.into(), distance),
                    kind: select_unpredictable(is_popular, Kind::Popular, near),
                    is_last: arc_positions.is_empty(),
                });
                arc_positions.push(sink.position());
            }
            let mut bucket_starts = Vec::new();
            if let Some(&(_, head)) = indexes.next_if(|index| index.0 == state) {
                let bucket_start = |bucket| {
                    labels.partition_point(|&label| {
                        head.bucket(self.keys[usize::from(label)]) < bucket
                    })
                };
                bucket_starts.extend((0..=head.last_bucket).map(bucket_start));
                arc_positions.reverse();
                let offset = |arc: usize| arc_positions[0] - arc_positions[arc];
                let width = bit_length(bucket_starts.last().map_or(0, |&arc| offset(arc)));
                bucket_starts.iter().rev().for_each(|&arc| sink.bits(offset(arc), width));
                sink.head(IndexHead { width, ..head });
            }
            positions[state.index()] = sink.position();
            if let Some((counts, is_needed)) = &counts
                && is_needed[state.index()]
            {
                self.write_counts(state, counts, &bucket_starts, sink);
            }
        }
        positions
    }

    /// For each state, whether a search for an id may ask for its count.
    fn counted_states(&self) -> Vec<bool> {
        let dfa = &*self.alphabet.dfa;
        let mut is_counted = vec![false; dfa.state_count()];
        let in_stream = dfa.states().filter(|state| !self.is_hot[state.index()]);
        let passed_over = in_stream
            .flat_map(|state| dfa.transitions(state).iter().rev().skip(1))
            .map(|t| t.target);
        passed_over
            .chain(self.indexes.iter().map(|index| index.0))
            .for_each(|state| is_counted[state.index()] = true);
        is_counted
    }

    /// The number of words through the arcs of `state`, then of those before each bucket.
    fn write_counts(
        &self,
        state: StateId,
        counts: &[u64],
        bucket_starts: &[usize],
        sink: &mut impl Sink,
    ) {
        let dfa = &*self.alphabet.dfa;
        let total = counts[state.index()] - u64::from(dfa.is_final(state));
        let width = bit_length(total);
        sink.bits(0, width - 1);
        sink.bits(total, width);
        let (mut passed, mut words) = (0, 0);
        for &start in bucket_starts {
            words += dfa.transitions(state)[passed..start]
                .iter()
                .map(|t| counts[t.target.index()])
                .sum::<u64>();
            passed = start;
            sink.bits(words, width);
        }
    }
}
