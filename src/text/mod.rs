//! Unicode handling, the same for words and for queries.

mod normalize;
mod symbol;

pub use normalize::Normalization;
pub(crate) use symbol::Symbol;
