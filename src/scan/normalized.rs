//! Normalizing a window of text, while keeping track of where each part of it came from.
//!
//! Most text needs no change, and is then walked in place. Otherwise the text is copied, and only
//! the characters with the flag [`MAY_CHANGE`] are looked at. If such a character changes its
//! length, all later offsets shift, and that [`Shift`] is recorded. With folded case:
//!
//! ```text
//! text         G R O ẞ !       ẞ has three bytes, at 3..6
//! normalized   g r o s s !     one shift: the text 3..6 ends at 5
//! ```
//!
//! So the `!` at offset 5 of the normalized text is at offset 6 of the text.

use std::ops::Range;

use super::classes::MAY_CHANGE;
use super::flags::BOUNDARY;
use crate::bits::{BitSet, set_positions};
use crate::text::{Folded, Normalization, first_char, is_invisible, last_char};

/// The normalized form of one window. It does not own the window's text, so most methods
/// take that text or its flags as an argument.
#[derive(Default)]
pub(super) struct NormalizedText {
    /// The normalized text. It is empty if the text needed no change.
    copy: Vec<u8>,
    /// The changes of length, from left to right.
    shifts: Vec<Shift>,
    /// If there are shifts: the flags of the text, moved to their positions in the normalized text.
    flags: Vec<u8>,
    /// A buffer for the positions that have [`MAY_CHANGE`].
    changes: BitSet,
}

/// A character, with any accents after it, whose normalized form has another length.
struct Shift {
    /// Where the character is in the text.
    in_text: Range<usize>,
    /// Where its normalized form ends in the normalized text.
    normalized_end: usize,
}

impl NormalizedText {
    /// Normalizes `text`, whose bytes have these `flags`. `may_change` says whether any of them has
    /// [`MAY_CHANGE`].
    pub fn make(
        &mut self,
        text: &[u8],
        flags: &[u8],
        may_change: bool,
        normalization: Normalization,
    ) {
        self.copy.clear();
        self.shifts.clear();
        let copied = if may_change { self.copy_changes(text, flags, normalization) } else { 0 };
        if copied > 0 || normalization.folds() {
            self.copy.extend_from_slice(&text[copied..]);
        }
        // ASCII capitals are not flagged. They are so common that one pass over all bytes is
        // faster.
        if normalization.folds() {
            self.copy.make_ascii_lowercase();
        }
        if !self.shifts.is_empty() {
            self.move_flags(flags);
        }
    }

    /// Copies `text` with its changes, up to the end of the last change. Returns the number of
    /// bytes of `text` that were consumed, which is 0 if nothing changed after all.
    fn copy_changes(&mut self, text: &[u8], flags: &[u8], normalization: Normalization) -> usize {
        self.changes.gather(flags, MAY_CHANGE);
        let mut copied = 0;
        let mut examined = 0;
        for at in set_positions(&self.changes, 0) {
            // An accent may have been dealt with already, as part of the segment before it.
            if at < examined {
                continue;
            }
            let Some(letter) = first_char(&text[at..]) else { continue };
            let segment = segment_around(text, flags, at, letter, normalization);
            examined = segment.end;
            let mut buffer = [0; 4];
            let replacement = match normalization.of_letter(letter) {
                // One character that becomes one character is the usual case, and needs no
                // allocation.
                Folded::To(other) if segment.len() == letter.len_utf8() => {
                    other.encode_utf8(&mut buffer).as_bytes().into()
                }
                _ => normalization.apply_bytes(&text[segment.clone()]),
            };
            if *replacement == text[segment.clone()] {
                continue;
            }
            self.copy.extend_from_slice(&text[copied..segment.start]);
            self.copy.extend_from_slice(&replacement);
            copied = segment.end;
            if replacement.len() != segment.len() {
                debug_assert!(!replacement.is_empty(), "only invisible characters fold to nothing");
                self.shifts.push(Shift { in_text: segment, normalized_end: self.copy.len() });
            }
        }
        copied
    }

    /// Fills `self.flags` from the `flags` of the text. A shifted character keeps the flags of its
    /// first byte, and its other bytes get none.
    fn move_flags(&mut self, flags: &[u8]) {
        self.flags.clear();
        let mut moved = 0;
        for Shift { in_text, normalized_end } in &self.shifts {
            self.flags.extend_from_slice(&flags[moved..=in_text.start]);
            self.flags.resize(*normalized_end, 0);
            moved = in_text.end;
        }
        self.flags.extend_from_slice(&flags[moved..]);
    }

    /// The normalized text. `text` must start with the text that it was made from.
    #[inline]
    pub fn bytes<'a>(&'a self, text: &'a [u8]) -> &'a [u8] {
        if self.copy.is_empty() { text } else { &self.copy }
    }

    /// Whether any offset differs between the text and the normalized text.
    pub fn has_shifts(&self) -> bool {
        !self.shifts.is_empty()
    }

    /// The flags of the normalized text, given those of the text.
    pub fn flags<'a>(&'a self, of_text: &'a [u8]) -> &'a [u8] {
        if self.shifts.is_empty() { of_text } else { &self.flags }
    }

    /// The offset in the text for an `offset` in the normalized text, which must not lie inside a
    /// shifted character.
    #[inline]
    pub fn in_text(&self, offset: usize) -> usize {
        let before =
            &self.shifts[..self.shifts.partition_point(|shift| shift.normalized_end <= offset)];
        before.last().map_or(offset, |shift| shift.in_text.end + (offset - shift.normalized_end))
    }

    /// The offset in the normalized text for an `offset` in the text. This is the inverse of
    /// [`in_text`](Self::in_text).
    pub fn in_normalized(&self, offset: usize) -> usize {
        let before =
            &self.shifts[..self.shifts.partition_point(|shift| shift.in_text.end <= offset)];
        before.last().map_or(offset, |shift| shift.normalized_end + (offset - shift.in_text.end))
    }
}

/// The range of `text` that must be normalized together with the `letter` at `at`: a base character
/// and the combining characters after it.
///
/// A segment never spans a boundary, so that every boundary has a position in the normalized text.
/// It never includes an invisible character either, which must stay for a match to read or to skip.
#[inline]
fn segment_around(
    text: &[u8],
    flags: &[u8],
    at: usize,
    letter: char,
    normalization: Normalization,
) -> Range<usize> {
    let joins = |at: usize, letter: char| {
        flags[at] & (MAY_CHANGE | BOUNDARY) == MAY_CHANGE
            && normalization.of_letter(letter) == Folded::Joins
    };
    let mut start = at;
    if joins(at, letter)
        && let Some(base) = last_char(&text[..at])
        && !is_invisible(base)
    {
        start -= base.len_utf8();
    }
    let mut end = at + letter.len_utf8();
    while let Some(next) = first_char(&text[end..]).filter(|&next| joins(end, next)) {
        end += next.len_utf8();
    }
    start..end
}
