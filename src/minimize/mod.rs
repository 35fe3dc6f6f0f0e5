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
mod bucket_sort;
mod equivalence;
pub(crate) mod hopcroft;
mod partition;
mod revuz;
mod valmari;

pub use bubenzer::{Bubenzer, bubenzer};
pub use equivalence::distinguish;
pub use hopcroft::hopcroft;
pub use revuz::revuz;
pub use valmari::valmari;

use crate::automaton::Dfa;
use crate::choice::impl_choice;
use crate::error::{Error, Phrase, Result, remedy};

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
    /// Partition refinement by the smaller half (Hopcroft 1971).
    Hopcroft,
    /// Partition refinement for partial automata (Valmari and Lehtinen 2008).
    Valmari,
}

impl_choice!(Algorithm, "algorithm", {
    Incremental => "incremental",
    Bubenzer => "bubenzer",
    Revuz => "revuz",
    Hopcroft => "hopcroft",
    Valmari => "valmari",
});

impl Algorithm {
    /// The minimal automaton of `dfa`'s language.
    ///
    /// # Errors
    /// If the algorithm is for acyclic automata and the language is infinite.
    pub fn minimize(self, dfa: &Dfa) -> Result<Dfa> {
        match self {
            Self::Incremental => Ok(minimal(dfa)),
            Self::Bubenzer => bubenzer(dfa),
            Self::Revuz => revuz(dfa),
            Self::Hopcroft => Ok(hopcroft(dfa)),
            Self::Valmari => Ok(valmari(dfa)),
        }
    }
}

/// The minimal automaton, by whichever algorithm suits `dfa`.
pub(crate) fn minimal(dfa: &Dfa) -> Dfa {
    dfa.is_acyclic().then(|| bubenzer(dfa).ok()).flatten().unwrap_or_else(|| valmari(dfa))
}

/// `dfa` trimmed, and so numbered with targets before sources, or an error if it has a cycle.
fn trim_acyclic(dfa: &Dfa, algorithm: &str) -> Result<Dfa> {
    let trimmed = dfa.trim();
    if trimmed.is_acyclic() {
        return Ok(trimmed);
    }
    Err(Error::request(
        format!("the automaton has a cycle, and {algorithm}'s algorithm takes acyclic ones only"),
        remedy!["use ", Phrase::ALGORITHMS_FOR_CYCLES],
    ))
}
