//! Traces by gathers. After each step, the walks that go on are moved together.

#![allow(unsafe_code, reason = "measured: two to three times as fast as `Trace::of`, its twin")]

use std::arch::x86_64::*;

use super::walk::{BATCH_BYTES, MAX_DEPTH, MatchLengths, ScanBatch, ScanKernel, ScanText};
use crate::format::fast::batch::avx2::step;
use crate::format::fast::batch::gather::GatherBounds;
use crate::format::fast::{Narrow, Unit};
use crate::traverse::Traverse;

const LANES: usize = 8;
/// A lane's *note* has its start in the batch in the lowest bits. Above is a bit that is set behind
/// the mark of a run, or one that says that the step failed, and at the top are the next two bytes
/// of its text. Once it has ended, its depth is there instead.
const START_MASK: i32 = BATCH_BYTES as i32 - 1;
const BEHIND_MARK_BIT: i32 = 14;
const MOVED_BIT: i32 = 15;
const TOP_SHIFT: i32 = 16;
/// The bytes that one gather of text serves: the next, and the two in the note.
const BYTES_PER_GATHER: usize = 3;
/// The text of a batch, as far as any gather reads it.
const TEXT_BYTES: usize = BATCH_BYTES + MAX_DEPTH + 4;

/// For each set of lanes, the permutation that moves them to the front.
static COMPRESSIONS: [[u32; LANES]; 256] = {
    let mut table = [[0; LANES]; 256];
    let mut set = 0;
    while set < table.len() {
        let mut left = set;
        let mut place = 0;
        while left != 0 {
            table[set][place] = left.trailing_zeros();
            left &= left - 1;
            place += 1;
        }
        set += 1;
    }
    table
};

/// Walks, a number of each to an array. A whole vector can be read or written at any walk.
struct Walks<'a> {
    tags: &'a mut [u32],
    lengths: &'a mut [u32],
    count: usize,
}

pub(super) fn scan_kernel(graph: Narrow<'_>) -> Option<ScanKernel> {
    GatherBounds::of(graph)?;
    // SAFETY: the tracer is handed out only if the processor has what it is compiled for.
    let scan_kernel: ScanKernel = |graph, scan_text, first, batch| unsafe {
        match graph.runs().is_empty() {
            true => scan_batch::<false>(graph, scan_text, first, batch),
            false => scan_batch::<true>(graph, scan_text, first, batch),
        }
    };
    let has_all = is_x86_feature_detected!("avx2") && is_x86_feature_detected!("popcnt");
    (has_all && is_x86_feature_detected!("bmi2")).then_some(scan_kernel)
}

#[target_feature(enable = "avx2,popcnt,bmi2")]
fn scan_batch<const HAS_RUNS: bool>(
    graph: Narrow<'_>,
    scan_text: ScanText<'_>,
    first: usize,
    batch: &mut ScanBatch,
) {
    let rest = &scan_text.text[first..];
    let length = rest.len().min(BATCH_BYTES);
    let mut text = [0; TEXT_BYTES];
    let copied = rest.len().min(TEXT_BYTES);
    text[..copied].copy_from_slice(&rest[..copied]);

    let room = length + 2 * LANES;
    batch.scratch.resize(5 * room, 0);
    let mut arrays = batch.scratch.chunks_exact_mut(room);
    let [states, tags, lengths, ended_tags, ended_lengths] =
        [(); 5].map(|()| arrays.next().unwrap_or_default());
    let mut live = Walks { count: list_starts(scan_text, first, length, tags), tags, lengths };
    let mut ended = Walks { tags: ended_tags, lengths: ended_lengths, count: 0 };
    states[..live.count].fill(graph.start().0 as u32);
    live.lengths[..live.count].fill(0);

    // Most walks find nothing, and are of no interest unless they may have met a hazard.
    let has_slow_places = scan_text.slow_path.next(first + 1, first + TEXT_BYTES).is_some();
    let mut depth = 0;
    while live.count > 0 && depth < MAX_DEPTH.min(scan_text.longest_word) {
        take_steps::<HAS_RUNS>(graph, &text, depth, states, &mut live);
        retire_ended_walks(depth, has_slow_places && depth > 0, states, &mut live, &mut ended);
        depth += 1;
    }

    batch.match_lengths.clear();
    batch.match_lengths.resize(length.next_multiple_of(LANES), 0);
    let mut keep = |tag: u32, lengths: u32, depth: Option<usize>| {
        let start = (tag & START_MASK as u32) as usize;
        let checked =
            depth.map(|depth| MatchLengths::checked(lengths, scan_text, first + start, depth).0);
        batch.match_lengths[start] = checked.unwrap_or(lengths);
    };
    for (&tag, &lengths) in live.tags[..live.count].iter().zip(&*live.lengths) {
        keep(tag, lengths, Some(depth));
    }
    for (&tag, &lengths) in ended.tags[..ended.count].iter().zip(&*ended.lengths) {
        keep(tag, lengths, has_slow_places.then_some((tag >> TOP_SHIFT) as usize));
    }
    batch.found.clear(length);
    for (bits, at) in batch.found.bytes_mut().iter_mut().zip((0..length).step_by(LANES)) {
        *bits =
            !lanes_of(_mm256_cmpeq_epi32(load(&batch.match_lengths, at), _mm256_setzero_si256()));
    }
}

