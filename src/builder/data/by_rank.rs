//! A list for each word, filled in the order of the words.

use crate::format::Rank;

/// It grows only as far as there are words with any items.
pub(crate) struct ListsByRank<T> {
    items: Vec<T>,
    /// Where each word's list starts. The last one's goes on to the end.
    starts: Vec<usize>,
}

impl<T> Default for ListsByRank<T> {
    fn default() -> Self {
        Self { items: Vec::new(), starts: Vec::new() }
    }
}

impl<T> ListsByRank<T> {
    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    /// The items of the word with this `rank`.
    pub fn of(&self, rank: u64) -> &[T] {
        let start = |rank: usize| self.starts.get(rank).copied().unwrap_or(self.items.len());
        &self.items[start(rank as usize)..start(rank as usize + 1)]
    }

    /// The items of `rank`, which must be the last word so far, to be changed.
    pub fn start_or_continue(&mut self, rank: u64) -> &mut [T] {
        debug_assert!(self.starts.len() as u64 <= rank + 1, "words must come in order");
        self.starts.resize(rank as usize + 1, self.items.len());
        &mut self.items[self.starts[rank as usize]..]
    }

    /// Adds to the word of the last call of `start_or_continue`.
    pub fn push(&mut self, item: T) {
        self.items.push(item);
    }
}

/// A set of numbers for each word.
#[derive(Default)]
pub(crate) struct SetsByRank {
    /// They may have repeats, but only so many that the memory stays linear in the sets' sizes.
    lists: ListsByRank<u32>,
    /// How many of the last word's numbers were distinct when they were last counted.
    distinct: usize,
}

impl SetsByRank {
    /// Adds `number` to the word `rank`, which must be the last one so far.
    #[inline]
    pub fn add(&mut self, rank: u64, number: u32) {
        const SHORT: usize = 8;
        let list = self.lists.start_or_continue(rank);
        // A tagged corpus repeats its pairs without end.
        if list.iter().take(SHORT).any(|&earlier| earlier == number) {
            return;
        }
        if list.is_empty() {
            self.distinct = 0;
        } else if list.len() > 2 * self.distinct + SHORT {
            let start = self.lists.starts[rank as usize];
            let mut list = self.lists.items.split_off(start);
            list.sort_unstable();
            list.dedup();
            self.distinct = list.len();
            self.lists.items.extend(list);
        }
        self.lists.push(number);
    }

    /// The numbers of the word `rank`, in no order and perhaps repeated.
    pub fn of(&self, rank: u64) -> &[u32] {
        self.lists.of(rank)
    }

    /// Makes `set` the same numbers, rising and without repeats.
    pub fn copy_distinct(&self, rank: Rank, set: &mut Vec<u32>) {
        self.of(rank.0).clone_into(set);
        set.sort_unstable();
        set.dedup();
    }
}
