//! The minimizers on arbitrary automata, against brute force.

use lexigraph::ErrorKind;
use lexigraph::automaton::{Dfa, StateId};
use lexigraph::cover::GapTree;
use lexigraph::minimize::{self, Bubenzer};

use crate::oracle;
use crate::samples::{self, ALGORITHMS, for_seeds};

#[test]
fn all_algorithms_agree_with_brute_force_on_acyclic_automata() {
    for_seeds(1500, |rng| {
        let dfa = samples::dfa(rng, true);
        let minimal = minimize::bubenzer(&dfa).unwrap();
        assert_eq!(oracle::difference(&dfa, &minimal), None);
        assert_eq!(minimal.state_count(), oracle::minimal_states(&dfa));
        ALGORITHMS
            .iter()
            .for_each(|algorithm| assert_eq!(algorithm.minimize(&dfa).unwrap(), minimal));
    });
}

#[test]
fn bubenzer_keeps_the_language_wherever_it_stops() {
    for_seeds(300, |rng| {
        let dfa = samples::dfa(rng, true);
        let mut previous = usize::MAX;
        for steps in 0..=dfa.state_count() {
            let mut run = Bubenzer::new(&dfa).unwrap();
            (0..steps).for_each(|_| _ = run.advance(1));
            let partly = run.into_dfa();
            assert_eq!(oracle::difference(&dfa, &partly), None);
            assert!(partly.state_count() <= previous);
            previous = partly.state_count();
        }
        assert_eq!(previous, oracle::minimal_states(&dfa));
    });
}

#[test]
fn acyclic_algorithms_refuse_a_cycle() {
    let state = StateId(0);
    let cyclic = Dfa::new(1, state, [state], [(state, 1, state)]).unwrap();
    for error in [minimize::bubenzer(&cyclic).unwrap_err(), minimize::revuz(&cyclic).unwrap_err()] {
        assert_eq!(error.kind(), ErrorKind::InvalidRequest);
        assert!(error.to_string().contains("cycle"));
    }
}

#[test]
fn malformed_automata_are_refused() {
    let [a, b, c] = [0, 1, 2].map(StateId);
    assert!(Dfa::new(0, a, [], []).is_err());
    assert!(Dfa::new(2, a, [c], []).is_err());
    assert!(Dfa::new(2, a, [], [(a, 1, c)]).is_err());
    assert!(Dfa::new(2, a, [], [(a, 1, a), (a, 1, b)]).is_err());
}

#[test]
fn refinement_agrees_with_brute_force_on_any_automaton() {
    for_seeds(3000, |rng| {
        let dfa = samples::dfa(rng, false);
        let minimal = minimize::valmari(&dfa);
        assert_eq!(oracle::difference(&dfa, &minimal), None);
        assert_eq!(minimal.state_count(), oracle::minimal_states(&dfa));
        assert_eq!(minimize::hopcroft(&dfa), minimal);
    });
}

#[test]
fn a_distinguishing_word_is_a_shortest_one() {
    for_seeds(3000, |rng| {
        let a = samples::dfa(rng, false);
        // A cover differs late, if at all.
        let b = if rng.bool() {
            samples::dfa(rng, false)
        } else {
            GapTree::new(&a).cover(rng.usize(..8))
        };
        let word = minimize::distinguish(&a, &b);
        assert_eq!(word.as_ref().map(Vec::len), oracle::difference(&a, &b));
        assert!(word.is_none_or(|word| a.accepts(word.clone()) != b.accepts(word)));
    });
}
