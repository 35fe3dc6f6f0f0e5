//! Unicode handling, the same for words and for queries.

mod normalize;
mod segmenter;
mod shown;
mod source;
mod symbol;
mod units;

#[cfg(feature = "build")]
pub(crate) use normalize::may_combine;
pub use normalize::{Normalization, UnicodeVersions};
pub(crate) use segmenter::Segmenter;
pub(crate) use shown::Shown;
pub(crate) use source::TextSource;
pub(crate) use symbol::Symbol;
pub(crate) use units::{Units, is_wordlike, unfinished_len};
