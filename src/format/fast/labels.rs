//! Finding a state's labels: the slots of its block whose unit has its own offset as label.

use crate::traverse::ByteSet;

/// The labels of the state whose base is the start of `block`. Bit `g` of `groups` says whether
/// the automaton has any label from `16 g` to `16 g + 15`; the other groups are not searched.
#[inline]
pub(super) fn in_block<const N: usize>(block: &[[u8; N]], groups: u16) -> ByteSet {
    #[cfg(target_arch = "x86_64")]
    if N == 4
        && let Some(block) = block.as_flattened().first_chunk()
    {
        return sse2::in_block(block, groups);
    }
    portable(block, groups)
}

/// Like [`in_block`], for a block of bare labels.
#[inline]
pub(in crate::format) fn in_bytes(block: &[u8]) -> ByteSet {
    #[cfg(target_arch = "x86_64")]
    if let Some(block) = block.first_chunk() {
        return sse2::in_bytes(block);
    }
    portable::<1>(block.as_chunks().0, u16::MAX)
}

fn portable<const N: usize>(block: &[[u8; N]], groups: u16) -> ByteSet {
    let mut labels = ByteSet::default();
    for (group, units) in block.chunks(16).take(16).enumerate() {
        if groups >> group & 1 == 1 {
            let bit = |(i, unit): (usize, &[u8; N])| {
                u64::from(usize::from(unit[0]) == group * 16 + i) << i
            };
            labels.0[group / 4] |=
                units.iter().enumerate().map(bit).sum::<u64>() << (group % 4 * 16);
        }
    }
    labels
}

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code, reason = "listing spends most of its time here")]
mod sse2 {
    use std::arch::x86_64::*;

    use crate::traverse::ByteSet;

    #[inline]
    pub fn in_block(block: &[u8; 1024], mut groups: u16) -> ByteSet {
        let mut labels = ByteSet::default();
        while groups != 0 {
            let group = groups.trailing_zeros() as usize;
            groups &= groups - 1;
            let quarters: &[[u8; 16]] = block.as_chunks::<64>().0[group].as_chunks().0;
            // SAFETY: every x86-64 processor has SSE2, and each load reads one 16-byte array.
            let found = unsafe {
                let [a, b, c, d] = [0, 1, 2, 3].map(|i| {
                    _mm_and_si128(
                        _mm_loadu_si128(quarters[i].as_ptr().cast()),
                        _mm_set1_epi32(0xFF),
                    )
                });
                own_labels(_mm_packus_epi16(_mm_packs_epi32(a, b), _mm_packs_epi32(c, d)), group)
            };
            labels.0[group / 4] |= found << (group % 4 * 16);
        }
        labels
    }

    #[inline]
    pub fn in_bytes(block: &[u8; 256]) -> ByteSet {
        let mut labels = ByteSet::default();
        for (group, stored) in block.as_chunks::<16>().0.iter().enumerate() {
            // SAFETY: every x86-64 processor has SSE2, and the load reads one 16-byte array.
            let found = unsafe { own_labels(_mm_loadu_si128(stored.as_ptr().cast()), group) };
            labels.0[group / 4] |= found << (group % 4 * 16);
        }
        labels
    }

    /// A bit for each of a group's 16 labels that equals its offset in the block.
    #[inline]
    #[target_feature(enable = "sse2")]
    fn own_labels(stored: __m128i, group: usize) -> u64 {
        let offsets = _mm_setr_epi8(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
        let wanted = _mm_or_si128(offsets, _mm_set1_epi8((group * 16) as i8));
        _mm_movemask_epi8(_mm_cmpeq_epi8(stored, wanted)) as u64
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
            let groups = rng.u16(..);
            assert_eq!(in_block(&block, groups), portable(&block, groups));
            let bare: Vec<u8> = block.iter().map(|unit| unit[0]).collect();
            assert_eq!(in_bytes(&bare), portable(&block, u16::MAX));
        }
    }
}
