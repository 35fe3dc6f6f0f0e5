//! What every kernel for batches of lookups takes and returns.

use crate::format::fast::Fast;

/// How many keys a kernel follows side by side. Each key has a *lane*, and a set of lanes is a
/// `u64`.
pub(super) const LANES: usize = 64;

/// The key of each lane. A kernel is right for any keys, and fastest if their lengths are alike.
pub(super) type LaneKeys<'a> = [&'a [u8]; LANES];

/// Follows all keys from the start state. Bit `i` of the result says whether key `i` is accepted.
pub(super) type LookupKernel<const N: usize> = fn(Fast<'_, N>, &LaneKeys<'_>) -> u64;
