//! Deciding whether two automata accept the same language, without minimizing either.
//!
//! The search reads the same words in both automata, shortest words first. Each word leads to a
//! pair of states, one in each automaton. If just one state of a pair is final, the word tells the
//! automata apart. A missing transition leads to the *sink*, an imagined state that is not final
//! and has no transitions.
//!
//! ```text
//! any number of x      at most one x        word    pair        final?
//! p: final, x→p        q: final, x→r        empty   (p, q)      both
//!                      r: final             x       (p, r)      both
//!                                           xx      (p, sink)   only p, so xx is the answer
//! ```
//!
//! Two automata of n states have n² pairs, so the search does not visit them all. When it queues a
//! pair, it assumes that the two states are equivalent, and merges them in a [`UnionFind`]. It
//! skips a pair whose states are in one set already. After (p, q), (p, r) and (s, q), for example,
//! it would skip (s, r). Nothing is lost: a word that tells s from r must also tell apart the
//! states of one of those three pairs, and the words that lead to those pairs are no longer.
//!
//! Each queued pair merges two sets, so there are no more pairs than states. The method is known as
//! the equivalence test of Hopcroft and Karp.

use crate::automaton::union_find::UnionFind;
use crate::automaton::{Dfa, StateId, Transition};

/// The state that a missing transition leads to. A [`Dfa`] has no state with this number, and so
/// answers that the state is not final and has no transitions.
const SINK: StateId = StateId::NONE;

/// The index of the pair of start states in the queue.
const START_PAIR: usize = 0;

/// The states that one word leads to in the two automata, with the last step of that word.
#[derive(Clone, Copy)]
struct StatePair {
    in_a: StateId,
    in_b: StateId,
    /// The index in the queue of the pair before the word's last label.
    previous: usize,
    /// The word's last label. This field and `previous` mean nothing in the start pair.
    label: u32,
}

/// Finds a shortest word that just one of the automata accepts, and returns its labels. Returns
/// `None` if the two accept the same language.
///
/// The automata may have cycles and need not be minimal. The time is nearly linear.
///
/// ```
/// use lexigraph::automaton::{Dfa, StateId};
/// use lexigraph::minimize::distinguish;
///
/// let (first, second) = (StateId(0), StateId(1));
/// let any_number = Dfa::new(1, first, [first], [(first, 7, first)])?;
/// let at_most_one = Dfa::new(2, first, [first, second], [(first, 7, second)])?;
/// assert_eq!(distinguish(&any_number, &at_most_one), Some(vec![7, 7]));
/// assert_eq!(distinguish(&any_number, &any_number), None);
/// # Ok::<(), lexigraph::Error>(())
/// ```
pub fn distinguish(a: &Dfa, b: &Dfa) -> Option<Vec<u32>> {
    // The members of the union-find are the states of `a`, then those of `b`, and then the sink,
    // which the two automata share.
    let sink_member = a.state_count() + b.state_count();
    let member = |state: StateId, first_member: usize| {
        if state == SINK { sink_member } else { first_member + state.index() }
    };
    let mut assumed_equivalent = UnionFind::new(sink_member + 1);
    // Returns whether the assumption is new.
    let mut assume_equivalent = |in_a: StateId, in_b: StateId| {
        assumed_equivalent.merge(member(in_a, 0), member(in_b, a.state_count()))
    };

    assume_equivalent(a.start(), b.start());
    // Visited pairs stay in the queue, because the answer is traced back through them.
    let mut queue =
        vec![StatePair { in_a: a.start(), in_b: b.start(), previous: START_PAIR, label: 0 }];
    let mut current = START_PAIR;
    while let Some(&pair) = queue.get(current) {
        if a.is_final(pair.in_a) != b.is_final(pair.in_b) {
            return Some(word_leading_to(current, &queue));
        }
        let mut untried_a = a.transitions(pair.in_a);
        let mut untried_b = b.transitions(pair.in_b);
        while let Some(label) = smallest_label(untried_a, untried_b) {
            let in_a = take_target(&mut untried_a, label);
            let in_b = take_target(&mut untried_b, label);
            if assume_equivalent(in_a, in_b) {
                queue.push(StatePair { in_a, in_b, previous: current, label });
            }
        }
        current += 1;
    }
    None
}

/// The smallest label in two sorted lists of transitions, or `None` if both are empty.
#[inline(always)]
fn smallest_label(a: &[Transition], b: &[Transition]) -> Option<u32> {
    match (a.first(), b.first()) {
        (Some(first_a), Some(first_b)) => Some(first_a.label.min(first_b.label)),
        (Some(only), None) | (None, Some(only)) => Some(only.label),
        (None, None) => None,
    }
}

/// Removes the first of the `transitions` and returns its target, if that transition has `label`.
/// Otherwise the label leads to the sink.
#[inline(always)]
fn take_target(transitions: &mut &[Transition], label: u32) -> StateId {
    match transitions.split_first() {
        Some((first, rest)) if first.label == label => {
            *transitions = rest;
            first.target
        }
        _ => SINK,
    }
}

/// The labels that lead from the start pair to the pair at `index` in the `queue`.
fn word_leading_to(mut index: usize, queue: &[StatePair]) -> Vec<u32> {
    let mut word = Vec::new();
    while index != START_PAIR {
        word.push(queue[index].label);
        index = queue[index].previous;
    }
    word.reverse();
    word
}
