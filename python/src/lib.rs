//! `lexigraph._native`, the extension module of the Python package.
//!
//! It converts between Python's types and the library's, and searches nothing itself. The Python
//! code around it adds what is easier to write there: the set operations, pickling, the exception
//! classes, and the functions that users call.
//!
//! | module | its job |
//! |---|---|
//! | `dictionary`, `automaton`, `occurrence` | the classes |
//! | `build`, `entries` | building |
//! | `worker` | doing long work on a thread, so that Ctrl-C can end the call |
//! | `batch`, `listing` | passing many words into Rust, and out of it |
//! | `keywords`, `string_type`, `errors` | converting options, words and errors |
//!
//! Python's global interpreter lock is called "the lock" here. Long work releases it with
//! `py.detach`, so that other threads can run.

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
