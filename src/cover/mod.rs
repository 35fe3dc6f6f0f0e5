//! Minimal ℓ-cover automata, by the algorithm of Jeż and Maletti (2011).
//!
//! Needs the feature `build`.
//!
//! An *ℓ-cover* of a language is an automaton that is right about all words of at most ℓ labels,
//! and may accept or reject any longer word. If no word of the language is longer than ℓ, a lookup
//! that checks the length first still gives exact answers. That freedom lets a cover merge states
//! that the minimal automaton must keep apart.
//!
//! The minimal automaton of {abc, ababc, abababc} needs 8 states, because it must count the
//! repetitions of `ab`. The minimal 7-cover needs 4, because it leaves the counting to the check of
//! the length:
//!
//! ```text
//! start ( )──a──▶( )──b──▶( )──c──▶(( ))
//!                 ▲        │
//!                 └───a────┘
//! ```
//!
//! A [`GapTree`] is computed once for a language. It then gives the size of the minimal cover for
//! every ℓ, the cover for any one ℓ, or all the [`Covers`] in turn. To store a dictionary as a
//! cover, you need only [`BuildOptions`](crate::BuildOptions).
//!
//! ```
//! use lexigraph::cover::GapTree;
//!
//! let mut builder = lexigraph::Builder::new();
//! for word in ["abc", "ababc", "abababc"] {
//!     builder.insert(word)?;
//! }
//! let automaton = builder.finish()?.to_automaton()?;
//!
//! let tree = GapTree::new(automaton.dfa());
//! assert_eq!(tree.minimal().state_count(), 8);
//! // The numbers of states for ℓ = 0, 1, and so on up to 7.
//! assert_eq!(tree.sizes(), [1, 1, 1, 4, 4, 4, 4, 4]);
//!
//! // The cover is right up to 7 labels, and also accepts some longer words.
//! let cover = tree.cover(7);
//! let accepts = |word: &str| cover.accepts(word.bytes().map(u32::from));
//! assert!(accepts("ababc"));
//! assert!(!accepts("abab"));
//! assert!(accepts("ababababc"));
//! # Ok::<(), lexigraph::Error>(())
//! ```

// The files of this folder:
//
//   gap_tree.rs   the algorithm, with a worked example
//   covers.rs     the covers for all lengths, each made from the one before
//   unroll.rs     from a cover back to the automaton of exactly its words

mod covers;
mod gap_tree;
mod unroll;

pub use covers::{CoverSize, Covers};
pub use gap_tree::GapTree;
pub(crate) use unroll::unroll;
