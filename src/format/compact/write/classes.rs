//! Classes of packets: the sets of packets for which one prefix code can stand.
//!
//! A class is a range of label indexes and a range of operands, for packets of one kind that are
//! either all last in their states or all not. A narrow class needs few bits after its code, but
//! serves few arcs. So each arc starts in its *narrowest class*, and a class with too few arcs is
//! *widened* step by step, which the [`histogram`](super::histogram) does. Each step doubles one of
//! the ranges. Here is an arc with the label index 5 and the distance 20, in a file of 8 labels:
//!
//! | class | label indexes | distances | bits after the code |
//! |---|---|---|--:|
//! | the narrowest | 5 | 16 to 31 | 4 |
//! | widened once | 4 to 5 | 16 to 31 | 5 |
//! | twice | 4 to 7 | 16 to 31 | 6 |
//! | three times | 0 to 7 | 16 to 31 | 7 |
//! | four times | 0 to 7 | 0 to 31 | 8 |
//! | five times | 0 to 7 | 0 to 63 | 9 |
//!
//! Distances start out grouped by their length in bits. Indexes of popular targets are grouped more
//! finely, by their first six bits, because [neighbours in that table](super::popular) tend to be
//! reached by the same label. A class gives up those finer groups before it takes in more labels.
//!
//! Widening ends at an *escape*, a class with all labels and all operands. Every codebook has the
//! escapes, so it can encode any arc, even one that the first pass did not foresee.

use crate::format::arrays::packed::bit_length;
use crate::format::compact::code_entry::{
    LABEL_PREFIX, LABEL_WIDTH, OPERAND_PREFIX, PacketKind, PrefixRange,
};
use crate::format::compact::skip_index::IndexHeader;

/// The most bits of a label index that a packet can hold.
pub(super) const MAX_LABEL_WIDTH: u32 = LABEL_WIDTH.bound() - 1;
/// How many labels can have a class to themselves. The whole index of such a label must fit in the
/// label prefix of a code entry.
pub(super) const FREQUENT_LABELS: u32 = LABEL_PREFIX.bound();
/// Rarer labels share a class if their indexes agree in length and in this many leading bits.
pub(super) const RARE_LABEL_LEADING_BITS: u32 = 3;

/// How many popular nodes can have a class to themselves. They are called the *top targets*. The
/// whole index of such a node must fit in the operand prefix of a code entry.
pub(super) const TOP_TARGETS: u32 = OPERAND_PREFIX.bound();
/// Other popular nodes share a class if their indexes agree in length and in this many leading
/// bits.
pub(super) const POPULAR_LEADING_BITS: u32 = TOP_TARGETS.ilog2();
/// A distance has only one leading bit in its class, so all distances of one length share a class.
const DISTANCE_LEADING_BITS: u32 = 1;

/// The kinds of packet that are arcs.
pub(super) const ARC_KINDS: [PacketKind; 3] =
    [PacketKind::Distance, PacketKind::DistanceToFinal, PacketKind::Popular];

// The headers of skip indexes have two classes, which differ in the bits for the last bucket.
/// The width of the last bucket's number in the class that most headers have.
const NARROW_BUCKET_WIDTH: u32 = 5;
/// The width of the last bucket's number in the class that holds every header.
const WIDE_BUCKET_WIDTH: u32 = 12;
/// The most buckets that the writer gives a skip index.
pub(super) const MAX_BUCKETS: u32 = 1 << WIDE_BUCKET_WIDTH;
/// The most bits that follow the code of a header.
pub(super) const MAX_HEADER_EXTRA_BITS: u32 = WIDE_BUCKET_WIDTH + IndexHeader::OPERAND_BITS;

/// An arc as the stream is to hold it, before it is given a code.
#[derive(Clone, Copy, Debug)]
pub(super) struct PlannedArc {
    /// The index of the arc's label in the label table.
    pub label_index: u32,
    /// The distance to the target, or its index among the popular nodes, as `kind` says.
    pub operand: u64,
    pub kind: PacketKind,
    /// Whether the arc is the last of its state.
    pub is_last: bool,
}

impl PlannedArc {
    /// Whether the arc gives its target as an index among the popular nodes.
    #[inline]
    pub fn is_popular(self) -> bool {
        self.kind == PacketKind::Popular
    }

    /// The narrowest class that holds this arc. [`Bins`](super::bins::Bins) must group arcs in
    /// the same way.
    pub fn narrowest_class(self) -> PacketClass {
        let labels = if self.label_index < FREQUENT_LABELS {
            PrefixRange { width: 0, prefix: self.label_index }
        } else {
            range_with_leading_bits(self.label_index.into(), RARE_LABEL_LEADING_BITS)
        };
        let leading_bits =
            if self.is_popular() { POPULAR_LEADING_BITS } else { DISTANCE_LEADING_BITS };
        let operands = range_with_leading_bits(self.operand, leading_bits);
        PacketClass { labels, operands, kind: self.kind, is_last: self.is_last }
    }
}

/// The numbers that have as many bits as `number`, and agree with it in the first `leading_bits`.
/// For 13, which is `0b1101`, and 2 leading bits, they are 12 to 15.
#[inline]
pub(super) fn range_with_leading_bits(number: u64, leading_bits: u32) -> PrefixRange {
    let width = bit_length(number).saturating_sub(leading_bits);
    PrefixRange { width, prefix: (number >> width) as u32 }
}

