//! The fields and the arrays of numbers that every section is made of.
//!
//! | module | reads and writes |
//! |---|---|
//! | `bytes` | single little-endian fields, and ranges of bytes |
//! | `packed` | arrays whose numbers all have one width in bits |
//! | `numbers` | arrays that are either packed, or *tiered* with four widths |

pub(super) mod bytes;
pub(super) mod numbers;
pub(super) mod packed;
