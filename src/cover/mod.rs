//! Minimal ℓ-cover automata (Jeż and Maletti 2011).
//!
//! An ℓ-cover of a language agrees with it on all words of at most ℓ labels, and may do anything
//! on longer ones. That freedom lets it merge states that the minimal automaton must keep apart.
//!
//! ```
//! use lexigraph::cover::GapTree;
//!
//! let mut builder = lexigraph::Builder::new();
//! for word in ["abc", "ababc", "abababc"] {
//!     builder.insert(word)?;
//! }
//! let tree = GapTree::new(builder.finish()?.to_automaton()?.dfa());
//! assert_eq!(tree.minimal().state_count(), 8);
//! assert_eq!(tree.sizes(), [1, 1, 1, 4, 4, 4, 4, 4]);
//!
//! let cover = tree.cover(7);
//! assert!(cover.accepts("ababababc".bytes().map(u32::from)));
//! # Ok::<(), lexigraph::Error>(())
//! ```

mod covers;
mod gap_tree;
mod unroll;

pub use covers::{CoverSize, Covers};
pub use gap_tree::GapTree;
pub(crate) use unroll::unroll;
