//! A text as the dictionary would spell it: its *keys*.
//!
//! Most text needs no change, and is then walked in place. Otherwise only the characters that
//! change are looked at, and only those that change their length are remembered.

use std::ops::Range;

use super::classes::MAY_CHANGE;
use super::flags::BOUNDARY;
use crate::bits::{BitSet, set_positions};
use crate::text::{Folded, Normalization, first_char, is_invisible, last_char};

#[derive(Default)]
pub(super) struct NormalizedText {
    /// Empty if they are the text itself.
    copy: Vec<u8>,
    shifts: Vec<Shift>,
    /// If there are shifts: the text's marks, moved to their keys.
    flags: Vec<u8>,
    changes: BitSet,
}

/// A character, with its accents, whose key has another length.
struct Shift {
    in_text: Range<usize>,
    key_end: usize,
}

impl NormalizedText {
    /// `has_changes` says whether any of the `flags` of `text` has [`MAY_CHANGE`].
    pub fn make(&mut self, text: &[u8], flags: &[u8], has_changes: bool, form: Normalization) {
        self.copy.clear();
        self.shifts.clear();
        let copied = if has_changes { self.copy_changes(text, flags, form) } else { 0 };
        if copied > 0 || form.folds() {
            self.copy.extend_from_slice(&text[copied..]);
        }
        if form.folds() {
            self.copy.make_ascii_lowercase();
        }
        if !self.shifts.is_empty() {
            self.move_flags(flags);
        }
    }

    /// Copies `text` up to the end of its last change, and returns that.
    fn copy_changes(&mut self, text: &[u8], flags: &[u8], form: Normalization) -> usize {
        self.changes.gather(flags, MAY_CHANGE);
        let mut copied = 0;
        let mut seen = 0;
        for at in set_positions(&self.changes, 0) {
            let Some(letter) = first_char(&text[at..]).filter(|_| at >= seen) else { continue };
            let segment = segment_around(text, flags, at, letter, form);
            seen = segment.end;
            let mut room = [0; 4];
            let key = match form.of_letter(letter) {
                Folded::To(other) if segment.len() == letter.len_utf8() => {
                    other.encode_utf8(&mut room).as_bytes().into()
                }
                _ => form.apply_bytes(&text[segment.clone()]),
            };
            if *key == text[segment.clone()] {
                continue;
            }
            self.copy.extend_from_slice(&text[copied..segment.start]);
            self.copy.extend_from_slice(&key);
            copied = segment.end;
            if key.len() != segment.len() {
                debug_assert!(!key.is_empty(), "only invisible characters fold to nothing");
                self.shifts.push(Shift { in_text: segment, key_end: self.copy.len() });
            }
        }
        copied
    }

    fn move_flags(&mut self, flags: &[u8]) {
        self.flags.clear();
        let mut moved = 0;
        for Shift { in_text, key_end } in &self.shifts {
            self.flags.extend_from_slice(&flags[moved..=in_text.start]);
            self.flags.resize(*key_end, 0);
            moved = in_text.end;
        }
        self.flags.extend_from_slice(&flags[moved..]);
    }

    /// The keys of `text`, from which they were made.
    #[inline]
    pub fn bytes<'a>(&'a self, text: &'a [u8]) -> &'a [u8] {
        if self.copy.is_empty() { text } else { &self.copy }
    }

    /// Whether any key has another place than its character.
    pub fn has_shifts(&self) -> bool {
        !self.shifts.is_empty()
    }

    /// Their marks, given those of the text.
    pub fn flags<'a>(&'a self, of_text: &'a [u8]) -> &'a [u8] {
        if self.shifts.is_empty() { of_text } else { &self.flags }
    }

    /// Where the character whose key starts at `place` is in the text.
    #[inline]
    pub fn in_text(&self, place: usize) -> usize {
        let before = &self.shifts[..self.shifts.partition_point(|shift| shift.key_end <= place)];
        before.last().map_or(place, |shift| shift.in_text.end + (place - shift.key_end))
    }

    /// The other way.
    pub fn in_normalized(&self, place: usize) -> usize {
        let before =
            &self.shifts[..self.shifts.partition_point(|shift| shift.in_text.end <= place)];
        before.last().map_or(place, |shift| shift.key_end + (place - shift.in_text.end))
    }
}

/// The `letter` at `at` with its neighbours that must be normalized together with it. That ends at
/// a boundary, so that each has its place among the keys, and at an invisible character, which
/// stays for a match to take or leave.
#[inline]
fn segment_around(
    text: &[u8],
    flags: &[u8],
    at: usize,
    letter: char,
    form: Normalization,
) -> Range<usize> {
    let joins = |at: usize, letter: char| {
        flags[at] & (MAY_CHANGE | BOUNDARY) == MAY_CHANGE && form.of_letter(letter) == Folded::Joins
    };
    let base = joins(at, letter).then(|| last_char(&text[..at])).flatten();
    let start = at - base.filter(|&base| !is_invisible(base)).map_or(0, char::len_utf8);
    let mut end = at + letter.len_utf8();
    while let Some(next) = first_char(&text[end..]).filter(|&next| joins(end, next)) {
        end += next.len_utf8();
    }
    start..end
}
