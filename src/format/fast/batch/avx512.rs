//! The AVX-512 kernel: sixteen keys to a vector, and one gather for each step of a vector.
//!
//! The method is that of the [AVX2 kernel](super::avx2), whose documentation has an example. There
//! are two differences. A mask is a number with a bit for each lane, and most instructions take
//! such a mask directly. And a masked load can read the end of a key without reading past it.

#![allow(unsafe_code, reason = "gathers make batches faster than single lookups")]

use std::arch::x86_64::*;
use std::array::from_fn;

use super::gather::GatherBounds;
use super::lanes::{LANES, LaneKeys, LookupKernel};
use crate::format::fast::runs::MARK;
use crate::format::fast::{NARROW_BYTES, Narrow, Unit};
use crate::traverse::Traverse;

const LANES_PER_VECTOR: usize = 16;
const VECTORS: usize = LANES / LANES_PER_VECTOR;

/// The kernel, or `None` if this processor cannot run it on `graph`.
pub(super) fn kernel(graph: Narrow<'_>) -> Option<LookupKernel<NARROW_BYTES>> {
    GatherBounds::of(graph)?;
    // SAFETY: the kernel is handed out only if the processor has the features that it needs.
    let kernel: LookupKernel<NARROW_BYTES> = |graph, keys| unsafe {
        if graph.runs().is_empty() {
            accepted_lanes::<false>(graph, keys)
        } else {
            accepted_lanes::<true>(graph, keys)
        }
    };
    graph.spans.has_avx512.then_some(kernel)
}

/// The set of lanes whose keys are accepted.
#[target_feature(enable = "avx512bw,avx512vl,bmi2")]
fn accepted_lanes<const HAS_RUNS: bool>(graph: Narrow<'_>, keys: &LaneKeys<'_>) -> u64 {
    let bounds = GatherBounds::of(graph).unwrap_or_default();
    let lengths = keys.map(|key| key.len().min(i32::MAX as usize) as i32);
    let max_length = lengths.into_iter().fold(0, i32::max) as usize;
    // SAFETY: each load reads one array of sixteen numbers.
    let lengths: [__m512i; VECTORS] = from_fn(|vector| unsafe {
        _mm512_loadu_epi32(lengths.as_chunks::<LANES_PER_VECTOR>().0[vector].as_ptr())
    });

    let low_byte = _mm512_set1_epi32(0xFF);
    let mut states = [_mm512_set1_epi32(graph.start().0 as i32); VECTORS];
    let mut alive: [__mmask16; VECTORS] = [!0; VECTORS];
    let mut behind_mark: [__mmask16; VECTORS] = [0; VECTORS];
    let mut key_bytes = [[_mm512_setzero_si512(); 4]; VECTORS];
    for depth in 0..max_length {
        if depth % 16 == 0 {
            if alive == [0; VECTORS] {
                break;
            }
            for (transposed, sixteen_keys) in key_bytes.iter_mut().zip(keys.as_chunks().0) {
                *transposed = transpose_sixteen_bytes(sixteen_keys, depth);
            }
        }
        for vector in 0..VECTORS {
            // Each lane of `key_bytes` has four bytes of its key, and the shift selects one.
            let bytes = _mm512_and_si512(
                _mm512_srl_epi32(
                    key_bytes[vector][depth / 4 % 4],
                    _mm_cvtsi32_si128(depth as i32 % 4 * 8),
                ),
                low_byte,
            );
            // A lane moves if it is alive and its key has bytes left.
            let moving = _mm512_mask_cmpgt_epi32_mask(
                alive[vector],
                lengths[vector],
                _mm512_set1_epi32(depth as i32),
            );
            let moved = step::<HAS_RUNS>(
                graph.file,
                bounds,
                &mut states[vector],
                &mut behind_mark[vector],
                bytes,
                moving,
            );
            // The lanes that should have moved but could not are no longer alive.
            alive[vector] ^= moving ^ moved;
        }
    }

    let accepted_in = |vector: usize| {
        _mm512_mask_test_epi32_mask(
            alive[vector],
            states[vector],
            _mm512_set1_epi32(1 << Unit::FINAL_BIT),
        )
    };
    (0..VECTORS).fold(0, |accepted, vector| {
        accepted | u64::from(accepted_in(vector)) << (LANES_PER_VECTOR * vector)
    })
}

