//! Eight words to a vector, and a gather for each step.

#![allow(unsafe_code, reason = "gathers make batches faster than single lookups")]

use std::arch::x86_64::*;
use std::array::from_fn;

use super::gather::Reach;
use super::{Kernel, LANES, Lanes};
use crate::format::fast::runs::MARK;
use crate::format::fast::{NARROW_BYTES, Narrow, Unit};
use crate::traverse::Traverse;

const VECTORS: usize = LANES / 8;

pub(super) fn kernel(graph: Narrow<'_>) -> Option<Kernel<NARROW_BYTES>> {
    Reach::of(graph)?;
    // SAFETY: the kernel is handed out only if the processor has what it is compiled for.
    let kernel: Kernel<NARROW_BYTES> = |graph, lanes| unsafe {
        match graph.runs().is_empty() {
            true => accepted::<false>(graph, lanes),
            false => accepted::<true>(graph, lanes),
        }
    };
    is_x86_feature_detected!("avx2").then_some(kernel)
}

#[target_feature(enable = "avx2")]
fn accepted<const HAS_RUNS: bool>(graph: Narrow<'_>, lanes: &Lanes<'_>) -> u64 {
    let reach = Reach::of(graph).unwrap_or_default();
    let lengths = lanes.map(|word| word.len().min(i32::MAX as usize) as i32);
    let longest = lengths.into_iter().fold(0, i32::max) as usize;
    // SAFETY: each load reads one array of eight numbers.
    let lengths: [__m256i; VECTORS] =
        from_fn(|v| unsafe { _mm256_loadu_si256(lengths.as_chunks::<8>().0[v].as_ptr().cast()) });
    let low_byte = _mm256_set1_epi32(0xFF);
    let mut states = [_mm256_set1_epi32(graph.start().0 as i32); VECTORS];
    let mut alive = [_mm256_set1_epi32(-1); VECTORS];
    let mut behind_mark = [_mm256_setzero_si256(); VECTORS];
    let mut ahead = [[_mm256_setzero_si256(); 4]; VECTORS];
    for depth in 0..longest {
        if depth % 16 == 0 {
            if alive.iter().all(|&alive| _mm256_movemask_epi8(alive) == 0) {
                break;
            }
            for (ahead, words) in ahead.iter_mut().zip(lanes.as_chunks().0) {
                *ahead = sixteen_bytes(words, depth);
            }
        }
        let shift = _mm_cvtsi32_si128(depth as i32 % 4 * 8);
        for v in 0..VECTORS {
            let bytes =
                _mm256_and_si256(_mm256_srl_epi32(ahead[v][depth / 4 % 4], shift), low_byte);
            let moving = _mm256_and_si256(
                alive[v],
                _mm256_cmpgt_epi32(lengths[v], _mm256_set1_epi32(depth as i32)),
            );
            let moved = step::<HAS_RUNS>(
                graph.file,
                reach,
                &mut states[v],
                &mut behind_mark[v],
                bytes,
                moving,
            );
            alive[v] = _mm256_xor_si256(alive[v], _mm256_xor_si256(moving, moved));
        }
    }
    let is_final = |v: usize| {
        _mm256_movemask_ps(_mm256_castsi256_ps(_mm256_and_si256(
            alive[v],
            _mm256_slli_epi32::<{ 31 - Unit::FINAL_BIT as i32 }>(states[v]),
        )))
    };
    (0..VECTORS).fold(0, |accepted, v| accepted | (is_final(v) as u64) << (8 * v))
}

