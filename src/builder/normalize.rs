//! Normalizing the words of an automaton without listing them.
//!
//! A word falls into *segments*, each of which is a character with the combining marks that follow
//! it. Normalizing a word gives the same result as normalizing each of its segments by itself. So
//! every segment that can be read from a state becomes one *edge*, which is labelled with the whole
//! normal form of the segment.
//!
//! Take the two words `E` and `E◌́`, which is `E` and a combining acute, and let case be folded:
//!
//! ```text
//! before   (0) ─E─▶ (1, final) ─◌́─▶ (2, final)
//!
//! after    (0) ─"e"─▶ (1, final)
//!           └───"é"─▶ (2, final)
//! ```
//!
//! State 1 gets no edge for the acute. Such an edge would separate the mark from its letter, and
//! let the unnormalized word `e◌́` in. A segment may start with a mark only at the start of a word.
//!
//! Several edges of one state may begin with the same byte. So the subset construction turns the
//! edges back into a deterministic automaton over bytes, which is then minimized.

use std::collections::hash_map;

use rustc_hash::FxHashMap;

use crate::automaton::subsets::expand_edges;
use crate::automaton::{Dfa, StateId};
use crate::error::{Phrase, Result, remedy};
use crate::limits::{DERIVED_TRANSITIONS, grows_too_much};
use crate::minimize::minimal;
use crate::text::{Normalization, Symbol, may_combine};

/// The outcome of [`normalize`].
pub(super) enum Normalized {
    /// All the words are in their normal form already.
    Unchanged,
    /// The minimal automaton of the words' normal forms.
    Changed(Dfa),
    /// The automaton could not be read as characters, usually because some words are not UTF-8.
    /// Such a word stays as it is, so each word must be looked at as a whole.
    NotText,
}

/// Normalizes the words of `byte_dfa`, which must be acyclic and have bytes for labels.
pub(super) fn normalize(byte_dfa: &Dfa, normalization: Normalization) -> Result<Normalized> {
    if normalization == Normalization::None {
        return Ok(Normalized::Unchanged);
    }
    let budget = DERIVED_TRANSITIONS.for_size(byte_dfa.transition_count() as u64);
    let Some(dfa) = byte_dfa.to_characters(budget as usize) else {
        return Ok(Normalized::NotText);
    };
    let Some(characters) = characters_of_labels(&dfa) else { return Ok(Normalized::NotText) };
    let never_changes =
        |character: &char| normalization.keeps_anywhere(character.encode_utf8(&mut [0; 4]));
    if characters.values().all(never_changes) {
        return Ok(Normalized::Unchanged);
    }

    let mut finder = SegmentFinder { dfa: &dfa, characters, normalization, budget, spent: 0 };
    let mut edges = Vec::with_capacity(dfa.state_count() + 1);
    for state in dfa.states() {
        edges.push(finder.edges_from(state, false)?);
    }
    // The new start state is a copy of the old one whose segments may also begin with a mark.
    let start = StateId(edges.len() as u32);
    edges.push(finder.edges_from(dfa.start(), true)?);

    let normalized = expand_edges(
        start,
        byte_dfa.transition_count(),
        |state| dfa.is_final(if state == start { dfa.start() } else { state }),
        |state| edges[state.index()].iter().map(|edge| (edge.labels.as_slice(), edge.target)),
    )?;
    Ok(Normalized::Changed(minimal(&normalized)))
}

/// The character for each label of `dfa`, whose labels are [`Symbol`]s. `None` if a label only has
/// the shape of UTF-8, as an encoded surrogate does.
fn characters_of_labels(dfa: &Dfa) -> Option<FxHashMap<u32, char>> {
    let mut characters = FxHashMap::default();
    for transition in dfa.all_transitions() {
        if let hash_map::Entry::Vacant(vacant) = characters.entry(transition.label) {
            let text = String::from_utf8(Symbol(transition.label).to_vec()).ok()?;
            vacant.insert(text.chars().next()?);
        }
    }
    Some(characters)
}

/// One segment, as a step from one state to another.
struct SegmentEdge {
    /// The bytes of the segment's normal form.
    labels: Vec<u32>,
    /// The state in which the segment ends.
    target: StateId,
}

/// Finds the segments of an automaton whose labels are characters.
struct SegmentFinder<'a> {
    dfa: &'a Dfa,
    /// The character for each label of `dfa`.
    characters: FxHashMap<u32, char>,
    normalization: Normalization,
    /// How many bytes all segments together may have. Series of marks can make exponentially many
    /// segments, so the work must be limited.
    budget: u64,
    /// How many bytes the segments so far have.
    spent: u64,
}

impl SegmentFinder<'_> {
    /// An edge for each segment that can be read from `source`.
    fn edges_from(&mut self, source: StateId, is_word_start: bool) -> Result<Vec<SegmentEdge>> {
        let mut edges = Vec::new();
        // The segments that further marks may extend, each with the state in which it ends.
        let mut to_extend = vec![(String::new(), source)];
        while let Some((segment, state)) = to_extend.pop() {
            for transition in self.dfa.transitions(state) {
                let next = self.characters[&transition.label];
                let belongs_to_segment = if segment.is_empty() {
                    is_word_start || !may_combine(next)
                } else {
                    may_combine(next)
                };
                if !belongs_to_segment {
                    continue;
                }
                let longer = format!("{segment}{next}");
                self.spend(longer.len())?;
                let labels = self.normalization.apply(&longer).bytes().map(u32::from).collect();
                edges.push(SegmentEdge { labels, target: transition.target });
                to_extend.push((longer, transition.target));
            }
        }
        Ok(edges)
    }

    /// Counts a segment of this many `bytes` against the budget.
    fn spend(&mut self, bytes: usize) -> Result<()> {
        self.spent += bytes as u64;
        if self.spent > self.budget {
            let remedy = remedy![Phrase::PASS_RAW, " to take the words as they are"];
            return Err(grows_too_much(self.budget, remedy));
        }
        Ok(())
    }
}
