//! A weighted edit distance, which says how unlikely it is that someone meant one word and typed
//! another.
//!
//! The mistakes that people often make cost less than others. The typed `ocurred` is 0.35 from
//! `occurred`, because it only lacks one of a doubled letter. It is 1.4 from `scurred`: 1 for a
//! replacement, and 0.4 because the first letter differs.
//!
//! Words are compared in small letters and decomposed. So an accent, and each part of a Hangul
//! syllable, counts as a letter of its own.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::APOSTROPHES;

/// A wrong letter, or an extra letter.
const EDIT: f32 = 1.0;
/// A missing letter. Typists leave letters out more often than they add them.
const OMISSION: f32 = 0.7;
/// One letter where the word has two of the same.
const UNDOUBLING: f32 = 0.35;
/// Two of the same letter where the word has one.
const DOUBLING: f32 = 0.5;
/// Two neighbouring letters in the wrong order.
const SWAP: f32 = 0.6;
/// An accent or an apostrophe that is missing, wrong or extra.
const MARK: f32 = 0.3;
/// Added if the words start with different letters, which is a rare mistake.
const FIRST_LETTER: f32 = 0.4;

/// Computes the distance from many candidates to one typed word, and reuses its buffers.
pub(super) struct WeightedDistance {
    typed: Vec<char>,
    /// For each typed letter, its cost if it is an extra letter.
    extra: Vec<f32>,
    /// The letters of the current candidate.
    meant: Vec<char>,
    /// The usual table of an edit distance, row by row. It has a row for each prefix of the
    /// candidate, and a column for each prefix of the typed word.
    costs: Vec<f32>,
}

/// Fills `letters` with the letters of `word`, in the form in which they are compared.
fn set_letters(word: &str, letters: &mut Vec<char>) {
    letters.clear();
    if word.is_ascii() {
        letters.extend(word.chars().map(|letter| letter.to_ascii_lowercase()));
        return;
    }
    for letter in word.nfkd().flat_map(char::to_lowercase) {
        match letter {
            // Those who lack such a letter on their keyboard type two.
            'ß' => letters.extend(['s', 's']),
            'æ' => letters.extend(['a', 'e']),
            'œ' => letters.extend(['o', 'e']),
            'ς' => letters.push('σ'),
            _ if APOSTROPHES.contains(&letter) => letters.push(APOSTROPHES[0]),
            _ => letters.push(letter),
        }
    }
}

/// Whether `letter` is an accent or an apostrophe, whose mistakes cost only [`MARK`].
fn is_mark(letter: char) -> bool {
    // The vowel signs of Indic scripts and Thai are marks to Unicode, but letters to writers.
    letter == APOSTROPHES[0] || (!letter.is_alphabetic() && is_combining_mark(letter))
}

/// The cost of `word[index]` having no counterpart in the other word. It is `if_double` if the
/// letter repeats the one before it.
fn cost_alone(word: &[char], index: usize, if_double: f32, otherwise: f32) -> f32 {
    match word[..=index] {
        [.., letter] if is_mark(letter) => MARK,
        [.., before, letter] if before == letter => if_double,
        _ => otherwise,
    }
}

impl WeightedDistance {
    /// Prepares to measure distances to the word that was `typed`.
    pub fn to(typed: &str) -> Self {
        let mut letters = Vec::new();
        set_letters(typed, &mut letters);
        let extra = (0..letters.len()).map(|at| cost_alone(&letters, at, DOUBLING, EDIT)).collect();
        Self { typed: letters, extra, meant: Vec::new(), costs: Vec::new() }
    }

    /// The cost of typing the typed word when one `meant` this word.
    pub fn cost_from(&mut self, meant: &str) -> f32 {
        set_letters(meant, &mut self.meant);
        let Self { typed, extra, meant, costs } = self;
        let width = typed.len() + 1;
        costs.clear();
        costs.push(0.0);
        for (column, extra) in extra.iter().enumerate() {
            costs.push(costs[column] + extra);
        }
        for (row, &wanted) in meant.iter().enumerate() {
            // `above` is the start of the previous row, and `left` the cell that was computed last.
            let above = row * width;
            let omitted = cost_alone(meant, row, UNDOUBLING, OMISSION);
            let mut left = costs[above] + omitted;
            costs.push(left);
            for (column, &letter) in typed.iter().enumerate() {
                let are_both_marks = omitted == MARK && extra[column] == MARK;
                let replaced = if letter == wanted {
                    0.0
                } else if are_both_marks {
                    MARK
                } else {
                    EDIT
                };
                let by_replacing = costs[above + column] + replaced;
                let by_omitting = costs[above + column + 1] + omitted;
                let by_adding = left + extra[column];
                let mut cost = by_replacing.min(by_omitting).min(by_adding);
                let is_swap = row > 0
                    && column > 0
                    && letter == meant[row - 1]
                    && wanted == typed[column - 1];
                if is_swap {
                    cost = cost.min(costs[above - width + column - 1] + SWAP);
                }
                costs.push(cost);
                left = cost;
            }
        }
        let first_letter = if typed.first() == meant.first() { 0.0 } else { FIRST_LETTER };
        costs[costs.len() - 1] + first_letter
    }
}
