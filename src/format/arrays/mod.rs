//! The fields and arrays of numbers that every section is made of.

pub(super) mod bytes;
pub(super) mod numbers;
pub(super) mod packed;
