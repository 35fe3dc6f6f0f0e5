//! The trait by which a query steers the walk.

use crate::error::Result;
use crate::format::Bounds;
use crate::traverse::ByteSet;

/// Steers a walk, by saying which paths to enter and which of them to report.
///
/// A walk makes its calls in this order:
///
/// 1. `check` and `step_cost`, once.
/// 2. `enter` for a path that is one byte longer than a path that was entered before. The empty
///    path counts as entered from the start.
/// 3. If `enter` accepted the path: `reports` and then `only_bytes`, for the same path. The walk
///    then continues with step 2, below this path if it can.
///
/// The walk does not say when it goes back. A guide that keeps a stack must therefore truncate it
/// to the length of `path` in each call of `enter`.
///
/// If the walk has a range, it first goes down to the range's start. For the paths before the
/// start, it calls only `enter`.
pub(crate) trait Guide {
    /// Lets the guide refuse a search that would take too much memory or time.
    fn check(&self, _bounds: Bounds<'_>) -> Result<()> {
        Ok(())
    }

    /// The cost of one call of `enter`, in steps of a plain walk. The limit on searching is divided
    /// by this number.
    fn step_cost(&self) -> u64 {
        1
    }

    /// Takes note of the last byte of `path`. Returning `false` skips this path and all below it.
    fn enter(&mut self, path: &[u8]) -> bool;

    /// Whether the walk is to stop at `path` and report it. `is_word` says whether the path is a
    /// word.
    fn reports(&mut self, _path: &[u8], is_word: bool) -> bool {
        is_word
    }

    /// The only bytes that are worth trying after `path`, or `None` to try all transitions. An
    /// empty set skips everything below the path.
    fn only_bytes(&mut self, _path: &[u8]) -> Option<ByteSet> {
        None
    }
}

/// The guide that enters every path and reports every word.
#[derive(Clone)]
pub(crate) struct Everything;

impl Guide for Everything {
    #[inline]
    fn enter(&mut self, _path: &[u8]) -> bool {
        true
    }
}