/// Takes one step in each of the `moving` lanes, on that lane's byte in `bytes`. Returns the mask
/// of the lanes that had such a transition. `bounds` must be those of `file`.
///
/// `states` and `behind_mark` are updated as in [`avx2::step`](super::avx2::step).
#[inline]
#[target_feature(enable = "avx512bw,avx512vl,bmi2")]
fn step<const HAS_RUNS: bool>(
    file: &[u8],
    bounds: GatherBounds,
    states: &mut __m512i,
    behind_mark: &mut __mmask16,
    bytes: __m512i,
    moving: __mmask16,
) -> __mmask16 {
    let splat = _mm512_set1_epi32;

    // Find where in the file each lane reads: at a slot of four bytes, or at a byte of the runs.
    let bases = _mm512_srli_epi32::<{ Unit::BASE_SHIFT }>(*states);
    let slots = _mm512_add_epi32(bases, bytes);
    let run_offsets = _mm512_sub_epi32(bases, splat(bounds.slot_count));
    let in_array = _mm512_mask_cmplt_epu32_mask(moving, slots, splat(bounds.slot_count));
    let mut file_offsets =
        _mm512_add_epi32(_mm512_slli_epi32::<2>(slots), splat(bounds.units_start));
    let mut in_run = 0;
    if HAS_RUNS {
        // The comparison is unsigned, so it also excludes the negative offsets of array states.
        in_run = _mm512_mask_cmplt_epu32_mask(moving, run_offsets, splat(bounds.run_offset_bound));
        file_offsets =
            _mm512_mask_add_epi32(file_offsets, in_run, run_offsets, splat(bounds.runs_start));
    }

    let in_bounds = in_array | in_run;
    // SAFETY: only the lanes of `in_bounds` are read, and their four bytes lie within the file.
    let units = unsafe {
        _mm512_mask_i32gather_epi32::<1>(*states, in_bounds, file_offsets, file.as_ptr().cast())
    };
    *states = units;

    if HAS_RUNS {
        // A lane at a plain label has read no unit, but the label and the bytes that follow it. Its
        // target is one base further on, or two if the second byte is the mark.
        let at_plain_label = in_run & !*behind_mark;
        let second_bytes = _mm512_and_si512(units, splat(0xFF00));
        *behind_mark =
            _mm512_mask_cmpeq_epi32_mask(at_plain_label, second_bytes, splat(i32::from(MARK) << 8));
        let next_bases =
            _mm512_add_epi32(bases, _mm512_mask_blend_epi32(*behind_mark, splat(1), splat(2)));
        *states = _mm512_mask_slli_epi32::<{ Unit::BASE_SHIFT }>(units, at_plain_label, next_bases);
    }

    // The first byte that was read is the label, both in a unit and in a run.
    _mm512_mask_cmpeq_epi32_mask(in_bounds, _mm512_and_si512(units, splat(0xFF)), bytes)
}

/// Sixteen bytes of each key from `depth` on, with zeros past the key's end. In vector `i` of the
/// result, each lane has the bytes `4 * i` to `4 * i + 3` of these sixteen.
#[inline]
#[target_feature(enable = "avx512bw,avx512vl,bmi2")]
fn transpose_sixteen_bytes(keys: &[&[u8]; LANES_PER_VECTOR], depth: usize) -> [__m512i; 4] {
    let load = |lane: usize| {
        let byte_mask =
            _bzhi_u32(!0, keys[lane].len().saturating_sub(depth).min(16) as u32) as __mmask16;
        // SAFETY: a masked load touches only the bytes in its mask, which are within the key.
        unsafe { _mm_maskz_loadu_epi8(byte_mask, keys[lane].as_ptr().wrapping_add(depth).cast()) }
    };
    // The unpacking instructions work on each quarter of a vector separately. So row `i` gets the
    // keys `i`, `i + 4`, `i + 8` and `i + 12`, and each quarter is a 4 × 4 matrix of `u32`.
    let row = |first: usize| {
        let half_row = |first: usize| _mm256_set_m128i(load(first + 4), load(first));
        _mm512_inserti64x4::<1>(_mm512_castsi256_si512(half_row(first)), half_row(first + 8))
    };
    let [row0, row1, row2, row3] = [row(0), row(1), row(2), row(3)];
    let columns_0_1 = [_mm512_unpacklo_epi32(row0, row1), _mm512_unpacklo_epi32(row2, row3)];
    let columns_2_3 = [_mm512_unpackhi_epi32(row0, row1), _mm512_unpackhi_epi32(row2, row3)];
    [
        _mm512_unpacklo_epi64(columns_0_1[0], columns_0_1[1]),
        _mm512_unpackhi_epi64(columns_0_1[0], columns_0_1[1]),
        _mm512_unpacklo_epi64(columns_2_3[0], columns_2_3[1]),
        _mm512_unpackhi_epi64(columns_2_3[0], columns_2_3[1]),
    ]
}
