//! The faults that only this layout can have.

use super::arcs::{Arc, SkipIndex};
use super::code_entry::PacketKind;
use super::traverse::ByteState;
use super::{Compact, Node};
use crate::automaton::Dfa;
use crate::error::{Result, check_intact};
use crate::format::stored::Stored;
use crate::text::Symbol;

impl Stored for Compact<'_> {
    fn address(&self, state: ByteState) -> Option<u64> {
        let is_inside_character =
            |node: Node| self.hot.labels_of(node).take_first().is_some_and(Symbol::is_continuation);
        let is_derived = state.begun_len > 0
            || (self.spread.has_characters
                && self.hot.holds(state.node)
                && is_inside_character(state.node));
        (!is_derived).then_some(state.node.0)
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
        are_marked: bool,
    ) -> Result<()> {
        let hashes = self.spread.hashes.iter().map(|&hash| u16::from_le_bytes(hash));
        check_intact(hashes.is_sorted(), "its spread table does not rise")?;
        let mut labels = (0..).map_while(|place| self.label(place));
        check_intact(labels.all(|label| self.is_well_formed(label)), "a label is malformed")?;
        let mut nodes = states
            .filter(|state| state.begun_len == 0 && !self.hot.holds(state.node))
            .map(|state| state.node);
        nodes.try_for_each(|node| self.check_node(node, are_marked))
    }
}

impl Compact<'_> {
    fn is_well_formed(&self, label: Symbol) -> bool {
        let len = if self.spread.has_characters { Symbol::len_after(label.byte(0)) } else { 1 };
        (1..4).all(|at| {
            if at < len { Symbol::is_continuation(label.byte(at)) } else { label.byte(at) == 0 }
        })
    }

    fn check_node(&self, node: Node, are_marked: bool) -> Result<()> {
        let Some(head) = self.first_packet(node) else {
            let is_leaf = node.address() == self.end || (are_marked && node.address() > self.end);
            return check_intact(is_leaf, "an arc leads out of the stream");
        };
        let arcs: Vec<Arc> =
            std::iter::successors(self.seek(node, Symbol(0)), |&arc| self.next_arc(arc)).collect();
        let is_closed = arcs
            .last()
            .is_some_and(|last| last.packet.code.is_last() && last.packet.end() <= self.end);
        check_intact(is_closed, "a state's arcs do not end")?;
        let has_stray_head =
            arcs.iter().any(|arc| arc.packet.code.kind() == PacketKind::IndexHeader);
        check_intact(!has_stray_head, "an index stands among a state's arcs")?;
        let Some(index) = SkipIndex::of(head) else { return Ok(()) };
        check_intact(
            arcs[0].packet.address == index.first_arc(),
            "an index skips a state's first arc",
        )?;
        (0..=index.head.last_bucket).try_for_each(|bucket| {
            let first =
                arcs.partition_point(|arc| index.head.bucket(self.spread.hash(arc.label)) < bucket);
            let found = self.bucket_start(index, bucket).zip(arcs.get(first));
            check_intact(
                found.is_some_and(|(found, arc)| found.packet.address == arc.packet.address),
                "a state's index is wrong",
            )
        })
    }
}
