//! Merging sorted runs.

use crate::error::Result;
use crate::input::Entry;

/// Entries in the order of their words. A word may come several times.
pub(crate) trait Run {
    /// Moves to the next entry; `false` at the end.
    fn advance(&mut self) -> Result<bool>;
    fn entry(&self) -> Entry<'_>;
}

/// Hands all entries to `take` in the order of their words, each with the index of its run.
pub(crate) fn merge(
    mut runs: Vec<Box<dyn Run + '_>>,
    mut take: impl FnMut(usize, Entry<'_>) -> Result<()>,
) -> Result<()> {
    // The runs that are not at their end, the one with the smallest word last. Word lists come
    // in stretches, so a run mostly keeps its place after one comparison.
    let mut order: Vec<usize> = Vec::new();
    for index in 0..runs.len() {
        advance_and_queue(&mut runs, index, &mut order)?;
    }
    while let Some(index) = order.pop() {
        take(index, runs[index].entry())?;
        advance_and_queue(&mut runs, index, &mut order)?;
    }
    Ok(())
}

#[inline]
fn advance_and_queue(
    runs: &mut [Box<dyn Run + '_>],
    index: usize,
    order: &mut Vec<usize>,
) -> Result<()> {
    if !runs[index].advance()? {
        return Ok(());
    }
    let word = runs[index].entry().word;
    let comes_later = |&other: &usize| runs[other].entry().word >= word;
    match order.split_last() {
        Some((next, rest)) if !comes_later(next) => {
            order.insert(rest.partition_point(comes_later), index)
        }
        _ => order.push(index),
    }
    Ok(())
}
