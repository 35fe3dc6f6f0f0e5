//! `lexigraph._native`: the library, with Python's types at its edge.
//!
//! Nothing here searches. The package around it adds what is easier to say in Python: the set
//! operations, pickling, the exception classes and the functions that users call.

mod automaton;
mod batch;
mod build;
mod dictionary;
mod entries;
mod errors;
mod keywords;
mod listing;
mod occurrence;
mod string_type;
mod worker;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::automaton::Automaton;
    #[pymodule_export]
    use crate::build::{build, build_from_files, compare, merge};
    #[pymodule_export]
    use crate::dictionary::{Dictionary, from_bytes, open};
    #[pymodule_export]
    use crate::occurrence::Occurrence;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
