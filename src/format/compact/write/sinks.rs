//! The two passes over the stream, each of which is a [`PacketSink`].
//!
//! The best codes depend on how often each distance occurs, but the distances depend on the lengths
//! of the codes. So the stream is produced twice:
//!
//! 1. The [`Estimator`] writes nothing. It guesses the length of each packet, which gives nearly
//!    the right distances, and it counts the packets. The codes are then fitted to those counts.
//! 2. The [`Encoder`] writes the packets with those codes, and with their real distances.
//!
//! A distance that was estimated at 250 bits may turn out to be 260, and then need a code that the
//! counts did not call for. Every codebook has [escapes](super::classes) for such arcs.

use super::bins::{BinId, Bins};
use super::bit_writer::BackwardBitWriter;
use super::classes::{PacketClass, PlannedArc};
use super::codebook::{Codebook, EncodedPacket};
use super::contexts::{Context, ContextMap, FeatureCounts};
use super::histogram::{ClassCount, Histogram};
use crate::format::arrays::packed::bit_length;
use crate::format::compact::skip_index::IndexHeader;

/// About how many bits an arc takes beyond the lengths of its label index and its operand.
const TYPICAL_CODE_BITS: u32 = 4;
/// About how many bits the header of a skip index takes.
const TYPICAL_HEADER_BITS: u64 = 28;
/// No packet is longer than this.
const MAX_PACKET_BITS: u64 = 64;
/// No skip index is this many times as long as it was estimated, because the width of its offsets
/// grows only with the logarithm of the arcs' lengths.
const MAX_INDEX_GROWTH: u64 = 3;

/// Receives the stream from its end. Each call puts something before all that has come so far.
pub(super) trait PacketSink {
    /// How many bits the stream has so far.
    fn position(&self) -> u64;

    /// Prepends an arc, in the code of `context`.
    fn prepend_arc(&mut self, arc: PlannedArc, context: Context);

    /// Prepends the header of a skip index, in the code of `context`.
    fn prepend_header(&mut self, header: IndexHeader, context: Context);

    /// Prepends `bits` without any code. They must fit in `width` bits.
    fn prepend_bits(&mut self, bits: u64, width: u32);
}

/// The first pass, which notes the packets and estimates their lengths.
pub(super) struct Estimator {
    pub bins: Bins,
    /// The bin and the context of every arc. The arcs are counted only later, when it is known
    /// which contexts share a code table.
    arcs: Vec<(BinId, Context)>,
    /// The class and the context of the header of every skip index.
    headers: Vec<(PacketClass, Context)>,
    /// The estimated length of the stream so far, in bits.
    position: u64,
}

impl Estimator {
    /// An estimator for a stream of up to `arc_count` arcs.
    pub fn new(bins: Bins, arc_count: usize) -> Self {
        Self { bins, arcs: Vec::with_capacity(arc_count), headers: Vec::new(), position: 0 }
    }

    /// For each context, how many of its arcs have each feature.
    pub fn features_by_context(&self) -> Vec<FeatureCounts> {
        // All arcs of a bin have the same feature.
        let feature_of_bin: Vec<usize> =
            self.bins.examples.iter().copied().map(FeatureCounts::feature_of).collect();
        let mut by_context = vec![FeatureCounts::EMPTY; Context::COUNT];
        for (bin, context) in &self.arcs {
            by_context[context.index()].count(feature_of_bin[bin.index()]);
        }
        by_context
    }

    /// For each code table of `context_map`, the counts of the packets that it is to encode.
    pub fn histograms(&self, context_map: &ContextMap) -> Vec<Histogram> {
        let mut counts_by_table = vec![vec![0; self.bins.examples.len()]; context_map.table_count];
        for (bin, context) in &self.arcs {
            counts_by_table[context_map.table_of[context.index()]][bin.index()] += 1;
        }

        let mut histograms = Vec::new();
        for counts_by_bin in counts_by_table {
            let mut histogram = Histogram::default();
            for (example, count) in self.bins.examples.iter().zip(counts_by_bin) {
                if count > 0 {
                    histogram.add(ClassCount { count, class: example.narrowest_class() });
                }
            }
            histograms.push(histogram);
        }
        for &(class, context) in &self.headers {
            histograms[context_map.table_of[context.index()]].add(ClassCount { count: 1, class });
        }
        histograms
    }

    /// A width that holds every distance of the second pass, however wrong the estimates were.
    /// The codebook asserts that it does.
    pub fn max_distance_width(&self, arc_count: usize) -> u32 {
        // The first term bounds the arcs, and the second the skip indexes and the word counts.
        bit_length(MAX_PACKET_BITS * arc_count as u64 + MAX_INDEX_GROWTH * self.position)
    }
}

impl PacketSink for Estimator {
    fn position(&self) -> u64 {
        self.position
    }

    #[inline]
    fn prepend_arc(&mut self, arc: PlannedArc, context: Context) {
        self.arcs.push((self.bins.bin_of(arc), context));
        let estimated_length =
            TYPICAL_CODE_BITS + bit_length(arc.label_index.into()) + bit_length(arc.operand);
        self.position += u64::from(estimated_length);
    }

    fn prepend_header(&mut self, header: IndexHeader, context: Context) {
        self.headers.push((PacketClass::of_header(header), context));
        self.position += TYPICAL_HEADER_BITS;
    }

    fn prepend_bits(&mut self, _: u64, width: u32) {
        self.position += u64::from(width);
    }
}

/// The second pass, which writes the packets.
pub(super) struct Encoder {
    bins: Bins,
    pub context_map: ContextMap,
    /// The codebook of each code table.
    pub codebooks: Vec<Codebook>,
    pub output: BackwardBitWriter,
}

impl Encoder {
    /// An encoder that has written nothing yet.
    pub fn new(bins: Bins, context_map: ContextMap, codebooks: Vec<Codebook>) -> Self {
        debug_assert_eq!(codebooks.len(), context_map.table_count);
        Self { bins, context_map, codebooks, output: BackwardBitWriter::default() }
    }

    #[inline]
    fn codebook(&mut self, context: Context) -> &mut Codebook {
        &mut self.codebooks[self.context_map.table_of[context.index()]]
    }
}

impl PacketSink for Encoder {
    fn position(&self) -> u64 {
        self.output.len()
    }

    #[inline]
    fn prepend_arc(&mut self, arc: PlannedArc, context: Context) {
        let bin = self.bins.bin_of(arc);
        let EncodedPacket { bits, length } = self.codebook(context).encode_arc(arc, bin);
        self.output.prepend(bits, length);
    }

    fn prepend_header(&mut self, header: IndexHeader, context: Context) {
        let EncodedPacket { bits, length } = self.codebook(context).encode_header(header);
        self.output.prepend(bits, length);
    }

    fn prepend_bits(&mut self, bits: u64, width: u32) {
        self.output.prepend(bits, width);
    }
}
