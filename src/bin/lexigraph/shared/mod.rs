//! What flags and results mean beyond the library. The Python package compiles these files too, so
//! that its keywords are the command's flags. They may use nothing else of the command.

pub mod flags;
pub mod frequencies;
pub mod info;
pub mod quota;
pub mod symbols;
