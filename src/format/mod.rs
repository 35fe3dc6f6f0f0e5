//! The dictionary file, as `docs/format.md` specifies it.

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
