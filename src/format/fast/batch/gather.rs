//! The parts of a file that the vector kernels may read.
//!
//! A *gather* is an instruction that reads four bytes for each lane of a vector, at a signed 32-bit
//! offset from one address. It checks no bounds. So a kernel first compares each lane with the
//! bounds here, and masks out the lanes that a damaged file would lead astray.

use crate::format::fast::{NARROW_BYTES, Narrow};

/// Where the array and the runs lie in the file. The default bounds allow no read at all.
#[derive(Clone, Copy, Default)]
pub(crate) struct GatherBounds {
    /// The offset of the array in the file.
    pub units_start: i32,
    /// The number of slots in the array.
    pub slot_count: i32,
    /// The offset of the runs in the file.
    pub runs_start: i32,
    /// Four bytes can be read at any offset in the runs that is less than this number.
    pub run_offset_bound: i32,
}

impl GatherBounds {
    /// The bounds for `graph`, or `None` if it lies too far into the file for 32-bit offsets.
    pub fn of(graph: Narrow<'_>) -> Option<Self> {
        let spans = graph.spans;
        i32::try_from(spans.units.end.max(spans.runs.end)).ok()?;
        // The lengths are taken from slices of the file, so the bounds cannot reach outside it.
        Some(Self {
            units_start: spans.units.start as i32,
            slot_count: graph.units.len() as i32,
            runs_start: spans.runs.start as i32,
            run_offset_bound: (graph.runs().len() + 1).saturating_sub(NARROW_BYTES) as i32,
        })
    }
}
