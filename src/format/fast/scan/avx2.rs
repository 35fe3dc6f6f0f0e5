//! The kernel that walks from all the starts of a batch with AVX2.
//!
//! A *batch* is up to 1,024 bytes of text, and a *walk* follows the automaton from one start in it.
//! Some positions, such as a soft hyphen, need more than following the bytes. A walk that meets
//! one, or takes [`MAX_DEPTH`] steps, is *given up*: its result tells the scan to repeat it on the
//! *slow path*, which is the general code in `scan/slow_path.rs`.
//!
//! Each walk is three numbers, which lie at the same index of three arrays: its state, its *tag*,
//! and a bit mask of the lengths at which it has found a word. For each depth, the kernel makes two
//! passes over the *live* walks, eight at a time:
//!
//! 1. [`take_steps`] moves each walk over its next byte, and notes in the tag whether it moved.
//! 2. [`retire_ended_walks`] packs the walks that moved together at the front of the arrays. Of the
//!    others, it copies those that have found something to the list of *ended* walks.
//!
//! For the text `to a tea`, with the words `to` and `tea`, and a start at each word boundary:
//!
//! ```text
//! depth   live walks, by their starts   what happens
//! 0       0  2  3  4  5                 only 0 and 5 can step; the others have found nothing
//! 1       0  5                          both step, and 0 finds the length 2
//! 2       0  5                          0 cannot step and ends; 5 steps, and finds the length 3
//! 3       5                             5 cannot step and ends
//! ```
//!
//! The packing keeps the vectors full, although most walks end after a step or two. The passes are
//! separate so that no gather waits for the result of another, and many can be under way at once.
//!
//! A tag has 32 bits:
//!
//! ```text
//!  31                        16    15        14       13    10 9                0
//! ┌────────────────────────────┬───────┬─────────────┬────────┬──────────────────┐
//! │ the next two bytes of text │ moved │ behind mark │ unused │ the walk's start │
//! └────────────────────────────┴───────┴─────────────┴────────┴──────────────────┘
//! ```
//!
//! Carrying two bytes in the tag means that the text is gathered only at every third depth. Once a
//! walk has ended, the upper half of its tag holds its depth instead.
//!
//! The bit "behind mark" matters only in a file with [runs](crate::format::fast::runs), which store
//! a chain of states as its labels, a mark byte, and one last transition. The bit says that the
//! walk has just passed the mark. It is part of the walk's state, but the state's 32 bits are all
//! in use.

#![allow(unsafe_code, reason = "measured: two to three times as fast as `MatchLengths::of`")]

use std::arch::x86_64::*;

use super::walk::{BATCH_BYTES, MAX_DEPTH, MatchLengths, ScanBatch, ScanKernel, ScanText};
use crate::format::fast::batch::avx2::step;
use crate::format::fast::batch::gather::GatherBounds;
use crate::format::fast::{Narrow, Unit};
use crate::traverse::Traverse;

/// The number of walks in one vector. It is fixed by AVX2, whose 256 bits hold eight 32-bit lanes.
const LANES: usize = 8;
/// The bits of a tag that hold the walk's start, counted from the start of the batch.
const START_MASK: i32 = BATCH_BYTES as i32 - 1;
/// The bit of a tag that holds [`Unit::BEHIND_MARK`], for which a 32-bit state has no room.
const BEHIND_MARK_BIT: i32 = 14;
/// The bit of a tag that is set if the walk's last step succeeded.
const MOVED_BIT: i32 = 15;
/// The position of a tag's upper half.
const TOP_SHIFT: i32 = 16;
/// The bytes of text that one gather provides: one for the current step, and two for the tag. The
/// gather reads a fourth byte, for which the tag has no room.
const BYTES_PER_GATHER: usize = 3;
/// The length of text that a batch's gathers can reach. Each reads four bytes, at most
/// [`MAX_DEPTH`] bytes after the last start.
const TEXT_BYTES: usize = BATCH_BYTES + MAX_DEPTH + 4;

/// For each set of lanes, given as a bit mask, the indexes of those lanes in rising order. The mask
/// `0b1010` has the row 1, 3, 0, 0, …. As a permutation, a row moves its lanes to the front.
static COMPRESSIONS: [[u32; LANES]; 256] = {
    let mut table = [[0; LANES]; 256];
    let mut set = 0;
    while set < table.len() {
        let mut remaining = set;
        let mut index = 0;
        while remaining != 0 {
            table[set][index] = remaining.trailing_zeros();
            remaining &= remaining - 1;
            index += 1;
        }
        set += 1;
    }
    table
};

