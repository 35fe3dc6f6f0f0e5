//! The `fast` layout: an automaton stored as a double array.
//!
//! The array consists of *slots*, and each slot holds a [`Unit`] that describes one transition.
//! Every state has a number of its own, its *base*. The state's transition on the byte `b` is in
//! the slot `base + b`. So a step costs one addition and one read, however many transitions the
//! state has.
//!
//! The slots of different states are interleaved, so that few slots stay vacant. This is the array
//! for the words `at`, `be` and `by`, whose start state has the base 4:
//!
//! ```text
//! slot              label   target's base   target is final
//! 101 = 4 + 'a'     a       2               no
//! 102 = 4 + 'b'     b       3               no
//! 104 = 3 + 'e'     e       1               yes
//! 118 = 2 + 't'     t       1               yes
//! 124 = 3 + 'y'     y       1               yes
//! ```
//!
//! A lookup of `by` reads slot 102, goes on to base 3, reads slot 124, and finds a final target.
//! A lookup of `bs` reads slot 102 too, and then slot 3 + `s` = 118. That slot has the label `t`,
//! so it belongs to another state, and `bs` is rejected. Comparing the label is enough because no
//! two states have the same base.
//!
//! There is one complication. Chains of states that have one transition each may lie outside the
//! array, where they take less room. See [`runs`].
//!
//! # The files
//!
//! | file | its job |
//! |---|---|
//! | `unit` | the bits of a unit |
//! | `view` | finding the layout's parts in a file |
//! | `traverse` | single steps, listing transitions, and counting ranks |
//! | `runs` | reading the chains outside the array |
//! | `labels` | finding all labels of a state |
//! | `lookup`, `batch`, `scan` | the tuned loops for one key, for many keys, and for a text |
//! | `check` | finding damage |
//! | `choose_runs`, `place`, `write` | the three stages of writing |
//!
//! `docs/format.md` specifies the bytes.

mod batch;
mod check;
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
