//! Varints (unsigned LEB128): numbers that take fewer bytes the smaller they are.
//!
//! Each byte holds seven bits of the number, the lowest bits first. A byte's high bit says that
//! another byte follows. So 5 is `05`, and 300, which is 44 + 2 × 128, is `AC 02`.
//!
//! The readers never fail, because their bytes may come from a damaged file. They give some wrong
//! value instead, and their callers must cope with any value.

/// The bit of a byte that says that another byte follows.
const CONTINUES: u8 = 0x80;
/// How many bits of the number each byte holds.
const BITS_PER_BYTE: u32 = 7;

/// Appends `number` to `out`.
#[cfg(feature = "build")]
#[inline]
pub(crate) fn write(mut number: u64, out: &mut Vec<u8>) {
    while number >= u64::from(CONTINUES) {
        out.push(number as u8 | CONTINUES);
        number >>= BITS_PER_BYTE;
    }
    out.push(number as u8);
}

/// Takes a number off the front of `bytes`. If `bytes` end too early, the number ends there too.
#[inline]
pub(crate) fn read(bytes: &mut &[u8]) -> u64 {
    let mut number = 0;
    let mut shift = 0u32;
    while let Some(&byte) = bytes.split_off_first() {
        // A damaged number may be longer than 64 bits, so the shift must not overflow.
        number |= u64::from(byte & !CONTINUES).wrapping_shl(shift);
        if byte < CONTINUES {
            break;
        }
        shift = shift.wrapping_add(BITS_PER_BYTE);
    }
    number
}

/// Appends the length of `bytes` as a varint, and then `bytes`.
#[cfg(feature = "build")]
#[inline]
pub(crate) fn write_bytes(bytes: &[u8], out: &mut Vec<u8>) {
    write(bytes.len() as u64, out);
    out.extend_from_slice(bytes);
}

/// Takes a length and that many bytes off the front of `bytes`, or as many as there are. This reads
/// what `write_bytes` wrote.
#[inline]
pub(crate) fn read_bytes<'a>(bytes: &mut &'a [u8]) -> &'a [u8] {
    let length = read(bytes).min(bytes.len() as u64);
    bytes.split_off(..length as usize).unwrap_or_default()
}
