//! Finding the boundaries of a text from the classes of its bytes.
//!
//! The result is a byte of *flags* for each byte of the text. It is the byte's
//! [class](super::classes), in which [`STARTS_UNIT`] has become [`BOUNDARY`]. Nearly all boundaries
//! follow from the classes of two neighbours, and the compiler turns that loop into vector code:
//!
//! ```text
//! text         I  t  '  s     3  0  .
//! class        W  W  M  W  S  W  W  M      WORD, MID_WORD, SPACE
//! by pairs     |     |  |  |  |     |
//! undecided          ?                     MID_WORD between two words
//! decided      |           |  |     |
//! ```
//!
//! The few positions that are left *undecided* are then visited one by one. A short rule decides
//! them if their neighbours are ASCII. Otherwise the definition in [`Units`] cuts the text from the
//! last boundary to the next space.

use super::classes::{ClassTable, IRREGULAR, JOINING, MID_WORD, SLOW_PATH, STARTS_UNIT, WORD};
use crate::bits::{BitSet, set_positions};
use crate::text::Units;

/// In a byte's flags: a unit starts at this byte.
pub(super) const BOUNDARY: u8 = STARTS_UNIT;
/// In a byte's flags: the classes alone could not tell the boundaries around this byte.
const UNDECIDED: u8 = IRREGULAR;

/// The flags of a text, with the buffers for finding them.
#[derive(Default)]
pub(super) struct ByteFlags {
    /// The class of byte `i` is at index `i + 1`. There is an extra class at each end, so that the
    /// first and the last byte have neighbours too.
    classes: Vec<u8>,
    /// The flags of each byte.
    pub flags: Vec<u8>,
    /// A buffer for the positions that have [`UNDECIDED`].
    undecided: BitSet,
}

impl ByteFlags {
    /// Finds the flags of `text`, which must start at a boundary. Returns the union of all of them.
    pub fn compute(&mut self, text: &[u8], table: &ClassTable) -> u8 {
        self.classes.resize(text.len() + 2, 0);
        self.classes[text.len() + 1] = STARTS_UNIT;
        table.classify(text, &mut self.classes[1..=text.len()]);
        self.flags.resize(text.len(), 0);
        let Some(&first_byte) = text.first() else { return 0 };
        let second_space_flag = if table.any_space { SLOW_PATH } else { 0 };
        let first_classes = [0, self.classes[1], self.classes[2]];
        self.flags[0] = flags_of_byte([0, first_byte], first_classes, second_space_flag) | BOUNDARY;

        // The other bytes are read through shifted slices that all have one length. The loop then
        // needs no bounds checks, and the compiler can vectorize it.
        let length = text.len() - 1;
        let flags = &mut self.flags[1..][..length];
        let [bytes_before, bytes] = [0, 1].map(|shift| &text[shift..][..length]);
        let [before, own, next] = [1, 2, 3].map(|shift| &self.classes[shift..][..length]);
        let mut all_flags = 0;
        for at in 0..length {
            let classes = [before[at], own[at], next[at]];
            flags[at] = flags_of_byte([bytes_before[at], bytes[at]], classes, second_space_flag);
            all_flags |= flags[at];
        }
        all_flags |= self.flags[0];
        if all_flags & UNDECIDED != 0 {
            self.decide_undecided(text, table.units);
        }
        all_flags
    }

    /// Corrects the boundaries around each position that has [`UNDECIDED`].
    fn decide_undecided(&mut self, text: &[u8], units: Units) {
        let mut undecided = std::mem::take(&mut self.undecided);
        undecided.gather(&self.flags, UNDECIDED);
        let mut decided_up_to = 0;
        for at in set_positions(&undecided, 0) {
            if at >= decided_up_to && !self.decide_by_ascii_rule(text, at, units) {
                decided_up_to = self.decide_by_definition(text, at, units);
            }
        }
        self.undecided = undecided;
    }

    /// Decides the position `at` if it is one of the two common cases: a CR LF, or ASCII
    /// punctuation between two ASCII characters. Returns whether it was.
    #[inline]
    fn decide_by_ascii_rule(&mut self, text: &[u8], at: usize, units: Units) -> bool {
        if text[at..].starts_with(b"\r\n") {
            if matches!(units, Units::Words | Units::Letters) {
                self.flags[at + 1] &= !BOUNDARY;
            }
            return true;
        }
        let around = at.checked_sub(1).and_then(|before| text[before..].first_chunk::<3>());
        let Some(&[before, middle, after]) = around.filter(|three| three.is_ascii()) else {
            return false;
        };
        let are_letters = before.is_ascii_alphabetic() && after.is_ascii_alphabetic();
        let are_digits = before.is_ascii_digit() && after.is_ascii_digit();
        // These are the rules WB6, WB7, WB11 and WB12 of Unicode's annex 29, for ASCII.
        let joins = match middle {
            b'.' | b'\'' => are_letters || are_digits,
            b':' => are_letters,
            b',' | b';' => are_digits,
            _ => return false,
        };
        debug_assert_eq!(units, Units::Words, "nothing else has a middle");
        if joins {
            self.flags[at] &= !BOUNDARY;
            self.flags[at + 1] &= !BOUNDARY;
        }
        true
    }