/// Writes a note for each start among the `length` bytes from `first`, and returns their number.
#[inline]
#[target_feature(enable = "avx2,popcnt")]
fn list_starts(scan_text: ScanText<'_>, first: usize, length: usize, tags: &mut [u32]) -> usize {
    let mut count = 0;
    for at in (0..length).step_by(LANES) {
        let starts = scan_text.starts.from(first + at) as u8 & first_lanes(length - at);
        let places = load(&COMPRESSIONS[usize::from(starts)], 0);
        store(tags, count, _mm256_add_epi32(places, _mm256_set1_epi32(at as i32)));
        count += starts.count_ones() as usize;
    }
    count
}

/// Takes each walk over its byte at `depth`. Nothing here waits for a gather, so many overlap.
#[inline]
#[target_feature(enable = "avx2")]
fn take_steps<const HAS_RUNS: bool>(
    graph: Narrow<'_>,
    text: &[u8; TEXT_BYTES],
    depth: usize,
    states: &mut [u32],
    live: &mut Walks<'_>,
) {
    let all = _mm256_set1_epi32;
    let bounds = GatherBounds::of(graph).unwrap_or_default();
    let text = &text[depth..][..BATCH_BYTES + 3];
    let needs_text = depth.is_multiple_of(BYTES_PER_GATHER);
    for at in (0..live.count).step_by(LANES) {
        let tags = load(live.tags, at);
        let starts = _mm256_and_si256(tags, all(START_MASK));
        let ahead = match needs_text {
            // SAFETY: each start is below `BATCH_BYTES`, so its four bytes are in `text`.
            true => unsafe { _mm256_i32gather_epi32::<1>(text.as_ptr().cast(), starts) },
            false => _mm256_srli_epi32::<TOP_SHIFT>(tags),
        };
        let bytes = _mm256_and_si256(ahead, all(0xFF));
        let mut state = load(states, at);
        let mut behind_mark = fill_with_bit::<{ 31 - BEHIND_MARK_BIT }>(tags);
        let moved =
            step::<HAS_RUNS>(graph.file, bounds, &mut state, &mut behind_mark, bytes, all(-1));
        let later_bytes = _mm256_slli_epi32::<TOP_SHIFT>(_mm256_srli_epi32::<8>(ahead));
        let mut flags = _mm256_and_si256(moved, all(1 << MOVED_BIT));
        if HAS_RUNS {
            flags =
                _mm256_or_si256(flags, _mm256_and_si256(behind_mark, all(1 << BEHIND_MARK_BIT)));
        }
        store(states, at, state);
        store(live.tags, at, _mm256_or_si256(_mm256_or_si256(starts, flags), later_bytes));
    }
}

