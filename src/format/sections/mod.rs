//! The header with its table of sections, and every section but the automaton's.
//!
//! Each section's module has both its reader and its writer. To add a section:
//!
//! 1. Give it a new tag in `header.rs`. Never change what an existing tag means, because released
//!    files must keep opening.
//! 2. Take it from the table in `format/contents.rs`, and give `View` a method for it.
//! 3. Write it in `format/write.rs`, and check it in `format/verify.rs`.
//! 4. Specify it in `docs/format.md`, and add a golden file that has it to `tests/golden`.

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
