//! The AVX2 kernel: eight keys to a vector, and one gather for each step of a vector.
//!
//! A narrow unit has 32 bits, so a vector holds the states of eight lanes, and eight vectors hold
//! all 64. In round `depth`, every lane follows byte number `depth` of its key. The gathers of the
//! eight vectors do not depend on each other, so their cache misses overlap.
//!
//! Lanes cannot branch. Instead, a *mask* says which lanes an operation applies to. A mask is a
//! vector in which each lane is all ones, which is −1, or all zeros. Two masks drive the loop. A
//! lane is *alive* until a byte has no transition, and *moving* while it is alive and its key has
//! bytes left. For the words `at`, `be` and `by`:
//!
//! ```text
//! key   depth 0   depth 1      at the end
//! by    takes b   takes y      alive and final, so accepted
//! b     takes b   not moving   alive, but not final
//! ox    dies      not moving   not alive
//! ```
//!
//! A round needs one byte of each key, but the keys lie apart in memory. So every sixteen rounds,
//! the next sixteen bytes of all keys are loaded and transposed into vectors.

#![allow(unsafe_code, reason = "gathers make batches faster than single lookups")]

use std::arch::x86_64::*;
use std::array::from_fn;

use super::gather::GatherBounds;
use super::lanes::{LANES, LaneKeys, LookupKernel};
use crate::format::fast::runs::MARK;
use crate::format::fast::{NARROW_BYTES, Narrow, Unit};
use crate::traverse::Traverse;

const LANES_PER_VECTOR: usize = 8;
const VECTORS: usize = LANES / LANES_PER_VECTOR;

/// The kernel, or `None` if this processor cannot run it on `graph`.
pub(super) fn kernel(graph: Narrow<'_>) -> Option<LookupKernel<NARROW_BYTES>> {
    GatherBounds::of(graph)?;
    // SAFETY: the kernel is handed out only if the processor has AVX2.
    let kernel: LookupKernel<NARROW_BYTES> = |graph, keys| unsafe {
        if graph.runs().is_empty() {
            accepted_lanes::<false>(graph, keys)
        } else {
            accepted_lanes::<true>(graph, keys)
        }
    };
    is_x86_feature_detected!("avx2").then_some(kernel)
}

/// The set of lanes whose keys are accepted.
#[target_feature(enable = "avx2")]
fn accepted_lanes<const HAS_RUNS: bool>(graph: Narrow<'_>, keys: &LaneKeys<'_>) -> u64 {
    let bounds = GatherBounds::of(graph).unwrap_or_default();
    let lengths = keys.map(|key| key.len().min(i32::MAX as usize) as i32);
    let max_length = lengths.into_iter().fold(0, i32::max) as usize;
    let (lengths, _) = lengths.as_chunks::<LANES_PER_VECTOR>();
    // SAFETY: each load reads one array of eight numbers.
    let lengths: [__m256i; VECTORS] =
        from_fn(|vector| unsafe { _mm256_loadu_si256(lengths[vector].as_ptr().cast()) });

    let low_byte = _mm256_set1_epi32(0xFF);
    let mut states = [_mm256_set1_epi32(graph.start().0 as i32); VECTORS];
    let mut alive = [_mm256_set1_epi32(-1); VECTORS];
    let mut behind_mark = [_mm256_setzero_si256(); VECTORS];
    let mut key_bytes = [[_mm256_setzero_si256(); 4]; VECTORS];
    for depth in 0..max_length {
        if depth % 16 == 0 {
            if alive.iter().all(|&mask| _mm256_movemask_epi8(mask) == 0) {
                break;
            }
            for (transposed, eight_keys) in key_bytes.iter_mut().zip(keys.as_chunks().0) {
                *transposed = transpose_sixteen_bytes(eight_keys, depth);
            }
        }
        // Each lane of `key_bytes` has four bytes of its key, and this shift selects among them.
        let shift = _mm_cvtsi32_si128(depth as i32 % 4 * 8);
        for vector in 0..VECTORS {
            let four_bytes = key_bytes[vector][depth / 4 % 4];
            let bytes = _mm256_and_si256(_mm256_srl_epi32(four_bytes, shift), low_byte);
            let has_byte = _mm256_cmpgt_epi32(lengths[vector], _mm256_set1_epi32(depth as i32));
            let moving = _mm256_and_si256(alive[vector], has_byte);
            let moved = step::<HAS_RUNS>(
                graph.file,
                bounds,
                &mut states[vector],
                &mut behind_mark[vector],
                bytes,
                moving,
            );
            let died = _mm256_xor_si256(moving, moved);
            alive[vector] = _mm256_xor_si256(alive[vector], died);
        }
    }

    let mut accepted = 0;
    for vector in 0..VECTORS {
        // `movemask` collects the sign bits of the lanes, so the final bit is shifted there.
        let is_final = _mm256_slli_epi32::<{ 31 - Unit::FINAL_BIT as i32 }>(states[vector]);
        let is_accepted = _mm256_and_si256(alive[vector], is_final);
        let bits = _mm256_movemask_ps(_mm256_castsi256_ps(is_accepted));
        accepted |= (bits as u64) << (LANES_PER_VECTOR * vector);
    }
    accepted
}

