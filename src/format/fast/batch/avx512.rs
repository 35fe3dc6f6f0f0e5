//! Sixteen words to a vector, and a gather for each step.

#![allow(unsafe_code, reason = "gathers make batches faster than single lookups")]

use std::arch::x86_64::*;
use std::array::from_fn;

use super::{Kernel, LANES, Lanes};
use crate::format::fast::{Narrow, Unit};
use crate::traverse::Traverse;

const VECTORS: usize = LANES / 16;

pub(super) fn kernel() -> Option<Kernel> {
    let is_supported = is_x86_feature_detected!("avx512bw")
        && is_x86_feature_detected!("avx512vl")
        && is_x86_feature_detected!("bmi2");
    // SAFETY: the kernel is handed out only if the processor has what it is compiled for.
    is_supported.then_some(|graph, lanes| unsafe { accepted(graph, lanes) })
}

#[target_feature(enable = "avx512bw,avx512vl,bmi2")]
fn accepted(graph: Narrow<'_>, lanes: &Lanes<'_>) -> u64 {
    let lengths = lanes.map(|word| word.len().min(i32::MAX as usize) as i32);
    let longest = lengths.into_iter().fold(0, i32::max) as usize;
    // SAFETY: each load reads one array of sixteen numbers.
    let lengths: [__m512i; VECTORS] =
        from_fn(|v| unsafe { _mm512_loadu_epi32(lengths.as_chunks::<16>().0[v].as_ptr()) });
    let slot_count = _mm512_set1_epi32(graph.units.len().min(i32::MAX as usize) as i32);
    let low_byte = _mm512_set1_epi32(0xFF);
    let mut states = [_mm512_set1_epi32(graph.start().0 as i32); VECTORS];
    let mut alive: [__mmask16; VECTORS] = [!0; VECTORS];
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
            let slots =
                _mm512_add_epi32(_mm512_srli_epi32::<{ Unit::BASE_SHIFT }>(states[v]), bytes);
            let inside = _mm512_mask_cmplt_epu32_mask(moving, slots, slot_count);
            // SAFETY: only the lanes of `inside` are read, and their slots are within the array.
            states[v] = unsafe {
                _mm512_mask_i32gather_epi32::<4>(
                    states[v],
                    inside,
                    slots,
                    graph.units.as_ptr().cast(),
                )
            };
            alive[v] ^= moving
                ^ _mm512_mask_cmpeq_epi32_mask(
                    inside,
                    _mm512_and_si512(states[v], low_byte),
                    bytes,
                );
        }
    }
    let is_final = |v: usize| {
        _mm512_mask_test_epi32_mask(alive[v], states[v], _mm512_set1_epi32(1 << Unit::FINAL_BIT))
    };
    (0..VECTORS).fold(0, |accepted, v| accepted | u64::from(is_final(v)) << (16 * v))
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
