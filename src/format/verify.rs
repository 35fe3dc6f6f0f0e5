//! The full check of a file's structure, for `lexigraph verify`.
//!
//! The checksum shows that a file is as it was written. This check shows that it was written
//! correctly. It copies the automaton into memory, works out again everything that the file states
//! about it, and lets each section check itself.
//!
//! Two further checks need a query or a cover, which are layers above this one. They are in
//! `dictionary/verify.rs`.
//!
//! A *cover* is an automaton that is right only about keys up to some length.

use super::extract::extract;
use super::graph::with_graph;
use super::stored::Stored;
use super::view::View;
use crate::automaton::{Dfa, StateId, Transition, UNREACHABLE};
use crate::error::{Result, check_intact};

impl View<'_> {
    /// Checks that the file holds exactly what its header says, so that no query can fail on it.
    pub fn verify(self) -> Result<()> {
        self.check_checksum()?;
        self.check_structure().map_err(|error| self.bounds().name_file(error))
    }

    fn check_structure(self) -> Result<()> {
        with_graph!(self, graph => self.check_automaton(graph))?;
        if let Some(reversed) = self.reversed() {
            reversed.view.verify()?;
            let counts = |view: View<'_>| (view.info().words, view.info().longest_word);
            check_intact(counts(reversed.view) == counts(self), "its reversed words are others")?;
        }
        if let Some(rules) = self.rules() {
            rules.verify()?;
        }
        if let Some(weights) = self.weights() {
            weights.check()?;
        }
        if let Some(input_ids) = &self.contents.input_ids {
            input_ids.check(self.file)?;
        }
        if let Some(values) = self.values() {
            values.check()?;
        }
        Ok(())
    }

    /// Checks the automaton, and what is stored with its states: records and the counts for ids.
    fn check_automaton<T: Stored>(self, graph: T) -> Result<()> {
        let mut numbered_states = Vec::new();
        let max_transitions = self.contents.stored.transitions;
        let dfa = extract(graph, max_transitions, |state, id| numbered_states.push((state, id)))?;
        let states = || numbered_states.iter().map(|&(state, _)| state);
        graph.check_encoding(states(), &dfa, self.contents.splits_states())?;
        self.check_header_counts(&dfa)?;
        for records in self.contents.record_sections() {
            let final_states = states().filter(|&state| graph.is_final(state));
            let addresses: Vec<u64> =
                final_states.map(|state| graph.final_address(state)).collect();
            records.check(self.file, &addresses)?;
        }
        if self.info().has_ids {
            check_ids(graph, &numbered_states, &dfa)?;
        }
        Ok(())
    }

    /// Checks that `dfa`, the copy of the stored automaton, has the counts that the header states.
    fn check_header_counts(self, dfa: &Dfa) -> Result<()> {
        let info = self.info();
        let stored = self.contents.stored;
        check_intact(dfa.state_count() as u64 == stored.states, "its state count is wrong")?;
        check_intact(
            dfa.transition_count() as u64 == stored.transitions,
            "its transition count is wrong",
        )?;
        let statistics = if let Some(length) = info.cover_length.filter(|_| !stored.is_exact) {
            // ℓ may be huge, and counting words takes time in proportion to the length. But if the
            // cover accepts a key that is longer than the longest word, then cutting cycles out of
            // its path gives such a key that is longer by at most the number of states.
            Some(dfa.statistics(length.min(info.longest_word + dfa.state_count()))?)
        } else {
            check_intact(dfa.is_acyclic(), "its automaton has a cycle")?;
            let all_live = !dfa.distances_to_final().contains(&UNREACHABLE);
            check_intact(all_live || dfa.transition_count() == 0, "a path leads to no word")?;
            dfa.acyclic_statistics().ok()
        };
        check_intact(
            statistics.is_some_and(|statistics| statistics.words == info.words),
            "its word count is wrong",
        )?;
        let longest = statistics.map(|statistics| statistics.longest);
        check_intact(longest == Some(info.longest_word), "its longest word is wrong")
    }
}

/// Checks the count that each transition stores for ids, as `query/rank.rs` defines it.
///
/// `numbered_states` has each state of `graph` with its number in `dfa`, which must be acyclic.
fn check_ids<T: Stored>(
    graph: T,
    numbered_states: &[(T::State, StateId)],
    dfa: &Dfa,
) -> Result<()> {
    let words_from = dfa.word_counts(dfa.postorder().into_iter())?;
    for &(state, id) in numbered_states {
        let mut words_before = u64::from(dfa.is_final(id));
        for &Transition { label, target } in dfa.transitions(id) {
            let stored_count = graph.step_counting(state, label as u8).map(|(_, count)| count);
            check_intact(stored_count == Some(words_before), "its ids are wrong")?;
            words_before += words_from[target.index()];
        }
    }
    Ok(())
}
