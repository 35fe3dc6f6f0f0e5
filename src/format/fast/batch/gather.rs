//! What a gather may read of a file, as the 32-bit numbers that vectors work with.

use crate::format::fast::{NARROW_BYTES, Narrow};

#[derive(Clone, Copy, Default)]
pub(crate) struct Reach {
    /// The offset of the units in the file, and how many there are.
    pub units_start: i32,
    pub slots: i32,
    /// The offset of the runs, and at how many places in them a whole unit can be read.
    pub runs_start: i32,
    pub run_places: i32,
}

impl Reach {
    /// `None` if the automaton lies too far into the file.
    pub fn of(graph: Narrow<'_>) -> Option<Self> {
        let spans = graph.spans;
        i32::try_from(spans.units.end.max(spans.runs.end)).ok()?;
        // The lengths are those of slices of the file, so nothing outside it is in reach.
        Some(Self {
            units_start: spans.units.start as i32,
            slots: graph.units.len() as i32,
            runs_start: spans.runs.start as i32,
            run_places: (graph.runs().len() + 1).saturating_sub(NARROW_BYTES) as i32,
        })
    }
}
