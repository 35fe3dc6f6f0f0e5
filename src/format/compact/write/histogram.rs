//! Choosing the shapes that get a code.

use rustc_hash::FxHashMap;

use super::classes::{MAX_HEAD_WIDTH, MaxWidths, PacketClass, TOP_TARGETS};

/// How many records of one code table each cell has, and each shape of an index's head.
#[derive(Default)]
pub(super) struct Histogram(pub Vec<(PacketClass, u64)>);

impl Histogram {
    pub fn packets(&self) -> u64 {
        self.0.iter().map(|(_, count)| count).sum()
    }

    /// The shapes that have at least `threshold` arcs, and the escapes, by rising count.
    pub fn shapes(&self, threshold: u64, widest: MaxWidths) -> Vec<(u64, PacketClass)> {
        // Narrow shapes go first, so that each has been joined by all that will join it.
        let widths = (widest.label + widest.distance).max(MAX_HEAD_WIDTH) as usize + 1;
        let mut by_width = vec![FxHashMap::<PacketClass, u64>::default(); widths];
        let mut arcs_to_target = [0; TOP_TARGETS as usize];
        for &(shape, count) in &self.0 {
            *by_width[shape.extra_bits() as usize].entry(shape).or_default() += count;
            if let Some(rank) = shape.top_target() {
                arcs_to_target[rank] += count;
            }
        }
        // A top target keeps its own shapes only if it has the arcs for several.
        let wider = |shape: PacketClass| match shape.top_target() {
            Some(rank) if arcs_to_target[rank] >= 2 * threshold => shape.wider_in_labels(widest),
            _ => shape.wider(widest),
        };
        let mut kept: FxHashMap<PacketClass, u64> =
            widest.escapes().map(|shape| (shape, 0)).collect();
        for width in 0..widths {
            for (shape, count) in std::mem::take(&mut by_width[width]) {
                match wider(shape).filter(|_| count < threshold) {
                    Some(wider) => *by_width[width + 1].entry(wider).or_default() += count,
                    None => *kept.entry(shape).or_default() += count,
                }
            }
        }
        let mut shapes: Vec<_> = kept.into_iter().map(|(shape, count)| (count, shape)).collect();
        shapes.sort_unstable();
        shapes
    }
}