    /// Lets the definition cut the stretch of text around `at`, and returns the end of that
    /// stretch.
    fn decide_by_definition(&mut self, text: &[u8], at: usize, units: Units) -> usize {
        let start = self.flags[..at].iter().rposition(|flags| flags & BOUNDARY != 0).unwrap_or(0);
        // The stretch ends with a space or a line end, since nothing after one can move a boundary
        // before it. The exception is a space after an irregular character, whose class is
        // `self.classes[at]`. That character may attach to the space.
        let is_break =
            |&at: &usize| matches!(text[at], b' ' | b'\n') && self.classes[at] & IRREGULAR == 0;
        let end = (at + 1..text.len()).find(is_break).map_or(text.len(), |space| space + 1);
        for flags in &mut self.flags[start..end] {
            *flags &= !BOUNDARY;
        }
        let mut boundary = start;
        for unit in units.split(&text[start..end]) {
            self.flags[boundary] |= BOUNDARY;
            boundary += unit.len();
        }
        end
    }
}

/// The flags of one byte. They follow from the byte and the one before it, and from the classes of
/// those two and of the next byte. `second_space_flag` is given to a space after a space.
///
/// The function has no branches, and so uses `&` and `|` on booleans, for the sake of vector code.
#[inline(always)]
fn flags_of_byte(
    [byte_before, byte]: [u8; 2],
    [before, own, next]: [u8; 3],
    second_space_flag: u8,
) -> u8 {
    let flag_if = |is_set: bool, flag: u8| u8::from(is_set) * flag;
    let is_joined = before & own & JOINING != 0;
    // If the next byte starts no unit, it continues this character or attaches to it, and a word
    // may still follow.
    let word_may_follow = (next & WORD != 0) | (next & STARTS_UNIT == 0);
    let is_mid_word = (own & MID_WORD != 0) & (before & WORD != 0) & word_may_follow;
    // Quotation marks have rules of their own after Hebrew letters, which have no class of their
    // own. So a quotation mark after any letter outside ASCII is left undecided.
    let is_quote =
        ((byte == b'\'') | (byte == b'"')) & (byte_before >= 0x80) & (before & WORD != 0);
    let is_second_space = (byte == b' ') & (byte_before == b' ');
    (own & !flag_if(is_joined, BOUNDARY))
        | flag_if(is_mid_word | is_quote, UNDECIDED)
        | flag_if(is_second_space, second_space_flag)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::Normalization;

    const KINDS: [Units; 5] =
        [Units::Words, Units::Letters, Units::Characters, Units::Composable, Units::Foldable];

    fn check(flags: &mut ByteFlags, text: &[u8], units: Units) {
        flags.compute(text, ClassTable::of(units, Normalization::None, false));
        let found = flags.flags.iter().map(|flags| flags & BOUNDARY != 0);
        let starts = units.split(text).flat_map(|unit| (0..unit.len()).map(|at| at == 0));
        assert!(found.eq(starts), "{units:?} {:?}", crate::text::Shown(text));
    }

    /// One character of each class of Unicode's rules, and bytes that are not UTF-8.
    fn pieces() -> Vec<Vec<u8>> {
        let letters = "aZя1٣_アｶ東ひ한กא '\".,:;!’·\t\n\r\u{B}\u{7F}\u{85}\u{A0}\u{AD}\u{301}\u{200B}\
                       \u{200C}\u{200D}\u{202F}\u{2003}\u{FE0F}\u{600}\u{D4E}\
                       \u{1100}\u{1161}\u{11A8}\
                       क्ाက္ก์ำﾞ🇵😀Ⓜ\u{1F3FB}\u{20000}";
        let letters = letters.chars().map(|letter| letter.to_string().into_bytes());
        letters.chain([vec![0xFF], vec![0x80], vec![0xE2, 0x80], vec![0xC0, 0xAE]]).collect()
    }

    #[test]
    fn random_texts_are_cut_as_by_the_definitions() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut pieces = pieces();
        let mut flags = ByteFlags::default();
        for _ in 0..30_000 {
            rng.shuffle(&mut pieces);
            let few = &pieces[..rng.usize(2..10)];
            let text: Vec<u8> =
                (0..rng.usize(..40)).flat_map(|_| &few[rng.usize(..few.len())]).copied().collect();
            for units in KINDS {
                check(&mut flags, &text, units);
            }
        }
    }

    #[test]
    fn every_character_is_cut_as_by_the_definitions() {
        let mut rng = fastrand::Rng::with_seed(2);
        let pieces = pieces();
        let mut flags = ByteFlags::default();
        // The rest is Han, Hangul, private or unassigned.
        let varied = ('\0'..'\u{3500}').chain('\u{A000}'..'\u{AD00}').chain('\u{D700}'..'\u{E010}');
        for letter in varied
            .chain('\u{FB00}'..'\u{12000}')
            .chain('\u{16A00}'..'\u{17000}')
            .chain('\u{1D000}'..'\u{20010}')
        {
            let mut text = Vec::new();
            for _ in 0..4 {
                let [before, after] = [(); 2].map(|()| &pieces[rng.usize(..pieces.len())][..]);
                text.extend([before, letter.to_string().as_bytes(), after, b" "].concat());
            }
            for units in [Units::Words, Units::Letters] {
                check(&mut flags, &text, units);
            }
        }
    }
}
