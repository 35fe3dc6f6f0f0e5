//! Seeded random inputs, and the configurations that every case runs on.

use std::collections::BTreeSet;

use fastrand::Rng;
use lexigraph::automaton::{Dfa, StateId};
use lexigraph::minimize::Algorithm;
use lexigraph::{BuildOptions, Builder, CoverLength, Dictionary, Layout};

pub type WordSet = BTreeSet<Vec<u8>>;

pub const LAYOUTS: &[Layout] = &[Layout::Fast, Layout::Compact];
pub const ALGORITHMS: &[Algorithm] = &[
    Algorithm::Incremental,
    Algorithm::Bubenzer,
    Algorithm::Revuz,
    Algorithm::Hopcroft,
    Algorithm::Valmari,
];

/// Letters of one to four bytes, several of which share their first bytes.
pub const LETTERS: &[&str] =
    &["a", "b", "c", "é", "ż", "к", "і", "т", "東", "杯", "京", "\u{301}", "😀", "😁"];

pub fn options(change: impl FnOnce(&mut BuildOptions)) -> BuildOptions {
    let mut options = BuildOptions::default();
    change(&mut options);
    options
}

/// Every way to store a set of words.
pub fn configurations() -> Vec<BuildOptions> {
    let variants = |&layout: &Layout| {
        let plain = BuildOptions::new().layout(layout);
        let cover = plain.clone().cover(CoverLength::LongestWord).reversed(layout == Layout::Fast);
        [plain.clone(), plain.ids(true).reversed(true), cover]
    };
    LAYOUTS.iter().flat_map(variants).collect()
}

pub fn build<W: AsRef<[u8]>>(
    options: &BuildOptions,
    words: impl IntoIterator<Item = W>,
) -> Dictionary {
    let mut builder = Builder::with_options(options.clone());
    words.into_iter().for_each(|word| builder.insert(word).unwrap());
    builder.finish().unwrap()
}

pub fn collect<T>(results: impl Iterator<Item = lexigraph::Result<T>>) -> Vec<T> {
    results.collect::<Result<_, _>>().unwrap()
}

/// An alphabet of text, of awkward bytes, or of all bytes.
pub fn alphabet(rng: &mut Rng) -> Vec<Vec<u8>> {
    let mut letters: Vec<Vec<u8>> = match rng.u8(..6) {
        0 => return (0..=255).map(|byte| vec![byte]).collect(),
        1 => [0, 1, b'a', 0x80, 0xC3, 0xE6, 0xFF].map(|byte| vec![byte]).into(),
        _ => LETTERS.iter().map(|letter| letter.as_bytes().to_vec()).collect(),
    };
    rng.shuffle(&mut letters);
    letters.truncate(rng.usize(1..=letters.len()));
    letters
}

pub fn word(rng: &mut Rng, alphabet: &[Vec<u8>], max_letters: usize) -> Vec<u8> {
    (0..rng.usize(..=max_letters))
        .flat_map(|_| alphabet[rng.usize(..alphabet.len())].clone())
        .collect()
}

pub fn words(rng: &mut Rng, alphabet: &[Vec<u8>]) -> WordSet {
    let most = [3, 20, 300][rng.usize(..3)];
    let max_letters = rng.usize(1..7);
    (0..rng.usize(..most)).map(|_| word(rng, alphabet, max_letters)).collect()
}

/// Enough stems with endings for a compact file to have hot states, indexes and popular targets,
/// over an alphabet that may be small or of thousands of characters.
pub fn lexicon(rng: &mut Rng) -> WordSet {
    let (first, count) =
        [(0x61, 26), (0x430, 40), (0x4E00, 3000), (0x20, 0x2_0000)][rng.usize(..4)];
    let mut letters: Vec<Vec<u8>> =
        (first..first + count).filter_map(char::from_u32).map(|c| c.to_string().into()).collect();
    // Some letters are far more frequent than others.
    letters.extend(alphabet(rng).into_iter().cycle().take(letters.len()));
    let endings: Vec<Vec<u8>> = (0..6).map(|_| word(rng, &letters, 3)).collect();
    let forms = |_| {
        let stem = word(rng, &letters, 5);
        endings[..rng.usize(1..=6)]
            .iter()
            .map(|ending| [&stem[..], ending].concat())
            .collect::<Vec<_>>()
    };
    (0..4000).flat_map(forms).collect()
}

/// Long keys that share parts, so that a fast file has runs. Some are entered halfway, and some
/// words end inside others.
pub fn phrases(rng: &mut Rng, alphabet: &[Vec<u8>]) -> WordSet {
    let parts: Vec<Vec<u8>> = (0..12).map(|_| word(rng, alphabet, 12)).collect();
    let mut phrases = WordSet::new();
    for _ in 0..rng.usize(1..60) {
        let [head, tail] = [(); 2].map(|()| &parts[rng.usize(..parts.len())]);
        let phrase = [head, &word(rng, alphabet, 8)[..], tail].concat();
        if rng.u8(..4) == 0 {
            phrases.insert(phrase[..rng.usize(..=phrase.len())].to_vec());
        }
        phrases.insert(phrase);
    }
    phrases
}

/// Words in which each label of a state narrows down the next, so that a compact file has contexts.
pub fn regular() -> WordSet {
    const LONGEST: usize = 6;
    let mut words = WordSet::new();
    let mut unfinished = vec![(Vec::new(), 0u32)];
    while let Some((word, seed)) = unfinished.pop() {
        let seed = seed.wrapping_mul(2_654_435_761).wrapping_add(12_345);
        let is_final = word.len() == LONGEST || (!word.is_empty() && seed >> 30 == 0);
        // Final states start with other labels, so that they get another table.
        for child in (u32::from(is_final)..6).filter(|_| word.len() < LONGEST) {
            let letter = b'A' + (8 * child + (seed >> (10 + 3 * child)) % 8) as u8;
            unfinished.push(([&word[..], &[letter]].concat(), seed.wrapping_add(child)));
        }
        if is_final {
            words.insert(word);
        }
    }
    words
}

/// Whether the file has the section `tag`.
pub fn has_section(dict: &Dictionary, tag: &str) -> bool {
    let file = dict.as_bytes();
    let mut entries = file[72..].chunks(24).take(file[68].into());
    entries.any(|entry| entry.starts_with(tag.as_bytes()))
}

/// Runs `check` with each seed below `count`, and names the seed if it fails.
pub fn for_seeds(count: u64, check: impl Fn(&mut Rng)) {
    for seed in 0..count {
        let run = std::panic::AssertUnwindSafe(|| check(&mut Rng::with_seed(seed)));
        assert!(std::panic::catch_unwind(run).is_ok(), "seed {seed} fails");
    }
}

/// A small automaton, partial or complete, with whatever useless states chance gives it.
pub fn dfa(rng: &mut Rng, acyclic: bool) -> Dfa {
    let states = rng.u32(1..12);
    let labels = &[[0, 1, 2], [7, 65_543, u32::MAX]][rng.usize(..2)][..rng.usize(1..=3)];
    let density = [0.4, 0.7, 1.0][rng.usize(..3)];
    let mut transitions = Vec::new();
    for source in 0..states {
        let lowest = if acyclic { source + 1 } else { 0 };
        for &label in labels {
            if lowest < states && rng.f64() < density {
                transitions.push((StateId(source), label, StateId(rng.u32(lowest..states))));
            }
        }
    }
    let finals: Vec<StateId> = (0..states).filter(|_| rng.u8(..3) == 0).map(StateId).collect();
    Dfa::new(states as usize, StateId(0), finals, transitions).unwrap()
}
