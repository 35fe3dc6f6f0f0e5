//! The searches, each written once against the traversal trait.

mod range;
pub(crate) mod walk;
mod words;

pub(crate) use range::KeyRange;
pub use words::Words;
