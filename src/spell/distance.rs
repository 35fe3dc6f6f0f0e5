//! How unlikely it is that someone who meant one word typed another.
//!
//! It is an edit distance in which the slips that people make cost less. `ocurred` is 0.5 from
//! `occurred`, and 1 from `scurred`, which also pays for its first letter. Words are compared in
//! small letters, with accents and the parts of Hangul syllables as letters of their own.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::APOSTROPHES;

/// A letter for another, or one too many.
const EDIT: f32 = 1.0;
/// Typists leave letters out more often than they add some.
const OMISSION: f32 = 0.7;
/// One letter for two of the same, or two for one.
const UNDOUBLING: f32 = 0.35;
const DOUBLING: f32 = 0.5;
const SWAP: f32 = 0.6;
/// An accent or an apostrophe that is missing, wrong or too many.
const MARK: f32 = 0.3;
/// Added if the words start differently.
const FIRST_LETTER: f32 = 0.4;

/// The costs from any word to one that was typed.
pub(super) struct WeightedDistance {
    typed: Vec<char>,
    /// For each typed letter: the cost if it is one too many.
    extra: Vec<f32>,
    meant: Vec<char>,
    /// The table of costs, with a row for each beginning of the word that was meant.
    costs: Vec<f32>,
}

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

fn is_mark(letter: char) -> bool {
    // The vowel signs of Indic scripts and Thai are marks to Unicode, but letters to writers.
    letter == APOSTROPHES[0] || (!letter.is_alphabetic() && is_combining_mark(letter))
}

/// The cost of the letter at `place` being in just this one of the two words.
fn cost_alone(word: &[char], place: usize, if_double: f32, otherwise: f32) -> f32 {
    match word[..=place] {
        [.., letter] if is_mark(letter) => MARK,
        [.., before, letter] if before == letter => if_double,
        _ => otherwise,
    }
}

impl WeightedDistance {
    pub fn to(typed: &str) -> Self {
        let mut letters = Vec::new();
        set_letters(typed, &mut letters);
        let extra = (0..letters.len()).map(|at| cost_alone(&letters, at, DOUBLING, EDIT)).collect();
        Self { typed: letters, extra, meant: Vec::new(), costs: Vec::new() }
    }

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
            let above = row * width;
            let omitted = cost_alone(meant, row, UNDOUBLING, OMISSION);
            let mut left = costs[above] + omitted;
            costs.push(left);
            for (column, &letter) in typed.iter().enumerate() {
                let replaced = match letter == wanted {
                    true => 0.0,
                    false if omitted == MARK && extra[column] == MARK => MARK,
                    false => EDIT,
                };
                let mut cost = (costs[above + column] + replaced)
                    .min(costs[above + column + 1] + omitted)
                    .min(left + extra[column]);
                if row > 0 && column > 0 && [meant[row - 1], wanted] == [letter, typed[column - 1]]
                {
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
