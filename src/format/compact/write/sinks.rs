//! The two passes over the stream.
//!
//! The codes depend on how often each distance occurs, and the distances on the codes' lengths.
//! So a first pass counts the records, going by estimates of their lengths. The codes are fitted to
//! those counts, and a second pass writes the records with their real distances.

use super::bins::{BinId, Bins};
use super::bit_writer::BackwardBitWriter;
use super::classes::{PacketClass, PlannedArc};
use super::codebook::{Codebook, EncodedPacket};
use super::contexts::{Context, ContextMap, FeatureCounts};
use super::histogram::Histogram;
use crate::format::arrays::packed::bit_length;
use crate::format::compact::skip_index::IndexHeader;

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
    fn arc(&mut self, arc: PlannedArc, context: Context);
    fn head(&mut self, head: IndexHeader, context: Context);
    fn bits(&mut self, bits: u64, count: u32);
}

/// The first pass.
pub(super) struct Estimator {
    pub cells: Bins,
    arcs: Vec<(BinId, Context)>,
    heads: Vec<(PacketClass, Context)>,
    position: u64,
}

impl Estimator {
    pub fn new(cells: Bins, arcs: usize) -> Self {
        Self { cells, arcs: Vec::with_capacity(arcs), heads: Vec::new(), position: 0 }
    }

    /// One for each context.
    pub fn profiles(&self) -> Vec<FeatureCounts> {
        let features: Vec<usize> =
            self.cells.examples.iter().copied().map(FeatureCounts::feature).collect();
        let mut profiles = vec![FeatureCounts::EMPTY; Context::COUNT];
        for (cell, context) in &self.arcs {
            profiles[context.index()].count(features[cell.index()]);
        }
        profiles
    }

    /// One for each table.
    pub fn histograms(&self, sharing: &ContextMap) -> Vec<Histogram> {
        let mut counts = vec![vec![0; self.cells.examples.len()]; sharing.tables];
        for (cell, context) in &self.arcs {
            counts[sharing.table_of[context.index()]][cell.index()] += 1;
        }
        let mut histograms = Vec::new();
        for counts in counts {
            let cells = self.cells.examples.iter().zip(counts).filter(|&(_, count)| count > 0);
            histograms.push(Histogram(cells.map(|(arc, count)| (arc.shape(), count)).collect()));
        }
        for &(shape, context) in &self.heads {
            histograms[sharing.table_of[context.index()]].0.push((shape, 1));
        }
        histograms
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
    fn arc(&mut self, arc: PlannedArc, context: Context) {
        self.arcs.push((self.cells.of(arc), context));
        let length = TYPICAL_CODE_BITS + bit_length(arc.label.into()) + bit_length(arc.number);
        self.position += u64::from(length);
    }

    fn head(&mut self, head: IndexHeader, context: Context) {
        self.heads.push((PacketClass::for_head(head), context));
        self.position += TYPICAL_HEAD_BITS;
    }

    fn bits(&mut self, _: u64, count: u32) {
        self.position += u64::from(count);
    }
}

/// The second pass.
pub(super) struct Encoder {
    pub cells: Bins,
    pub sharing: ContextMap,
    /// One for each table.
    pub codebooks: Vec<Codebook>,
    pub bits: BackwardBitWriter,
}

impl Encoder {
    #[inline]
    fn codebook(&mut self, context: Context) -> &mut Codebook {
        &mut self.codebooks[self.sharing.table_of[context.index()]]
    }
}

impl Sink for Encoder {
    fn position(&self) -> u64 {
        self.bits.len()
    }

    #[inline]
    fn arc(&mut self, arc: PlannedArc, context: Context) {
        let cell = self.cells.of(arc);
        let EncodedPacket { bits, length } = self.codebook(context).encode_arc(arc, cell);
        self.bits.prepend(bits, length);
    }

    fn head(&mut self, head: IndexHeader, context: Context) {
        let EncodedPacket { bits, length } = self.codebook(context).encode_header(head);
        self.bits.prepend(bits, length);
    }

    fn bits(&mut self, bits: u64, count: u32) {
        self.bits.prepend(bits, count);
    }
}
