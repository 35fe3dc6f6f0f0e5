//! What a scan needs to know of each character, in one byte.
//!
//! The classes are not written down here. Each is found when its character is first met, by asking
//! the plain definition how it cuts a few short texts with that character. So both follow the same
//! version of Unicode.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU8, Ordering};

use crate::text::{Folded, NARROW_SPACE, Normalization, Units, first_char, is_invisible};

/// A unit may start here. A character without this attaches to the one before.
pub(super) const STARTS_UNIT: u8 = 1;
/// Neighbours that share one of these three are in one unit.
pub(super) const WORD: u8 = 2;
pub(super) const KATAKANA: u8 = 4;
pub(super) const SPACE: u8 = 8;
/// It may join the words or numbers on both sides, as in `can't` and `3.14`.
pub(super) const MID_WORD: u8 = 16;
/// Only the plain definition knows the boundaries around it.
pub(super) const IRREGULAR: u8 = 32;
/// Normalization may change it, other than by making an ASCII capital small.
pub(super) const MAY_CHANGE: u8 = 64;
/// A match may pass over it, or take it for a space.
pub(super) const SLOW_PATH: u8 = 128;

pub(super) const JOINING: u8 = WORD | KATAKANA | SPACE;
/// A character that attaches has these as far as the one before has.
const INHERITED: u8 = WORD | KATAKANA;

/// What the later bytes of a character have of its class.
const LATER: u8 = JOINING | IRREGULAR;

/// How UTF-8 spells a character, as four bytes with the first in the highest place.
#[derive(Clone, Copy)]
struct Utf8Shape {
    /// The bits that say so, and what they are.
    mask: u32,
    fixed: u32,
    /// A smaller code would have a shorter spelling.
    least: u32,
    length: u8,
    /// Six for each byte that it has less than three.
    excess_bits: u8,
}

/// By the first four bits. Those of no such character get a shape that they do not fit.
const SHAPES: [Utf8Shape; 16] = {
    let one = Utf8Shape { mask: 0x8000_0000, fixed: 0, least: 0, length: 1, excess_bits: 12 };
    let two =
        Utf8Shape { mask: 0xE0C0_0000, fixed: 0xC080_0000, least: 0x80, length: 2, excess_bits: 6 };
    let three = Utf8Shape {
        mask: 0xF0C0_C000,
        fixed: 0xE080_8000,
        least: 0x800,
        length: 3,
        excess_bits: 0,
    };
    [one, one, one, one, one, one, one, one, one, one, one, one, two, two, three, one]
};

/// The first two planes, which have all but rare Han.
const KEPT_CHARACTERS: usize = 0x2_0000;

/// The classes for one kind of scan.
pub(super) struct ClassTable {
    pub units: Units,
    pub normalization: Normalization,
    pub any_space: bool,
    /// By byte; those past ASCII are not used.
    ascii: [u8; 256],
    /// By character; 0 until it is known.
    known: Box<[AtomicU8; KEPT_CHARACTERS]>,
}

