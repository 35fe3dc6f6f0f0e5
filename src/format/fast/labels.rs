//! Finding a state's labels: the slots of its block whose unit has its own offset as label.

use crate::traverse::ByteSet;

/// The labels of the state whose base is the start of `block`. Bit `g` of `groups` says whether
/// the automaton has any label from `16 g` to `16 g + 15`; the others need not be searched for.
#[inline]
pub(in crate::format) fn in_block<const N: usize>(block: &[[u8; N]], groups: u16) -> ByteSet {
    #[cfg(target_arch = "x86_64")]
    if (N == 1 || N == 4)
        && let Some(block) = block.first_chunk()
        && is_x86_feature_detected!("avx2")
    {
        #[allow(unsafe_code, reason = "listing spends most of its time here")]
        // SAFETY: the processor has AVX2.
        return unsafe { avx2::in_block(block, groups) };
    }
    portable(block, groups)
}

/// Both ways search 32 labels at a time, and skip the same ones.
#[inline(always)]
fn gather(groups: u16, search: impl Fn(usize) -> u32) -> ByteSet {
    let eighth = |index: usize| {
        if groups >> (2 * index) & 3 == 0 {
            0
        } else {
            u128::from(search(index)) << (index % 4 * 32)
        }
    };
    ByteSet([
        eighth(0) | eighth(1) | eighth(2) | eighth(3),
        eighth(4) | eighth(5) | eighth(6) | eighth(7),
    ])
}

fn portable<const N: usize>(block: &[[u8; N]], groups: u16) -> ByteSet {
    gather(groups, |eighth| {
        let units = block.iter().enumerate().skip(32 * eighth).take(32);
        units.fold(0, |found, (offset, unit)| {
            found | u32::from(usize::from(unit[0]) == offset) << (offset % 32)
        })
    })
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use std::arch::x86_64::*;

    use crate::traverse::ByteSet;

    /// For units of one or four bytes.
    #[target_feature(enable = "avx2")]
    pub fn in_block<const N: usize>(block: &[[u8; N]; 256], groups: u16) -> ByteSet {
        let vectors: &[[u8; 32]] = block.as_flattened().as_chunks().0;
        #[allow(unsafe_code, reason = "there is no safe load")]
        // SAFETY: it reads one array of 32 bytes.
        let load = |index: usize| unsafe { _mm256_loadu_si256(vectors[index].as_ptr().cast()) };
        let labels = |index: usize| _mm256_and_si256(load(index), _mm256_set1_epi32(0xFF));
        super::gather(groups, |eighth| {
            let stored = if N == 1 {
                load(eighth)
            } else {
                let pair = |first: usize| _mm256_packs_epi32(labels(first), labels(first + 1));
                // Packing works within halves, so the groups of four labels must be put in order.
                let packed = _mm256_packus_epi16(pair(4 * eighth), pair(4 * eighth + 2));
                _mm256_permutevar8x32_epi32(packed, _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7))
            };
            let offsets = _mm256_setr_epi64x(
                0x0706_0504_0302_0100,
                0x0F0E_0D0C_0B0A_0908,
                0x1716_1514_1312_1110,
                0x1F1E_1D1C_1B1A_1918,
            );
            let wanted = _mm256_or_si256(offsets, _mm256_set1_epi8((32 * eighth) as i8));
            _mm256_movemask_epi8(_mm256_cmpeq_epi8(stored, wanted)) as u32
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
            let unit = |i: u8| {
                [if rng.bool() { i } else { rng.u8(..) }, rng.u8(..), rng.u8(..), rng.u8(..)]
            };
            let block: Vec<[u8; 4]> = (0..=255).map(unit).collect();
            let bare: Vec<[u8; 1]> = block.iter().map(|unit| [unit[0]]).collect();
            let groups = rng.u16(..);
            assert_eq!(
                [in_block(&block, groups), in_block(&bare, groups)],
                [portable(&block, groups); 2]
            );
        }
    }
}
