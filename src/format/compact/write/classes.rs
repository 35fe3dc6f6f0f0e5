//! Which sets of records get a prefix code of their own.
//!
//! A *shape* is such a set: a range of labels and a range of numbers, of one kind, last in their
//! state or not. Labels are ranks, so the frequent ones are small. Arcs are first counted in
//! *cells*, the narrowest shapes. A cell with enough arcs keeps its shape, and the others join
//! ever wider ones until there are enough. With a threshold of 10:
//!
//! | label | distance | arcs | its shape in the end |
//! |---|---|--:|---|
//! | 0 | 0 | 900 | its own: the code alone is the whole record |
//! | 4 | 16 to 31 | 6 | labels 4 and 5, distances 16 to 31: the code, 1 bit, 4 bits |
//! | 5 | 16 to 31 | 7 | the same |
//! | 9 | 16 to 31 | 1 | it widens to all labels, and then to more distances |
//!
//! Ranks are counted more finely than distances, by their first six bits, because those that lie
//! together tend to have the same label. A shape gives up those bits before it takes more labels.
//!
//! The widest shapes of all are the *escapes*. Every codebook has them, so it can write any arc,
//! even one that the count did not foresee.

use crate::format::arrays::packed::bit_length;
use crate::format::compact::code_entry::{
    LABEL_PREFIX, LABEL_WIDTH, OPERAND_PREFIX, PacketKind, PrefixRange,
};
use crate::format::compact::skip_index::IndexHeader;

pub(super) const MAX_LABEL_WIDTH: u32 = LABEL_WIDTH.bound() - 1;

/// So many labels have a cell each; it takes a prefix in the code table to name one.
pub(super) const FREQUENT_LABELS: u32 = LABEL_PREFIX.bound();
/// Rarer labels share a cell if they agree in their length and in so many leading bits.
pub(super) const RARE_LABEL_BITS: u32 = 3;
/// So many popular targets have a cell each.
pub(super) const TOP_TARGETS: u32 = OPERAND_PREFIX.bound();
/// Later ranks share a cell if they agree in their length and in so many leading bits.
pub(super) const RANK_BITS: u32 = TOP_TARGETS.ilog2();
pub(super) const ARC_KINDS: [PacketKind; 3] =
    [PacketKind::Distance, PacketKind::DistanceToFinal, PacketKind::Popular];

/// The widths for an index's last bucket: one for most indexes, and one for all.
const INDEX_LABEL_WIDTHS: [u32; 2] = [5, 12];
pub(super) const MAX_BUCKETS: u32 = 1 << INDEX_LABEL_WIDTHS[1];
pub(super) const MAX_HEAD_WIDTH: u32 = INDEX_LABEL_WIDTHS[1] + IndexHeader::OPERAND_BITS;

/// An arc as the stream is to hold it.
#[derive(Clone, Copy, Debug)]
pub(super) struct PlannedArc {
    pub label: u32,
    pub number: u64,
    pub kind: PacketKind,
    pub is_last: bool,
}

/// What one code stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct PacketClass {
    pub label: PrefixRange,
    pub number: PrefixRange,
    pub kind: PacketKind,
    pub is_last: bool,
}

/// The numbers that are as long as `number`, and agree with it in their first `kept` bits.
#[inline]
pub(super) fn leading(number: u64, kept: u32) -> PrefixRange {
    let width = bit_length(number).saturating_sub(kept);
    PrefixRange { width, prefix: (number >> width) as u32 }
}

impl PlannedArc {
    #[inline]
    pub fn is_popular(self) -> bool {
        self.kind == PacketKind::Popular
    }

    /// The shape of its cell.
    pub fn shape(self) -> PacketClass {
        let label = match self.label {
            ..FREQUENT_LABELS => PrefixRange { width: 0, prefix: self.label },
            rare => leading(rare.into(), RARE_LABEL_BITS),
        };
        let number = leading(self.number, if self.is_popular() { RANK_BITS } else { 1 });
        PacketClass { label, number, kind: self.kind, is_last: self.is_last }
    }
}

fn doubled(field: PrefixRange) -> PrefixRange {
    PrefixRange { width: field.width + 1, prefix: field.prefix / 2 }
}

impl PacketClass {
    fn index(label_width: u32) -> Self {
        let label = PrefixRange { width: label_width, prefix: 0 };
        let number = PrefixRange { width: IndexHeader::OPERAND_BITS, prefix: 0 };
        Self { label, number, kind: PacketKind::IndexHeader, is_last: false }
    }

    pub fn for_head(head: IndexHeader) -> Self {
        let [narrow, wide] = INDEX_LABEL_WIDTHS;
        Self::index(if head.last_bucket < 1 << narrow { narrow } else { wide })
    }

    /// The next shape that holds this one. It first takes all numbers of the same length, then
    /// all labels, and then all numbers. `None` for an escape.
    pub fn wider(self, widest: MaxWidths) -> Option<Self> {
        if self.number.prefix > 1 {
            Some(Self { number: doubled(self.number), ..self })
        } else {
            self.wider_in_labels(widest)
        }
    }

    /// The same without the first step, so that a top target stays alone.
    pub fn wider_in_labels(self, widest: MaxWidths) -> Option<Self> {
        if self.kind == PacketKind::IndexHeader {
            None
        } else if self.label.width < widest.label {
            Some(Self { label: doubled(self.label), ..self })
        } else if self.number.width < widest.escape(self.kind, self.is_last).number.width {
            Some(Self { number: doubled(self.number), ..self })
        } else {
            None
        }
    }

    /// The rank of its target, if it has just one.
    pub fn top_target(self) -> Option<usize> {
        let is_alone = self.kind == PacketKind::Popular && self.number.width == 0;
        is_alone.then_some(self.number.prefix as usize)
    }

    /// The bits that follow its code in the stream.
    pub fn extra_bits(self) -> u32 {
        self.label.width + self.number.width
    }
}

/// Widths that hold every label, rank and distance of the automaton.
#[derive(Clone, Copy, Debug)]
pub(super) struct MaxWidths {
    pub label: u32,
    pub rank: u32,
    pub distance: u32,
}

impl MaxWidths {
    pub fn escape(self, kind: PacketKind, is_last: bool) -> PacketClass {
        let width = if kind == PacketKind::Popular { self.rank } else { self.distance };
        let label = PrefixRange { width: self.label, prefix: 0 };
        PacketClass { label, number: PrefixRange { width, prefix: 0 }, kind, is_last }
    }

    pub fn escapes(self) -> impl Iterator<Item = PacketClass> {
        let of_kind = move |kind| [false, true].map(|is_last| self.escape(kind, is_last));
        ARC_KINDS.into_iter().flat_map(of_kind).chain(INDEX_LABEL_WIDTHS.map(PacketClass::index))
    }
}
