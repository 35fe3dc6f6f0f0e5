//! Small automata for the unit tests that check the worked examples.

use super::Dfa;
use super::construct::incremental::{Incremental, shared_prefix};

/// The trie of `words`, which must be in strictly rising byte order. The trie has the canonical
/// numbering.
pub(crate) fn trie(words: &[&str]) -> Dfa {
    let mut construction = Incremental::new(Dfa::without_states());
    for word in words {
        let word = word.as_bytes();
        let shared = shared_prefix(construction.last_word(), word);
        construction.push(shared, &word[shared..]).unwrap();
    }
    construction.finish()
}
