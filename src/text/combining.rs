//! Which characters Form C may join to the one before.

use std::sync::OnceLock;

use unicode_normalization::char::canonical_combining_class;
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

/// Whether `c` is in Form C whatever precedes it. The Unicode tables take 10 ns a character,
/// so their answers are kept, 64 characters to a mask.
#[inline]
pub(super) fn is_inert(c: char) -> bool {
    static MASKS: [OnceLock<u64>; 1024] = [const { OnceLock::new() }; 1024];
    let code = u32::from(c);
    let Some(mask) = MASKS.get(code as usize / 64) else {
        return look_up_inert(c);
    };
    let mask = mask.get_or_init(|| {
        let inert = |bit: &u32| char::from_u32(code & !63 | bit).is_some_and(look_up_inert);
        (0..64).filter(inert).fold(0, |mask, bit| mask | 1 << bit)
    });
    mask >> (code % 64) & 1 == 1
}

/// Whether normalization may join `c` to the character before it, or move it past that.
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
