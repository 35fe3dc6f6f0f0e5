//! Sorting in memory, seven bytes of each word at a time.

use super::{SortEntry, SortedRun, WordData};
use crate::automaton::construct::incremental::shared_prefix;
use crate::error::Result;
use crate::threads::map_in_parallel;

/// How many bytes of a word one key holds; its last byte says how many the word has left.
const KEY_BYTES: usize = 7;
/// Fewer entries than this are not worth a thread.
const MIN_PER_THREAD: usize = 1 << 14;

/// Entries end to end, each word followed by its fact if it has one.
#[derive(Default)]
pub(super) struct SortBuffer {
    arena: Vec<u8>,
    refs: Vec<EntryRef>,
}

#[derive(Clone, Copy)]
struct EntryRef {
    /// Part of the word, so that most comparisons need not visit the arena.
    key: u64,
    start: u32,
    /// Twice the word's length, plus one if more follows it.
    shape: u32,
}

impl EntryRef {
    #[inline]
    fn word(self, arena: &[u8]) -> &[u8] {
        &arena[self.start as usize..][..self.shape as usize / 2]
    }

    /// The key for the word's bytes from `depth` on.
    #[inline]
    fn key_at(self, arena: &[u8], depth: usize) -> u64 {
        let left = (self.shape as usize / 2 - depth).min(KEY_BYTES + 1);
        let rest = &arena[self.start as usize + depth..];
        let bytes = rest
            .first_chunk()
            .copied()
            .unwrap_or_else(|| std::array::from_fn(|index| rest.get(index).copied().unwrap_or(0)));
        u64::from_be_bytes(bytes) & !(u64::MAX >> (8 * left.min(KEY_BYTES))) | left as u64
    }
}

impl SortBuffer {
    /// Slots hold 32-bit offsets.
    pub const MAX_BYTES: usize = u32::MAX as usize;

    #[inline]
    pub fn bytes(&self) -> usize {
        self.arena.len() + size_of_val(self.refs.as_slice())
    }

    #[inline]
    pub fn push(&mut self, entry: SortEntry<'_>) {
        let shape = (entry.word.len() as u32) << 1 | u32::from(!entry.is_bare());
        self.refs.push(EntryRef { key: 0, start: self.arena.len() as u32, shape });
        self.arena.extend_from_slice(entry.word);
        if !entry.is_bare() {
            entry.data.write(&mut self.arena);
        }
    }

    pub fn sort(&mut self, threads: usize) {
        for slot in &mut self.refs {
            slot.key = slot.key_at(&self.arena, 0);
        }
        let threads = self.useful(threads);
        sort_in_parallel(&mut self.refs, &self.arena, threads);
    }

    /// The entries as they stand, in consecutive parts for up to `threads` threads to read.
    pub fn parts(&self, threads: usize) -> Vec<BufferRun<'_>> {
        let parts = self.refs.chunks(self.refs.len().div_ceil(self.useful(threads)).max(1));
        parts
            .map(|refs| BufferRun { arena: &self.arena, refs, entry: SortEntry::default() })
            .collect()
    }

    fn useful(&self, threads: usize) -> usize {
        threads.min(self.refs.len() / MIN_PER_THREAD).max(1)
    }
}

/// Splits the slots where one thread's share ends, so that no merging is needed.
fn sort_in_parallel(refs: &mut [EntryRef], arena: &[u8], threads: usize) {
    if threads < 2 {
        return sort(refs, arena);
    }
    let split = refs.len() / threads * (threads / 2);
    refs.select_nth_unstable_by(split, |a, b| {
        a.key.cmp(&b.key).then_with(|| a.word(arena).cmp(b.word(arena)))
    });
    let (low, high) = refs.split_at_mut(split);
    map_in_parallel(vec![(low, threads / 2), (high, threads.div_ceil(2))], |(half, threads)| {
        sort_in_parallel(half, arena, threads)
    });
}

fn sort(refs: &mut [EntryRef], arena: &[u8]) {
    // Each range holds words that agree before `depth`, and their keys from there on.
    let mut unsorted = vec![(0..refs.len(), 0)];
    while let Some((range, depth)) = unsorted.pop() {
        let mut start = range.start;
        refs[range.clone()].sort_unstable_by_key(|slot| slot.key);
        for tied in refs[range].chunk_by_mut(|a, b| a.key == b.key) {
            if tied.len() > 1 && tied[0].key as u8 > KEY_BYTES as u8 {
                for slot in tied.iter_mut() {
                    slot.key = slot.key_at(arena, depth + KEY_BYTES);
                }
                unsorted.push((start..start + tied.len(), depth + KEY_BYTES));
            }
            start += tied.len();
        }
    }
}

pub(super) struct BufferRun<'a> {
    arena: &'a [u8],
    refs: &'a [EntryRef],
    entry: SortEntry<'a>,
}

impl SortedRun for BufferRun<'_> {
    fn advance(&mut self) -> Result<Option<usize>> {
        // Sorted words lie all over the arena. Touching many at once overlaps their cache misses.
        const AHEAD: usize = 64;
        if self.refs.len().is_multiple_of(AHEAD) {
            let words = self.refs.iter().take(AHEAD).map(|slot| slot.word(self.arena));
            let ends = words.filter_map(|word| Some(word.first()? ^ word.last()?));
            std::hint::black_box(ends.fold(0, |sum, bytes| sum ^ bytes));
        }
        let Some(slot) = self.refs.split_off_first() else { return Ok(None) };
        let shared = shared_prefix(self.entry.word, slot.word(self.arena));
        self.entry = SortEntry::bare(slot.word(self.arena));
        if slot.shape & 1 == 1 {
            let mut after_word = &self.arena[slot.start as usize + self.entry.word.len()..];
            self.entry.data = WordData::read(&mut after_word);
        }
        Ok(Some(shared))
    }

    fn entry(&self) -> SortEntry<'_> {
        self.entry
    }
}
