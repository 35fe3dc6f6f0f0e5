//! Writing a dictionary to a file, and converting it to the forms of other tools.
//!
//! A *cover* is an automaton that is right only about keys up to some length ℓ.

use std::path::Path;

use super::Dictionary;
use crate::atomic_file::replace_file;
use crate::automaton::Dfa;
use crate::cover::{GapTree, unroll};
#[cfg(feature = "fst")]
use crate::error::{Phrase, remedy};
use crate::error::{Remedy, Result};
use crate::format::Info;
#[cfg(feature = "fst")]
use crate::format::Rank;
use crate::interchange::Automaton;
use crate::limits::LISTED_BYTES;
use crate::minimize::minimal;

impl<D: AsRef<[u8]>> Dictionary<D> {
    /// Writes the dictionary to `path` as [`replace_file`] does, which is safe for programs that
    /// have the old file open.
    ///
    /// Needs the feature `build`.
    ///
    /// # Errors
    /// If writing fails. Any file that was at `path` is then unchanged.
    pub fn write_to_path(&self, path: impl AsRef<Path>) -> Result<()> {
        replace_file(path, self.as_bytes())
    }

    /// The minimal automaton of exactly the dictionary's words, with bytes as labels.
    ///
    /// Needs the feature `build`.
    ///
    /// # Errors
    /// If the dictionary turns out to be damaged.
    pub fn to_automaton(&self) -> Result<Automaton> {
        Ok(Automaton::of_bytes(self.exact_dfa()?))
    }

    /// The minimal automaton of exactly the dictionary's words, canonically numbered.
    pub(crate) fn exact_dfa(&self) -> Result<Dfa> {
        let bounds = self.view().bounds();
        let stored = self.view().to_dfa()?;
        if !self.contents.stored.is_exact {
            return unroll(&stored, bounds.longest_word).map_err(|error| bounds.name_file(error));
        }
        if !stored.is_acyclic() {
            return Err(bounds.damaged("its automaton has a cycle"));
        }
        Ok(self.canonical(&stored))
    }

    /// The `stored` automaton with its states in canonical order, and minimal. A file
    /// with records may have split equivalent states to tell their records apart.
    fn canonical(&self, stored: &Dfa) -> Dfa {
        if self.contents.splits_states() {
            minimal(stored)
        } else {
            // `quotient` merges states and renumbers the result. `Some` maps each state to itself,
            // so nothing is merged and only the renumbering is left.
            stored.quotient(Some)
        }
    }

    /// Fails if the words are too many to be listed one by one. `job` names in the error what needs
    /// the list.
    pub(crate) fn check_listable(&self, job: &str, remedy: impl Into<Remedy>) -> Result<()> {
        let Info { words, longest_word, has_weights, has_values, .. } = self.info();
        let bounds = self.view().bounds();
        let max_bytes = words.saturating_mul(longest_word as u64 + 1);
        // A file that stores something for each word is itself as large as the list. And the
        // estimate from the header spares most other dictionaries the exact count.
        if has_weights || has_values || max_bytes <= LISTED_BYTES.for_size(bounds.transitions) {
            return Ok(());
        }
        self.exact_dfa()?.check_listable(job, remedy).map_err(|error| bounds.name_file(error))
    }

    /// Like [`to_automaton`](Self::to_automaton), but a cover stays a cover. So the result may also
    /// accept keys that are longer than ℓ and are not in the dictionary.
    ///
    /// Needs the feature `build`.
    ///
    /// # Errors
    /// If the dictionary turns out to be damaged.
    pub fn to_cover_automaton(&self) -> Result<Automaton> {
        let stored = self.view().to_dfa()?;
        let dfa = match self.info().cover_length {
            // The writer chose to store the exact automaton of the cover's words in its place, as
            // docs/format.md describes. So the cover is computed from that again.
            Some(length) if self.contents.stored.is_exact => GapTree::new(&stored).cover(length),
            _ => self.canonical(&stored),
        };
        Ok(Automaton::of_bytes(dfa))
    }

    /// The bytes of an `fst::Set` of the words. If the words have whole weights, they are the bytes
    /// of an `fst::Map` from the words to their weights.
    ///
    /// Needs the feature `fst`.
    ///
    /// # Errors
    /// If the dictionary turns out to be damaged, or if it has too many words to list. The `fst`
    /// crate takes its keys one by one.
    #[cfg(feature = "fst")]
    pub fn to_fst(&self) -> Result<Vec<u8>> {
        self.check_listable(
            "the fst crate",
            remedy!["write the automaton with ", Phrase::EXPORT_ATT],
        )?;
        let weights = self.view().weights();
        // To the `fst` crate, a set is a map whose values are all 0. Its values are `u64`, so a
        // dictionary with a fractional or negative weight becomes a set too.
        let weight = |rank: u64| weights.and_then(|all| all.whole(all.of(Rank(rank)))).unwrap_or(0);
        crate::interchange::fst::write(
            self.words().zip(0..).map(|(word, rank)| Ok((word?, weight(rank)))),
        )
    }
}
