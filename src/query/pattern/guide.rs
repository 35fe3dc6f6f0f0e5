//! The guide that keeps a walk to the words that match some patterns.
//!
//! At first each pattern just follows the path, and cuts it off when it dies. That is quickest for
//! a lexicon. But `.*c` never dies, and fifty states can have 2^50 paths without a `c`. So a walk
//! that grows long beside the automaton switches to the product of the two, in which every path
//! that is entered leads to a match.

use regex_automata::dfa::Automaton;
use regex_automata::util::primitives::StateID;

use super::Pattern;
use crate::automaton::subsets::determinize;
use crate::automaton::{Bounded, BoundedState, Dfa};
use crate::error::Result;
use crate::format::View;
use crate::limits::WorkBudget;
use crate::query::walk::Guide;
use crate::traverse::Traverse;

/// The product costs about as much as so many steps, and a whole lexicon takes fewer.
const STEPS_BEFORE_PRODUCT: WorkBudget = WorkBudget { floor: 1 << 16, rate: 32 };

pub(in crate::query) struct PatternGuide<'a> {
    view: View<'a>,
    /// Each pattern with its state after each prefix of the current path.
    patterns: Vec<(Pattern, Vec<StateID>)>,
    steps: u64,
    product: Option<Product>,
}

struct Product {
    automaton: Bounded,
    /// Its state after each prefix of the current path, as far as a match lies below.
    states: Vec<BoundedState>,
}

impl<'a> PatternGuide<'a> {
    pub fn new(view: View<'a>, patterns: &[Pattern]) -> Self {
        let patterns =
            patterns.iter().map(|pattern| (pattern.clone(), vec![pattern.start])).collect();
        Self { view, patterns, steps: 0, product: None }
    }

    /// If the product is too large, the walk goes on without it until its own limit.
    #[cold]
    fn switch_to_product(&mut self, path: &[u8]) {
        let mut patterns = self.patterns.iter().map(|(pattern, _)| pattern);
        let product = self.view.to_dfa().and_then(|dfa| patterns.try_fold(dfa, intersect));
        let Ok(product) = product else { return };
        let automaton = Bounded::new(product, self.view.info().longest_word);
        let mut product = Product { states: vec![(&automaton).start()], automaton };
        for length in 1..path.len() {
            product.enter(&path[..length]);
        }
        self.product = Some(product);
    }
}

fn intersect(words: Dfa, pattern: &Pattern) -> Result<Dfa> {
    determinize(
        vec![(words.start(), pattern.start)],
        words.transition_count(),
        |pairs| pairs.iter().any(|&(word, state)| words.is_final(word) && pattern.matches(state)),
        |(word, state), moves| {
            for transition in words.transitions(word) {
                let next = pattern.dfa.next_state(state, transition.label as u8);
                if !pattern.dfa.is_dead_state(next) {
                    moves.push((transition.label, (transition.target, next)));
                }
            }
        },
    )
}

impl Product {
    fn enter(&mut self, path: &[u8]) -> bool {
        let depth = path.len() - 1;
        self.states.truncate(depth + 1);
        let next =
            self.states.get(depth).and_then(|&state| (&self.automaton).step(state, path[depth]));
        self.states.extend(next);
        next.is_some()
    }
}

impl Guide for PatternGuide<'_> {
    #[inline]
    fn enter(&mut self, path: &[u8]) -> bool {
        self.steps += 1;
        if self.steps == STEPS_BEFORE_PRODUCT.for_size(self.view.bounds().transitions) {
            self.switch_to_product(path);
        }
        if let Some(product) = &mut self.product {
            return product.enter(path);
        }
        let depth = path.len() - 1;
        self.patterns.iter_mut().all(|(pattern, states)| {
            let state = pattern.dfa.next_state(states[depth], path[depth]);
            states.truncate(depth + 1);
            states.push(state);
            !pattern.dfa.is_dead_state(state)
        })
    }

    #[inline]
    fn reports(&mut self, path: &[u8], is_word: bool) -> bool {
        match &self.product {
            _ if !is_word => false,
            Some(Product { automaton, states }) => automaton.is_final(states[path.len()]),
            None => {
                self.patterns.iter().all(|(pattern, states)| pattern.matches(states[path.len()]))
            }
        }
    }
}
