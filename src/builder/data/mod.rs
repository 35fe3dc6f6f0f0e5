//! The words' data: weights, values, input ids, records and spellings.

pub(super) mod by_rank;
pub(super) mod collected;
mod frequencies;
mod prepare;
pub(super) mod records;
pub(super) mod source_lines;
