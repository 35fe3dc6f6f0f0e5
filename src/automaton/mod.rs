//! Deterministic finite automata in memory, over any 32-bit labels.
//!
//! [`Dfa`] is what the functions of `minimize` and `cover` take and give.

mod analysis;
mod dfa;
#[cfg(feature = "build")]
pub(crate) mod incremental;
#[cfg(feature = "build")]
pub(crate) mod register;
#[cfg(feature = "build")]
mod rewrite;

pub(crate) use analysis::{Census, UNREACHABLE};
pub use dfa::{Dfa, StateId, Transition};
