//! Checking that a node of an `fst` file can be read.
//!
//! That crate trusts its files, and panics on a damaged one. Its older files have no checksum to
//! rule out damage. So each node is checked here before the crate is asked to decode it.
//!
//! A node's address is that of its last byte, and it is read backwards from there. The two highest
//! bits of that byte choose among three forms:
//!
//! ```text
//! 11  [label]                               one transition, to the node before
//! 10  output, distance, widths, [label]     one transition
//! 0f  [final output], outputs, distances, labels, [index], widths, [count]
//! ```
//!
//! The bit `f` says whether the node is final, and parts in brackets are optional. The last byte's
//! other six bits may hold the label or the count. If they are zero, that takes a byte of its own.
//! A distance leads back from the node's first byte to a target, and the distance 0 stands for the
//! final node without transitions.

/// The address of the final node without transitions, which is not stored.
const LEAF: usize = 0;
/// The version and the type come before the first node.
const HEADER_BYTES: usize = 16;
/// From version 2 on, a node with more transitions than this has an index of all bytes.
const MOST_WITHOUT_INDEX: usize = 32;
const INDEX_BYTES: usize = 256;
/// The most bytes of a distance or an output.
const MAX_WIDTH: usize = 8;

/// The two highest bits of a node's last byte. The fourth form is a node that is not final, with
/// any number of transitions.
const ONE_TO_PREVIOUS: u8 = 0b11;
const ONE_TRANSITION: u8 = 0b10;
const FINAL: u8 = 0b01;

/// Whether the node at `address` lies within `file`, and all its transitions lead backwards.
pub(super) fn is_readable(file: &[u8], address: usize) -> bool {
    address == LEAF || measure(file, address).is_some()
}

/// Passes over the parts of the node at `address` from back to front. Returns `None` if any part or
/// target lies outside the file.
fn measure(file: &[u8], address: usize) -> Option<()> {
    let has_indexes = *file.first()? >= 2;
    let mut before = file.get(HEADER_BYTES..=address)?;
    let mut take = |count: usize| before.split_off(before.len().checked_sub(count)?..);
    let last = take(1)?[0];
    let form = last >> 6;
    let inline = usize::from(last & 0x3F);
    let own_byte = take(usize::from(inline == 0))?.first().copied();
    if form == ONE_TO_PREVIOUS {
        return Some(());
    }
    let widths = usize::from(take(1)?[0]);
    let distance_width = widths >> 4;
    let output_width = widths & 0xF;
    let count = match own_byte {
        _ if form == ONE_TRANSITION => 1,
        // A count of 1 would have been inline, so it stands for 256.
        Some(1) => 256,
        Some(count) => count.into(),
        None => inline,
    };
    if distance_width.max(output_width) > MAX_WIDTH || (count > 0 && distance_width == 0) {
        return None;
    }
    if form != ONE_TRANSITION {
        take(if has_indexes && count > MOST_WITHOUT_INDEX { INDEX_BYTES } else { 0 })?;
        take(count)?;
    }
    let distances = take(count * distance_width)?;
    take((count + usize::from(form == FINAL)) * output_width)?;
    let first_byte = (HEADER_BYTES + before.len()) as u64;
    let leads_back = |distance: &[u8]| {
        distance.iter().rfold(0, |sum, &byte| sum << 8 | u64::from(byte)) <= first_byte
    };
    distances.chunks(distance_width.max(1)).all(leads_back).then_some(())
}
