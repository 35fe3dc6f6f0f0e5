//! A `BTreeMap` that stands for a dictionary, and every layout built from it.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use lexigraph::{BuildOptions, Builder, Dictionary};

use crate::samples::{self, LAYOUTS, WordSet, collect, configurations, options};

/// Each word with its weight and values.
pub type Model = BTreeMap<Vec<u8>, (u64, BTreeSet<Vec<u8>>)>;

pub fn random(rng: &mut Rng, words: &WordSet) -> Model {
    let most = [1, 4, 1 << 60][rng.usize(..3)];
    let mut payload =
        || (rng.u64(..most), (0..rng.u8(..3)).map(|_| b"xyz"[..rng.usize(..4)].to_vec()).collect());
    words.iter().map(|word| (word.clone(), payload())).collect()
}

/// The model's dictionary, with each weight given in two parts and each value twice.
pub fn build(rng: &mut Rng, options: &BuildOptions, model: &Model) -> Dictionary {
    let mut steps: Vec<_> = model.iter().flat_map(|entry| [(entry, 0), (entry, 1)]).collect();
    // Sorted for a while, so that the streaming part becomes a run.
    let sorted = rng.usize(..=steps.len());
    rng.shuffle(&mut steps[sorted..]);
    let mut builder = Builder::with_options(options.clone());
    for ((word, (weight, values)), part) in steps {
        builder.insert_weight(word, (weight + part) / 2).unwrap();
        values.iter().for_each(|value| builder.insert_value(word, value).unwrap());
    }
    builder.finish().unwrap()
}

/// What a dictionary with ids holds.
pub fn read(dict: &Dictionary) -> Model {
    let with_payload = |word: Vec<u8>| {
        let entry = dict.get(&word).unwrap().unwrap();
        (word, (entry.weight().unwrap_or(0), entry.values().map(<[u8]>::to_vec).collect()))
    };
    collect(dict.words()).into_iter().map(with_payload).collect()
}

/// Runs `check` on random words in every configuration, with and without weights and values.
/// It gets a source of strings that are near the words.
pub fn for_dictionaries(
    seeds: u64,
    check: impl Fn(&Dictionary, &Model, &mut dyn FnMut() -> Vec<u8>),
) {
    samples::for_seeds(seeds, |rng| {
        let seed = rng.get_seed();
        let alphabet = samples::alphabet(rng);
        let words = match seed {
            _ if seed % 40 == 39 => samples::lexicon(rng),
            _ if seed % 4 == 1 => samples::phrases(rng, &alphabet),
            _ => samples::words(rng, &alphabet),
        };
        let (weighted, bare): (Model, Model) =
            (random(rng, &words), words.iter().map(|w| (w.clone(), Default::default())).collect());
        let mut cases: Vec<_> = configurations()
            .iter()
            .map(|options| (samples::build(options, &words), &bare))
            .collect();
        for &layout in LAYOUTS {
            cases.push((
                build(
                    rng,
                    &options(|o| (o.layout, o.memory) = (layout, 20 * words.len())),
                    &weighted,
                ),
                &weighted,
            ));
        }
        let mut probe = || {
            let mut probe =
                words.iter().nth(rng.usize(..=words.len())).cloned().unwrap_or_default();
            let at = rng.usize(..=probe.len());
            match rng.u8(..4) {
                0 => probe.truncate(at),
                1 => drop(probe.splice(at..at, samples::word(rng, &alphabet, 2))),
                2 => probe = samples::word(rng, &alphabet, 4),
                _ => {}
            }
            probe
        };
        cases.iter().for_each(|(dict, model)| check(dict, model, &mut probe));
    });
}