/// Takes one step in each of the `moving` lanes, on that lane's byte in `bytes`. Returns the mask
/// of the lanes that had such a transition. `bounds` must be those of `file`.
///
/// Lanes that are not moving keep their states. A moving lane without the transition is left with
/// a state that means nothing. A lane has no room for [`Unit::BEHIND_MARK`], so that bit is kept in
/// the mask `behind_mark`. The mask is cleared in lanes that are not moving, so a lane that has
/// stopped must not move again.
#[inline]
#[target_feature(enable = "avx2")]
pub(crate) fn step<const HAS_RUNS: bool>(
    file: &[u8],
    bounds: GatherBounds,
    states: &mut __m256i,
    behind_mark: &mut __m256i,
    bytes: __m256i,
    moving: __m256i,
) -> __m256i {
    const BASE_SHIFT: i32 = Unit::BASE_SHIFT as i32;
    let splat = _mm256_set1_epi32;
    let is_below = |numbers, bound: i32| _mm256_cmpgt_epi32(splat(bound), numbers);

    // Find where in the file each lane reads: at a slot of four bytes, or at a byte of the runs.
    let bases = _mm256_srli_epi32::<BASE_SHIFT>(*states);
    let slots = _mm256_add_epi32(bases, bytes);
    let run_offsets = _mm256_sub_epi32(bases, splat(bounds.slot_count));
    let in_array = _mm256_and_si256(moving, is_below(slots, bounds.slot_count));
    let mut file_offsets =
        _mm256_add_epi32(_mm256_slli_epi32::<2>(slots), splat(bounds.units_start));
    let mut in_run = _mm256_setzero_si256();
    if HAS_RUNS {
        // AVX2 compares only signed numbers, so both ends of the range need a test.
        let is_negative = is_below(run_offsets, 0);
        let is_before_end = is_below(run_offsets, bounds.run_offset_bound);
        in_run = _mm256_and_si256(moving, _mm256_andnot_si256(is_negative, is_before_end));
        let offsets_if_in_run = _mm256_add_epi32(run_offsets, splat(bounds.runs_start));
        file_offsets = _mm256_blendv_epi8(file_offsets, offsets_if_in_run, in_run);
    }

    let in_bounds = _mm256_or_si256(in_array, in_run);
    // SAFETY: only the lanes of `in_bounds` are read, and their four bytes lie within the file.
    let units = unsafe {
        _mm256_mask_i32gather_epi32::<1>(*states, file.as_ptr().cast(), file_offsets, in_bounds)
    };
    *states = units;

    if HAS_RUNS {
        // A lane at a plain label has read no unit, but the label and the bytes that follow it. Its
        // target is one base further on, or two if the second byte is the mark.
        let at_plain_label = _mm256_andnot_si256(*behind_mark, in_run);
        let second_bytes = _mm256_and_si256(units, splat(0xFF00));
        let is_mark = _mm256_cmpeq_epi32(second_bytes, splat(i32::from(MARK) << 8));
        *behind_mark = _mm256_and_si256(at_plain_label, is_mark);
        // Subtracting a mask adds one in its lanes.
        let next_bases = _mm256_sub_epi32(_mm256_add_epi32(bases, splat(1)), *behind_mark);
        let next_states = _mm256_slli_epi32::<BASE_SHIFT>(next_bases);
        *states = _mm256_blendv_epi8(units, next_states, at_plain_label);
    }

    // The first byte that was read is the label, both in a unit and in a run.
    let labels = _mm256_and_si256(units, splat(0xFF));
    _mm256_and_si256(in_bounds, _mm256_cmpeq_epi32(labels, bytes))
}

