//! Sorting entries in memory, seven bytes of each word at a time.
//!
//! The entries lie end to end in one arena and never move. What is sorted is a small [`EntryRef`]
//! for each. Following a reference into the arena is a likely cache miss, so each reference carries
//! a *sort key*: one `u64` with seven bytes of the word, padded with zeros, and then a byte that
//! says how many bytes the word has from there on, counting no further than 8.
//!
//! | word | key at depth 0 | key at depth 7 |
//! |---|---|---|
//! | `in` | `in·····` 2 | not needed |
//! | `internal` | `interna` 8 | `l······` 1 |
//! | `international` | `interna` 8 | `tional·` 6 |
//! | `interns` | `interns` 7 | not needed |
//!
//! Sorting the keys as numbers settles most words. The words whose keys tie, and which go on past
//! their keys, get new keys from their next seven bytes and are sorted among themselves. The count
//! in the last byte also tells padding from real zero bytes, so that `in` sorts before `in\0`.

use std::ops::Range;

use super::entry::{SortEntry, WordData, unpack_has_data, unpack_length};
use super::merge::SortedRun;
use crate::automaton::construct::incremental::shared_prefix;
use crate::error::Result;
use crate::threads::map_in_parallel;

/// How many bytes of a word one sort key holds. The eighth byte of the key is the count.
const KEY_BYTES: usize = 7;

/// A thread is not worth starting for fewer entries than this.
const MIN_ENTRIES_PER_THREAD: usize = 1 << 14;

/// How many words a [`BufferRun`] brings into the cache at once.
const PREFETCHED_WORDS: usize = 64;

/// Entries that are held in memory to be sorted.
///
/// [`push`](Self::push) all entries, then [`sort`](Self::sort), and then read the
/// [`parts`](Self::parts).
#[derive(Default)]
pub(super) struct SortBuffer {
    /// The words end to end, each followed by its encoded data if it has any.
    arena: Vec<u8>,
    refs: Vec<EntryRef>,
}

/// Where an entry lies in the arena, with its current sort key.
#[derive(Clone, Copy)]
struct EntryRef {
    /// Seven bytes of the word and a count, so that most comparisons need not visit the arena.
    key: u64,
    /// The offset of the word in the arena.
    start: u32,
    /// The word's length in bytes and whether data follows it, from
    /// [`SortEntry::length_and_flag`].
    length_and_flag: u32,
}

impl EntryRef {
    #[inline]
    fn word(self, arena: &[u8]) -> &[u8] {
        &arena[self.start as usize..][..unpack_length(self.length_and_flag)]
    }

    /// The sort key for the word's bytes from the offset `depth` on.
    #[inline]
    fn key_at(self, arena: &[u8], depth: usize) -> u64 {
        let count = (unpack_length(self.length_and_flag) - depth).min(KEY_BYTES + 1);
        // Load eight bytes at once, even if the word ends before them. Only near the end of the
        // arena must they be gathered one by one.
        let rest = &arena[self.start as usize + depth..];
        let eight_bytes = match rest.first_chunk() {
            Some(&bytes) => bytes,
            None => std::array::from_fn(|index| rest.get(index).copied().unwrap_or(0)),
        };
        // The mask clears the bytes that lie past the word, and always the lowest byte.
        let word_mask = !(u64::MAX >> (8 * count.min(KEY_BYTES)));
        (u64::from_be_bytes(eight_bytes) & word_mask) | count as u64
    }

    /// Whether the word has bytes beyond those in its current key.
    #[inline]
    fn continues_past_key(self) -> bool {
        let count = self.key as u8;
        count > KEY_BYTES as u8
    }
}

impl SortBuffer {
    /// No entry may be pushed once a buffer has more bytes than this, because an [`EntryRef`] has a
    /// 32-bit offset.
    pub const MAX_BYTES: usize = u32::MAX as usize;

    /// The memory that the entries take, in bytes. Spare capacity is not counted.
    #[inline]
    pub fn bytes(&self) -> usize {
        self.arena.len() + size_of_val(self.refs.as_slice())
    }

    /// Copies `entry` into the buffer.
    #[inline]
    pub fn push(&mut self, entry: SortEntry<'_>) {
        let length_and_flag = entry.length_and_flag(entry.word.len());
        self.refs.push(EntryRef { key: 0, start: self.arena.len() as u32, length_and_flag });
        self.arena.extend_from_slice(entry.word);
        if !entry.is_bare() {
            entry.data.write(&mut self.arena);
        }
    }

    /// Sorts the entries by their words, on up to `threads` threads.
    pub fn sort(&mut self, threads: usize) {
        for entry in &mut self.refs {
            entry.key = entry.key_at(&self.arena, 0);
        }
        let threads = self.useful_threads(threads);
        sort_in_parallel(&mut self.refs, &self.arena, threads);
    }

