//! Minimization: finding the automaton with the fewest states for a language.
//!
//! Needs the feature `build`.
//!
//! Two states are *equivalent* if the same words lead from each of them to a final state. Merging
//! all equivalent states, and dropping the states that lie on no word's path, gives the minimal
//! automaton. There is one function for each published algorithm. Below, n is the number of states,
//! m the number of transitions, and α the number of distinct labels.
//!
//! | function | takes | method | time |
//! |---|---|---|---|
//! | [`bubenzer()`] | acyclic automata | looks each state up in a hash table | linear |
//! | [`revuz()`] | acyclic automata | sorts the states of each height | linear |
//! | [`hopcroft()`] | any automaton | splits blocks of states | O(αn log n) |
//! | [`valmari()`] | any automaton | splits sets of states and of transitions | O(m log n) |
//!
//! All of them return the same automaton, down to the numbers of its states. It has no sink state:
//! a word that cannot be completed meets a missing transition. [`Algorithm`] chooses among the
//! functions at run time, and [`distinguish`] compares the languages of two automata.
//!
//! ```
//! use lexigraph::automaton::{Dfa, StateId};
//! use lexigraph::minimize;
//!
//! // The trie of the words "a" and "b". Its two leaves are equivalent.
//! let [root, a, b] = [0, 1, 2].map(StateId);
//! let trie = Dfa::new(3, root, [a, b], [(root, 'a'.into(), a), (root, 'b'.into(), b)])?;
//!
//! let minimal = minimize::bubenzer(&trie)?;
//! assert_eq!(minimal.state_count(), 2);
//! assert_eq!(minimize::revuz(&trie)?, minimal);
//! assert_eq!(minimize::hopcroft(&trie), minimal);
//! assert_eq!(minimize::valmari(&trie), minimal);
//! # Ok::<(), lexigraph::Error>(())
//! ```

// Each algorithm has a file of its own, which opens with a worked example. Apart from Bubenzer's,
// an algorithm only chooses a representative for each state, and `Dfa::quotient` builds the result.
// To add an algorithm, write such a function and give it a variant of `Algorithm`.

mod acyclic;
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
use crate::error::Result;

/// A choice of minimization algorithm. All algorithms give the same automaton, and differ only in
/// their time, their memory, and whether they take cycles.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// For a list of words, incremental construction (Daciuk et al. 2000). It merges states as the
    /// sorted words arrive, so the whole trie never exists. For a given automaton, this choice
    /// means `Bubenzer` if the automaton is acyclic, and otherwise `Valmari`.
    #[default]
    Incremental,
    /// A depth-first pass with a hash table (Bubenzer 2011). It takes acyclic automata only.
    Bubenzer,
    /// A radix sort of the states of each height (Revuz 1992). It takes acyclic automata only.
    Revuz,
    /// Partition refinement that goes on with the smaller half of each split (Hopcroft 1971).
    Hopcroft,
    /// Partition refinement of both states and transitions (Valmari and Lehtinen 2008).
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
    /// The minimal automaton of the language of `dfa`.
    ///
    /// # Errors
    /// If the algorithm takes acyclic automata only, and the language is infinite.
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

/// The minimal automaton of the language of `dfa`, by Bubenzer's algorithm if `dfa` is acyclic, and
/// otherwise by that of Valmari and Lehtinen.
pub(crate) fn minimal(dfa: &Dfa) -> Dfa {
    // Bubenzer's algorithm would notice a cycle by itself, but only after trimming a copy.
    if dfa.is_acyclic()
        && let Ok(minimal) = bubenzer(dfa)
    {
        return minimal;
    }
    valmari(dfa)
}
