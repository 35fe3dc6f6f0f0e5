//! Whether two automata accept the same language.

use crate::automaton::union_find::UnionFind;
use crate::automaton::{Dfa, StateId};

/// The labels of a shortest word that just one of the automata accepts; `None` if they accept the
/// same language. It takes nearly linear time.
///
/// ```
/// use lexigraph::automaton::{Dfa, StateId};
///
/// let (first, second) = (StateId(0), StateId(1));
/// let any = Dfa::new(1, first, [first], [(first, 7, first)])?;
/// let at_most_one = Dfa::new(2, first, [first, second], [(first, 7, second)])?;
/// assert_eq!(lexigraph::minimize::distinguish(&any, &at_most_one), Some(vec![7, 7]));
/// # Ok::<(), lexigraph::Error>(())
/// ```
pub fn distinguish(a: &Dfa, b: &Dfa) -> Option<Vec<u32>> {
    // Pairs are assumed equivalent, breadth first. One that follows from earlier assumptions is
    // skipped: any word that splits it splits one of those, and they lie no deeper.
    let sink = a.state_count() + b.state_count();
    let member = |state: StateId, offset: usize| {
        if state == StateId::NONE { sink } else { offset + state.index() }
    };
    let mut assumed = UnionFind::new(sink + 1);
    assumed.merge(member(a.start(), 0), member(b.start(), a.state_count()));
    // Each pair with the index of the pair before it, and the label between them.
    let mut pairs = vec![(a.start(), b.start(), 0, 0)];
    let mut next = 0;
    while let Some(&(p, q, ..)) = pairs.get(next) {
        if a.is_final(p) != b.is_final(q) {
            let path = std::iter::successors(Some(next), |&index| Some(pairs[index].2));
            let mut word: Vec<u32> =
                path.take_while(|&index| index > 0).map(|index| pairs[index].3).collect();
            word.reverse();
            return Some(word);
        }
        let mut left = a.transitions(p).iter().peekable();
        let mut right = b.transitions(q).iter().peekable();
        while let Some(label) = left.peek().into_iter().chain(right.peek()).map(|t| t.label).min() {
            let [p, q] = [&mut left, &mut right]
                .map(|side| side.next_if(|t| t.label == label).map_or(StateId::NONE, |t| t.target));
            if assumed.merge(member(p, 0), member(q, a.state_count())) {
                pairs.push((p, q, next, label));
            }
        }
        next += 1;
    }
    None
}
