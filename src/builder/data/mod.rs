//! The words' data: weights, values, input ids, records and spellings.

pub(super) mod by_word;
pub(super) mod origins;
pub(super) mod payloads;
pub(super) mod records;
mod weigh;
