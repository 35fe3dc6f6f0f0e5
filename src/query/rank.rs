//! From words to ids and back. The file must have ids.

use std::ops::Range;

use crate::error::Result;
use crate::format::Bounds;
use crate::format::stored::Stored;

/// Where `bytes` lead, and how many words sort before them.
#[inline]
fn descend<T: Stored>(graph: T, bytes: &[u8]) -> Option<(T::State, u64)> {
    bytes.iter().try_fold((graph.start(), 0), |place, &byte| step(graph, place, byte))
}

#[inline(always)]
fn step<T: Stored>(
    graph: T,
    (state, before): (T::State, u64),
    byte: u8,
) -> Option<(T::State, u64)> {
    let (next, passed) = graph.step_counting(state, byte)?;
    Some((next, before.wrapping_add(passed)))
}

#[inline]
pub(crate) fn id_of<T: Stored>(graph: T, word: &[u8]) -> Option<u64> {
    descend(graph, word).and_then(|(state, id)| graph.is_final(state).then_some(id))
}

/// The ids of the words that start with `prefix`.
pub(super) fn ids_under<T: Stored>(graph: T, bounds: Bounds<'_>, prefix: &[u8]) -> Range<u64> {
    let Some((state, first)) = descend(graph, prefix) else { return 0..0 };
    let to_last_child =
        |&place: &(T::State, u64)| step(graph, place, graph.transitions(place.0).last()?.0);
    let path = std::iter::successors(Some((state, first)), to_last_child).take(bounds.longest + 1);
    first..path.last().map_or(0, |(_, last)| last.saturating_add(1).min(bounds.words))
}

/// The word with an `id` that is below the number of words.
pub(crate) fn word_of<T: Stored>(graph: T, bounds: Bounds<'_>, id: u64) -> Result<Vec<u8>> {
    let (mut word, mut all_labels) = (Vec::with_capacity(24), [0; 256]);
    let mut place = (graph.start(), 0);
    while !(place.1 == id && graph.is_final(place.0)) {
        let count = all_labels.iter_mut().zip(graph.transitions(place.0)).map(|(slot, (label, _))| *slot = label).count();
let labels = &all_labels[..count];
        // The first label is right unless a later one is, so its count need not be read twice.
        let later = labels.get(1..).unwrap_or_default();
        let chosen = later.partition_point(|&label| {
            step(graph, place, label).is_some_and(|(_, before)| before <= id)
        });
        let label = labels.get(chosen).filter(|_| word.len() < bounds.longest);
        let next = label.and_then(|&label| step(graph, place, label));
        place = next.ok_or_else(|| bounds.damaged("an id leads to no word"))?;
        word.extend(label);
    }
    Ok(word)
}
