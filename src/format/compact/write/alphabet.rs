//! Choosing between characters and bytes as labels, and ranking the labels.

use std::borrow::Cow;
use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::classes::MAX_LABEL_WIDTH;
use crate::automaton::{Dfa, StateId};
use crate::format::compact::spread::SegmentPosition;
use crate::text::Symbol;

/// With more arcs than this, a label of 15 bits and a distance might not fit in one record.
const MAX_ARCS_OF_CHARACTERS: usize = 1 << 23;

/// The automaton to store, with its labels ranked.
pub(super) struct Alphabet<'a> {
    pub dfa: Cow<'a, Dfa>,
    pub has_characters: bool,
    /// The label table: the most frequent first.
    pub symbols: Vec<Symbol>,
    /// How many arcs have each.
    counts: Vec<u64>,
    /// For each transition of `dfa`, its label's place in `symbols`.
    pub ranks: Vec<u16>,
}

impl<'a> Alphabet<'a> {
    /// Whole characters if `bytes` spells UTF-8 beyond ASCII, and that makes no more arcs.
    pub fn choose(bytes: &'a Dfa) -> Self {
        let is_ascii = bytes.all_transitions().iter().all(|t| t.label < 0x80);
        let most = MAX_ARCS_OF_CHARACTERS.min(bytes.transition_count());
        let characters = if is_ascii { None } else { bytes.to_characters(most) };
        characters
            .map(|dfa| Self::ranked(Cow::Owned(dfa), true))
            .filter(|alphabet| alphabet.symbols.len() <= 1 << MAX_LABEL_WIDTH)
            .filter(|alphabet| alphabet.symbols.iter().any(|symbol| symbol.len() > 1))
            .unwrap_or_else(|| Self::ranked(Cow::Borrowed(bytes), false))
    }

    fn ranked(dfa: Cow<'a, Dfa>, has_characters: bool) -> Self {
        // Labels get numbers as they appear. Single bytes, the commonest, need no hashing.
        let mut seen: Vec<(Symbol, u64)> = (0..=255).map(|byte| (Symbol(byte << 24), 0)).collect();
        let mut numbers: FxHashMap<Symbol, usize> = FxHashMap::default();
        let number = |label: u32| {
            let symbol = Symbol(if has_characters { label } else { label << 24 });
            let number = match symbol.byte(1) {
                0 => usize::from(symbol.byte(0)),
                _ => *numbers.entry(symbol).or_insert_with(|| {
                    seen.push((symbol, 0));
                    seen.len() - 1
                }),
            };
            seen[number].1 += 1;
            number as u16
        };
        let mut ranks: Vec<u16> =
            dfa.all_transitions().iter().map(|t| t.label).map(number).collect();
        let mut order: Vec<usize> = (0..seen.len()).filter(|&number| seen[number].1 > 0).collect();
        order.sort_unstable_by_key(|&number| (Reverse(seen[number].1), seen[number].0));
        let mut rank_of = vec![0; seen.len()];
        for (rank, &number) in order.iter().enumerate() {
            rank_of[number] = rank as u16;
        }
        for rank in &mut ranks {
            *rank = rank_of[usize::from(*rank)];
        }
        let (symbols, counts) = order.iter().map(|&number| seen[number]).unzip();
        Self { dfa, has_characters, symbols, counts, ranks }
    }

    /// The labels and targets of `state`.
    pub fn arcs(&self, state: StateId) -> impl Iterator<Item = (Symbol, StateId)> {
        let transitions = self.dfa.transitions(state).iter().zip(self.ranks_of(state));
        transitions.map(|(t, &rank)| (self.symbols[usize::from(rank)], t.target))
    }

    /// The places in `symbols` of the labels of `state`.
    #[inline]
    pub fn ranks_of(&self, state: StateId) -> &[u16] {
        &self.ranks[self.dfa.first_transition(state)..][..self.dfa.transitions(state).len()]
    }

    /// The spread table. It ends where the rarest hundredth of the arcs begins, so that one
    /// stray character does not make it long.
    pub fn spread(&self) -> Vec<[u8; 2]> {
        let mut masses: Vec<u64> = Vec::new();
        for (&symbol, &count) in self.symbols.iter().zip(&self.counts) {
            let slot = SegmentPosition::of(symbol, self.has_characters).segment;
            masses.resize(masses.len().max(slot + 1), 0);
            masses[slot] += count;
        }
        let total = self.ranks.len() as u64;
        let mut below = 0;
        let mut hashes = vec![[0; 2]];
        for mass in masses {
            if (total - below) * 100 < total {
                break;
            }
            below += mass;
            hashes.push(((below * u64::from(u16::MAX) / total) as u16).to_le_bytes());
        }
        hashes
    }
}
