//! What a Hunspell dictionary says about spelling beyond its words.
//!
//! It is kept as an inner dictionary. The first byte of each key says what the rest is, so merging
//! rules is merging words.

/// A word that is wrong, even where its capitals or its hyphens would let it pass.
pub(crate) const FORBIDDEN: u8 = b'F';
/// A word that is right only with the capitals that it has.
pub(crate) const KEEPS_CASE: u8 = b'K';
/// A word that is right, but is not to be suggested.
pub(crate) const NOT_SUGGESTED: u8 = b'N';
/// A text, a NUL, and what replaces it in a word that is checked.
pub(crate) const CONVERTED_IN: u8 = b'I';
/// The same on the way back, to the word as it is stored.
pub(crate) const CONVERTED_OUT: u8 = b'O';
/// A character that does not count.
pub(crate) const IGNORED: u8 = b'G';
/// A character that belongs to words, though it is no letter.
pub(crate) const WORD_CHARACTER: u8 = b'W';
/// A text at which a word may be broken, perhaps with `^` before or `$` after it. Without any, that
/// is the hyphen. The empty text is there to say that there are none.
pub(crate) const BREAK: u8 = b'B';
/// The capitals of `i` and `ı` are `İ` and `I`, and not the other way round.
pub(crate) const TURKIC: u8 = b'T';

/// What the section's flag means for whoever uses the dictionary.
pub(crate) const LACKS_COMPOUNDS: &str = "the Hunspell dictionary makes compounds, which are left \
    out, so a word that only compounding gives counts as misspelt";
