//! Incremental construction: from sorted words straight to their minimal automaton.
//!
//! This is how a dictionary's automaton is built by default. The builder sorts the words, passes
//! them through the parts below, and encodes the resulting automaton as a file.
//!
//! | file | its job |
//! |---|---|
//! | [`incremental`] | finishes each state once no later word can change it |
//! | [`register`] | takes the finished states, and keeps one state for each signature |
//! | [`pipeline`] | runs those two on a second thread, while the first thread reads or sorts |
//!
//! The register is also used on its own, wherever an acyclic automaton is built from its last
//! states to its first and should come out minimal.

pub(crate) mod incremental;
pub(crate) mod pipeline;
pub(crate) mod register;
