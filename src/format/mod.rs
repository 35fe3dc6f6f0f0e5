//! The dictionary file, as `docs/format.md` specifies it.

mod bytes;
mod compact;
pub(crate) mod fast;
#[cfg(feature = "build")]
mod file_writer;
mod header;
mod input_ids;
pub(crate) mod magic;
mod numbers;
mod packed;
pub(crate) mod records;
#[cfg(feature = "build")]
pub(crate) mod replace;
pub(crate) mod rules;
mod scores;
pub(crate) mod stored;
#[cfg(feature = "build")]
mod traffic;
mod unicode;
pub(crate) mod values;
mod verify;
mod view;
pub(crate) mod weights;
#[cfg(feature = "build")]
pub(crate) mod write;

pub(crate) use compact::Compact;
pub(crate) use fast::{Narrow, Wide};
pub use header::{Info, Layout};
pub(crate) use view::{Bounds, Contents, Graph, View, with_graph, with_words};
