//! Word counts, which turn words into ids. They stand before a state's address and are read
//! backwards, so a search that does not need them never passes them.

use super::traverse::Place;
use super::{Compact, Node};
use crate::format::packed::{bit_length, low_bits, window};
use crate::text::Symbol;
use crate::traverse::Traverse;

impl Compact<'_> {
    /// The number of words that go through the arcs of `node`, in Elias's gamma code. It is there
    /// if the node has an index, or is the target of an arc that is not the last of its state.
    #[inline]
    fn count(&self, node: Node) -> Option<u64> {
        if self.hot.holds(node) {
            return Some(self.hot.count(node));
        }
        if node.address() >= self.end {
            return Some(0);
        }
        let end = node.address().div_ceil(8);
        let bits = u128::from_le_bytes(*self.stream.get(..end as usize)?.last_chunk()?)
            << (8 * end - node.address());
        Some((bits >> 127u32.checked_sub(2 * bits.leading_zeros())?) as u64)
    }

    /// The number of words that go through the arcs of `node` before `bucket`.
    pub(super) fn words_before_bucket(&self, node: Node, bucket: u32) -> Option<u64> {
        let width = bit_length(self.count(node)?);
        let address = node.address().checked_sub(u64::from(width) * (u64::from(bucket) + 3))? + 1;
        Some(low_bits(window(self.stream, address), width))
    }

    /// The number of words that go through the arcs of `node` with labels below `label`, which
    /// must not be above them all.
    fn words_before(&self, node: Node, label: Symbol) -> Option<u64> {
        let (mut arc, bucket) = self.search_start(node, label)?;
        let mut words = bucket.map_or(Some(0), |bucket| self.words_before_bucket(node, bucket))?;
        while arc.label < label {
            let target = self.target(arc);
            words = words.wrapping_add(self.count(target)?).wrapping_add(target.is_final().into());
            arc = self.next_arc(arc)?;
        }
        Some(words)
    }

    /// `Stored::step_counting`.
    pub(super) fn step_and_count(&self, state: Place, byte: u8) -> Option<(Place, u64)> {
        let own = u64::from(self.is_final(state));
        if self.hot.holds(state.node) {
            return Some((
                self.hot.step(state.node, byte)?.into(),
                self.hot.words_before(state.node, byte).wrapping_add(own),
            ));
        }
        let next = state.after(byte);
        let arc = self.arc_from(next)?;
        let counted =
            if state.begun_len == 0 { 0 } else { self.words_before(state.node, state.begun)? };
        Some((
            self.settle(next, arc),
            self.words_before(state.node, next.begun)?.wrapping_sub(counted).wrapping_add(own),
        ))
    }
}
