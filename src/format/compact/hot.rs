//! Reading the hot states: the few states that most searches pass.
//!
//! Decoding arcs takes time, so these states are kept out of the stream, in a small double array
//! over bytes. A hot state's address is its *base*, and its transition on a byte is in the slot
//! `base + byte`. Each slot stores that byte as its label, which shows whose slot it is. For a
//! state with base 5 and transitions on `a` (97) and `c` (99):
//!
//! | byte | slot | label in the slot | result |
//! |---|--:|--:|---|
//! | `a` | 102 | 97 | the slot's target |
//! | `b` | 103 | 103, if the slot is vacant | no transition |
//! | `c` | 104 | 99 | the slot's target |
//!
//! A label of several bytes is followed one byte at a time, through extra hot states.

use super::Node;
use crate::format::arrays::packed::Packed;
use crate::format::fast::labels;
use crate::traverse::ByteSet;

/// A view of the double array. The methods that take a node need a hot one, except `contains`.
#[derive(Clone, Copy)]
pub(super) struct HotStates<'a> {
    /// The label of each slot. As in the fast layout, a vacant slot holds the lowest byte of its
    /// own index. That could match only for a base that is a multiple of 256, and no base is.
    pub labels: &'a [u8],
    /// The target of each slot, as a [`Node`].
    pub targets: Packed<'a>,
    /// Two word counts for each slot, at [`words_before_index`] and [`word_count_index`]. Empty in
    /// a file without ids.
    pub counts: Packed<'a>,
}

/// Where [`HotStates::counts`] has the number of words that leave the state of `slot` by a smaller
/// label than the slot's.
#[inline(always)]
pub(super) fn words_before_index(slot: u64) -> u64 {
    2 * slot
}

/// Where [`HotStates::counts`] has the number of words that leave the state with `base` by any
/// label.
#[inline(always)]
pub(super) fn word_count_index(base: u64) -> u64 {
    2 * base + 1
}

impl HotStates<'_> {
    /// Whether `node` is a hot state.
    #[inline(always)]
    pub fn contains(&self, node: Node) -> bool {
        node.address() < self.labels.len() as u64
    }

    /// The target of the transition on `byte`, or `None` if `node` has no such transition.
    #[inline(always)]
    pub fn step(&self, node: Node, byte: u8) -> Option<Node> {
        let slot = node.address() + u64::from(byte);
        if self.labels.get(slot as usize) == Some(&byte) {
            Some(Node(self.targets.get(slot)))
        } else {
            None
        }
    }

    /// The bytes on which `node` has transitions.
    #[inline]
    pub fn labels_of(&self, node: Node) -> ByteSet {
        // The fast layout knows which groups of 16 labels never occur. This layout does not.
        const ALL_LABEL_GROUPS: u16 = u16::MAX;
        let block = self.labels.get(node.address() as usize..).unwrap_or_default();
        labels::in_block::<1>(block.as_chunks().0, ALL_LABEL_GROUPS)
    }

    /// The number of words that leave `node` by a label below `byte`. The node must have a
    /// transition on `byte`.
    pub fn words_before(&self, node: Node, byte: u8) -> u64 {
        self.counts.get(words_before_index(node.address() + u64::from(byte)))
    }

    /// The number of words that leave `node` by any label. A word that ends there is not counted.
    pub fn word_count(&self, node: Node) -> u64 {
        self.counts.get(word_count_index(node.address()))
    }
}