    /// The sorted entries, cut into consecutive parts for up to `threads` threads to read. An empty
    /// buffer has no parts.
    pub fn parts(&self, threads: usize) -> Vec<BufferRun<'_>> {
        let entries_per_part = self.refs.len().div_ceil(self.useful_threads(threads)).max(1);
        let mut parts = Vec::new();
        for unread in self.refs.chunks(entries_per_part) {
            parts.push(BufferRun { arena: &self.arena, unread, entry: SortEntry::default() });
        }
        parts
    }

    /// How many of the `available` threads would have enough to do. The answer is at least 1.
    fn useful_threads(&self, available: usize) -> usize {
        available.min(self.refs.len() / MIN_ENTRIES_PER_THREAD).max(1)
    }
}

/// Sorts `refs`, whose keys are those for depth 0, on `threads` threads.
///
/// The references are first partitioned, as in quicksort, so that no word of the lower part is
/// greater than a word of the higher part. The sorted parts then need no merging.
fn sort_in_parallel(refs: &mut [EntryRef], arena: &[u8], threads: usize) {
    if threads < 2 {
        return sort_on_one_thread(refs, arena);
    }
    let low_threads = threads / 2;
    let high_threads = threads - low_threads;
    let split = refs.len() / threads * low_threads;
    refs.select_nth_unstable_by(split, |a, b| {
        a.key.cmp(&b.key).then_with(|| a.word(arena).cmp(b.word(arena)))
    });
    let (low, high) = refs.split_at_mut(split);
    map_in_parallel(vec![(low, low_threads), (high, high_threads)], |(part, threads)| {
        sort_in_parallel(part, arena, threads)
    });
}

/// Neighbouring references that still have to be sorted among themselves.
struct UnsortedGroup {
    indexes: Range<usize>,
    /// The group's words agree in this many bytes, and their keys hold the bytes that follow.
    depth: usize,
}

/// Sorts `refs`, whose keys are those for depth 0.
fn sort_on_one_thread(refs: &mut [EntryRef], arena: &[u8]) {
    // Words can share millions of bytes, so a stack of groups stands in for recursion.
    let mut unsorted = vec![UnsortedGroup { indexes: 0..refs.len(), depth: 0 }];
    while let Some(UnsortedGroup { indexes, depth }) = unsorted.pop() {
        let mut start = indexes.start;
        refs[indexes.clone()].sort_unstable_by_key(|entry| entry.key);
        for tied in refs[indexes].chunk_by_mut(|a, b| a.key == b.key) {
            // Tied words that end within their key are equal, and their order does not matter.
            if tied.len() > 1 && tied[0].continues_past_key() {
                let depth = depth + KEY_BYTES;
                for entry in tied.iter_mut() {
                    entry.key = entry.key_at(arena, depth);
                }
                unsorted.push(UnsortedGroup { indexes: start..start + tied.len(), depth });
            }
            start += tied.len();
        }
    }
}

/// Reads a part of a sorted [`SortBuffer`] as a run.
pub(super) struct BufferRun<'a> {
    arena: &'a [u8],
    unread: &'a [EntryRef],
    /// The current entry. Before the first call of `advance` its word is empty.
    entry: SortEntry<'a>,
}

impl BufferRun<'_> {
    /// Brings the next words into the cache by reading the first and last byte of each.
    ///
    /// Sorted words lie all over the arena. Touching many at once overlaps their cache misses.
    #[inline]
    fn prefetch(&self) {
        let mut touched = 0;
        for entry in self.unread.iter().take(PREFETCHED_WORDS) {
            let word = entry.word(self.arena);
            if let (Some(first), Some(last)) = (word.first(), word.last()) {
                touched ^= first ^ last;
            }
        }
        // Nothing uses the bytes, so the compiler would otherwise drop the reads.
        std::hint::black_box(touched);
    }
}

impl SortedRun for BufferRun<'_> {
    fn advance(&mut self) -> Result<Option<usize>> {
        if self.unread.len().is_multiple_of(PREFETCHED_WORDS) {
            self.prefetch();
        }
        let Some(next) = self.unread.split_off_first() else { return Ok(None) };
        let word = next.word(self.arena);
        let shared = shared_prefix(self.entry.word, word);
        self.entry = SortEntry::bare(word);
        if unpack_has_data(next.length_and_flag) {
            let mut after_word = &self.arena[next.start as usize + word.len()..];
            self.entry.data = WordData::read(&mut after_word);
        }
        Ok(Some(shared))
    }

    fn entry(&self) -> SortEntry<'_> {
        self.entry
    }
}
