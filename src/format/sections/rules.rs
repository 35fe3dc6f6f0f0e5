//! The section `RULE`: what a Hunspell dictionary says about spelling, beyond its words.
//!
//! The rules are stored as the keys of an inner dictionary, so they are looked up and merged like
//! any words. The first byte of a key is one of the constants here, and says what kind of rule the
//! rest of the key is. For example, the key `Kkg` says that the word `kg` keeps its case.

/// The rest is a word that is wrong, even if its capitals or hyphens would let it pass
/// (`FORBIDDENWORD`).
pub(crate) const FORBIDDEN: u8 = b'F';
/// The rest is a word that is correct only with exactly its own capitals (`KEEPCASE`).
pub(crate) const KEEPS_CASE: u8 = b'K';
/// The rest is a word that is correct, but is never suggested (`NOSUGGEST`).
pub(crate) const NOT_SUGGESTED: u8 = b'N';
/// The rest is a text, a NUL, and what replaces that text in a word before it is checked (`ICONV`).
pub(crate) const CONVERTED_IN: u8 = b'I';
/// Like [`CONVERTED_IN`], for the replacements that turn a word into the form in which it is shown
/// and stored (`OCONV`).
pub(crate) const CONVERTED_OUT: u8 = b'O';
/// The rest is a character that is removed from a word before it is checked (`IGNORE`).
pub(crate) const IGNORED: u8 = b'G';
/// The rest is a character that may be part of a word, although it is no letter (`WORDCHARS`).
pub(crate) const WORD_CHARACTER: u8 = b'W';
/// The rest is a text at which a word may be broken into parts that are checked separately
/// (`BREAK`). With `^` before it or `$` after it, the text may instead start or end a word.
///
/// Without any key of this kind, words are broken at hyphens. A key with an empty text turns that
/// default off.
pub(crate) const BREAK: u8 = b'B';
/// There is no rest. The key says that `i` has the capital `İ`, and `ı` has the capital `I`, as in
/// Turkish (`LANG`).
pub(crate) const TURKIC: u8 = b'T';

/// The warning for a dictionary whose section has its flag set.
pub(crate) const LACKS_COMPOUNDS: &str = "the Hunspell dictionary makes compounds, which are left \
    out, so a word that only compounding gives counts as misspelt";