/// A list of walks, without their states. The arrays are longer than `count` by at least a vector,
/// so that a whole vector can be read or written at any walk.
struct Walks<'a> {
    tags: &'a mut [u32],
    /// The bits of each walk's [`MatchLengths`] so far.
    lengths: &'a mut [u32],
    count: usize,
}

/// The kernel, or `None` if the processor lacks the instructions, or if `graph` is too large for
/// the 32-bit offsets of a gather. A [`Narrow`] graph is a double array with units of four bytes.
pub(super) fn scan_kernel(graph: Narrow<'_>) -> Option<ScanKernel> {
    GatherBounds::of(graph)?;
    // SAFETY: the kernel is handed out only if the processor has the features that it needs.
    let kernel: ScanKernel = |graph, scan_text, batch_start, batch| unsafe {
        if graph.runs().is_empty() {
            scan_batch::<false>(graph, scan_text, batch_start, batch);
        } else {
            scan_batch::<true>(graph, scan_text, batch_start, batch);
        }
    };
    let has_features = is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("popcnt")
        && is_x86_feature_detected!("bmi2");
    has_features.then_some(kernel)
}

/// The body of the [`ScanKernel`]. `HAS_RUNS` says whether `graph` has runs, whose handling costs
/// time.
#[target_feature(enable = "avx2,popcnt,bmi2")]
fn scan_batch<const HAS_RUNS: bool>(
    graph: Narrow<'_>,
    scan_text: ScanText<'_>,
    batch_start: usize,
    batch: &mut ScanBatch,
) {
    let rest = &scan_text.text[batch_start..];
    let length = rest.len().min(BATCH_BYTES);
    // The gathers read from a padded copy of the text, so that they need no bounds checks. A walk
    // that runs into the padding has passed the end of the text, and is given up.
    let mut text = [0; TEXT_BYTES];
    let copied = rest.len().min(TEXT_BYTES);
    text[..copied].copy_from_slice(&rest[..copied]);

    // The five arrays are cut from one buffer. Each has room for a walk at every byte, and for the
    // vectors that are read and written past the last walk.
    let room = length + 2 * LANES;
    batch.scratch.resize(5 * room, 0);
    let mut arrays = batch.scratch.chunks_exact_mut(room);
    let [states, tags, lengths, ended_tags, ended_lengths] =
        [(); 5].map(|()| arrays.next().unwrap_or_default());
    let mut live =
        Walks { count: list_starts(scan_text, batch_start, length, tags), tags, lengths };
    let mut ended = Walks { tags: ended_tags, lengths: ended_lengths, count: 0 };
    states[..live.count].fill(graph.start().0 as u32);
    live.lengths[..live.count].fill(0);

    // An ended walk that has found nothing can be forgotten, unless it may have met a position that
    // needs the slow path.
    let has_slow_places =
        scan_text.slow_path.next(batch_start + 1, batch_start + TEXT_BYTES).is_some();
    let mut depth = 0;
    while live.count > 0 && depth < MAX_DEPTH.min(scan_text.longest_word) {
        take_steps::<HAS_RUNS>(graph, &text, depth, states, &mut live);
        // A walk that fails at depth 0 has not left its start, and so has met no such position.
        retire_ended_walks(depth, has_slow_places && depth > 0, states, &mut live, &mut ended);
        depth += 1;
    }

    // The results go back to the order of their starts.
    batch.match_lengths.clear();
    batch.match_lengths.resize(length.next_multiple_of(LANES), 0);
    let start_of = |tag: u32| (tag & START_MASK as u32) as usize;
    let checked = |tag: u32, lengths: u32, depth: usize| {
        MatchLengths::checked(lengths, scan_text, batch_start + start_of(tag), depth).0
    };
    // The walks that are still live have reached the greatest depth, and may have to be given up.
    for (&tag, &lengths) in live.tags[..live.count].iter().zip(&*live.lengths) {
        batch.match_lengths[start_of(tag)] = checked(tag, lengths, depth);
    }
    for (&tag, &lengths) in ended.tags[..ended.count].iter().zip(&*ended.lengths) {
        let depth = (tag >> TOP_SHIFT) as usize;
        batch.match_lengths[start_of(tag)] =
            if has_slow_places { checked(tag, lengths, depth) } else { lengths };
    }
    batch.found.clear(length);
    for (bits, at) in batch.found.bytes_mut().iter_mut().zip((0..length).step_by(LANES)) {
        *bits = nonzero_lanes(load(&batch.match_lengths, at));
    }
}

