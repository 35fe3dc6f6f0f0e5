//! The words' data: weights, values, input ids, records and kept spellings.
//!
//! | file | its job |
//! |---|---|
//! | `prepare.rs` | noting which kinds of data the dictionary has, and refusing them for a cover |
//! | `collected.rs` | gathering the data of sorted words by rank, and making sections of it |
//! | `by_rank.rs` | the containers for that: a list or a set for each word |
//! | `records/` | encoding records and kept spellings, and choosing how the file stores them |
//! | `spelling_order.rs` | putting a word's kept spellings in order |
//! | `frequencies.rs` | taking weights from a frequency list |
//! | `source_lines.rs` | naming the lines of a word that comes twice, if ids follow the input |

pub(super) mod by_rank;
pub(super) mod collected;
mod frequencies;
pub(super) mod prepare;
pub(super) mod records;
pub(super) mod source_lines;
pub(super) mod spelling_order;
