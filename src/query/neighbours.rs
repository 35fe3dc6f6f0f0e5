//! Finding the word before a key in byte order.
//!
//! The word *after* a key needs no code of its own, since it is the first word of a range.
//!
//! The word before a key shares as long a prefix with the key as it can. After that prefix it
//! either continues with a smaller byte than the key does, or it ends. In {be, bed, bee, by}:
//!
//! | key | shared prefix | then | word |
//! |---|---|---|---|
//! | `bx` | `b` | the smaller byte `e`, and from there always the greatest byte | `bee` |
//! | `bea` | `be` | no smaller byte than `a` follows, but the prefix is a word | `be` |

use crate::error::Result;
use crate::format::Bounds;
use crate::traverse::Traverse;

/// The greatest word that is smaller than `key`.
pub(crate) fn word_before<T: Traverse>(
    graph: T,
    bounds: Bounds<'_>,
    key: &[u8],
) -> Result<Option<Vec<u8>>> {
    // The state after each prefix of the key, as far as the key has a path.
    let mut states = vec![graph.start()];
    for &byte in key.iter().take(bounds.longest_word) {
        let Some(next) = graph.step(states[states.len() - 1], byte) else { break };
        states.push(next);
    }

    // The longest prefix is tried first. The whole key has no next byte, so `zip` leaves it out.
    for (depth, (state, &key_byte)) in states.into_iter().zip(key).enumerate().rev() {
        let smaller = graph.transitions(state).take_while(|&(label, _)| label < key_byte).last();
        if smaller.is_none() && !graph.is_final(state) {
            continue;
        }
        let mut word = key[..depth].to_vec();
        let mut next = smaller;
        while let Some((label, target)) = next {
            // Only a damaged file can lead past its longest word, perhaps around a cycle.
            if word.len() == bounds.longest_word {
                return Err(bounds.damaged("a path is longer than its longest word"));
            }
            word.push(label);
            next = graph.transitions(target).last();
        }
        return Ok(Some(word));
    }
    Ok(None)
}