/// Writes a tag for each start among the `length` bytes from `batch_start`, and returns the number
/// of tags.
#[inline]
#[target_feature(enable = "avx2,popcnt")]
fn list_starts(
    scan_text: ScanText<'_>,
    batch_start: usize,
    length: usize,
    tags: &mut [u32],
) -> usize {
    let mut count = 0;
    for at in (0..length).step_by(LANES) {
        // The row of `COMPRESSIONS` for eight bits lists the positions of the bits that are set.
        let starts = scan_text.starts.from(batch_start + at) as u8 & first_lanes(length - at);
        let positions = load(&COMPRESSIONS[usize::from(starts)], 0);
        store(tags, count, _mm256_add_epi32(positions, _mm256_set1_epi32(at as i32)));
        count += starts.count_ones() as usize;
    }
    count
}

/// Moves each live walk over the byte that lies `depth` bytes after its start. The lanes after the
/// last walk compute values that are never used.
#[inline]
#[target_feature(enable = "avx2")]
fn take_steps<const HAS_RUNS: bool>(
    graph: Narrow<'_>,
    text: &[u8; TEXT_BYTES],
    depth: usize,
    states: &mut [u32],
    live: &mut Walks<'_>,
) {
    let splat = _mm256_set1_epi32;
    let bounds = GatherBounds::of(graph).unwrap_or_default();
    let text = &text[depth..][..BATCH_BYTES + 3];
    let needs_text = depth.is_multiple_of(BYTES_PER_GATHER);
    for at in (0..live.count).step_by(LANES) {
        let tags = load(live.tags, at);
        let starts = _mm256_and_si256(tags, splat(START_MASK));
        // Each lane gets the walk's next three bytes, or as many of them as are left in its tag.
        let ahead = if needs_text {
            // SAFETY: each start is below `BATCH_BYTES`, so its four bytes are in `text`.
            unsafe { _mm256_i32gather_epi32::<1>(text.as_ptr().cast(), starts) }
        } else {
            _mm256_srli_epi32::<TOP_SHIFT>(tags)
        };
        let bytes = _mm256_and_si256(ahead, splat(0xFF));
        let mut state = load(states, at);
        let mut behind_mark = fill_with_bit::<{ 31 - BEHIND_MARK_BIT }>(tags);
        let all_lanes = splat(-1);
        let moved =
            step::<HAS_RUNS>(graph.file, bounds, &mut state, &mut behind_mark, bytes, all_lanes);
        // The tag is put together again, without the byte that has just been used.
        let later_bytes = _mm256_slli_epi32::<TOP_SHIFT>(_mm256_srli_epi32::<8>(ahead));
        let mut flags = _mm256_and_si256(moved, splat(1 << MOVED_BIT));
        if HAS_RUNS {
            flags =
                _mm256_or_si256(flags, _mm256_and_si256(behind_mark, splat(1 << BEHIND_MARK_BIT)));
        }
        store(states, at, state);
        store(live.tags, at, _mm256_or_si256(_mm256_or_si256(starts, flags), later_bytes));
    }
}

/// Packs the walks that made their step at `depth` at the front of `live`, and notes the words that
/// they have reached. The other walks go to `ended` if they have found a word, or if
/// `keeps_all_ended`.
#[inline]
#[target_feature(enable = "avx2,popcnt")]
fn retire_ended_walks(
    depth: usize,
    keeps_all_ended: bool,
    states: &mut [u32],
    live: &mut Walks<'_>,
    ended: &mut Walks<'_>,
) {
    let splat = _mm256_set1_epi32;
    let kept_anyway = if keeps_all_ended { u8::MAX } else { 0 };
    let mut count = 0;
    for at in (0..live.count).step_by(LANES) {
        let [state, tags, lengths] =
            [load(states, at), load(live.tags, at), load(live.lengths, at)];
        // These four are bit masks with one bit for each lane.
        let is_walk = first_lanes(live.count - at);
        let moved = is_walk & lanes_with_high_bit(_mm256_slli_epi32::<{ 31 - MOVED_BIT }>(tags));
        let has_words = nonzero_lanes(lengths);
        let kept = is_walk & !moved & (has_words | kept_anyway);

        // The blend replaces the upper half of each tag. All eight lanes are stored, but only the
        // kept ones are counted, so the next store overwrites the rest.
        let with_depth =
            _mm256_blend_epi16::<0b1010_1010>(tags, splat((depth as i32) << TOP_SHIFT));
        store(ended.tags, ended.count, compress(with_depth, kept));
        store(ended.lengths, ended.count, compress(lengths, kept));
        ended.count += kept.count_ones() as usize;

        // The walk has now read `depth + 1` bytes, so that is the bit to set for a word.
        let is_final = fill_with_bit::<{ 31 - Unit::FINAL_BIT as i32 }>(state);
        let lengths = _mm256_or_si256(lengths, _mm256_and_si256(is_final, splat(1 << (depth + 1))));
        store(states, count, compress(state, moved));
        store(live.tags, count, compress(tags, moved));
        store(live.lengths, count, compress(lengths, moved));
        count += moved.count_ones() as usize;
    }
    live.count = count;
}

