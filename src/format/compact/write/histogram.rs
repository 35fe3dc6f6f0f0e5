//! Choosing the [classes of packets](super::classes) that get a code.
//!
//! A code table has room for only so many codes, so a class needs a certain number of packets to
//! get one. The packets of a class below that threshold move on to the next wider class, where they
//! may meet those of other rare classes. With a threshold of 10:
//!
//! | label index | distance | arcs | the class that they end in |
//! |---|---|--:|---|
//! | 0 | 0 | 900 | their own, so the code alone is the whole packet |
//! | 4 | 16 to 31 | 6 | labels 4 to 5 and distances 16 to 31, so 1 + 4 bits follow the code |
//! | 5 | 16 to 31 | 7 | the same class, which has 13 arcs |
//! | 9 | 16 to 31 | 1 | an escape, since no other arcs join this arc on the way there |

use rustc_hash::FxHashMap;

use super::classes::{MAX_HEADER_EXTRA_BITS, MaxWidths, PacketClass, TOP_TARGETS};

/// A class, and how many packets it has.
// The derived order decides which class gets which code, and so the bytes of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ClassCount {
    pub count: u64,
    pub class: PacketClass,
}

/// The packets that one code table is to encode, counted by their narrowest classes.
#[derive(Default)]
pub(super) struct Histogram {
    /// A class may occur more than once here, and then its counts add up.
    counts: Vec<ClassCount>,
}

impl Histogram {
    /// Adds some packets of one class.
    pub fn add(&mut self, packets: ClassCount) {
        self.counts.push(packets);
    }

    /// The number of packets in all classes together.
    pub fn packet_count(&self) -> u64 {
        self.counts.iter().map(|packets| packets.count).sum()
    }

    /// Widens each class until it has `threshold` packets or is an escape. Returns the resulting
    /// classes by rising count. All escapes are among them, even those without packets.
    pub fn merge_rare_classes(&self, threshold: u64, max_widths: MaxWidths) -> Vec<ClassCount> {
        let most_extra_bits =
            (max_widths.label_index + max_widths.distance).max(MAX_HEADER_EXTRA_BITS) as usize;
        let mut by_extra_bits = vec![FxHashMap::<PacketClass, u64>::default(); most_extra_bits + 1];
        let mut arcs_to_top_target = [0; TOP_TARGETS as usize];
        for &ClassCount { count, class } in &self.counts {
            *by_extra_bits[class.extra_bits() as usize].entry(class).or_default() += count;
            if let Some(popular_index) = class.single_target() {
                arcs_to_top_target[popular_index] += count;
            }
        }

        // A top target stays apart from the others only if it has enough arcs for several classes.
        let widen = |class: PacketClass| match class.single_target() {
            Some(popular_index) if arcs_to_top_target[popular_index] >= 2 * threshold => {
                class.widened_labels_first(max_widths)
            }
            _ => class.widened(max_widths),
        };

        // Widening adds exactly one extra bit. Going from narrow to wide, each class has therefore
        // received all the packets that it will get before it is judged.
        let mut kept: FxHashMap<PacketClass, u64> =
            max_widths.escapes().map(|class| (class, 0)).collect();
        for extra_bits in 0..=most_extra_bits {
            for (class, count) in std::mem::take(&mut by_extra_bits[extra_bits]) {
                if count < threshold
                    && let Some(wider) = widen(class)
                {
                    *by_extra_bits[extra_bits + 1].entry(wider).or_default() += count;
                } else {
                    *kept.entry(class).or_default() += count;
                }
            }
        }

        let mut classes: Vec<ClassCount> =
            kept.into_iter().map(|(class, count)| ClassCount { count, class }).collect();
        classes.sort_unstable();
        classes
    }
}

#[cfg(test)]
mod tests {
    use super::super::classes::PlannedArc;
    use super::*;
    use crate::format::compact::code_entry::{PacketKind, PrefixRange};

    #[test]
    fn rare_classes_merge_until_they_reach_the_threshold() {
        let kind = PacketKind::Distance;
        let class_of = |label_index, operand| {
            PlannedArc { label_index, operand, kind, is_last: false }.narrowest_class()
        };
        let mut histogram = Histogram::default();
        for (label_index, distance, count) in [(0, 0, 900), (4, 16, 6), (5, 16, 7), (9, 16, 1)] {
            histogram.add(ClassCount { count, class: class_of(label_index, distance) });
        }
        let max_widths = MaxWidths { label_index: 4, popular_index: 0, distance: 10 };

        let mut merged = histogram.merge_rare_classes(10, max_widths);
        merged.retain(|packets| packets.count > 0);

        let labels = PrefixRange { width: 1, prefix: 2 };
        let expected = [
            ClassCount { count: 1, class: max_widths.escape(kind, false) },
            ClassCount { count: 13, class: PacketClass { labels, ..class_of(4, 16) } },
            ClassCount { count: 900, class: class_of(0, 0) },
        ];
        assert_eq!(merged, expected);
    }
}
