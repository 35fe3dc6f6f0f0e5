//! Compiles word lists into minimal automata that are searched straight from a memory map.

pub mod automaton;
mod error;
mod limits;
#[cfg(feature = "build")]
pub mod minimize;
mod text;
mod traverse;

pub use error::{Error, ErrorKind, Result};
pub use text::Normalization;
