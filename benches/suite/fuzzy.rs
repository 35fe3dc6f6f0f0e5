//! All words within a distance, beside symspell_rs and `fst`.

use std::collections::BTreeSet;

use fastrand::Rng;
use fst::IntoStreamer;
use fst::automaton::Levenshtein;
use lexigraph::{BuildOptions, Dictionary, FuzzyOptions, Layout};
use symspell_rs::{SymSpell, Verbosity};

use crate::corpus::{Corpus, mapped};
use crate::measure::{Job, heading, race, row};
use crate::queries::drain_fst;

const QUERIES: usize = 1000;
/// `fst` is so slow that it gets only this many of them.
const FST_QUERIES: usize = 50;
const PREFIX_LENGTH: usize = 7;

pub fn run(corpora: &[Corpus]) {
    let times = ["`fst`", "symspell_rs", "`fast --reversed`", "`fast`", "`compact`"];
    let ratios = ["reversed: speed / symspell_rs", "its file, MB", "symspell_rs, MB"];
    heading("Fuzzy search, µs", ["words", "distance"].into_iter().chain(times).chain(ratios));
    for corpus in corpora {
        compare(corpus);
    }
}

/// A word with one random edit.
fn typo(words: &[String], rng: &mut Rng) -> String {
    let mut pick = || words[rng.usize(..words.len())].chars().collect::<Vec<char>>();
    let (mut word, other) = (pick(), pick());
    let at = rng.usize(..word.len());
    let letter = other[rng.usize(..other.len())];
    match rng.u8(..4) {
        0 if word.len() > 1 => drop(word.remove(at)),
        1 if at > 0 => word.swap(at - 1, at),
        2 => word[at] = letter,
        _ => word.insert(at, letter),
    }
    word.into_iter().collect()
}

/// The memory that the process has in use, in MB.
fn resident() -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    let kilobytes = status.split("RssAnon:").nth(1).unwrap().split_whitespace().next().unwrap();
    kilobytes.parse::<f64>().unwrap() * 1024.0 / 1e6
}

fn compare(corpus: &Corpus) {
    // symspell_rs puts all in lower case.
    let words: BTreeSet<String> = corpus.words.iter().map(|word| word.to_lowercase()).collect();
    let words = Vec::from_iter(words);
    let mut rng = Rng::with_seed(3);
    let typos: Vec<String> = (0..QUERIES).map(|_| typo(&words, &mut rng)).collect();

    let before = resident();
    // It is never freed, so that the next list's index does not get its memory.
    let symspell = Box::leak(Box::new(SymSpell::new(2, None, PREFIX_LENGTH, 1)));
    for word in &words {
        symspell.create_dictionary_entry(word, 1);
    }
    let index_megabytes = resident() - before;
    let build = |layout, reversed| {
        mapped(&BuildOptions::new().layout(layout).reversed(reversed).build(&words).unwrap())
    };
    let [reversed, fast, compact] =
        [(Layout::Fast, true), (Layout::Fast, false), (Layout::Compact, false)]
            .map(|(layout, reversed)| build(layout, reversed));
    let set = fst::Set::from_iter(&words).unwrap();

    for distance in [1, 2] {
        let ours = |dict: &Dictionary| -> usize {
            let search =
                |typo: &String| dict.text().fuzzy(typo, FuzzyOptions::new(distance)).unwrap().len();
            typos.iter().map(search).sum()
        };
        let lookup = |typo: &String| {
            symspell.lookup(typo, Verbosity::All, distance, &None, None, false).len()
        };
        let with_symspell = || typos.iter().map(lookup).sum::<usize>();
        assert_eq!([ours(&reversed), ours(&fast), ours(&compact)], [with_symspell(); 3]);
        let search_fst = |typo: &String| {
            let automaton = Levenshtein::new_with_limit(typo, distance as u32, usize::MAX).unwrap();
            drain_fst(set.search(automaton).into_stream())
        };
        let jobs: [Job<'_>; 5] = [
            &|| typos[..FST_QUERIES].iter().map(search_fst).sum(),
            &with_symspell,
            &|| ours(&reversed),
            &|| ours(&fast),
            &|| ours(&compact),
        ];
        let mut micros: Vec<f64> =
            race(9, &jobs).iter().map(|seconds| seconds * 1e6 / QUERIES as f64).collect();
        micros[0] *= (QUERIES / FST_QUERIES) as f64;
        let mut cells = vec![corpus.name.clone(), distance.to_string()];
        cells.extend(micros.iter().map(|micros| format!("{micros:.1}")));
        cells.push(format!("{:.2}", micros[1] / micros[2]));
        cells.push(format!("{:.1}", reversed.info().bytes as f64 / 1e6));
        cells.push(format!("{index_megabytes:.0}"));
        row(&cells);
    }
}
