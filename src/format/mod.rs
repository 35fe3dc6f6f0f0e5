//! The dictionary file, as `docs/format.md` specifies it.
//!
//! A file is a header and a list of sections. One section holds the automaton, in the `fast` or the
//! `compact` layout. The others hold what is known about the words, such as their weights.
//!
//! A file is read in two steps, and most modules here have a type for each step:
//!
//! 1. Opening finds where everything lies, and checks that it lies inside the file. The results are
//!    *spans*, which are plain offsets. [`Contents`] holds all the spans of a file.
//! 2. A query joins the spans with the file's bytes in a [`View`], which borrows both.
//!
//! The steps are separate because a [`Dictionary`](crate::Dictionary) owns the bytes, and a Rust
//! value cannot hold references into itself.
//!
//! Opening does not check what the spans contain, since that would mean reading the whole file. So
//! every reader must survive any bytes: it may return a wrong answer, but it never panics or loops
//! for ever. The full check is in `verify.rs`.
//!
//! | to | start at |
//! |---|---|
//! | open a file | `contents.rs`, `sections/header.rs` |
//! | query it | `view.rs`, `graph.rs`, `stored.rs` |
//! | write one | `write.rs` |
//! | add a section | `sections/mod.rs` |

mod arrays;
mod bounds;
mod compact;
mod contents;
mod extract;
pub(crate) mod fast;
mod graph;
mod info;
pub(crate) mod magic;
mod rank;
pub(crate) mod sections;
pub(crate) mod stored;
mod verify;
mod view;
#[cfg(feature = "build")]
mod visit_counts;
#[cfg(feature = "build")]
pub(crate) mod write;

pub(crate) use bounds::Bounds;
pub(crate) use compact::Compact;
pub(crate) use contents::Contents;
pub(crate) use fast::{Narrow, Wide};
pub(crate) use graph::{Graph, with_graph, with_words};
pub use info::{Info, Layout};
pub(crate) use rank::Rank;
pub(crate) use view::View;
