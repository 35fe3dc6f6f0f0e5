//! The *class* of a character: one byte with all that a scan needs to know about it.
//!
//! [`Units`] defines where a text's boundaries are, but is too slow to run over a whole text.
//! Nearly every boundary follows from the classes of two neighbouring characters, as `flags.rs`
//! shows.
//!
//! The classes are not listed here. Each is worked out when its character is first met, by asking
//! the definition how it cuts a few short texts. For example, with word boundaries:
//!
//! | text | cut into | so `x` has |
//! |---|---|---|
//! | `!x` | two units | [`STARTS_UNIT`] |
//! | `ax` | one unit | [`WORD`] |
//! | ` x` | two units | not [`SPACE`] |
//!
//! That way the table and the definition always follow the same version of Unicode.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU8, Ordering};

use crate::text::{Folded, NARROW_SPACE, Normalization, Units, first_char, is_invisible};

/// A unit may start with this character. One without this bit, such as an accent, *attaches* to the
/// character before it.
pub(super) const STARTS_UNIT: u8 = 1;
/// A letter or digit. Two neighbours that both have this bit are in one unit.
pub(super) const WORD: u8 = 2;
/// Like [`WORD`], for katakana, which join each other but not other letters.
pub(super) const KATAKANA: u8 = 4;
/// Like [`WORD`], for spaces, of which a run is one unit.
pub(super) const SPACE: u8 = 8;
/// The character may join the words or numbers on both sides of it, as in `can't` and `3.14`.
pub(super) const MID_WORD: u8 = 16;
/// The boundaries around this character do not follow from classes, and need the definition.
pub(super) const IRREGULAR: u8 = 32;
/// Normalization may change the character. ASCII capitals do not have this bit.
pub(super) const MAY_CHANGE: u8 = 64;
/// A match may skip the character or take it for a space, which only the slow path can do.
pub(super) const SLOW_PATH: u8 = 128;

/// The bits that join two neighbours that both have them.
pub(super) const JOINING: u8 = WORD | KATAKANA | SPACE;
/// The bits that an attaching character takes over from the character before it. So a letter with
/// an accent still joins the next letter.
const INHERITED: u8 = WORD | KATAKANA;

/// The bits of a character's class that its second and later bytes get. The next character looks at
/// these bits in the byte before it.
const OF_LATER_BYTES: u8 = JOINING | IRREGULAR;

/// How to check and decode a character of one, two or three bytes without a branch. It is applied
/// to four bytes of text, read as a big-endian number.
#[derive(Clone, Copy)]
struct Utf8Shape {
    /// The bits that UTF-8 fixes in a character of this length.
    mask: u32,
    /// The values of those bits.
    fixed: u32,
    /// The least code that needs this length. A smaller code would be an invalid, overlong form.
    least_code: u32,
    length: u8,
    /// Every character is decoded as if it had three bytes. A shorter one then has six excess bits
    /// at the low end for each missing byte.
    excess_bits: u8,
}

/// The shape for each value of a first byte's high four bits. Continuation bytes and the first
/// bytes of four-byte characters get a shape that they do not fit, and so are left to the general
/// code.
const SHAPES: [Utf8Shape; 16] = {
    let one = Utf8Shape { mask: 0x8000_0000, fixed: 0, least_code: 0, length: 1, excess_bits: 12 };
    let two = Utf8Shape {
        mask: 0xE0C0_0000,
        fixed: 0xC080_0000,
        least_code: 0x80,
        length: 2,
        excess_bits: 6,
    };
    let three = Utf8Shape {
        mask: 0xF0C0_C000,
        fixed: 0xE080_8000,
        least_code: 0x800,
        length: 3,
        excess_bits: 0,
    };
    [one, one, one, one, one, one, one, one, one, one, one, one, two, two, three, one]
};

/// The characters whose classes are cached: the first two planes, which hold all but rare Han.
const CACHED_CHARACTERS: usize = 0x2_0000;

/// The classes of all characters, for one combination of options.
pub(super) struct ClassTable {
    pub units: Units,
    pub normalization: Normalization,
    pub any_space: bool,
    /// The class of each ASCII byte. The table has 256 items so that indexing it needs no check.
    ascii: [u8; 256],
    /// The class of each character, or 0 if it has not been worked out. No real class is 0.
    cached: Box<[AtomicU8; CACHED_CHARACTERS]>,
}

