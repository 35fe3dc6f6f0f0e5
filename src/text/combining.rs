//! Which characters NFC may combine with the character before them.
//!
//! `e` followed by U+0301 becomes `é`, so U+0301 *may combine*. Most characters are *inert*: they
//! are in NFC whatever stands before them, and a text of such characters needs no normalizing.

use std::sync::OnceLock;

use unicode_normalization::char::canonical_combining_class;
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

/// Whether `c` is in NFC whatever precedes it.
///
/// Unicode's tables take 10 ns for a character, so the answers for the Basic Multilingual Plane are
/// cached, as one bit mask for each block of 64 characters.
#[inline]
pub(super) fn is_inert(c: char) -> bool {
    static MASKS: [OnceLock<u64>; 1024] = [const { OnceLock::new() }; 1024];
    let code = u32::from(c);
    let Some(mask) = MASKS.get(code as usize / 64) else {
        return look_up_inert(c);
    };
    let mask = mask.get_or_init(|| {
        let block_start = code / 64 * 64;
        let mut mask = 0;
        for bit in 0..64 {
            if char::from_u32(block_start + bit).is_some_and(look_up_inert) {
                mask |= 1 << bit;
            }
        }
        mask
    });
    mask >> (code % 64) & 1 == 1
}

/// Whether normalization may combine `c` with the character before it, or reorder the two.
pub(crate) fn may_combine(c: char) -> bool {
    if is_inert(c) {
        return false;
    }
    // Some characters are no marks themselves but decompose into marks, as U+0F73 does.
    let first = std::iter::once(c).nfd().next().unwrap_or(c);
    canonical_combining_class(first) != 0
        || is_nfc_quick(std::iter::once(first)) == IsNormalized::Maybe
}

fn look_up_inert(c: char) -> bool {
    canonical_combining_class(c) == 0 && is_nfc_quick(std::iter::once(c)) == IsNormalized::Yes
}
