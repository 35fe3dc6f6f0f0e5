//! Grouping by small integer keys in linear time, with neither comparisons nor hashing.

use crate::automaton::Dfa;

/// Scratch space for distribution sorts. A pass touches only the buckets that it fills, so it
/// costs nothing for the size of the key range.
pub(super) struct BucketSorter<T> {
    counts: Vec<u32>,
    filled: Vec<u32>,
    copy: Vec<T>,
}

impl<T: Copy> BucketSorter<T> {
    pub fn new(key_range: usize) -> Self {
        Self { counts: vec![0; key_range], filled: Vec::new(), copy: Vec::new() }
    }

    /// Moves items of equal key together, and appends the end of each group to `ends`.
    pub fn group(&mut self, items: &mut [T], key: impl Fn(T) -> u32, ends: &mut Vec<usize>) {
        for &item in items.iter() {
            let key = key(item);
            if self.counts[key as usize] == 0 {
                self.filled.push(key);
            }
            self.counts[key as usize] += 1;
        }
        let mut end = 0;
        for &key in &self.filled {
            end += std::mem::replace(&mut self.counts[key as usize], end);
            ends.push(end as usize);
        }
        if self.filled.len() > 1 {
            self.copy.clear();
            self.copy.extend_from_slice(items);
            for &item in &self.copy {
                let next = &mut self.counts[key(item) as usize];
                items[*next as usize] = item;
                *next += 1;
            }
        }
        for key in self.filled.drain(..) {
            self.counts[key as usize] = 0;
        }
    }
}

/// Each transition's label renamed to a number below the count of transitions or 2^16, whichever
/// is larger, and a bound on those numbers. Labels may be spread over all of 32 bits.
pub(super) fn dense_labels(dfa: &Dfa) -> (Vec<u32>, usize) {
    const HALF: usize = 1 << 16;
    let mut labels: Vec<u32> = dfa.all_transitions().iter().map(|t| t.label).collect();
    let range = labels.iter().max().map_or(0, |&label| (label as usize).saturating_add(1));
    if range <= HALF {
        return (labels, range);
    }
    let mut order: Vec<u32> = (0..labels.len() as u32).collect();
    let mut buckets = BucketSorter::new(HALF);
    // Both passes are stable, so equal labels end up side by side.
    for shift in [0, 16] {
        buckets.group(&mut order, |t| labels[t as usize] >> shift & 0xFFFF, &mut Vec::new());
    }
    let mut previous = None;
    let mut count = 0;
    for transition in order {
        let label = &mut labels[transition as usize];
        count += u32::from(previous.replace(*label) != Some(*label));
        *label = count - 1;
    }
    (labels, count as usize)
}
