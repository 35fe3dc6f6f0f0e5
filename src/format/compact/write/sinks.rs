//! The two passes over the stream.
//!
//! The codes depend on how often each distance occurs, and the distances on the codes' lengths.
//! So a first pass counts the records, going by estimates of their lengths. The codes are fitted to
//! those counts, and a second pass writes the records with their real distances.

use super::bits::BackwardBits;
use super::codebook::{Codebook, Spelled};
use super::shapes::{Histogram, PlannedArc};
use crate::format::compact::index::IndexHead;
use crate::format::packed::bit_length;

/// About how long a prefix code is, beyond what its label and its number are estimated at.
const TYPICAL_CODE_BITS: u32 = 4;
/// About how long the head of an index is.
const TYPICAL_HEAD_BITS: u64 = 28;
/// No record is longer than this.
const MAX_RECORD_BITS: u64 = 64;
/// Offsets grow with the logarithm of the records' lengths, so no index is so many times as long
/// as it was estimated.
const MAX_INDEX_GROWTH: u64 = 3;

/// Takes the stream from its end: each call puts something before all that came so far.
pub(super) trait Sink {
    /// How many bits there are so far.
    fn position(&self) -> u64;
    fn arc(&mut self, arc: PlannedArc);
    fn head(&mut self, head: IndexHead);
    fn bits(&mut self, bits: u64, count: u32);
}

/// The first pass.
pub(super) struct Estimator {
    pub histogram: Histogram,
    position: u64,
}

impl Estimator {
    pub fn new(labels: usize) -> Self {
        Self { histogram: Histogram::new(labels), position: 0 }
    }

    /// A width that holds every distance of the second pass. The codebook asserts that it does.
    pub fn distance_width(&self, arcs: usize) -> u32 {
        bit_length(MAX_RECORD_BITS * arcs as u64 + MAX_INDEX_GROWTH * self.position)
    }
}

impl Sink for Estimator {
    fn position(&self) -> u64 {
        self.position
    }

    #[inline]
    fn arc(&mut self, arc: PlannedArc) {
        self.histogram.count_arc(arc);
        let length = TYPICAL_CODE_BITS + bit_length(arc.label.into()) + bit_length(arc.number);
        self.position += u64::from(length);
    }

    fn head(&mut self, head: IndexHead) {
        self.histogram.count_head(head);
        self.position += TYPICAL_HEAD_BITS;
    }

    fn bits(&mut self, _: u64, count: u32) {
        self.position += u64::from(count);
    }
}

/// The second pass.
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
        let Spelled { bits, length } = self.codebook.spell_arc(arc);
        self.bits.prepend(bits, length);
    }

    fn head(&mut self, head: IndexHead) {
        let Spelled { bits, length } = self.codebook.spell_head(head);
        self.bits.prepend(bits, length);
    }

    fn bits(&mut self, bits: u64, count: u32) {
        self.bits.prepend(bits, count);
    }
}
