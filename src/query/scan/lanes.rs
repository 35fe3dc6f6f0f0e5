//! Walking from many starts side by side.
//!
//! One walk after another would end in a branch that cannot be predicted, and each step would wait
//! for the memory before it. So all walks take their first step, then those that are left their
//! second, and so on. No step waits for another, and none branches:
//!
//! ```text
//! keys      N e w   Y o r k   i s
//! starts    N       Y         i        Each walk leaves a *trace*: the lengths at which
//! step 2    e       o         ✗        it passed a final state, and how far it came.
//! step 3    w       r
//! ```

use super::bits::Bits;
use crate::traverse::Traverse;

/// Walks that get so far are given up, and taken again by themselves if their start is still free.
const MAX_DEPTH: usize = 30;
/// So many bytes of keys are walked from at once. Their lanes stay in the first-level cache.
pub(super) const BATCH_BYTES: usize = 1024;

/// Bit `n` is set if the first `n` bytes are an entry. The highest bit stands for no entry: it is
/// one past the depth that the walk reached.
#[derive(Clone, Copy, Default)]
pub(super) struct Trace(u32);

impl Trace {
    /// The bit past the depth.
    #[inline(always)]
    fn stop(self) -> u32 {
        1 << (self.0 | 1).ilog2()
    }

    /// The lengths of the entries, as bits.
    #[inline(always)]
    pub fn lengths(self) -> u32 {
        self.0 ^ self.stop()
    }

    /// The places after its start that the walk reached, as bits.
    #[inline(always)]
    pub fn reached(self) -> u32 {
        self.stop().wrapping_sub(2)
    }

    #[inline(always)]
    pub fn was_given_up(self) -> bool {
        self.0 >> (MAX_DEPTH + 1) != 0
    }
}

#[derive(Clone, Copy)]
struct Lane<S> {
    state: S,
    lengths: u32,
    /// Its place among the walks, and where it started in the batch.
    walk: u16,
    start: u16,
}

/// A walk that took at least one step.
#[derive(Clone, Copy, Default)]
pub(super) struct Walk {
    /// Where it started in the batch.
    pub start: u32,
    pub trace: Trace,
}

pub(super) struct Lanes<T: Traverse> {
    graph: T,
    lanes: Vec<Lane<T::State>>,
    walks: Vec<Walk>,
    /// A cover accepts longer keys than it has words.
    depth: usize,
}

impl<T: Traverse> Lanes<T> {
    /// For keys of `length` bytes, and entries of up to `longest`.
    pub fn new(graph: T, length: usize, longest: usize) -> Self {
        let count = length.min(BATCH_BYTES) + 1;
        let idle = Lane { state: graph.start(), lengths: 0, walk: 0, start: 0 };
        let walks = vec![Walk::default(); count];
        Self { graph, lanes: vec![idle; count], walks, depth: longest.min(MAX_DEPTH) }
    }

    /// Walks from the `starts` in the batch of `keys` that begins at `first`. Past their end, it
    /// reads zeros.
    #[inline(always)]
    pub fn walk(&mut self, keys: &[u8], starts: &Bits, first: usize) -> &[Walk] {
        let keys = &keys[first..];
        let count = if self.depth == 0 { 0 } else { self.first_steps(keys, starts, first) };
        let Self { graph, lanes, walks, .. } = self;
        let mut live = &mut lanes[..count];
        for depth in 1..self.depth {
            if live.is_empty() {
                break;
            }
            let keys = keys.get(depth..).unwrap_or_default();
            let length_bit = 1 << (depth + 1);
            let mut kept = 0;
            for index in 0..live.len() {
                let lane = live[index];
                let byte = keys.get(usize::from(lane.start)).copied().unwrap_or(0);
                let (state, goes_on) = graph.step_blindly(lane.state, byte);
                // This is right if the walk ends here, and else overwritten.
                walks[usize::from(lane.walk)].trace = Trace(lane.lengths | length_bit);
                let lengths = lane.lengths | (u32::from(graph.is_final(state)) * length_bit);
                live[kept] = Lane { state, lengths, ..lane };
                kept += usize::from(goes_on);
            }
            live = &mut live[..kept];
        }
        for lane in live {
            walks[usize::from(lane.walk)].trace = Trace(lane.lengths | 1 << (self.depth + 1));
        }
        &walks[..count]
    }

    /// Fills a lane for each start from which a step can be taken, and returns their number.
    #[inline(always)]
    fn first_steps(&mut self, keys: &[u8], starts: &Bits, first: usize) -> usize {
        let root = self.graph.start();
        let mut count = 0;
        for (block, bytes) in keys[..keys.len().min(BATCH_BYTES)].chunks(64).enumerate() {
            let mut unread = starts.from(first + 64 * block) & u64::MAX >> (64 - bytes.len());
            while unread != 0 {
                let place = unread.trailing_zeros() as usize;
                unread &= unread - 1;
                let (state, goes_on) = self.graph.step_blindly(root, bytes[place]);
                let lengths = u32::from(self.graph.is_final(state)) << 1;
                let start = (64 * block + place) as u16;
                self.lanes[count] = Lane { state, lengths, walk: count as u16, start };
                self.walks[count].start = start.into();
                count += usize::from(goes_on);
            }
        }
        count
    }
}
