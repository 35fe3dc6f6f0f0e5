//! The header with its table of sections, and every section but the automaton's.

#[cfg(feature = "build")]
pub(super) mod file_writer;
pub(super) mod header;
pub(super) mod input_ids;
pub(crate) mod records;
pub(crate) mod rules;
pub(super) mod scores;
pub(super) mod unicode;
pub(crate) mod values;
pub(crate) mod weights;
