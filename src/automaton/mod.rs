//! Deterministic finite automata in memory, over any 32-bit labels.
//!
//! [`Dfa`] is what the functions of `minimize` and `cover` take and give.

#[cfg(feature = "build")]
pub(crate) mod algebra;
mod analysis;
mod bounded;
#[cfg(feature = "build")]
mod characters;
#[cfg(feature = "build")]
pub(crate) mod construct;
mod dfa;
#[cfg(feature = "build")]
mod rewrite;
#[cfg(any(feature = "build", feature = "regex"))]
pub(crate) mod subsets;
#[cfg(feature = "build")]
pub(crate) mod union_find;

pub(crate) use analysis::UNREACHABLE;
#[cfg(feature = "build")]
pub(crate) use analysis::WordStatistics;
pub(crate) use bounded::Bounded;
#[cfg(feature = "regex")]
pub(crate) use bounded::Budgeted;
pub use dfa::{Dfa, StateId, Transition};
