//! The dictionary file, as `docs/format.md` specifies it.

mod arrays;
mod compact;
pub(crate) mod fast;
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

pub(crate) use compact::Compact;
pub(crate) use fast::{Narrow, Wide};
pub(crate) use rank::Rank;
pub use sections::header::{Info, Layout};
pub(crate) use view::{Bounds, Contents, Graph, View, with_graph, with_words};
