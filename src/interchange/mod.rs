//! Automata in the forms of other tools: AT&T text, Graphviz, and files of the `fst` crate.
//!
//! Needs the feature `build`.
//!
//! ```
//! use lexigraph::input::{Input, InputOptions};
//! use lexigraph::interchange::AttOptions;
//!
//! let text = "0 1 a\n0 2 b\n1\n2\n";
//! let read = Input::new("two.att", text.as_bytes()).read_att(&InputOptions::default())?;
//! let minimal = read.with_dfa(lexigraph::minimize::valmari(read.dfa()))?;
//! assert_eq!(minimal.to_att(&mut AttOptions::default())?, "0\t1\ta\n0\t1\tb\n1\n");
//! # Ok::<(), lexigraph::Error>(())
//! ```

pub(crate) mod att;
mod automaton;
mod bytes;
mod dialect;
mod difference;
mod dot;
#[cfg(feature = "fst")]
pub(crate) mod fst;
mod names;
mod numbering;

pub use att::{AttOptions, Labels, SymbolTable};
pub use automaton::Automaton;
pub use dialect::Dialect;
pub use difference::Difference;
