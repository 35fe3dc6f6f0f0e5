//! Walking the fast layout from many positions of one text at once.
//!
//! If the walks ran one after the other, each step would wait for the memory read before it, and
//! each walk would end with a branch that cannot be predicted. So all walks take their first step,
//! then those that are left take their second, and so on, with eight walks in each vector:
//!
//! ```text
//! text      N e w   Y o r k   i s
//! step 1    N       Y         i
//! step 2    e       o         ✗
//! step 3    w       r
//! ```
//!
//! Each walk yields its [`MatchLengths`]: the lengths at which it passed a final state.
//!
//! Without vector instructions this order is no faster, so there is no portable kernel. A scan then
//! calls [`MatchLengths::of`] for each start, which is also the safe twin that the kernel is tested
//! against.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod walk;

pub(crate) use walk::{BATCH_BYTES, MatchLengths, ScanBatch, ScanKernel, ScanText};

use crate::format::Narrow;

/// The fastest kernel that this processor has for `graph`, or `None` if it has none.
pub(crate) fn scan_kernel(graph: Narrow<'_>) -> Option<ScanKernel> {
    #[cfg(target_arch = "x86_64")]
    return avx2::scan_kernel(graph);
    #[cfg(not(target_arch = "x86_64"))]
    {
        let _ = graph;
        None
    }
}
