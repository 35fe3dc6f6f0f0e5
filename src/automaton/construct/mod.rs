//! Incremental construction: from sorted words to their minimal automaton.

pub(crate) mod incremental;
pub(crate) mod pipeline;
pub(crate) mod register;
