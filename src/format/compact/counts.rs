//! Reading the word counts, from which a word's rank is summed in a file with ids.
//!
//! A state's *word count* is the number of words that leave it by any of its arcs. A word's rank
//! is the number of words that its path overtakes: one for each final state that the path leaves,
//! and for each arc that it passes over, the target's word count, plus one if the target is final.
//! In {at, cat, cats}, the path of `cats` passes over the root's arc on `a`, whose target has the
//! count 1, and it leaves the final state after `cat`. So `cats` has the rank 2.
//!
//! A count is stored just before its state's address, and is read backwards. A search that needs
//! no rank therefore never has to step over it. A state with a skip index also stores, for each
//! bucket, the words through the arcs that a jump to that bucket passes over. Here the word count
//! is 5, and the two buckets have 0 and 3 words before them:
//!
//! ```text
//!                                        the state's address
//!                                                 ▼
//!  … │ bucket 1 │ bucket 0 │ the count │  zeros  │ the skip index and the arcs …
//!      1  1  0    0  0  0     1  0  1     0  0          (each number lowest bit first)
//! ```
//!
//! Read leftwards from the address, two zeros say that the count has three bits, and the count
//! follows with its highest bit first. That is Elias's gamma code. The number for each bucket then
//! has as many bits as the count.
//!
//! The stream has only the counts that a search may ask for: those of states with a skip index,
//! and those of targets of an arc that is not the last of its state. Hot states keep their counts
//! in the double array.
//!
//! Sums wrap around here, because a damaged file may have any counts.

use super::arcs::SearchStart;
use super::traverse::ByteState;
use super::{Compact, LEAD_BYTES, Node};
use crate::format::arrays::packed::{bit_length, low_bits, window};
use crate::text::Symbol;
use crate::traverse::Traverse;

/// The length in bits of the gamma code for a count of `count_width` bits.
#[inline]
pub(super) fn gamma_code_bits(count_width: u32) -> u32 {
    2 * count_width - 1
}

/// How many bits before its state's address the number for `bucket` starts, if the state's word
/// count has `count_width` bits. The writer asserts that it agrees with this.
#[inline]
pub(super) fn bucket_count_distance(count_width: u32, bucket: u32) -> u64 {
    u64::from(gamma_code_bits(count_width)) + u64::from(count_width) * (u64::from(bucket) + 1)
}

impl Compact<'_> {
    /// The number of words that leave `node` by any arc. If the file stores no count for the node,
    /// the result is `None` or a meaningless number.
    #[inline]
    fn word_count(&self, node: Node) -> Option<u64> {
        if self.hot.contains(node) {
            return Some(self.hot.word_count(node));
        }
        let has_no_arcs = node.address() >= self.stream_end;
        if has_no_arcs {
            return Some(0);
        }
        // Load the bits before the address, with the nearest as the highest bit. The zeros before
        // the stream give even its first state enough of them.
        let end_byte = node.address().div_ceil(8);
        let bytes: [u8; LEAD_BYTES] = *self.stream.get(..end_byte as usize)?.last_chunk()?;
        let bits_before = u128::from_le_bytes(bytes) << (8 * end_byte - node.address());

        // A gamma code is its number with zeros in front, so one shift decodes it.
        let count_width = bits_before.leading_zeros() + 1;
        let bits_past_code = u128::BITS.checked_sub(gamma_code_bits(count_width))?;
        Some((bits_before >> bits_past_code) as u64)
    }

    /// The number of words that leave `node` by the arcs before `bucket` of its skip index. `None`
    /// means that the file is damaged.
    fn words_before_bucket(&self, node: Node, bucket: u32) -> Option<u64> {
        // Only a damaged file has a count of 0 here, which no gamma code stands for.
        let count_width = bit_length(self.word_count(node)?).max(1);
        let address = node.address().checked_sub(bucket_count_distance(count_width, bucket))?;
        Some(low_bits(window(self.stream, address), count_width))
    }

    /// The number of words that leave `node` by arcs with labels below `label`. The node must be in
    /// the stream, and must have an arc whose label is not below `label`.
    fn words_before_label(&self, node: Node, label: Symbol) -> Option<u64> {
        let SearchStart { mut arc, bucket } = self.search_start(node, label)?;
        let mut words = match bucket {
            Some(bucket) => self.words_before_bucket(node, bucket)?,
            None => 0,
        };
        while arc.label < label {
            let target = self.target(arc);
            words = words.wrapping_add(self.word_count(target)?);
            words = words.wrapping_add(target.is_final().into());
            arc = self.next_arc(arc)?;
        }
        Some(words)
    }

    /// Takes the transition on `byte`, for `Stored::step_counting`. Returns its target, and the
    /// number of words that end in `state` or leave it by a smaller byte. `None` means that there
    /// is no such transition.
    pub(super) fn step_and_count(&self, state: ByteState, byte: u8) -> Option<(ByteState, u64)> {
        let ending_here = u64::from(self.is_final(state));
        if self.hot.contains(state.node) {
            let target = self.hot.step(state.node, byte)?;
            let overtaken = self.hot.words_before(state.node, byte);
            return Some((target.into(), overtaken.wrapping_add(ending_here)));
        }
        let extended = state.extended(byte);
        let arc = self.first_arc_with_prefix(extended)?;
        // Inside a character, the steps on its earlier bytes have counted some of the arcs.
        let already_counted = if state.prefix_len == 0 {
            0
        } else {
            self.words_before_label(state.node, state.prefix)?
        };
        let overtaken =
            self.words_before_label(state.node, extended.prefix)?.wrapping_sub(already_counted);
        Some((self.cross_if_complete(extended, arc), overtaken.wrapping_add(ending_here)))
    }
}
