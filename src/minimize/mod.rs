//! Minimization of automata, one function for each paper.
//!
//! All give the same automaton, state numbers included: the minimal one without a sink state.
//!
//! ```
//! use lexigraph::automaton::{Dfa, StateId};
//! use lexigraph::minimize;
//!
//! // A trie of two one-letter words: its two leaves are alike.
//! let [root, a, b] = [0, 1, 2].map(StateId);
//! let trie = Dfa::new(3, root, [a, b], [(root, 97, a), (root, 98, b)])?;
//! assert_eq!(minimize::bubenzer(&trie)?.state_count(), 2);
//! assert_eq!(minimize::revuz(&trie)?, minimize::bubenzer(&trie)?);
//! # Ok::<(), lexigraph::Error>(())
//! ```

mod bubenzer;
mod buckets;
mod revuz;

pub use bubenzer::{Bubenzer, bubenzer};
pub use revuz::revuz;

use crate::automaton::Dfa;
use crate::error::{Error, Result};

/// A way to the minimal automaton. All arrive at the same one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// For words: registers each branch as soon as it is finished, so the whole trie never
    /// exists. For an automaton: `Bubenzer` if it is acyclic, otherwise `Valmari`.
    #[default]
    Incremental,
    /// Depth-first with a register (Bubenzer 2011). Acyclic automata only.
    Bubenzer,
    /// Layer by layer with radix sorting (Revuz 1992). Acyclic automata only.
    Revuz,
}

impl Algorithm {
    /// The minimal automaton of `dfa`'s language.
    ///
    /// # Errors
    /// If the algorithm is for acyclic automata and the language is infinite.
    pub fn minimize(self, dfa: &Dfa) -> Result<Dfa> {
        match self {
            Self::Incremental | Self::Bubenzer => bubenzer(dfa),
            Self::Revuz => revuz(dfa),
        }
    }
}

/// `dfa` trimmed, and so numbered with targets before sources, or an error if it has a cycle.
fn trim_acyclic(dfa: &Dfa, algorithm: &str) -> Result<Dfa> {
    let trimmed = dfa.trim();
    if trimmed.is_acyclic() {
        return Ok(trimmed);
    }
    Err(Error::request(
        format!("the automaton has a cycle, and {algorithm}'s algorithm takes acyclic ones only"),
        "use --algorithm valmari or hopcroft",
    ))
}
