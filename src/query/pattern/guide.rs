//! The guide that keeps a walk to the words that match some patterns.
//!
//! At first the guide simply runs each pattern's DFA along the current path, and refuses the path
//! when one of them reaches its dead state. That is the fastest way for a real lexicon.
//!
//! But the DFA of `.*c` never dies, and an automaton of fifty states can have 2^50 paths without a
//! `c`. So if a walk takes many steps for the size of the automaton, the guide builds the
//! *product*: the automaton of exactly those words that match. It knows where the product's dead
//! ends are, so from then on every path that the walk enters leads to a match.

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

/// The steps after which the guide builds the product. Building it costs about as much as this many
/// steps, and a walk over a whole real lexicon takes fewer.
const STEPS_BEFORE_PRODUCT: WorkBudget = WorkBudget { floor: 1 << 16, rate: 32 };

#[derive(Clone)]
pub(in crate::query) struct PatternGuide<'a> {
    view: View<'a>,
    /// Each pattern, with the state of its DFA after each prefix of the current path. The states
    /// are no longer kept up once there is a product.
    patterns: Vec<(Pattern, Vec<StateID>)>,
    /// The number of paths that have been entered.
    steps: u64,
    product: Option<Product>,
}

/// The automaton of the dictionary's words that match all patterns.
#[derive(Clone)]
struct Product {
    automaton: Bounded,
    /// The product's state after each prefix of the current path. The list ends early if the path
    /// has left the product.
    states: Vec<BoundedState>,
}

impl<'a> PatternGuide<'a> {
    pub fn new(view: View<'a>, patterns: &[Pattern]) -> Self {
        let patterns =
            patterns.iter().map(|pattern| (pattern.clone(), vec![pattern.start])).collect();
        Self { view, patterns, steps: 0, product: None }
    }

    /// Builds the product, and moves it along `path` without the last byte, which is being entered.
    ///
    /// If the product would be too large, the walk goes on without it, until the walk's own limit
    /// on searching stops it.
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

/// The automaton of those `words` that `pattern` matches. Each of its states is a pair of a state
/// of `words` and a state of the pattern.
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
    /// Like [`Guide::enter`]: takes the last byte of `path`, and returns whether a match lies
    /// below.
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
        if !is_word {
            return false;
        }
        match &self.product {
            Some(Product { automaton, states }) => automaton.is_final(states[path.len()]),
            None => {
                self.patterns.iter().all(|(pattern, states)| pattern.matches(states[path.len()]))
            }
        }
    }
}
