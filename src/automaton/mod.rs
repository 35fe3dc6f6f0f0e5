//! Deterministic finite automata in memory, over any 32-bit labels.
//!
//! [`Dfa`] is what the functions of `minimize` and `cover` take and give.

#[cfg(feature = "build")]
pub(crate) mod algebra;
mod bounded;
#[cfg(feature = "build")]
mod characters;
#[cfg(feature = "build")]
pub(crate) mod construct;
mod count;
mod dfa;
mod graph;
#[cfg(feature = "build")]
mod quotient;
#[cfg(any(feature = "build", feature = "regex"))]
pub(crate) mod subsets;
#[cfg(feature = "build")]
pub(crate) mod union_find;

pub(crate) use bounded::Bounded;
#[cfg(feature = "regex")]
pub(crate) use bounded::Budgeted;
#[cfg(feature = "build")]
pub(crate) use count::WordStatistics;
pub use dfa::{Dfa, StateId, Transition};
pub(crate) use graph::UNREACHABLE;
