//! Unicode handling, which is the same for words, queries and scanned texts.
//!
//! | to | see |
//! |---|---|
//! | normalize a word | `normalize.rs`, which uses `fold.rs` through `fold_table.rs` |
//! | cut a text into characters, graphemes or words | `units.rs`, and `segmenter.rs` for a stream |
//! | apply Hunspell's `ICONV` and `OCONV` | `conversion.rs` |
//! | show bytes in a message | `shown.rs` |

mod combining;
mod conversion;
mod fold;
mod fold_table;
mod normalize;
#[cfg(feature = "build")]
mod segmenter;
mod shown;
mod source;
mod symbol;
mod units;

#[cfg(feature = "build")]
pub(crate) use combining::may_combine;
pub(crate) use conversion::Conversion;
pub(crate) use fold::is_invisible;
pub(crate) use fold_table::Folded;
pub use normalize::{Normalization, UnicodeVersions};
#[cfg(feature = "build")]
pub(crate) use segmenter::Segmenter;
pub(crate) use shown::{Shown, not_text};
pub(crate) use source::TextSource;
pub(crate) use symbol::{Symbol, reverse_characters, reverse_word};
pub(crate) use units::{
    NARROW_SPACE, Units, ZERO_WIDTH_SPACE, first_char, is_of_spaceless_script, is_wordlike,
    last_char, unfinished_len,
};
