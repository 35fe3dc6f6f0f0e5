//! The full structural check.

use super::stored::{Stored, extract};
use super::view::{View, with_graph};
use crate::automaton::{Census, Dfa, UNREACHABLE};
use crate::error::{Result, sound};

impl View<'_> {
    /// Checks that the file holds just what its header says, and that no query can go astray.
    pub fn verify(self) -> Result<()> {
        self.check_checksum()?;
        self.check_structure().map_err(|error| self.bounds().blame(error))
    }

    fn check_structure(self) -> Result<()> {
        with_graph!(self, graph => {
            let mut states = Vec::new();
            let dfa = extract(graph, self.contents.stored.transitions, |state, id| states.push((state, id)))?;
            graph.check_encoding(states.iter().map(|&(state, _)| state), &dfa)?;
            self.check_language(&dfa)
        })
    }

    fn check_language(self, dfa: &Dfa) -> Result<()> {
        let (info, stored) = (self.info(), self.contents.stored);
        sound(dfa.state_count() as u64 == stored.states, "its state count is wrong")?;
        sound(
            dfa.transition_count() as u64 == stored.transitions,
            "its transition count is wrong",
        )?;
        let census = if let Some(length) = info.cover_length.filter(|_| !stored.is_exact) {
            dfa.census(length).ok()
        } else {
            sound(dfa.is_acyclic(), "its automaton has a cycle")?;
            let all_live = !dfa.distances_to_final().contains(&UNREACHABLE);
            sound(all_live || dfa.transition_count() == 0, "a path leads to no word")?;
            dfa.acyclic_census().ok()
        };
        let declared = Census { words: info.words, longest: info.longest_word };
        sound(census == Some(declared), "its word count or longest word is wrong")
    }
}
