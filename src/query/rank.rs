//! From words to ids and back. The file must have ids.

use std::ops::Range;

use crate::error::Result;
use crate::format::Bounds;
use crate::format::stored::Stored;

#[inline]
pub(crate) fn id_of<T: Stored>(graph: T, word: &[u8]) -> Option<u64> {
    graph.follow_counting(word).and_then(|(state, id)| graph.is_final(state).then_some(id))
}

/// The ids of the words that start with `prefix`.
pub(super) fn ids_under<T: Stored>(graph: T, bounds: Bounds<'_>, prefix: &[u8]) -> Range<u64> {
    let Some((state, first)) = graph.follow_counting(prefix) else { return 0..0 };
    let to_last_child =
        |&place: &(T::State, u64)| graph.step_adding(place, graph.transitions(place.0).last()?.0);
    let path = std::iter::successors(Some((state, first)), to_last_child).take(bounds.longest + 1);
    first..path.last().map_or(0, |(_, last)| last.saturating_add(1).min(bounds.words))
}

/// The word with an `id` that is below the number of words.
pub(crate) fn word_of<T: Stored>(graph: T, bounds: Bounds<'_>, id: u64) -> Result<Vec<u8>> {
    let mut word = Vec::with_capacity(24);
    let mut all_labels = [0; 256];
    let mut place = (graph.start(), 0);
    while !(place.1 == id && graph.is_final(place.0)) {
        let count = all_labels
            .iter_mut()
            .zip(graph.transitions(place.0))
            .map(|(slot, (label, _))| *slot = label)
            .count();
        let labels = &all_labels[..count];
        // The first label is right unless a later one is, so its count need not be read twice.
        let later = labels.get(1..).unwrap_or_default();
        let chosen = later.partition_point(|&label| {
            graph.step_adding(place, label).is_some_and(|(_, before)| before <= id)
        });
        let label = labels.get(chosen).filter(|_| word.len() < bounds.longest);
        let next = label.and_then(|&label| graph.step_adding(place, label));
        place = next.ok_or_else(|| bounds.damaged("an id leads to no word"))?;
        word.extend(label);
    }
    Ok(word)
}
