//! Splitting final states by what their words carry.
//!
//! `walks` and `talks` end in one state of the minimal automaton. If their *marks* differ they must
//! not, and neither may the states before. So the words are walked again and registered as in
//! incremental construction, with each mark as one more transition of its final state. The result
//! is the minimal Moore machine.

use crate::automaton::construct::register::{Register, StateSink};
use crate::automaton::{Dfa, StateId, Transition};

/// Set in the labels of marks, which are thus no bytes.
const MARK: u32 = 1 << 31;

pub(super) struct SplitAutomaton {
    /// Canonically numbered, and without the marks.
    pub dfa: Dfa,
    /// For each final state in order, the rank of one word that ends there.
    pub representatives: Vec<usize>,
}

/// A state on the path of the current word.
struct Frame<'a> {
    unvisited: &'a [Transition],
    /// The label that led here.
    label: u32,
    /// Where its transitions start among the finished ones.
    first: usize,
    /// That of the word that ends here, if one does.
    rank: Option<usize>,
}

/// `marks` has lists with a number for each word of `dfa`, which is acyclic. `None` if the result
/// would have more than `most` transitions.
pub(super) fn split(dfa: &Dfa, marks: &[&[u32]], most: usize) -> Option<SplitAutomaton> {
    let mut register = Register::new();
    // All marks lead to this state. One of its own keeps it apart from the root of no words.
    let sink = register.add(false, &[Transition { label: MARK, target: StateId(u32::MAX - 1) }]);
    let mut representatives = Vec::new();
    let mut transition_count = 0;
    let mut finished = Vec::new();
    let mut path = Vec::new();
    let mut next_rank = 0;
    let mut entered = Some(Transition { label: 0, target: dfa.start() });
    loop {
        if let Some(Transition { label, target }) = entered {
            let rank = dfa.is_final(target).then_some(next_rank);
            let unvisited = dfa.transitions(target);
            path.push(Frame { unvisited, label, first: finished.len(), rank });
            if let Some(rank) = rank {
                let mark = |marks: &&[u32]| Transition { label: MARK ^ marks[rank], target: sink };
                finished.extend(marks.iter().map(mark));
                next_rank += 1;
            }
        }
        let Some(frame) = path.last_mut() else { break };
        entered = frame.unvisited.split_off_first().copied();
        let Some(Frame { label, first, rank, .. }) = path.pop_if(|_| entered.is_none()) else {
            continue;
        };
        let new_state = register.dfa().state_count();
        let target = register.add(rank.is_some(), &finished[first..]);
        if target.index() == new_state {
            representatives.extend(rank);
            transition_count += finished.len() - first - rank.map_or(0, |_| marks.len());
            if transition_count > most {
                return None;
            }
        }
        finished.truncate(first);
        finished.push(Transition { label, target });
    }
    Some(SplitAutomaton { dfa: without_marks(register.dfa(), sink), representatives })
}

fn without_marks(marked: &Dfa, sink: StateId) -> Dfa {
    debug_assert_eq!(sink, StateId(0));
    let mut dfa = Dfa::without_states();
    for state in marked.states().skip(1) {
        let real = marked.transitions(state).iter().filter(|t| t.target != sink);
        let renumbered = real.map(|t| Transition { target: StateId(t.target.0 - 1), ..*t });
        dfa.push_state(marked.is_final(state), renumbered);
    }
    let root = StateId(dfa.state_count() as u32 - 1);
    dfa.started_at(root)
}
