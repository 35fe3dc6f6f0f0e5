//! The words that start at many places of one text.
//!
//! One walk after another would end in a branch that cannot be predicted, and each step would wait
//! for the memory before it. So all walks take their first step, then those that are left their
//! second, and so on, eight to a vector:
//!
//! ```text
//! text      N e w   Y o r k   i s
//! step 1    N       Y         i        Each walk leaves a *trace*: the lengths at which
//! step 2    e       o         ✗        it passed a final state.
//! step 3    w       r
//! ```
//!
//! Without vectors that is no faster than one walk after another.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod walk;

pub(crate) use walk::{BATCH_BYTES, MatchLengths, ScanBatch, ScanKernel, ScanText};

use crate::format::Narrow;

/// `None` if this processor has none for `graph`.
pub(crate) fn scan_kernel(graph: Narrow<'_>) -> Option<ScanKernel> {
    #[cfg(target_arch = "x86_64")]
    let kernels = [avx2::scan_kernel];
    #[cfg(not(target_arch = "x86_64"))]
    let kernels: [fn(Narrow<'_>) -> Option<ScanKernel>; 0] = [];
    kernels.into_iter().find_map(|scan_kernel| scan_kernel(graph))
}
