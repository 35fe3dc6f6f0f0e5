//! Finding all labels of a state in a double array.
//!
//! A double array has no list of a state's transitions. They must be searched for in the state's
//! *block*, the 256 slots from its base on. A slot belongs to the state exactly if the label in it
//! equals the slot's offset in the block:
//!
//! ```text
//! offset in the block    97   98   99   100   101
//! label in the slot      97   98   12   101   101
//! belongs to the state   yes  yes  no   no    yes     The labels are a, b and e.
//! ```
//!
//! The block is searched in eight *parts* of 32 slots, each of which is one comparison with AVX2.
//! Most automata use only a few ranges of bytes, and the parts outside those ranges are skipped.
//!
//! The `compact` layout searches its array of hot states with the same code. It keeps the labels in
//! an array of their own, so its units have one byte.

use crate::traverse::ByteSet;

/// How many consecutive labels share a bit in the mask of label groups.
#[cfg(feature = "build")]
pub(super) const LABELS_PER_GROUP: u32 = 16;

/// The number of slots in one part of a block. A part covers two groups of labels.
const PART_SLOTS: usize = 32;

/// The labels of the state whose base is the first slot of `block`. The slice may be longer than a
/// block, or shorter at the end of the array. The first byte of each unit is its label.
///
/// Bit `g` of `label_groups` says whether the automaton has any label from `16 * g` to
/// `16 * g + 15`.
#[inline]
pub(in crate::format) fn in_block<const N: usize>(block: &[[u8; N]], label_groups: u16) -> ByteSet {
    #[cfg(target_arch = "x86_64")]
    if (N == 1 || N == 4)
        && let Some(whole_block) = block.first_chunk()
        && is_x86_feature_detected!("avx2")
    {
        #[allow(unsafe_code, reason = "listing spends most of its time here")]
        // SAFETY: the processor has AVX2.
        return unsafe { avx2::in_block(whole_block, label_groups) };
    }
    in_block_portable(block, label_groups)
}

/// Calls `search_part` for each part of a block that can have a label, and joins the answers. Bit
/// `i` of an answer says whether slot `i` of that part belongs to the state.
///
/// Both kernels go through this function, so they skip the same parts even if the file is damaged.
#[inline(always)]
fn search_parts(label_groups: u16, search_part: impl Fn(usize) -> u32) -> ByteSet {
    // Four parts fill one half of a `ByteSet`.
    let labels_of = |part: usize| {
        let groups_of_part = (label_groups >> (2 * part)) & 0b11;
        if groups_of_part == 0 {
            0
        } else {
            u128::from(search_part(part)) << (part % 4 * PART_SLOTS)
        }
    };
    ByteSet([
        labels_of(0) | labels_of(1) | labels_of(2) | labels_of(3),
        labels_of(4) | labels_of(5) | labels_of(6) | labels_of(7),
    ])
}

/// The kernel for any processor and any size of unit.
fn in_block_portable<const N: usize>(block: &[[u8; N]], label_groups: u16) -> ByteSet {
    search_parts(label_groups, |part| {
        let slots = block.iter().enumerate().skip(PART_SLOTS * part).take(PART_SLOTS);
        slots.fold(0, |found, (offset, unit)| {
            let belongs_to_state = usize::from(unit[0]) == offset;
            found | u32::from(belongs_to_state) << (offset % PART_SLOTS)
        })
    })
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use std::arch::x86_64::*;

    use super::{PART_SLOTS, search_parts};
    use crate::format::fast::unit::BLOCK_SLOTS;
    use crate::traverse::ByteSet;

    /// The kernel for units of one byte or of four bytes.
    #[target_feature(enable = "avx2")]
    pub fn in_block<const N: usize>(block: &[[u8; N]; BLOCK_SLOTS], label_groups: u16) -> ByteSet {
        let vectors: &[[u8; 32]] = block.as_flattened().as_chunks().0;
        #[allow(unsafe_code, reason = "there is no safe load")]
        // SAFETY: the load reads one array of 32 bytes.
        let load = |index: usize| unsafe { _mm256_loadu_si256(vectors[index].as_ptr().cast()) };

        // With units of four bytes, a part is four vectors. Their labels are masked out, and then
        // narrowed from 32 bits to 16 and from 16 to 8.
        let labels_32_bit = |index: usize| _mm256_and_si256(load(index), _mm256_set1_epi32(0xFF));
        let labels_16_bit =
            |index: usize| _mm256_packs_epi32(labels_32_bit(index), labels_32_bit(index + 1));

        search_parts(label_groups, |part| {
            let labels = if N == 1 {
                load(part)
            } else {
                let packed =
                    _mm256_packus_epi16(labels_16_bit(4 * part), labels_16_bit(4 * part + 2));
                // Packing works within each half of a vector, which leaves the labels out of order
                // in groups of four.
                _mm256_permutevar8x32_epi32(packed, _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7))
            };
            let zero_to_31 = _mm256_setr_epi64x(
                0x0706_0504_0302_0100,
                0x0F0E_0D0C_0B0A_0908,
                0x1716_1514_1312_1110,
                0x1F1E_1D1C_1B1A_1918,
            );
            let offsets = _mm256_or_si256(zero_to_31, _mm256_set1_epi8((PART_SLOTS * part) as i8));
            _mm256_movemask_epi8(_mm256_cmpeq_epi8(labels, offsets)) as u32
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_vector_search_agrees_with_the_portable_one() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let mut units: Vec<[u8; 4]> = Vec::new();
            for offset in 0..=255 {
                let label = if rng.bool() { offset } else { rng.u8(..) };
                units.push([label, rng.u8(..), rng.u8(..), rng.u8(..)]);
            }
            let labels_only: Vec<[u8; 1]> = units.iter().map(|unit| [unit[0]]).collect();
            let label_groups = rng.u16(..);

            let expected = in_block_portable(&units, label_groups);
            assert_eq!(in_block(&units, label_groups), expected);
            assert_eq!(in_block(&labels_only, label_groups), expected);
        }
    }
}
