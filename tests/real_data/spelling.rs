//! Hunspell dictionaries are held to libhunspell both ways, and suggestions to real misspellings.

use std::collections::BTreeSet;
use std::path::Path;

use fastrand::Rng;
use lexigraph::{Dictionary, WordId};

use crate::command::Folder;
use crate::corpora::{other, path_of};
use crate::plain_hunspell::{LETTERS, Pair};

const DICTIONARIES: [(&str, u64); 11] = [
    ("ar", 67_938_721),
    ("de_DE", 364_954),
    ("en_US", 166_788),
    ("fr", 3_025_153),
    ("hu_HU", 284_948_686_147),
    ("ko", 70_031_573_089),
    ("nl", 388_428),
    ("pl_PL", 3_765_791),
    ("pt_BR", 10_497_643),
    ("ru_RU", 1_437_107),
    ("tr_TR", 1_352_667),
];
const SAMPLES: usize = 10_000;

/// Whether libhunspell accepts each of `words`.
fn verdicts(folder: &Folder, dic: &Path, words: &[String]) -> Vec<bool> {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/libhunspell.py");
    let lines: String = words.iter().map(|word| format!("{word}\n")).collect();
    let ran = folder.pipe(&format!("python3 '{script}' check '{}'", dic.display()), lines).exits(0);
    let verdicts: Vec<bool> = ran.stdout.lines().map(|line| line != "0").collect();
    assert_eq!(verdicts.len(), words.len());
    verdicts
}

/// `word` with one slip, with other capitals, or with the beginning or the ending of another.
fn near_miss(word: &str, other: &str, rng: &mut Rng) -> String {
    let [mut letters, others] = [word, other].map(|word| word.chars().collect::<Vec<char>>());
    let at = rng.usize(..letters.len());
    let other_at = rng.usize(..others.len());
    match rng.u8(..8) {
        0 => drop(letters.remove(at)),
        1 => letters.insert(at, others[other_at]),
        2 => letters[at] = others[other_at],
        3 => letters.truncate(at + 1),
        4 => drop(letters.splice(at.., others[other_at..].iter().copied())),
        5 => drop(letters.splice(..0, others[..other_at.min(3)].iter().copied())),
        6 => return word.to_lowercase(),
        _ => drop(letters.splice(..1, word.chars().take(1).flat_map(char::to_uppercase))),
    }
    letters.into_iter().collect()
}

#[test]
fn debians_dictionaries_agree_with_libhunspell() {
    let folder = Folder::new();
    let mut rng = Rng::with_seed(1);
    let mut failed = Vec::new();
    for (name, count) in DICTIONARIES {
        let dic = path_of(&format!("hunspell/{name}.dic"));
        let built = folder.run(&format!("build '{}' --ids -o d", dic.display())).exits(0);
        assert!(!built.stderr.contains("line"), "{}", built.stderr);
        let dict = Dictionary::read(folder.path("d")).unwrap();
        assert_eq!(dict.len(), count, "{name}");
        let mut form = |_| dict.text().word(WordId(rng.u64(..count))).unwrap().unwrap();
        let forms: Vec<String> = (0..SAMPLES).map(&mut form).collect();
        let mut misses: Vec<String> =
            forms.windows(2).map(|pair| near_miss(&pair[0], &pair[1], &mut rng)).collect();
        misses.retain(|miss| !miss.trim().is_empty());
        for (what, words) in [("forms", forms), ("near misses", misses)] {
            let theirs = words.iter().zip(verdicts(&folder, &dic, &words));
            let differing: Vec<_> =
                theirs.filter(|(word, verdict)| dict.text().is_correct(word) != *verdict).collect();
            println!("{name}: {} {what} differ: {differing:?}", differing.len());
            if differing.len() > SAMPLES / 1000 {
                failed.push(format!("{name}'s {what}"));
            }
        }
    }
    assert!(failed.is_empty(), "{failed:?}");
}

#[test]
fn the_plain_lister_agrees_with_libhunspell() {
    let folder = Folder::new();
    let mut short_words = vec![String::new()];
    for index in 0..(3usize.pow(7) - 1) / 2 {
        short_words.extend(LETTERS.map(|letter| format!("{}{letter}", short_words[index])));
    }
    for seed in 0..200 {
        let rng = &mut Rng::with_seed(seed);
        let [may_forbid, mirrored] = [seed % 2 == 0, seed % 5 == 0];
        let mut pair = Pair::random(rng, may_forbid);
        // After a letter of two bytes, Hunspell's dot takes two letters.
        pair.any_letter = "[^x]";
        let [aff, dic] = pair.files(rng, mirrored);
        folder.write("r.aff", &aff).write("r.dic", &dic);
        let turn = |form: String| if mirrored { form.chars().rev().collect() } else { form };
        let forms: BTreeSet<String> =
            pair.forms().into_iter().map(|(form, _)| turn(form)).collect();
        // Where a forbidden stem and another give the same form, Hunspell goes by its search order.
        let others = &short_words[1..if may_forbid { 1 } else { short_words.len() }];
        let words: Vec<String> = forms.iter().chain(others).cloned().collect();
        for (word, verdict) in words.iter().zip(verdicts(&folder, &folder.path("r.dic"), &words)) {
            assert_eq!(forms.contains(word), verdict, "seed {seed}: {word} in {aff:?} {dic:?}");
        }
    }
}

#[test]
fn stems_and_weights_leave_the_forms_as_they_are() {
    let folder = Folder::new();
    let dic = |name: &str| format!("'{}'", path_of(&format!("hunspell/{name}.dic")).display());
    folder.ok(&format!("build {} -o plain", dic("fr")));
    folder.ok(&format!("build {} --stems -o stems", dic("fr")));
    folder.ok("equiv plain stems");
    assert_eq!(
        folder.ok("get stems chevaux sommes"),
        "chevaux\tcheval\nsommes\tsomme\nsommes\tsommer\nsommes\têtre\n"
    );
    folder
        .run(&format!("build {} --stems -o d", dic("ko")))
        .fails(&["limit on stemming", "drop --stems"]);

    folder.ok(&format!("build {} --weights {} -o d", dic("en_US"), other("en-82k.tsv")));
    assert_eq!(folder.json("info d")["words"], 166_788);
    assert_eq!(
        folder.pipe("lexigraph spell d --top 1", "Teh Londn").stdout,
        "0\t3\tTeh\tThe\n4\t9\tLondn\tLondon\n"
    );
}

/// Every tenth pair of the half that the benchmark takes.
#[test]
fn suggestions_have_the_right_word_first() {
    let folder = Folder::new();
    folder.ok(&format!("build {} --weight-column 2 --reversed -o d", other("en-82k.tsv")));
    let dict = Dictionary::read(folder.path("d")).unwrap();
    let pairs = std::fs::read_to_string(path_of("other/misspellings.tsv")).unwrap();
    let mut places = Vec::new();
    for (typed, meant) in pairs.lines().skip(1).step_by(20).filter_map(|line| line.split_once('\t'))
    {
        places.push(dict.text().suggest(typed, 5).unwrap().iter().position(|word| word == meant));
    }
    let share = |among: usize| {
        100 * places.iter().flatten().filter(|&&place| place < among).count() / places.len()
    };
    assert!(share(1) >= 91 && share(5) >= 96, "{}% and {}%", share(1), share(5));
}
