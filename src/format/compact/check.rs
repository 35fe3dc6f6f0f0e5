//! The compact layout's implementation of [`Stored`], most of which is its part of `verify`.
//!
//! The general check lists the transitions of every state, and compares the resulting automaton
//! with the file's header. That misses any damage that makes a lookup disagree with a listing. If
//! the offset of one bucket in a skip index is too large, for example, a listing still reads every
//! arc, but a lookup jumps past some. The checks here find such damage, and also the damage that
//! the reader quietly takes for the end of a state.

use super::arcs::Arc;
use super::code_entry::PacketKind;
use super::skip_index::SkipIndex;
use super::traverse::ByteState;
use super::{Compact, MAX_LABEL_BYTES, Node};
use crate::automaton::Dfa;
use crate::error::{Result, check_intact};
use crate::format::stored::Stored;
use crate::text::Symbol;

impl Stored for Compact<'_> {
    fn identity(&self, state: ByteState) -> Option<u64> {
        if self.is_inside_character(state) {
            return None;
        }
        // The whole node, since finality is part of what tells one state from another.
        Some(state.node.0)
    }

    #[inline]
    fn final_address(&self, state: ByteState) -> u64 {
        state.node.address()
    }

    #[inline]
    fn step_counting(&self, state: ByteState, byte: u8) -> Option<(ByteState, u64)> {
        self.step_and_count(state, byte)
    }

    fn check_encoding(
        &self,
        states: impl Iterator<Item = ByteState>,
        _: &Dfa,
        states_are_split: bool,
    ) -> Result<()> {
        self.check_spread_table()?;
        self.check_label_table()?;
        for state in states {
            let starts_in_stream = state.prefix_len == 0 && !self.hot.contains(state.node);
            if starts_in_stream {
                self.check_node(state.node, states_are_split)?;
            }
        }
        Ok(())
    }
}

impl Compact<'_> {
    /// Whether `state` lies between the bytes of one label.
    fn is_inside_character(&self, state: ByteState) -> bool {
        if state.prefix_len > 0 {
            return true;
        }
        if !self.has_characters() || !self.hot.contains(state.node) {
            return false;
        }
        // The double array has extra states inside characters. Only their labels give them away.
        self.hot.labels_of(state.node).take_first().is_some_and(Symbol::is_continuation)
    }

    /// Checks that hashes keep the order of labels, on which every skip index relies.
    fn check_spread_table(&self) -> Result<()> {
        let hashes = self.spread.hashes.iter().map(|&hash| u16::from_le_bytes(hash));
        check_intact(hashes.is_sorted(), "its spread table does not rise")
    }

    fn check_label_table(&self) -> Result<()> {
        let mut labels = (0..).map_while(|index| self.label(index));
        check_intact(labels.all(|label| self.is_well_formed(label)), "a label is malformed")
    }

    /// Whether `label` has as many continuation bytes as its first byte calls for, and then zeros.
    fn is_well_formed(&self, label: Symbol) -> bool {
        let len = if self.has_characters() { Symbol::len_after(label.byte(0)) } else { 1 };
        (1..len).all(|index| Symbol::is_continuation(label.byte(index)))
            && (len..MAX_LABEL_BYTES).all(|index| label.byte(index) == 0)
    }

    /// Checks the packets of `node`, which must not be hot. `allows_many_leaves` says whether the
    /// file may have several states without arcs, as it may if words have records.
    fn check_node(&self, node: Node, allows_many_leaves: bool) -> Result<()> {
        let Some(first_packet) = self.first_packet(node) else {
            let is_leaf = node.address() == self.stream_end
                || (allows_many_leaves && node.address() > self.stream_end);
            return check_intact(is_leaf, "an arc leads out of the stream");
        };
        let first_arc = self.seek(node, Symbol(0));
        let arcs: Vec<Arc> = std::iter::successors(first_arc, |&arc| self.next_arc(arc)).collect();

        // The reader also stops at damage, so check that it stopped at an arc that is marked last.
        let ends_properly = arcs.last().is_some_and(|last| {
            last.packet.entry.is_last() && last.packet.end() <= self.stream_end
        });
        check_intact(ends_properly, "a state's arcs do not end")?;
        let has_stray_header =
            arcs.iter().any(|arc| arc.packet.entry.kind() == PacketKind::IndexHeader);
        check_intact(!has_stray_header, "an index stands among a state's arcs")?;

        match first_packet.as_skip_index() {
            Some(index) => self.check_skip_index(index, &arcs),
            None => Ok(()),
        }
    }

    /// Checks that each bucket of `index` leads to the right one of its state's `arcs`, of which
    /// there must be at least one.
    fn check_skip_index(&self, index: SkipIndex, arcs: &[Arc]) -> Result<()> {
        // The arcs were found through bucket 0, so a wrong offset there would have hidden some.
        check_intact(
            arcs[0].packet.address == index.first_arc_address(),
            "an index skips a state's first arc",
        )?;
        let bucket_of = |arc: &Arc| index.header.bucket(self.spread.hash(arc.label));
        for bucket in 0..=index.header.last_bucket {
            let expected = arcs.get(arcs.partition_point(|arc| bucket_of(arc) < bucket));
            let is_right = match (self.bucket_start(index, bucket), expected) {
                (Some(found), Some(expected)) => found.packet.address == expected.packet.address,
                _ => false,
            };
            check_intact(is_right, "a state's index is wrong")?;
        }
        Ok(())
    }
}