/// The mask of the first `count` lanes, or of all lanes if `count` is greater than their number.
#[inline(always)]
fn first_lanes(count: usize) -> u8 {
    !(u32::MAX << count.min(LANES)) as u8
}

/// The mask of the lanes whose highest bit is set.
#[inline]
#[target_feature(enable = "avx2")]
fn lanes_with_high_bit(vector: __m256i) -> u8 {
    _mm256_movemask_ps(_mm256_castsi256_ps(vector)) as u8
}

/// The mask of the lanes that are not 0.
#[inline]
#[target_feature(enable = "avx2")]
fn nonzero_lanes(vector: __m256i) -> u8 {
    !lanes_with_high_bit(_mm256_cmpeq_epi32(vector, _mm256_setzero_si256()))
}

/// Makes each lane all ones or all zeros, as one of its bits is. That bit lies `BELOW` places below
/// the highest.
#[inline]
#[target_feature(enable = "avx2")]
fn fill_with_bit<const BELOW: i32>(vector: __m256i) -> __m256i {
    _mm256_srai_epi32::<31>(_mm256_slli_epi32::<BELOW>(vector))
}

/// Moves the lanes of `vector` that are in the mask `lanes` to its front, in their order.
#[inline]
#[target_feature(enable = "avx2")]
fn compress(vector: __m256i, lanes: u8) -> __m256i {
    _mm256_permutevar8x32_epi32(vector, load(&COMPRESSIONS[usize::from(lanes)], 0))
}

#[inline]
#[target_feature(enable = "avx2")]
fn load(numbers: &[u32], at: usize) -> __m256i {
    let eight = &numbers[at..at + LANES];
    // SAFETY: the load reads exactly these eight numbers, and needs no alignment.
    unsafe { _mm256_loadu_si256(eight.as_ptr().cast()) }
}

#[inline]
#[target_feature(enable = "avx2")]
fn store(numbers: &mut [u32], at: usize, vector: __m256i) {
    let eight = &mut numbers[at..at + LANES];
    // SAFETY: the store writes exactly these eight numbers, and needs no alignment.
    unsafe { _mm256_storeu_si256(eight.as_mut_ptr().cast(), vector) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Dictionary;
    use crate::bits::BitSet;

    #[test]
    fn a_batch_finds_the_match_lengths_of_single_walks() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut had_runs = [false; 2];
        for round in 0..60 {
            let most = [3, 12, 60][round % 3];
            let letters = &[0, b'a', b'b', 0xFF][..rng.usize(2..=4)];
            let mut word =
                || (0..rng.usize(..most)).map(|_| letters[rng.usize(..letters.len())]).collect();
            let words: Vec<Vec<u8>> = (0..40).map(|_| word()).collect();
            let dictionary = Dictionary::from_words(&words).unwrap();
            let graph = dictionary.view().narrow().unwrap();
            had_runs[usize::from(graph.runs().is_empty())] = true;
            let text: Vec<u8> =
                (0..rng.usize(..300)).flat_map(|_| &words[rng.usize(..40)]).copied().collect();
            let rarity = [20, 2000][round % 2];
            let marks: Vec<u8> =
                text.iter().map(|_| rng.u8(..2) | u8::from(rng.u32(..rarity) == 0) << 1).collect();
            let [starts, mut slow_path] = [1, 2].map(|flag| {
                let mut bits = BitSet::default();
                bits.gather(&marks, flag);
                bits
            });
            slow_path.set(text.len());
            let scan_text = ScanText {
                text: &text,
                starts: &starts,
                slow_path: &slow_path,
                longest_word: rng.usize(1..most),
            };
            let Some(scan_kernel) = scan_kernel(graph) else {
                return assert!(!is_x86_feature_detected!("avx2"));
            };
            let mut batch = ScanBatch::default();
            for start in 0..text.len() {
                let index = start % BATCH_BYTES;
                if index == 0 {
                    scan_kernel(graph, scan_text, start, &mut batch);
                }
                let expected =
                    if starts.has(start) { MatchLengths::of(graph, scan_text, start).0 } else { 0 };
                assert_eq!(
                    (batch.match_lengths[index], batch.found.has(index)),
                    (expected, expected != 0)
                );
            }
        }
        assert_eq!(had_runs, [true; 2]);
    }
}