impl ClassTable {
    pub fn of(units: Units, normalization: Normalization, any_space: bool) -> &'static Self {
        const NORMALIZATIONS: usize = Normalization::FoldAll as usize + 1;
        const KINDS: usize = (Units::Letters as usize + 1) * NORMALIZATIONS * 2;
        static ALL: [OnceLock<Box<ClassTable>>; KINDS] = [const { OnceLock::new() }; KINDS];
        let kind = (units as usize * NORMALIZATIONS + normalization as usize) * 2;
        ALL[kind + usize::from(any_space)].get_or_init(|| {
            let known = Box::new([const { AtomicU8::new(0) }; KEPT_CHARACTERS]);
            let mut classes = Self { units, normalization, any_space, ascii: [0; 256], known };
            for byte in 0..0x80u8 {
                classes.ascii[usize::from(byte)] = classes.find(byte.into());
            }
            Box::new(classes)
        })
    }

    /// Gives each byte of `text` its class. The later bytes of a character have only the bits that
    /// its right neighbour asks for.
    pub fn classify(&self, text: &[u8], classes: &mut [u8]) {
        const BLOCK: usize = 16;
        debug_assert_eq!(text.len(), classes.len());
        let mut at = 0;
        while at < text.len() {
            while let Some(block) =
                text[at..].first_chunk::<BLOCK>().filter(|block| block.is_ascii())
            {
                for (class, &byte) in classes[at..at + BLOCK].iter_mut().zip(block) {
                    *class = self.ascii[usize::from(byte)];
                }
                at += BLOCK;
            }
            at = self.classify_three_byte_run(text, at, classes);
            let end = text.len().min(at + BLOCK);
            while at < end {
                at += self
                    .classify_usual(text, at, classes)
                    .unwrap_or_else(|| self.classify_character(text, at, classes));
            }
        }
    }

    /// Goes on for as long as characters have three bytes, have been met before and attach to
    /// nothing. Chinese and Japanese have long runs of those. Returns where it stopped.
    #[inline(always)]
    fn classify_three_byte_run(&self, text: &[u8], mut at: usize, classes: &mut [u8]) -> usize {
        while let Some(length) = self.classify_shaped(text, at, classes, |_| &SHAPES[0xE]) {
            at += length;
        }
        at
    }

    /// Like [`classify_character`](Self::classify_character), for one of up to three bytes that has
    /// been met before and attaches to nothing. Lengths alternate in a way that cannot be
    /// predicted, so nothing branches on them.
    #[inline(always)]
    fn classify_usual(&self, text: &[u8], at: usize, classes: &mut [u8]) -> Option<usize> {
        self.classify_shaped(text, at, classes, |bytes| &SHAPES[(bytes >> 28) as usize])
    }

    #[inline(always)]
    fn classify_shaped(
        &self,
        text: &[u8],
        at: usize,
        classes: &mut [u8],
        shape_of: impl Fn(u32) -> &'static Utf8Shape,
    ) -> Option<usize> {
        let bytes = u32::from_be_bytes(*text.get(at..)?.first_chunk()?);
        let shape = shape_of(bytes);
        let bits = bytes & !shape.mask;
        let code = (bits >> 24 << 12 | bits >> 10 & 0xFC0 | bits >> 8 & 0x3F) >> shape.excess_bits;
        let class = self.known[code as usize % KEPT_CHARACTERS].load(Ordering::Relaxed);
        if (bytes & shape.mask != shape.fixed) | (code < shape.least) | (class & STARTS_UNIT == 0) {
            return None;
        }
        // The next character overwrites what is too much.
        let four = u32::from(class) | (u32::from(class & LATER) * 0x0101_0100);
        *classes.get_mut(at..)?.first_chunk_mut()? = four.to_le_bytes();
        Some(shape.length.into())
    }

    /// Returns the length of the character at `at`.
    #[inline(never)]
    fn classify_character(&self, text: &[u8], at: usize, classes: &mut [u8]) -> usize {
        let Some(letter) = first_char(&text[at..]) else {
            classes[at] = STARTS_UNIT | IRREGULAR;
            return 1;
        };
        let mut class = self.of_letter(letter);
        if class & STARTS_UNIT == 0 {
            // Nothing attaches to a line end, nor in a grapheme to any control character.
            let base = at.checked_sub(1).filter(|&before| text[before] >= b' ');
            class = base.map_or(class | IRREGULAR, |base| class & (classes[base] | !INHERITED));
        }
        classes[at..][..letter.len_utf8()].fill(class & LATER);
        classes[at] = class;
        letter.len_utf8()
    }

    #[inline(always)]
    fn of_letter(&self, letter: char) -> u8 {
        let Some(known) = self.known.get(letter as usize) else { return self.find(letter) };
        let mut class = known.load(Ordering::Relaxed);
        if class == 0 {
            class = self.find(letter);
            known.store(class, Ordering::Relaxed);
        }
        class
    }

    #[cold]
    fn find(&self, letter: char) -> u8 {
        let needs_slow_path =
            is_invisible(letter) || (self.any_space && letter.is_whitespace() && letter != ' ');
        let changes = !letter.is_ascii()
            && !is_invisible(letter)
            && self.normalization.of_letter(letter) != Folded::To(letter);
        self.find_for_boundaries(letter)
            | (u8::from(needs_slow_path) * SLOW_PATH)
            | (u8::from(changes) * MAY_CHANGE)
    }

    fn find_for_boundaries(&self, letter: char) -> u8 {
        let joins = |before: &str, after: &str| {
            self.units.split(format!("{before}{letter}{after}").as_bytes()).count() == 1
        };
        if joins("!", "") {
            // The zero-width joiner and viramas also join what follows them.
            let links = joins("😀", "😀") || (joins("က", "က") && !joins("က", " "));
            return INHERITED | (u8::from(links) * IRREGULAR);
        }
        let mut class = STARTS_UNIT;
        for (bit, neighbour) in [(WORD, "a"), (KATAKANA, "ア"), (SPACE, " ")] {
            class |= u8::from(joins(neighbour, "")) * bit;
        }
        let is_plain = class == STARTS_UNIT;
        class |= u8::from(is_plain && (joins("a", "a") || joins("1", "1"))) * MID_WORD;
        // Flags and jamo pair with their like, and some signs stand before their letter.
        let takes_next = joins("", "!") || joins("", "က");
        let pairs = takes_next || (is_plain && joins(letter.encode_utf8(&mut [0; 4]), ""));
        // Marks do not attach to line ends, control characters and some invisible ones.
        let takes_no_mark = self.units != Units::Characters && !joins("", "\u{301}");
        let is_irregular = match letter {
            '\r' | NARROW_SPACE => true,
            // What follows these is odd instead, since they are common and that is not.
            ..' ' => false,
            _ => pairs || takes_no_mark || is_invisible(letter),
        };
        class | (u8::from(is_irregular) * IRREGULAR)
    }
}
