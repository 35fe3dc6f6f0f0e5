//! The words that end with something.

use super::Words;
use super::walk::Guide;
use crate::error::Result;
use crate::format::{Bounds, View};
use crate::limits::RankedBytes;
use crate::traverse::ByteSet;

/// The words with `suffix` in byte order, from the words read backwards. `None` if the dictionary
/// lacks those, or if they are too many to sort.
pub(super) fn find_in_reversed(view: View<'_>, suffix: &[u8]) -> Result<Option<Vec<Vec<u8>>>> {
    let can_turn =
        |is_by_characters: bool| !is_by_characters || std::str::from_utf8(suffix).is_ok();
    let Some(reversed) = view.reversed().filter(|reversed| can_turn(reversed.is_by_characters))
    else {
        return Ok(None);
    };
    let mut prefix = suffix.to_vec();
    reversed.reverse(&mut prefix);
    let mut held = RankedBytes::new(0);
    let mut words = Vec::new();
    for word in Words::new(reversed.view).prefix(prefix) {
        let mut word = word.map_err(|error| view.bounds().name_file(error))?;
        if held.hold(&word).is_err() {
            return Ok(None);
        }
        reversed.reverse(&mut word);
        words.push(word);
    }
    words.sort_unstable();
    Ok(Some(words))
}

/// Reports what another guide does, if it ends with all the `suffixes`.
pub(super) struct SuffixGuide<G> {
    pub guide: G,
    pub suffixes: Vec<Vec<u8>>,
}

impl<G: Guide> Guide for SuffixGuide<G> {
    fn check(&self, bounds: Bounds<'_>) -> Result<()> {
        self.guide.check(bounds)
    }

    #[inline]
    fn enter(&mut self, path: &[u8]) -> bool {
        self.guide.enter(path)
    }

    #[inline]
    fn reports(&mut self, path: &[u8], is_word: bool) -> bool {
        self.guide.reports(path, is_word)
            && self.suffixes.iter().all(|suffix| path.ends_with(suffix))
    }

    #[inline]
    fn only_bytes(&mut self, path: &[u8]) -> Option<ByteSet> {
        self.guide.only_bytes(path)
    }
}
