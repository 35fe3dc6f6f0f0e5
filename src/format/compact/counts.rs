//! Word counts, which turn words into ids.
//!
//! A state's *count* is the number of words that go through its arcs. It stands just before the
//! state's address and is read backwards, so a search that does not need it never passes it.
//! Here the count is 5, which has 3 bits, and the state has an index of two buckets:
//!
//! ```text
//!                                        the state's address
//!                                                 ▼
//!  … │ bucket 1 │ bucket 0 │ the count │  zeros  │ the index and the arcs …
//!      1  1  0    0  0  0     1  0  1     0  0          (each number lowest bit first)
//! ```
//!
//! Read leftwards from the address, the zeros say that the count has one bit more than there are
//! of them, and the count follows with its highest bit first: Elias's gamma code. Each bucket then
//! has as many bits, for the words through the arcs before it: 0 and 3.
//!
//! Only the counts that a search may ask for are there: those of states with an index, and of
//! targets of an arc that is not the last of its state.

use super::traverse::ByteState;
use super::{Compact, LEAD_BYTES, Node};
use crate::format::arrays::packed::{bit_length, low_bits, window};
use crate::text::Symbol;
use crate::traverse::Traverse;

/// The length of the gamma code of a count of `width` bits.
#[inline]
pub(super) fn gamma_code_bits(width: u32) -> u32 {
    2 * width - 1
}

/// How far before its state's address the number for `bucket` starts, if the count has `width`
/// bits. The writer is held to this.
#[inline]
pub(super) fn bucket_count_distance(width: u32, bucket: u32) -> u64 {
    u64::from(gamma_code_bits(width)) + u64::from(width) * (u64::from(bucket) + 1)
}

impl Compact<'_> {
    /// The count of `node`; some number or other if it has none.
    #[inline]
    fn count(&self, node: Node) -> Option<u64> {
        if self.hot.holds(node) {
            return Some(self.hot.count(node));
        }
        if node.address() >= self.end {
            return Some(0);
        }
        // The bits before the address, with the nearest in the highest place. The zeros that lead
        // the stream give even its first state enough of them.
        let end_byte = node.address().div_ceil(8);
        let bytes: [u8; LEAD_BYTES] = *self.stream.get(..end_byte as usize)?.last_chunk()?;
        let before = u128::from_le_bytes(bytes) << (8 * end_byte - node.address());
        let width = before.leading_zeros() + 1;
        Some((before >> u128::BITS.checked_sub(gamma_code_bits(width))?) as u64)
    }

    /// The number of words that go through the arcs of `node` before `bucket`.
    fn words_before_bucket(&self, node: Node, bucket: u32) -> Option<u64> {
        // Only a damaged file has a count of 0.
        let width = bit_length(self.count(node)?).max(1);
        let address = node.address().checked_sub(bucket_count_distance(width, bucket))?;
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
    pub(super) fn step_and_count(&self, state: ByteState, byte: u8) -> Option<(ByteState, u64)> {
        let own = u64::from(self.is_final(state));
        if self.hot.holds(state.node) {
            let target = self.hot.step(state.node, byte)?;
            return Some((
                target.into(),
                self.hot.words_before(state.node, byte).wrapping_add(own),
            ));
        }
        let next = state.after(byte);
        let arc = self.arc_from(next)?;
        // Inside a character, its earlier bytes have passed some of the arcs already.
        let passed_before =
            if state.begun_len == 0 { 0 } else { self.words_before(state.node, state.begun)? };
        let passed = self.words_before(state.node, next.begun)?.wrapping_sub(passed_before);
        Some((self.settle(next, arc), passed.wrapping_add(own)))
    }
}
