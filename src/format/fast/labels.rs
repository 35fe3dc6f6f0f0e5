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
                let stored = _mm_packus_epi16(_mm_packs_epi32(a, b), _mm_packs_epi32(c, d));
                let offsets = _mm_setr_epi8(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
                let wanted = _mm_or_si128(offsets, _mm_set1_epi8((group * 16) as i8));
                _mm_movemask_epi8(_mm_cmpeq_epi8(stored, wanted))
            };
            labels.0[group / 4] |= (found as u64) << (group % 4 * 16);
        }
        labels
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
        }
    }
}
