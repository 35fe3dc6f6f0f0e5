//! The `fast` layout: a double array over the automaton.
//!
//! Each state has a base of its own, and its transition on byte `b` is the unit at `base + b`.
//! Chains of states with one transition may lie outside the array, as `runs`.

mod batch;
#[cfg(feature = "build")]
mod choose_runs;
pub(super) mod labels;
mod lookup;
#[cfg(feature = "build")]
pub(super) mod place;
mod runs;
pub(crate) mod scan;
mod traverse;
mod unit;
mod view;
#[cfg(feature = "build")]
mod write;

pub(crate) use unit::{NARROW_BYTES, Unit, WIDE_BYTES};
pub(super) use view::FastSpans;
pub(crate) use view::{Fast, Narrow, Wide};
#[cfg(feature = "build")]
pub(super) use write::Plan;