/// All numbers of up to `width` bits.
fn full_range(width: u32) -> PrefixRange {
    PrefixRange { width, prefix: 0 }
}

/// The range that contains `range` and is twice as large.
fn doubled(range: PrefixRange) -> PrefixRange {
    PrefixRange { width: range.width + 1, prefix: range.prefix / 2 }
}

/// A set of packets for which one prefix code can stand.
// The derived order breaks ties between classes, so the order of the fields decides a file's bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct PacketClass {
    /// The range of the packets' label indexes.
    pub labels: PrefixRange,
    /// The range of the packets' operands.
    pub operands: PrefixRange,
    pub kind: PacketKind,
    pub is_last: bool,
}

impl PacketClass {
    /// The class of the headers whose last bucket has a number of up to `bucket_width` bits.
    fn headers(bucket_width: u32) -> Self {
        Self {
            labels: full_range(bucket_width),
            operands: full_range(IndexHeader::OPERAND_BITS),
            kind: PacketKind::IndexHeader,
            is_last: false,
        }
    }

    /// The narrowest class that holds `header`.
    pub fn of_header(header: IndexHeader) -> Self {
        let is_narrow = header.last_bucket < 1 << NARROW_BUCKET_WIDTH;
        Self::headers(if is_narrow { NARROW_BUCKET_WIDTH } else { WIDE_BUCKET_WIDTH })
    }

    /// The next wider class, or `None` for an escape. Repeated widening first takes in all operands
    /// of the same length, then all labels, and then all operands.
    pub fn widened(self, max_widths: MaxWidths) -> Option<Self> {
        // A prefix of 1 stands for all numbers of one length, and a greater prefix for only some.
        if self.operands.prefix > 1 {
            Some(Self { operands: doubled(self.operands), ..self })
        } else {
            self.widened_labels_first(max_widths)
        }
    }

    /// Like [`widened`](Self::widened), but takes in all labels before any further operand. A class
    /// with a single target then keeps that target to itself for as long as possible.
    pub fn widened_labels_first(self, max_widths: MaxWidths) -> Option<Self> {
        if self.kind == PacketKind::IndexHeader {
            None
        } else if self.labels.width < max_widths.label_index {
            Some(Self { labels: doubled(self.labels), ..self })
        } else if self.operands.width < max_widths.operand(self.kind) {
            Some(Self { operands: doubled(self.operands), ..self })
        } else {
            None
        }
    }

    /// If all arcs of the class lead to the same top target, that target's index among the popular
    /// nodes.
    pub fn single_target(self) -> Option<usize> {
        let has_one_target = self.kind == PacketKind::Popular && self.operands.width == 0;
        has_one_target.then_some(self.operands.prefix as usize)
    }

    /// How many bits follow the code in a packet of this class.
    pub fn extra_bits(self) -> u32 {
        self.labels.width + self.operands.width
    }
}

/// Widths in bits that are enough for the numbers of every arc of the automaton.
#[derive(Clone, Copy, Debug)]
pub(super) struct MaxWidths {
    pub label_index: u32,
    pub popular_index: u32,
    pub distance: u32,
}

impl MaxWidths {
    /// The width that is enough for the operand of every arc of `kind`.
    fn operand(self, kind: PacketKind) -> u32 {
        if kind == PacketKind::Popular { self.popular_index } else { self.distance }
    }

    /// The class of all arcs that have this `kind` and this flag.
    pub fn escape(self, kind: PacketKind, is_last: bool) -> PacketClass {
        let labels = full_range(self.label_index);
        PacketClass { labels, operands: full_range(self.operand(kind)), kind, is_last }
    }

    /// The eight classes that every codebook has: six for arcs, and the two for headers.
    pub fn escapes(self) -> impl Iterator<Item = PacketClass> {
        let of_kind = move |kind| [self.escape(kind, false), self.escape(kind, true)];
        let header_classes = [NARROW_BUCKET_WIDTH, WIDE_BUCKET_WIDTH].map(PacketClass::headers);
        ARC_KINDS.into_iter().flat_map(of_kind).chain(header_classes)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_class_of_distances_takes_in_all_labels_and_then_more_distances() {
        let first_and_last = |range: PrefixRange| {
            [range.prefix << range.width, ((range.prefix + 1) << range.width) - 1]
        };
        let max_widths = MaxWidths { label_index: 3, popular_index: 0, distance: 6 };
        let arc =
            PlannedArc { label_index: 5, operand: 20, kind: PacketKind::Distance, is_last: false };
        let ranges: Vec<_> =
            std::iter::successors(Some(arc.narrowest_class()), |class| class.widened(max_widths))
                .map(|class| (first_and_last(class.labels), first_and_last(class.operands)))
                .collect();
        let expected = [
            ([5, 5], [16, 31]),
            ([4, 5], [16, 31]),
            ([4, 7], [16, 31]),
            ([0, 7], [16, 31]),
            ([0, 7], [0, 31]),
            ([0, 7], [0, 63]),
        ];
        assert_eq!(ranges, expected);
    }
}
