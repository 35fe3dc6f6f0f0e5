//! Normalizing the words of an automaton without listing them.
//!
//! A word falls into *segments*: a character with the marks that may combine with it. Each is
//! normalized by itself. So every segment that can be read from a state becomes an edge that is
//! spelled with its normal form, and the subset construction does the rest:
//!
//! ```text
//! (0)─E▶(1)─◌́▶(2)       (0)─"e"▶(1)
//!                  gives  (0)─"é"▶(2)    when case is folded
//! ```
//!
//! State 1 keeps no edge for the mark, since no segment starts with one, except a word's first.

use rustc_hash::FxHashMap;

use crate::automaton::subsets::expand_edges;
use crate::automaton::{Dfa, StateId};
use crate::error::{Phrase, Result, remedy};
use crate::limits::{DERIVED_TRANSITIONS, grows_too_much};
use crate::minimize::minimal;
use crate::text::{Normalization, Symbol, may_combine};

pub(super) enum Normalized {
    Unchanged,
    Changed(Dfa),
    /// Some words are not UTF-8. Those stay as they are, so each must be looked at whole.
    NotText,
}

/// The minimal automaton of the normal forms of the words of `bytes`, which is acyclic.
pub(super) fn normalize(bytes: &Dfa, normalization: Normalization) -> Result<Normalized> {
    if normalization == Normalization::None {
        return Ok(Normalized::Unchanged);
    }
    let allowed = DERIVED_TRANSITIONS.for_size(bytes.transition_count() as u64);
    let Some(dfa) = bytes.to_characters(allowed as usize) else { return Ok(Normalized::NotText) };
    let Some(characters) = characters_of(&dfa) else { return Ok(Normalized::NotText) };
    if characters.values().all(|c| normalization.keeps_anywhere(c.encode_utf8(&mut [0; 4]))) {
        return Ok(Normalized::Unchanged);
    }

    let mut segments = Segments { dfa: &dfa, characters, normalization, allowed, spent: 0 };
    let mut edges = Vec::with_capacity(dfa.state_count() + 1);
    for state in dfa.states() {
        edges.push(segments.from(state, false)?);
    }
    // One more state stands for the start of a word.
    let start = StateId(edges.len() as u32);
    edges.push(segments.from(dfa.start(), true)?);
    let spelled = expand_edges(
        start,
        bytes.transition_count(),
        |state| dfa.is_final(if state == start { dfa.start() } else { state }),
        |state| edges[state.index()].iter().map(|(spelling, target)| (&spelling[..], *target)),
    )?;
    Ok(Normalized::Changed(minimal(&spelled)))
}

/// The character of each label; `None` if one is shaped like UTF-8 but is not.
fn characters_of(dfa: &Dfa) -> Option<FxHashMap<u32, char>> {
    let mut characters = FxHashMap::default();
    for transition in dfa.all_transitions() {
        if let std::collections::hash_map::Entry::Vacant(new) = characters.entry(transition.label) {
            new.insert(String::from_utf8(Symbol(transition.label).to_vec()).ok()?.chars().next()?);
        }
    }
    Some(characters)
}

struct Segments<'a> {
    dfa: &'a Dfa,
    characters: FxHashMap<u32, char>,
    normalization: Normalization,
    /// Runs of marks can make exponentially many segments, so their bytes are counted.
    allowed: u64,
    spent: u64,
}

impl Segments<'_> {
    /// The bytes of the normal form of each segment from `state`, with the state after it.
    fn from(&mut self, state: StateId, is_word_start: bool) -> Result<Vec<(Vec<u32>, StateId)>> {
        let mut edges = Vec::new();
        let mut unfinished = vec![(String::new(), state)];
        while let Some((segment, state)) = unfinished.pop() {
            for transition in self.dfa.transitions(state) {
                let next = self.characters[&transition.label];
                let fits = match segment.is_empty() {
                    true => is_word_start || !may_combine(next),
                    false => may_combine(next),
                };
                if !fits {
                    continue;
                }
                let longer = format!("{segment}{next}");
                self.spent += longer.len() as u64;
                if self.spent > self.allowed {
                    return Err(grows_too_much(
                        self.allowed,
                        remedy![Phrase::PASS_RAW, " to take the words as they are"],
                    ));
                }
                let spelling = self.normalization.apply(&longer).bytes().map(u32::from).collect();
                edges.push((spelling, transition.target));
                unfinished.push((longer, transition.target));
            }
        }
        Ok(edges)
    }
}
