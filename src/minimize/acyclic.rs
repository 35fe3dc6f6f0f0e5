//! The first step of the algorithms that take acyclic automata only.

use crate::automaton::Dfa;
use crate::error::{Error, Phrase, Result, remedy};

/// Trims `dfa`, or fails if the trimmed automaton has a cycle. `author` names the algorithm in the
/// error.
///
/// Trimming comes first, so a cycle that lies on no word's path does no harm. The result has the
/// canonical numbering, in which every transition leads to a smaller number.
pub(super) fn trim_acyclic(dfa: &Dfa, author: &str) -> Result<Dfa> {
    let trimmed = dfa.trim();
    if trimmed.is_acyclic() {
        return Ok(trimmed);
    }
    Err(Error::request(
        format!("the automaton has a cycle, and {author}'s algorithm takes acyclic ones only"),
        remedy!["use ", Phrase::ALGORITHMS_FOR_CYCLES],
    ))
}
