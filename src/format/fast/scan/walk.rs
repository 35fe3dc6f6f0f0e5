//! What a walk through a text is given, and what it finds.

use crate::bits::Bits;
use crate::format::Narrow;
use crate::traverse::Traverse;

/// So many bytes are walked from at once. Their lanes stay in the first-level cache.
pub(crate) const BATCH_BYTES: usize = 1024;
/// Walks that get so far are given up.
pub(super) const MAX_DEPTH: usize = 31;

/// A text to walk through.
#[derive(Clone, Copy)]
pub(crate) struct Course<'a> {
    pub text: &'a [u8],
    pub starts: &'a Bits,
    /// A walk that reaches one of these places is given up. The end of the text must be one.
    pub hazards: &'a Bits,
    /// No word is longer. A cover accepts longer keys too.
    pub longest: usize,
}

/// Bit `n` is set if the first `n` bytes are a word, or bit 0 alone if the walk was given up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Trace(pub u32);

impl Trace {
    pub const GIVEN_UP: Self = Self(1);

    /// That of one walk from `start`.
    #[inline(always)]
    pub fn of<T: Traverse>(graph: T, course: Course<'_>, start: usize) -> Self {
        let mut state = graph.start();
        let mut lengths = 0;
        let mut depth = 0;
        for &byte in course.text[start..].iter().take(MAX_DEPTH.min(course.longest)) {
            let Some(next) = graph.step(state, byte) else { break };
            state = next;
            depth += 1;
            lengths |= u32::from(graph.is_final(state)) << depth;
        }
        Self::checked(lengths, course, start, depth)
    }

    /// That of a walk from `start` that found `lengths`, and took `depth` steps.
    #[inline(always)]
    pub(super) fn checked(lengths: u32, course: Course<'_>, start: usize, depth: usize) -> Self {
        let hazards = course.hazards.from(start + 1) & !(u64::MAX << depth);
        let is_given_up = (hazards != 0) | (depth == MAX_DEPTH);
        std::hint::select_unpredictable(is_given_up, Self::GIVEN_UP, Self(lengths))
    }
}

/// The traces of a batch, by where in it they start.
#[derive(Default)]
pub(crate) struct Batch {
    pub traces: Vec<u32>,
    /// Those that are not empty.
    pub found: Bits,
    /// Room for five numbers for each walk, kept from one batch to the next.
    #[cfg(target_arch = "x86_64")]
    pub(super) scratch: Vec<u32>,
}

/// Fills a batch for the starts from a multiple of [`BATCH_BYTES`] on.
pub(crate) type Tracer = fn(Narrow<'_>, Course<'_>, usize, &mut Batch);
