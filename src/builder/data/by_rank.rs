//! A list or a set for each word, filled in the order of the words.
//!
//! A `Vec` for each word would cost an allocation each. Since the words come in order, only the
//! last list ever grows, and all lists can lie end to end in one array. If rank 0 has `a` and `b`,
//! rank 1 has nothing, and rank 2 has `c`:
//!
//! ```text
//! items    a b c
//! starts   0 2 2
//! ```
//!
//! `starts` ends with the last word that has an item, and all later words have empty lists. So a
//! kind of data that no word has takes no memory.

use crate::format::Rank;

/// A list of items for each word.
pub(crate) struct ListsByRank<T> {
    /// All the lists, end to end.
    items: Vec<T>,
    /// For each rank, the index in `items` at which its list starts. A list ends where the next
    /// starts, and the last list ends with `items`.
    starts: Vec<usize>,
}

// Deriving `Default` would require it of `T` too.
impl<T> Default for ListsByRank<T> {
    fn default() -> Self {
        Self { items: Vec::new(), starts: Vec::new() }
    }
}

impl<T> ListsByRank<T> {
    /// Whether no word has an item.
    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    /// The items of the word with this `rank`.
    pub fn get(&self, rank: Rank) -> &[T] {
        let start_of = |index: usize| self.starts.get(index).copied().unwrap_or(self.items.len());
        &self.items[start_of(rank.index())..start_of(rank.index() + 1)]
    }

    /// Makes the list of `rank` the one that [`push`](Self::push) adds to, and returns its items so
    /// far. No earlier call may have had a greater rank.
    pub fn start_or_continue(&mut self, rank: Rank) -> &mut [T] {
        debug_assert!(self.starts.len() <= rank.index() + 1, "words must come in order");
        // Any words that were skipped get empty lists.
        self.starts.resize(rank.index() + 1, self.items.len());
        &mut self.items[self.starts[rank.index()]..]
    }

    /// Adds `item` to the list that the last call of `start_or_continue` chose.
    pub fn push(&mut self, item: T) {
        self.items.push(item);
    }
}

/// How many items at the start of a list are searched for a number before it is added.
const SEARCHED_ITEMS: usize = 8;

/// A set of numbers for each word.
///
/// A tagged corpus gives a word the same few numbers millions of times, so repeats cannot all be
/// kept. But searching a large set for each number would take quadratic time. So only the start of
/// a list is searched, and the repeats that slip through are removed whenever the list has doubled.
#[derive(Default)]
pub(crate) struct SetsByRank {
    /// The lists may have repeats, but so few that the memory stays linear in the sets' sizes.
    lists: ListsByRank<u32>,
    /// The length of the last list when its repeats were last removed, or 0 if they never were.
    distinct_count: usize,
}

impl SetsByRank {
    /// Adds `number` to the set of `rank`. No earlier call may have had a greater rank.
    #[inline]
    pub fn add(&mut self, rank: Rank, number: u32) {
        let list = self.lists.start_or_continue(rank);
        if list.iter().take(SEARCHED_ITEMS).any(|&earlier| earlier == number) {
            return;
        }
        if list.is_empty() {
            self.distinct_count = 0;
        } else if list.len() > 2 * self.distinct_count + SEARCHED_ITEMS {
            self.remove_repeats(rank);
        }
        self.lists.push(number);
    }

    /// Removes the repeats from the last list, which is that of `rank`.
    fn remove_repeats(&mut self, rank: Rank) {
        let start = self.lists.starts[rank.index()];
        let mut list = self.lists.items.split_off(start);
        list.sort_unstable();
        list.dedup();
        self.distinct_count = list.len();
        self.lists.items.extend(list);
    }

    /// The numbers of the word with this `rank`, in no order and perhaps with repeats.
    pub fn get(&self, rank: Rank) -> &[u32] {
        self.lists.get(rank)
    }

    /// Overwrites `set` with the numbers of the word with this `rank`, rising and without repeats.
    pub fn copy_distinct(&self, rank: Rank, set: &mut Vec<u32>) {
        self.get(rank).clone_into(set);
        set.sort_unstable();
        set.dedup();
    }
}
