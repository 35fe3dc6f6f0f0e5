//! The full structural check.

use super::extract::extract;
use super::graph::with_graph;
use super::stored::Stored;
use super::view::View;
use crate::automaton::{Dfa, StateId, Transition, UNREACHABLE};
use crate::error::{Result, check_intact};

impl View<'_> {
    /// Checks that the file holds just what its header says, and that no query can go astray.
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
        self.rules().map_or(Ok(()), View::verify)?;
        self.weights().map_or(Ok(()), |weights| weights.check())?;
        self.contents.input_ids.as_ref().map_or(Ok(()), |ids| ids.check(self.file))?;
        self.values().map_or(Ok(()), |values| values.check())
    }

    fn check_automaton<T: Stored>(self, graph: T) -> Result<()> {
        let mut states = Vec::new();
        let most = self.contents.stored.transitions;
        let dfa = extract(graph, most, |state, id| states.push((state, id)))?;
        let stored_states = || states.iter().map(|&(state, _)| state);
        graph.check_encoding(stored_states(), &dfa, self.contents.splits_states())?;
        self.check_language(&dfa)?;
        for records in self.contents.record_sections() {
            let finals = stored_states().filter(|&state| graph.is_final(state));
            let finals: Vec<u64> = finals.map(|state| graph.final_address(state)).collect();
            records.check(self.file, &finals)?;
        }
        if self.info().has_ids { check_ids(graph, &states, &dfa) } else { Ok(()) }
    }

    fn check_language(self, dfa: &Dfa) -> Result<()> {
        let info = self.info();
        let stored = self.contents.stored;
        check_intact(dfa.state_count() as u64 == stored.states, "its state count is wrong")?;
        check_intact(
            dfa.transition_count() as u64 == stored.transitions,
            "its transition count is wrong",
        )?;
        let statistics = if let Some(length) = info.cover_length.filter(|_| !stored.is_exact) {
            // Any word past the longest has, with cycles cut out, one that is not far past.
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

/// `states` has each state of `graph` with its number in `dfa`, which is acyclic.
fn check_ids<T: Stored>(graph: T, states: &[(T::State, StateId)], dfa: &Dfa) -> Result<()> {
    let counts = dfa.word_counts(dfa.postorder().into_iter())?;
    let is_right = |&(state, id): &(T::State, StateId)| {
        let add = |before: u64, t: &Transition| {
            let (_, stored) = graph.step_counting(state, t.label as u8)?;
            (stored == before).then(|| before + counts[t.target.index()])
        };
        dfa.transitions(id).iter().try_fold(dfa.is_final(id).into(), add).is_some()
    };
    check_intact(states.iter().all(is_right), "its ids are wrong")
}
