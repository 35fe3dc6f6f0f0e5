//! Table 1 of Valmari and Lehtinen (2008): their algorithm on random partial automata, beside
//! Hopcroft's on the same automata completed with a sink.

use fastrand::Rng;
use lexigraph::automaton::{Dfa, StateId};
use lexigraph::minimize::{hopcroft, valmari};

use crate::corpus::Corpus;
use crate::measure::{heading, race, row};

/// Name, states, labels.
const SHAPES: [(&str, u32, u32); 4] =
    [("A", 1_000, 100), ("B", 1_000, 1_000), ("C", 10_000, 100), ("D", 10_000, 1_000)];
const PERCENTS: [u32; 6] = [10, 30, 50, 70, 90, 100];

/// Half of the states are final, and `percent` of all possible transitions are there.
pub fn random_dfa(states: u32, labels: u32, percent: u32) -> Dfa {
    let mut rng = Rng::with_seed(3);
    let slots =
        (0..states).flat_map(|state| (1..=labels).map(move |label| (StateId(state), label)));
    let mut targets = rng.fork();
    let present = slots.filter(|_| rng.u32(..100) < percent);
    let transitions = present.map(|(state, label)| (state, label, StateId(targets.u32(..states))));
    Dfa::new(states as usize, StateId(0), (0..states).step_by(2).map(StateId), transitions).unwrap()
}

fn completed(dfa: &Dfa, labels: u32) -> Dfa {
    let sink = StateId(dfa.state_count() as u32);
    let all = |state: StateId| {
        (1..=labels).map(move |label| (state, label, dfa.step(state, label).unwrap_or(sink)))
    };
    let finals = dfa.states().filter(|&state| dfa.is_final(state));
    Dfa::new(sink.index() + 1, dfa.start(), finals, dfa.states().chain([sink]).flat_map(all))
        .unwrap()
}

pub fn run(_: &[Corpus]) {
    let percents = PERCENTS.map(|percent| format!("{percent}%"));
    heading(
        "Valmari–Lehtinen / Hopcroft on the completed automaton, ms",
        ["states × labels".to_owned()].iter().chain(&percents),
    );
    for (name, states, labels) in SHAPES {
        let cell = |percent: u32| {
            let partial = random_dfa(states, labels, percent);
            let complete = completed(&partial, labels);
            assert_eq!(valmari(&partial), hopcroft(&complete));
            let times = race(
                2,
                &[&|| valmari(&partial).state_count(), &|| hopcroft(&complete).state_count()],
            );
            format!("{:.1} / {:.1}", 1e3 * times[0], 1e3 * times[1])
        };
        row(&[vec![format!("{name}: {states} × {labels}")], PERCENTS.map(cell).into()].concat());
    }
}
