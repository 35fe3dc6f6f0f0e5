//! Numbers of varying length: seven bits to a byte, the lowest first. The high bit says that more
//! follow.

#[cfg(feature = "build")]
#[inline]
pub(crate) fn write(mut number: u64, out: &mut Vec<u8>) {
    while number >= 0x80 {
        out.push(number as u8 | 0x80);
        number >>= 7;
    }
    out.push(number as u8);
}

/// Takes a number off the front of `bytes`. It ends where they do, if not before.
#[inline]
pub(crate) fn read(bytes: &mut &[u8]) -> u64 {
    let mut number = 0;
    let mut shift = 0u32;
    while let Some(&byte) = bytes.split_off_first() {
        number |= u64::from(byte & 0x7F).wrapping_shl(shift);
        if byte < 0x80 {
            break;
        }
        shift = shift.wrapping_add(7);
    }
    number
}

/// Appends `text` with its length in front.
#[cfg(feature = "build")]
#[inline]
pub(crate) fn write_bytes(text: &[u8], out: &mut Vec<u8>) {
    write(text.len() as u64, out);
    out.extend_from_slice(text);
}

/// Takes what [`write_bytes`] wrote off the front of `bytes`, or as much of it as there is.
#[inline]
pub(crate) fn read_bytes<'a>(bytes: &mut &'a [u8]) -> &'a [u8] {
    let length = read(bytes).min(bytes.len() as u64);
    bytes.split_off(..length as usize).unwrap_or_default()
}
