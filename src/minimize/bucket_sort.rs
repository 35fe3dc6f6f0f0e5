//! Grouping items by small integer keys in linear time, with neither comparisons nor hashing.
//!
//! The minimizers often need the items with equal keys side by side, but never need the keys in
//! order. So [`BucketSorter::group`] is a counting sort that orders the groups by the first
//! appearance of their keys:
//!
//! ```text
//! items   a  b  c  d  e                     items   a  c  e | b  d
//! keys    7  2  7  2  7     ──group──▶      keys    7  7  7 | 2  2       ends: 3, 5
//! ```
//!
//! An ordinary counting sort would go through all possible keys in each call. This one visits only
//! the keys that occur, so grouping two items is cheap even if there are millions of possible keys.
//! The time bounds of Revuz's and Hopcroft's algorithms depend on that.

use crate::automaton::Dfa;

/// The buffers for grouping items of type `T`, which are reused from call to call.
pub(super) struct BucketSorter<T> {
    /// A number for each possible key. Between calls, all the numbers are zero.
    buckets: Vec<u32>,
    /// The keys that occur in the current call, in the order of their first appearance.
    used_keys: Vec<u32>,
    /// A copy of the items, from which they are moved to their new positions.
    scratch: Vec<T>,
}

impl<T: Copy> BucketSorter<T> {
    /// A sorter for keys below `key_bound`.
    pub fn new(key_bound: usize) -> Self {
        Self { buckets: vec![0; key_bound], used_keys: Vec::new(), scratch: Vec::new() }
    }

    /// Moves the items with equal keys together, and appends the index at which each group ends to
    /// `ends`. The groups come in the order in which their keys first appear, and the items of one
    /// group keep their order.
    pub fn group(&mut self, items: &mut [T], key_of: impl Fn(T) -> u32, ends: &mut Vec<usize>) {
        // First each bucket counts the items with its key.
        for &item in items.iter() {
            let key = key_of(item);
            if self.buckets[key as usize] == 0 {
                self.used_keys.push(key);
            }
            self.buckets[key as usize] += 1;
        }

        // Then each bucket holds the position at which the next item with its key belongs.
        let mut position = 0;
        for &key in &self.used_keys {
            let group_length = std::mem::replace(&mut self.buckets[key as usize], position);
            position += group_length;
            ends.push(position as usize);
        }

        // If all items have one key, they are in place already.
        if self.used_keys.len() > 1 {
            self.scratch.clear();
            self.scratch.extend_from_slice(items);
            for &item in &self.scratch {
                let next_position = &mut self.buckets[key_of(item) as usize];
                items[*next_position as usize] = item;
                *next_position += 1;
            }
        }

        for key in self.used_keys.drain(..) {
            self.buckets[key as usize] = 0;
        }
    }
}

/// An automaton's labels as numbers that are small enough to be the keys of a [`BucketSorter`].
///
/// A label may be any `u32`, and a bucket for each would take 16 GiB. So if there are large labels,
/// the distinct labels are numbered from 0. Equal labels get equal keys, but the keys need not have
/// the order of the labels.
pub(super) struct LabelKeys {
    /// The key of each transition's label, in the order of [`Dfa::all_transitions`].
    pub of_transition: Vec<u32>,
    /// All keys are below this number, which is at most 2^16 or the number of transitions.
    pub bound: usize,
}

impl LabelKeys {
    /// Half of a label's bits. A bucket for each number of this size is affordable.
    const HALF_BITS: u32 = 16;
    const HALF_BOUND: usize = 1 << Self::HALF_BITS;
    const HALF_MASK: u32 = (1 << Self::HALF_BITS) - 1;

    /// Finds the keys for the labels of `dfa`, in linear time.
    pub fn new(dfa: &Dfa) -> Self {
        let labels: Vec<u32> = dfa.all_transitions().iter().map(|t| t.label).collect();
        let bound = labels.iter().max().map_or(0, |&label| (label as usize).saturating_add(1));
        if bound <= Self::HALF_BOUND {
            // Small labels, such as bytes, serve as their own keys.
            return Self { of_transition: labels, bound };
        }
        Self::by_numbering(labels)
    }

    /// Numbers the distinct `labels` from 0.
    fn by_numbering(mut labels: Vec<u32>) -> Self {
        // A radix sort groups the transitions by the low half of their labels, and then by the high
        // half. The second pass keeps the order within its groups, so equal labels end up together.
        let mut transitions: Vec<u32> = (0..labels.len() as u32).collect();
        let mut sorter = BucketSorter::new(Self::HALF_BOUND);
        for shift in [0, Self::HALF_BITS] {
            let half_of_label = |index: u32| (labels[index as usize] >> shift) & Self::HALF_MASK;
            sorter.group(&mut transitions, half_of_label, &mut Vec::new());
        }

        let mut previous_label = None;
        let mut distinct_labels = 0;
        for index in transitions {
            let label = labels[index as usize];
            if previous_label != Some(label) {
                previous_label = Some(label);
                distinct_labels += 1;
            }
            labels[index as usize] = distinct_labels - 1;
        }
        Self { of_transition: labels, bound: distinct_labels as usize }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn groups_come_in_the_order_of_first_appearance() {
        let mut items = [('a', 7), ('b', 2), ('c', 7), ('d', 2), ('e', 7)];
        let mut ends = Vec::new();
        BucketSorter::new(8).group(&mut items, |(_, key)| key, &mut ends);
        assert_eq!(items.map(|(name, _)| name), ['a', 'c', 'e', 'b', 'd']);
        assert_eq!(ends, [3, 5]);
    }
}
