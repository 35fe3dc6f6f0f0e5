//! Sixteen words to a vector, and a gather for each step.

#![allow(unsafe_code, reason = "gathers make batches faster than single lookups")]

use std::arch::x86_64::*;
use std::array::from_fn;

use super::gather::Reach;
use super::{Kernel, LANES, Lanes};
use crate::format::fast::runs::MARK;
use crate::format::fast::{NARROW_BYTES, Narrow, Unit};
use crate::traverse::Traverse;

const VECTORS: usize = LANES / 16;

pub(super) fn kernel(graph: Narrow<'_>) -> Option<Kernel<NARROW_BYTES>> {
    Reach::of(graph)?;
    // SAFETY: the kernel is handed out only if the processor has what it is compiled for.
    let kernel: Kernel<NARROW_BYTES> = |graph, lanes| unsafe {
        match graph.runs().is_empty() {
            true => accepted::<false>(graph, lanes),
            false => accepted::<true>(graph, lanes),
        }
    };
    graph.spans.has_avx512.then_some(kernel)
}

#[target_feature(enable = "avx512bw,avx512vl,bmi2")]
fn accepted<const HAS_RUNS: bool>(graph: Narrow<'_>, lanes: &Lanes<'_>) -> u64 {
    let reach = Reach::of(graph).unwrap_or_default();
    let lengths = lanes.map(|word| word.len().min(i32::MAX as usize) as i32);
    let longest = lengths.into_iter().fold(0, i32::max) as usize;
    // SAFETY: each load reads one array of sixteen numbers.
    let lengths: [__m512i; VECTORS] =
        from_fn(|v| unsafe { _mm512_loadu_epi32(lengths.as_chunks::<16>().0[v].as_ptr()) });
    let low_byte = _mm512_set1_epi32(0xFF);
    let mut states = [_mm512_set1_epi32(graph.start().0 as i32); VECTORS];
    let mut alive: [__mmask16; VECTORS] = [!0; VECTORS];
    let mut behind_mark: [__mmask16; VECTORS] = [0; VECTORS];
    let mut ahead = [[_mm512_setzero_si512(); 4]; VECTORS];
    for depth in 0..longest {
        if depth % 16 == 0 {
            if alive == [0; VECTORS] {
                break;
            }
            for (ahead, words) in ahead.iter_mut().zip(lanes.as_chunks().0) {
                *ahead = sixteen_bytes(words, depth);
            }
        }
        for v in 0..VECTORS {
            let bytes = _mm512_and_si512(
                _mm512_srl_epi32(ahead[v][depth / 4 % 4], _mm_cvtsi32_si128(depth as i32 % 4 * 8)),
                low_byte,
            );
            let moving =
                _mm512_mask_cmpgt_epi32_mask(alive[v], lengths[v], _mm512_set1_epi32(depth as i32));
            let moved = step::<HAS_RUNS>(
                graph.file,
                reach,
                &mut states[v],
                &mut behind_mark[v],
                bytes,
                moving,
            );
            alive[v] ^= moving ^ moved;
        }
    }
    let is_final = |v: usize| {
        _mm512_mask_test_epi32_mask(alive[v], states[v], _mm512_set1_epi32(1 << Unit::FINAL_BIT))
    };
    (0..VECTORS).fold(0, |accepted, v| accepted | u64::from(is_final(v)) << (16 * v))
}

/// Takes the `moving` lanes over `bytes`, and returns those that had the transition. `reach` must
/// be that of `file`.
#[inline]
#[target_feature(enable = "avx512bw,avx512vl,bmi2")]
fn step<const HAS_RUNS: bool>(
    file: &[u8],
    reach: Reach,
    states: &mut __m512i,
    behind_mark: &mut __mmask16,
    bytes: __m512i,
    moving: __mmask16,
) -> __mmask16 {
    let all = _mm512_set1_epi32;
    let bases = _mm512_srli_epi32::<{ Unit::BASE_SHIFT }>(*states);
    let slots = _mm512_add_epi32(bases, bytes);
    let places = _mm512_sub_epi32(bases, all(reach.slots));
    let in_array = _mm512_mask_cmplt_epu32_mask(moving, slots, all(reach.slots));
    let mut offsets = _mm512_add_epi32(_mm512_slli_epi32::<2>(slots), all(reach.units_start));
    let mut in_run = 0;
    if HAS_RUNS {
        in_run = _mm512_mask_cmplt_epu32_mask(moving, places, all(reach.run_places));
        offsets = _mm512_mask_add_epi32(offsets, in_run, places, all(reach.runs_start));
    }
    let inside = in_array | in_run;
    // SAFETY: only the lanes of `inside` are read, and their four bytes are within reach.
    let units =
        unsafe { _mm512_mask_i32gather_epi32::<1>(*states, inside, offsets, file.as_ptr().cast()) };
    *states = units;
    if HAS_RUNS {
        let plain = in_run & !*behind_mark;
        let following = _mm512_and_si512(units, all(0xFF00));
        *behind_mark = _mm512_mask_cmpeq_epi32_mask(plain, following, all(i32::from(MARK) << 8));
        let next = _mm512_add_epi32(bases, _mm512_mask_blend_epi32(*behind_mark, all(1), all(2)));
        *states = _mm512_mask_slli_epi32::<{ Unit::BASE_SHIFT }>(units, plain, next);
    }
    _mm512_mask_cmpeq_epi32_mask(inside, _mm512_and_si512(units, all(0xFF)), bytes)
}

/// The words' bytes from `depth` on, zero past their ends: vector `q` has bytes `4 q` to `4 q + 3`
/// of each.
#[inline]
#[target_feature(enable = "avx512bw,avx512vl,bmi2")]
fn sixteen_bytes(words: &[&[u8]; 16], depth: usize) -> [__m512i; 4] {
    let load = |lane: usize| {
        let present =
            _bzhi_u32(!0, words[lane].len().saturating_sub(depth).min(16) as u32) as __mmask16;
        // SAFETY: a masked load touches only the bytes in its mask, which are within the word.
        unsafe { _mm_maskz_loadu_epi8(present, words[lane].as_ptr().wrapping_add(depth).cast()) }
    };
    let four = |first: usize| {
        let two = |first: usize| _mm256_set_m128i(load(first + 4), load(first));
        _mm512_inserti64x4::<1>(_mm512_castsi256_si512(two(first)), two(first + 8))
    };
    let [a, b, c, d] = [four(0), four(1), four(2), four(3)];
    let low = [_mm512_unpacklo_epi32(a, b), _mm512_unpacklo_epi32(c, d)];
    let high = [_mm512_unpackhi_epi32(a, b), _mm512_unpackhi_epi32(c, d)];
    [
        _mm512_unpacklo_epi64(low[0], low[1]),
        _mm512_unpackhi_epi64(low[0], low[1]),
        _mm512_unpacklo_epi64(high[0], high[1]),
        _mm512_unpackhi_epi64(high[0], high[1]),
    ]
}
