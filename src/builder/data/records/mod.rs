//! Collecting records, and deciding how to store them.
//!
//! | step | module |
//! |---|---|
//! | code each value, as an edit of its word if it resembles that | `encoder` |
//! | number the distinct rows, so that only a number is sorted with the word | here |
//! | find the fields that resemble their words, and code their values alike | `reencode` |
//! | put each word's rows in order, and number the distinct sets | `sets` |
//! | choose the fields that go by state | `placer` |
//! | split the states by their words' sets | `marks` |

mod encoder;
mod placement;
mod reencode;
mod row_sets;
mod rows;
mod split_states;

pub(crate) use placement::FieldPlacer;
pub(crate) use row_sets::RowSets;
pub(crate) use rows::RowInterner;