/// Sixteen bytes of each key from `depth` on, with zeros past the key's end. In vector `i` of the
/// result, each lane has the bytes `4 * i` to `4 * i + 3` of these sixteen.
#[inline]
#[target_feature(enable = "avx2")]
fn transpose_sixteen_bytes(keys: &[&[u8]; LANES_PER_VECTOR], depth: usize) -> [__m256i; 4] {
    // The unpacking instructions work on each half of a vector separately. So the low halves get
    // the keys 0 to 3, the high halves get the keys 4 to 7, and each is a 4 × 4 matrix of `u32`.
    let mut rows = [_mm256_setzero_si256(); 4];
    for (lane, row) in rows.iter_mut().enumerate() {
        let low = first_sixteen_bytes(keys[lane].get(depth..).unwrap_or_default());
        let high = first_sixteen_bytes(keys[lane + 4].get(depth..).unwrap_or_default());
        *row = _mm256_setr_epi64x(low.0 as i64, low.1 as i64, high.0 as i64, high.1 as i64);
    }
    let [row0, row1, row2, row3] = rows;
    let columns_0_1 = [_mm256_unpacklo_epi32(row0, row1), _mm256_unpacklo_epi32(row2, row3)];
    let columns_2_3 = [_mm256_unpackhi_epi32(row0, row1), _mm256_unpackhi_epi32(row2, row3)];
    [
        _mm256_unpacklo_epi64(columns_0_1[0], columns_0_1[1]),
        _mm256_unpackhi_epi64(columns_0_1[0], columns_0_1[1]),
        _mm256_unpacklo_epi64(columns_2_3[0], columns_2_3[1]),
        _mm256_unpackhi_epi64(columns_2_3[0], columns_2_3[1]),
    ]
}

/// The bytes 0 to 7 and 8 to 15 as two little-endian numbers, with zeros past the end of `bytes`.
///
/// Nothing past the end may be read, and AVX2 has no masked load of bytes. So one load starts at
/// the first byte, another ends at the last byte, and the two may overlap.
#[inline(always)]
fn first_sixteen_bytes(bytes: &[u8]) -> (u64, u64) {
    let bytes = &bytes[..bytes.len().min(16)];
    if let Some((&first, &last)) = bytes.first_chunk::<8>().zip(bytes.last_chunk::<8>()) {
        let overlap_bits = 8 * (16 - bytes.len() as u32);
        (u64::from_le_bytes(first), u64::from_le_bytes(last).unbounded_shr(overlap_bits))
    } else if let Some((&first, &last)) = bytes.first_chunk::<4>().zip(bytes.last_chunk::<4>()) {
        // The bytes that both loads have come to lie on each other, where `|` does no harm.
        let first = u64::from(u32::from_le_bytes(first));
        let last = u64::from(u32::from_le_bytes(last));
        (first | last << (8 * (bytes.len() - 4)), 0)
    } else {
        (bytes.iter().rfold(0, |number, &byte| number << 8 | u64::from(byte)), 0)
    }
}
