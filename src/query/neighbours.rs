//! The word before a key. The word after it is the first of a range.

use crate::error::Result;
use crate::format::Bounds;
use crate::traverse::Traverse;

/// The greatest word that is smaller than `key`.
pub(crate) fn word_before<T: Traverse>(
    graph: T,
    bounds: Bounds<'_>,
    key: &[u8],
) -> Result<Option<Vec<u8>>> {
    let mut states = vec![graph.start()];
    for &byte in key.iter().take(bounds.longest_word) {
        let Some(next) = graph.step(states[states.len() - 1], byte) else { break };
        states.push(next);
    }
    // It shares as much with the key as it can, and then either turns off lower or ends.
    for (depth, (state, &byte)) in states.into_iter().zip(key).enumerate().rev() {
        let lower = graph.transitions(state).take_while(|&(label, _)| label < byte).last();
        if lower.is_none() && !graph.is_final(state) {
            continue;
        }
        let last_path = std::iter::successors(lower, |&(_, state)| graph.transitions(state).last());
        let labels = key[..depth].iter().copied().chain(last_path.map(|(label, _)| label));
        let word: Vec<u8> = labels.take(bounds.longest_word + 1).collect();
        if word.len() > bounds.longest_word {
            return Err(bounds.damaged("a path is longer than its longest word"));
        }
        return Ok(Some(word));
    }
    Ok(None)
}
