//! The kernel without vectors, for any processor and both sizes of unit.
//!
//! The lanes advance in rounds. A round begins with a short loop that reads one byte of the unit
//! that each lane will need. Nothing waits for those reads, so their cache misses overlap. A second
//! loop then takes the steps, and finds the units in the cache.
//!
//! A lane that comes to a run waits until no lane is left in the array. Then all the runs are
//! prefetched and followed in the same two loops, and the rounds in the array begin again.

use std::hint::{black_box, select_unpredictable};
use std::mem::take;

use super::lanes::LaneKeys;
use crate::format::fast::{Fast, Unit};
use crate::traverse::Traverse;

/// How far past its start a run is prefetched too, because it may end in the next cache line.
const TYPICAL_RUN_BYTES: usize = 15;

/// How far the lookup in one lane has come.
#[derive(Clone, Copy)]
struct LaneProgress<'a> {
    state: Unit,
    /// The bytes of the key that have not been followed yet.
    rest: &'a [u8],
}

/// The lanes, grouped by what happens to them next. Bit `i` of a set stands for lane `i`. A lane
/// whose key has been rejected is in no set.
#[derive(Default)]
struct LaneSets {
    in_array: u64,
    in_runs: u64,
    accepted: u64,
}

impl LaneSets {
    /// Puts `lane` into the set where it belongs, or into none unless it `is_alive`.
    ///
    /// The state has only just been read from memory, so nothing here branches on it or on
    /// `is_alive`. A wrong prediction would throw away the reads of the following lanes.
    #[inline(always)]
    fn insert<const N: usize>(
        &mut self,
        graph: &Fast<'_, N>,
        lane: usize,
        progress: LaneProgress<'_>,
        is_alive: bool,
    ) {
        let bit = u64::from(is_alive) << lane;
        // This branch depends on the key alone, so it does not wait for memory.
        if progress.rest.is_empty() {
            self.accepted |= select_unpredictable(graph.is_final(progress.state), bit, 0);
        } else {
            let bit_if_in_run = select_unpredictable(graph.is_in_run(progress.state), bit, 0);
            self.in_runs |= bit_if_in_run;
            self.in_array |= bit ^ bit_if_in_run;
        }
    }
}

/// The set of lanes whose keys are accepted.
pub(super) fn accepted_lanes<const N: usize>(graph: Fast<'_, N>, keys: &LaneKeys<'_>) -> u64 {
    let mut lanes = keys.map(|key| LaneProgress { state: graph.start(), rest: key });
    let mut sets = LaneSets::default();
    for (lane, &progress) in lanes.iter().enumerate() {
        sets.insert(&graph, lane, progress, true);
    }

    while sets.in_array | sets.in_runs != 0 {
        while sets.in_array != 0 {
            for lane in members(sets.in_array) {
                prefetch_unit(&graph, lanes[lane]);
            }
            for lane in members(take(&mut sets.in_array)) {
                let LaneProgress { state, rest } = lanes[lane];
                let Some((&byte, rest)) = rest.split_first() else { continue };
                let slot = state.base() + usize::from(byte);
                let Some(unit) = graph.units.get(slot) else { continue };
                let unit = Unit::from_bytes(unit);
                let progress = LaneProgress { state: unit, rest };
                lanes[lane] = progress;
                sets.insert(&graph, lane, progress, unit.label() == byte);
            }
        }

        for lane in members(sets.in_runs) {
            prefetch_run(&graph, lanes[lane].state);
        }
        for lane in members(take(&mut sets.in_runs)) {
            let LaneProgress { state, rest } = lanes[lane];
            let Some((state, rest)) = graph.follow_run(state, rest) else { continue };
            let progress = LaneProgress { state, rest };
            lanes[lane] = progress;
            sets.insert(&graph, lane, progress, true);
        }
    }
    sets.accepted
}

/// Brings the unit for a lane's next step into the cache. It does so by reading a byte, which is
/// the one way to prefetch that every processor has.
#[inline(always)]
fn prefetch_unit<const N: usize>(graph: &Fast<'_, N>, progress: LaneProgress<'_>) {
    if let Some(&byte) = progress.rest.first()
        && let Some(unit) = graph.units.get(progress.state.base() + usize::from(byte))
    {
        black_box(unit[0]);
    }
}

/// Brings the run at `state` into the cache.
#[inline(always)]
fn prefetch_run<const N: usize>(graph: &Fast<'_, N>, state: Unit) {
    let offset = state.offset_in_runs(graph.units.len());
    for ahead in [0, TYPICAL_RUN_BYTES] {
        if let Some(&byte) = graph.runs().get(offset + ahead) {
            black_box(byte);
        }
    }
}

/// The lanes in `set`, in rising order.
#[inline(always)]
fn members(mut set: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = std::num::NonZeroU64::new(set)?.trailing_zeros() as usize;
        set &= set - 1;
        Some(lowest)
    })
}
