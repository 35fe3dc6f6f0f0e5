//! What steers a walk.

use crate::error::Result;
use crate::format::Bounds;
use crate::traverse::ByteSet;

/// Steers a walk: says which paths to enter and which words to report.
///
/// After `check`, a walk calls `enter` for each path but the empty one. Unless that refuses, it
/// then calls `reports` and `only_bytes` for the same path, and goes on below. On its way down to
/// the start of a range it calls `enter` alone. It goes back without saying so; the length of
/// `path` tells how far.
pub(crate) trait Guide {
    /// Called before all else. It may refuse a search that would take too much memory.
    fn check(&self, _bounds: Bounds<'_>) -> Result<()> {
        Ok(())
    }

    /// How many plain steps one call of `enter` is worth.
    fn step_cost(&self) -> u64 {
        1
    }

    /// Called when `path` has grown by its last byte. `false` skips all that lies below.
    fn enter(&mut self, path: &[u8]) -> bool;

    /// Whether to report `path`, which has just been entered and is a word if `is_word`.
    fn reports(&mut self, _path: &[u8], is_word: bool) -> bool {
        is_word
    }

    /// The only bytes worth trying after `path`, if they are few enough to try one by one.
    fn only_bytes(&mut self, _path: &[u8]) -> Option<ByteSet> {
        None
    }
}

/// Enters everything.
pub(crate) struct Everything;

impl Guide for Everything {
    #[inline]
    fn enter(&mut self, _path: &[u8]) -> bool {
        true
    }
}
