//! Deterministic finite automata in memory, over any 32-bit labels.
//!
//! A trie shares the beginnings of its words. An automaton may share their endings too, because
//! several transitions can lead to one state. This automaton accepts `at` and `it`, and stores the
//! `t` once:
//!
//! ```text
//!        ┌──a──┐
//! start (2)    ├──▶(1)──t──▶((0)) final
//!        └──i──┘
//! ```
//!
//! The set of words that an automaton accepts is its *language*. Of all the deterministic automata
//! for one language, the *minimal automaton* has the fewest states, and it is unique apart from the
//! numbers of its states. A dictionary is such an automaton with bytes as labels.
//!
//! [`Dfa`] is the automaton in memory. The functions of the modules `minimize` and `cover` take and
//! return one, and the builder encodes one as a file.
//!
//! # The canonical numbering
//!
//! Every algorithm that returns a minimal automaton numbers the states in the same way, which is
//! shown above. A depth-first search starts at the start state and tries the labels in rising
//! order, and each state gets the next number when the search leaves it. So the start state is the
//! last state, and in an automaton without cycles every transition leads to a smaller number.
//!
//! This numbering is the reason why the bytes of a file do not depend on the algorithm that built
//! its automaton.

// The files of this folder:
//
//   dfa.rs          the type `Dfa`, and its arrays
//   graph.rs        depth-first and breadth-first search, and transitions followed backwards
//   count.rs        counting words without listing them
//   quotient.rs     merging and dropping states, and the canonical numbering
//   subsets.rs      the subset construction, and with it reversal, union and intersection
//   characters.rs   converting between bytes and whole characters as labels
//   bounded.rs      walking only the words up to some length, which is how a cover is read
//   construct/      building the minimal automaton from sorted words, and the register
//   algebra.rs      finite sets of words as values, for Hunspell's affixes
//   union_find.rs   disjoint sets, for algorithms that merge states
//   examples.rs     small automata for unit tests

#[cfg(feature = "build")]
pub(crate) mod algebra;
mod bounded;
#[cfg(feature = "build")]
mod characters;
#[cfg(feature = "build")]
pub(crate) mod construct;
mod count;
mod dfa;
#[cfg(all(test, feature = "build"))]
pub(crate) mod examples;
mod graph;
#[cfg(feature = "build")]
mod quotient;
#[cfg(any(feature = "build", feature = "regex"))]
pub(crate) mod subsets;
#[cfg(feature = "build")]
pub(crate) mod union_find;

pub(crate) use bounded::Bounded;
#[cfg(feature = "regex")]
pub(crate) use bounded::BoundedState;
#[cfg(feature = "build")]
pub(crate) use count::WordStatistics;
pub use dfa::{Dfa, StateId, Transition};
#[cfg(feature = "build")]
pub(crate) use graph::IncomingTransitions;
pub(crate) use graph::UNREACHABLE;