/// Moves the walks that took their step at `depth` together. The others have `ended`, and are kept
/// if they found a word, or if it `keeps_all`.
#[inline]
#[target_feature(enable = "avx2,popcnt")]
fn retire_ended_walks(
    depth: usize,
    keeps_all: bool,
    states: &mut [u32],
    live: &mut Walks<'_>,
    ended: &mut Walks<'_>,
) {
    let all = _mm256_set1_epi32;
    let kept_anyway = if keeps_all { u8::MAX } else { 0 };
    let mut count = 0;
    for at in (0..live.count).step_by(LANES) {
        let [state, tags, lengths] =
            [load(states, at), load(live.tags, at), load(live.lengths, at)];
        let is_walk = first_lanes(live.count - at);
        let moved = is_walk & lanes_of(_mm256_slli_epi32::<{ 31 - MOVED_BIT }>(tags));
        let has_words = !lanes_of(_mm256_cmpeq_epi32(lengths, _mm256_setzero_si256()));
        let kept = is_walk & !moved & (has_words | kept_anyway);

        let with_depth = _mm256_blend_epi16::<0b1010_1010>(tags, all((depth as i32) << TOP_SHIFT));
        store(ended.tags, ended.count, compress(with_depth, kept));
        store(ended.lengths, ended.count, compress(lengths, kept));
        ended.count += kept.count_ones() as usize;

        let is_final = fill_with_bit::<{ 31 - Unit::FINAL_BIT as i32 }>(state);
        let lengths = _mm256_or_si256(lengths, _mm256_and_si256(is_final, all(2 << depth)));
        store(states, count, compress(state, moved));
        store(live.tags, count, compress(tags, moved));
        store(live.lengths, count, compress(lengths, moved));
        count += moved.count_ones() as usize;
    }
    live.count = count;
}

/// As many lanes as there are, up to `count`.
#[inline(always)]
fn first_lanes(count: usize) -> u8 {
    !(u32::MAX << count.min(LANES)) as u8
}

/// The lanes whose highest bit is set.
#[inline]
#[target_feature(enable = "avx2")]
fn lanes_of(vector: __m256i) -> u8 {
    _mm256_movemask_ps(_mm256_castsi256_ps(vector)) as u8
}

/// Fills each lane with its bit that lies `BELOW` the highest.
#[inline]
#[target_feature(enable = "avx2")]
fn fill_with_bit<const BELOW: i32>(vector: __m256i) -> __m256i {
    _mm256_srai_epi32::<31>(_mm256_slli_epi32::<BELOW>(vector))
}

/// Moves the `lanes` of `vector` to its front.
#[inline]
#[target_feature(enable = "avx2")]
fn compress(vector: __m256i, lanes: u8) -> __m256i {
    _mm256_permutevar8x32_epi32(vector, load(&COMPRESSIONS[usize::from(lanes)], 0))
}

#[inline]
#[target_feature(enable = "avx2")]
fn load(numbers: &[u32], at: usize) -> __m256i {
    let eight = &numbers[at..at + LANES];
    // SAFETY: it reads just those.
    unsafe { _mm256_loadu_si256(eight.as_ptr().cast()) }
}

#[inline]
#[target_feature(enable = "avx2")]
fn store(numbers: &mut [u32], at: usize, vector: __m256i) {
    let eight = &mut numbers[at..at + LANES];
    // SAFETY: it writes just those.
    unsafe { _mm256_storeu_si256(eight.as_mut_ptr().cast(), vector) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Dictionary;
    use crate::bits::BitSet;

    #[test]
    fn a_batch_has_the_traces_of_single_walks() {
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
                let place = start % BATCH_BYTES;
                if place == 0 {
                    scan_kernel(graph, scan_text, start, &mut batch);
                }
                let expected =
                    if starts.has(start) { MatchLengths::of(graph, scan_text, start).0 } else { 0 };
                assert_eq!(
                    (batch.match_lengths[place], batch.found.has(place)),
                    (expected, expected != 0)
                );
            }
        }
        assert_eq!(had_runs, [true; 2]);
    }
}
