//! Unicode handling, the same for words and for queries.

mod combining;
mod fold;
mod fold_table;
mod normalize;
mod segmenter;
mod shown;
mod source;
mod symbol;
mod units;

#[cfg(feature = "build")]
pub(crate) use combining::may_combine;
pub use normalize::{Normalization, UnicodeVersions};
pub(crate) use segmenter::Segmenter;
pub(crate) use shown::{Shown, not_text};
pub(crate) use source::TextSource;
pub(crate) use symbol::Symbol;
pub(crate) use units::{Units, is_wordlike, unfinished_len};
