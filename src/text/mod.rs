//! Unicode handling, the same for words and for queries.

mod normalize;

pub use normalize::Normalization;
