//! From a cover back to its exact language.

use crate::automaton::construct::register::{Register, StateSink};
use crate::automaton::{Dfa, StateId, Transition, UNREACHABLE};
use crate::error::{Argument, Result, remedy};
use crate::limits::{DERIVED_TRANSITIONS, grows_too_much};

/// The minimal automaton of `dfa`'s words of at most `length` labels. Its states are pairs of a
/// state and a depth, so the words are never enumerated.
pub(crate) fn unroll(dfa: &Dfa, length: usize) -> Result<Dfa> {
    let to_final = dfa.distances_to_final();
    let onward = |state: StateId, depth: usize| {
        let is_near =
            move |distance: u32| distance != UNREACHABLE && (distance as usize) < length - depth;
        let to_final = &to_final;
        dfa.transitions(state).iter().filter(move |t| is_near(to_final[t.target.index()]))
    };

    // Forwards: the pairs that lie on the path of a word, by depth.
    let mut pairs = vec![(dfa.start(), 0u32)];
    let mut last_seen_at = vec![UNREACHABLE; dfa.state_count()];
    let allowed = DERIVED_TRANSITIONS.for_size(dfa.transition_count() as u64);
    let mut transitions = 0;
    let mut next = 0;
    while let Some(&(state, depth)) = pairs.get(next) {
        next += 1;
        for &Transition { target, .. } in onward(state, depth as usize) {
            transitions += 1;
            if std::mem::replace(&mut last_seen_at[target.index()], depth) != depth {
                pairs.push((target, depth + 1));
            }
        }
        if transitions > allowed {
            return Err(grows_too_much(
                allowed,
                remedy!["choose a smaller ", Argument::COVER_LENGTH],
            ));
        }
    }

    // Backwards: register them, deepest first. Two tables serve the depths in turn.
    let mut register = Register::new();
    let mut copies = vec![[StateId::NONE; 2]; dfa.state_count()];
    let mut signature = Vec::new();
    for (state, depth) in pairs.into_iter().rev().map(|(state, depth)| (state, depth as usize)) {
        let copy =
            |t: &Transition| Transition { target: copies[t.target.index()][(depth + 1) % 2], ..*t };
        signature.clear();
        signature.extend(onward(state, depth).map(copy));
        copies[state.index()][depth % 2] = register.add(dfa.is_final(state), &signature);
        register.dfa().check_size()?;
    }
    Ok(register.into_dfa().started_at(copies[dfa.start().index()][0]).quotient(Some))
}