impl ClassTable {
    /// The table for these options. It is made once, and shared by all scans of the process.
    pub fn of(units: Units, normalization: Normalization, any_space: bool) -> &'static Self {
        const NORMALIZATIONS: usize = Normalization::FoldAll as usize + 1;
        const KINDS: usize = (Units::Letters as usize + 1) * NORMALIZATIONS * 2;
        static ALL: [OnceLock<Box<ClassTable>>; KINDS] = [const { OnceLock::new() }; KINDS];
        let kind = (units as usize * NORMALIZATIONS + normalization as usize) * 2;
        ALL[kind + usize::from(any_space)].get_or_init(|| {
            let cached = Box::new([const { AtomicU8::new(0) }; CACHED_CHARACTERS]);
            let mut classes = Self { units, normalization, any_space, ascii: [0; 256], cached };
            for byte in 0..0x80u8 {
                classes.ascii[usize::from(byte)] = classes.find(byte.into());
            }
            Box::new(classes)
        })
    }

    /// Writes to `classes` the class of each byte of `text`.
    pub fn classify(&self, text: &[u8], classes: &mut [u8]) {
        const BLOCK: usize = 16;
        debug_assert_eq!(text.len(), classes.len());
        let mut at = 0;
        // Each round tries the fastest way first: blocks of ASCII, then a run of three-byte
        // characters, and then one block's worth of any characters.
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

    /// Classifies characters from `at` on, for as long as they have three bytes and suit
    /// [`classify_shaped`](Self::classify_shaped). Chinese and Japanese have long runs of those.
    /// Returns the offset at which it stopped.
    #[inline(always)]
    fn classify_three_byte_run(&self, text: &[u8], mut at: usize, classes: &mut [u8]) -> usize {
        /// The high four bits of the first of three bytes.
        const THREE_BYTES: usize = 0xE;
        while let Some(length) = self.classify_shaped(text, at, classes, |_| &SHAPES[THREE_BYTES]) {
            at += length;
        }
        at
    }

    /// Classifies the character at `at` with whichever shape it has. Lengths alternate
    /// unpredictably in many scripts, so the shape is looked up rather than branched on.
    #[inline(always)]
    fn classify_usual(&self, text: &[u8], at: usize, classes: &mut [u8]) -> Option<usize> {
        self.classify_shaped(text, at, classes, |bytes| &SHAPES[(bytes >> 28) as usize])
    }

    /// The fast version of [`classify_character`](Self::classify_character), which also returns the
    /// character's length.
    ///
    /// It returns `None` unless the character fits the shape that `shape_of` gives, has a cached
    /// class, and attaches to nothing. It also needs four bytes of text from `at` on.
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
        // This joins the payload of the first three bytes, with six bits from each of the later
        // two.
        let code = (bits >> 24 << 12 | bits >> 10 & 0xFC0 | bits >> 8 & 0x3F) >> shape.excess_bits;
        let class = self.cached[code as usize % CACHED_CHARACTERS].load(Ordering::Relaxed);
        // A class that is not cached is 0, and so fails the last test too.
        if (bytes & shape.mask != shape.fixed)
            | (code < shape.least_code)
            | (class & STARTS_UNIT == 0)
        {
            return None;
        }
        // Four classes are always written. The next character overwrites those that are too many.
        let four = u32::from(class) | (u32::from(class & OF_LATER_BYTES) * 0x0101_0100);
        *classes.get_mut(at..)?.first_chunk_mut()? = four.to_le_bytes();
        Some(shape.length.into())
    }

    /// Classifies any character at `at`, or a byte that is not UTF-8, and returns its length.
    #[inline(never)]
    fn classify_character(&self, text: &[u8], at: usize, classes: &mut [u8]) -> usize {
        let Some(letter) = first_char(&text[at..]) else {
            classes[at] = STARTS_UNIT | IRREGULAR;
            return 1;
        };
        let mut class = self.of_letter(letter);
        if class & STARTS_UNIT == 0 {
            // Whether a character attaches to a control character depends on the kind of units, so
            // the definition has to decide that.
            let follows_base = at > 0 && text[at - 1] >= b' ';
            if follows_base {
                class &= classes[at - 1] | !INHERITED;
            } else {
                class |= IRREGULAR;
            }
        }
        classes[at..][..letter.len_utf8()].fill(class & OF_LATER_BYTES);
        classes[at] = class;
        letter.len_utf8()
    }

    /// The class of `letter`, from the cache if possible.
    #[inline(always)]
    fn of_letter(&self, letter: char) -> u8 {
        let Some(cached) = self.cached.get(letter as usize) else { return self.find(letter) };
        let mut class = cached.load(Ordering::Relaxed);
        if class == 0 {
            // Two threads may both get here. They store the same value, so no lock is needed.
            class = self.find(letter);
            cached.store(class, Ordering::Relaxed);
        }
        class
    }

    /// Works out the class of `letter`.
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

    /// The bits of `letter`'s class that concern boundaries, found by experiments with the
    /// definition.
    fn find_for_boundaries(&self, letter: char) -> u8 {
        // Whether `letter` makes a single unit together with the texts before and after it.
        let joins = |before: &str, after: &str| {
            self.units.split(format!("{before}{letter}{after}").as_bytes()).count() == 1
        };
        // Only a character that attaches to anything at all would join an exclamation mark.
        if joins("!", "") {
            // The zero-width joiner links two emoji, and a virama links two consonants such as the
            // Myanmar `က`. A class cannot express that.
            let links = joins("😀", "😀") || (joins("က", "က") && !joins("က", " "));
            return INHERITED | (u8::from(links) * IRREGULAR);
        }
        let mut class = STARTS_UNIT;
        for (bit, neighbour) in [(WORD, "a"), (KATAKANA, "ア"), (SPACE, " ")] {
            class |= u8::from(joins(neighbour, "")) * bit;
        }
        let is_plain = class == STARTS_UNIT;
        class |= u8::from(is_plain && (joins("a", "a") || joins("1", "1"))) * MID_WORD;
        // Some signs attach to the letter after them. And flags and Hangul jamo pair with their own
        // kind.
        let takes_next = joins("", "!") || joins("", "က");
        let pairs = takes_next || (is_plain && joins(letter.encode_utf8(&mut [0; 4]), ""));
        // Marks do not attach to line ends, control characters and some invisible ones.
        let takes_no_mark = self.units != Units::Characters && !joins("", "\u{301}");
        let is_irregular = match letter {
            '\r' | NARROW_SPACE => true,
            // Line ends and tabs are common, and a mark after them is rare. So `classify_character`
            // makes that mark irregular instead.
            ..' ' => false,
            _ => pairs || takes_no_mark || is_invisible(letter),
        };
        class | (u8::from(is_irregular) * IRREGULAR)
    }
}