/// Takes the `moving` lanes over `bytes`, and returns those that had the transition. `reach` must
/// be that of `file`. A lane of a mask is all ones, which is −1, or all zeros.
#[inline]
#[target_feature(enable = "avx2")]
pub(crate) fn step<const HAS_RUNS: bool>(
    file: &[u8],
    reach: Reach,
    states: &mut __m256i,
    behind_mark: &mut __m256i,
    bytes: __m256i,
    moving: __m256i,
) -> __m256i {
    const BASE_SHIFT: i32 = Unit::BASE_SHIFT as i32;
    let all = _mm256_set1_epi32;
    let is_below = |numbers, bound: i32| _mm256_cmpgt_epi32(all(bound), numbers);
    let bases = _mm256_srli_epi32::<BASE_SHIFT>(*states);
    let slots = _mm256_add_epi32(bases, bytes);
    let places = _mm256_sub_epi32(bases, all(reach.slots));
    let in_array = _mm256_and_si256(moving, is_below(slots, reach.slots));
    let mut offsets = _mm256_add_epi32(_mm256_slli_epi32::<2>(slots), all(reach.units_start));
    let mut in_run = _mm256_setzero_si256();
    if HAS_RUNS {
        let is_place = _mm256_andnot_si256(is_below(places, 0), is_below(places, reach.run_places));
        in_run = _mm256_and_si256(moving, is_place);
        offsets =
            _mm256_blendv_epi8(offsets, _mm256_add_epi32(places, all(reach.runs_start)), in_run);
    }
    let inside = _mm256_or_si256(in_array, in_run);
    // SAFETY: only the lanes of `inside` are read, and their four bytes are within reach.
    let units =
        unsafe { _mm256_mask_i32gather_epi32::<1>(*states, file.as_ptr().cast(), offsets, inside) };
    *states = units;
    if HAS_RUNS {
        let plain = _mm256_andnot_si256(*behind_mark, in_run);
        let following = _mm256_and_si256(units, all(0xFF00));
        let is_marked = _mm256_cmpeq_epi32(following, all(i32::from(MARK) << 8));
        *behind_mark = _mm256_and_si256(plain, is_marked);
        let next = _mm256_sub_epi32(_mm256_add_epi32(bases, all(1)), *behind_mark);
        *states = _mm256_blendv_epi8(units, _mm256_slli_epi32::<BASE_SHIFT>(next), plain);
    }
    _mm256_and_si256(inside, _mm256_cmpeq_epi32(_mm256_and_si256(units, all(0xFF)), bytes))
}

/// The words' bytes from `depth` on, zero past their ends: vector `q` has bytes `4 q` to `4 q + 3`
/// of each.
#[inline]
#[target_feature(enable = "avx2")]
fn sixteen_bytes(words: &[&[u8]; 8], depth: usize) -> [__m256i; 4] {
    let mut rows = [_mm256_setzero_si256(); 4];
    for (lane, row) in rows.iter_mut().enumerate() {
        let (a, b) = padded(words[lane].get(depth..).unwrap_or_default());
        let (c, d) = padded(words[lane + 4].get(depth..).unwrap_or_default());
        *row = _mm256_setr_epi64x(a as i64, b as i64, c as i64, d as i64);
    }
    let [a, b, c, d] = rows;
    let low = [_mm256_unpacklo_epi32(a, b), _mm256_unpacklo_epi32(c, d)];
    let high = [_mm256_unpackhi_epi32(a, b), _mm256_unpackhi_epi32(c, d)];
    [
        _mm256_unpacklo_epi64(low[0], low[1]),
        _mm256_unpackhi_epi64(low[0], low[1]),
        _mm256_unpacklo_epi64(high[0], high[1]),
        _mm256_unpackhi_epi64(high[0], high[1]),
    ]
}

/// The first sixteen bytes as two numbers. AVX2 has no masked load of bytes, so two loads that
/// overlap cover them.
#[inline(always)]
fn padded(bytes: &[u8]) -> (u64, u64) {
    let bytes = &bytes[..bytes.len().min(16)];
    if let Some((&first, &last)) = bytes.first_chunk().zip(bytes.last_chunk()) {
        (
            u64::from_le_bytes(first),
            u64::from_le_bytes(last).unbounded_shr(8 * (16 - bytes.len() as u32)),
        )
    } else if let Some((&first, &last)) = bytes.first_chunk().zip(bytes.last_chunk()) {
        (
            u64::from(u32::from_le_bytes(first))
                | u64::from(u32::from_le_bytes(last)) << (8 * (bytes.len() - 4)),
            0,
        )
    } else {
        (bytes.iter().rfold(0, |number, &byte| number << 8 | u64::from(byte)), 0)
    }
}
