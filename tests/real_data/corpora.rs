//! Known answers for the corpora.

use std::path::{Path, PathBuf};

use lexigraph::Builder;

use crate::command::Folder;

/// Name, words, states, transitions.
const CORPORA: [(&str, u64, u64, u64); 6] = [
    ("en-small", 104_334, 33_232, 73_867),
    ("en", 663_473, 224_607, 537_188),
    ("de", 356_010, 105_647, 190_375),
    ("pl", 4_327_699, 189_394, 527_748),
    ("uk", 1_556_100, 178_611, 307_488),
    ("ja", 325_872, 187_225, 372_706),
];

const LAYOUTS: [&str; 2] = ["fast", "compact"];

/// The path of a corpus, quoted for the shell.
pub fn corpus(name: &str) -> String {
    fetched(&format!("{name}.txt"))
}

/// The same for a table or a text.
pub fn other(file: &str) -> String {
    fetched(&format!("other/{file}"))
}

fn fetched(file: &str) -> String {
    format!("'{}'", path_of(file).display())
}

/// The path of any file in `corpora/`.
pub fn path_of(file: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("corpora").join(file);
    assert!(path.exists(), "{} is missing; run scripts/fetch-corpora", path.display());
    path
}

#[test]
fn every_algorithm_gives_the_known_counts_and_the_same_file() {
    let folder = Folder::new();
    for (name, words, states, transitions) in CORPORA {
        // One word of the Japanese list is not in NFC.
        let raw = if name == "ja" { "--raw" } else { "" };
        folder.ok(&format!("build {raw} {} -o shipped.lxg", corpus(&format!("shipped/{name}"))));
        let info = folder.json("info shipped.lxg");
        assert_eq!(
            [&info["words"], &info["states"], &info["transitions"]],
            [words, states, transitions]
        );
        folder.ok("verify shipped.lxg");
        folder.ok(&format!("list shipped.lxg | cmp - {}", corpus(name)));
        assert_eq!(
            folder.ok(&format!("lookup -c shipped.lxg < {}", corpus(name))),
            format!("{words}\n")
        );
        for algorithm in ["incremental", "bubenzer", "revuz", "hopcroft", "valmari"] {
            folder.ok(&format!(
                "build {raw} {} --algorithm {algorithm} -o - | cmp - shipped.lxg",
                corpus(name)
            ));
        }
    }
}

/// Builds a corpus with ids and without, checks both files, and returns the size of the second.
fn checked_size(folder: &Folder, name: &str, layout: &str) -> f64 {
    let list = corpus(name);
    for flags in ["--ids", ""] {
        folder.ok(&format!("build --raw --layout {layout} {flags} {list} -o d.lxg"));
        folder.ok("verify d.lxg");
        folder.ok(&format!("list d.lxg | cmp - {list}"));
        folder.ok(&format!("lookup d.lxg < {list} | cmp - {list}"));
    }
    folder.read("d.lxg").len() as f64
}

#[test]
fn compact_files_are_right_and_smaller_than_every_peer() {
    // The smallest files of morfologik, marisa, lexindex, dawgdic and fst, and our share of that.
    let peers = [
        ("en-small", 179_374, 0.80),
        ("en", 1_381_108, 0.73),
        ("de", 474_810, 0.79),
        ("pl", 1_377_681, 0.70),
        ("uk", 686_757, 0.62),
        ("ja", 790_853, 0.81),
        ("es", 197_413, 0.90),
        ("zh", 1_021_890, 1.0),
        ("wordnet", 555_523, 1.0),
        ("places", 4_813_982, 1.0),
    ];
    let folder = Folder::new();
    for (name, smallest, share) in peers {
        assert!(checked_size(&folder, name, "compact") <= share * f64::from(smallest), "{name}");
    }
}

#[test]
fn fast_files_are_right_and_no_larger_than_fst_on_names_and_phrases() {
    // The paths are this machine's, so they are given some room.
    let shares =
        [("de", 1.0), ("ja", 1.0), ("wordnet", 1.0), ("places", 0.9), ("paths", 1.2), ("hex", 1.2)];
    let folder = Folder::new();
    for (name, share) in shares {
        let text = std::fs::read(corpus(name).trim_matches('\'')).unwrap();
        let words = text.split(|&byte| byte == b'\n').filter(|word| !word.is_empty());
        let theirs = fst::Set::from_iter(words).unwrap().as_fst().size() as f64;
        assert!(checked_size(&folder, name, "fast") <= share * theirs, "{name}");
    }
}

#[test]
fn five_million_random_keys_need_wide_units() {
    let mut rng = fastrand::Rng::with_seed(5);
    let mut numbers: Vec<u64> = (0..5_000_000).map(|_| rng.u64(..)).collect();
    let mut builder = Builder::new();
    numbers.iter().for_each(|number| builder.insert(format!("{number:016x}")).unwrap());
    let dict = builder.finish().unwrap();
    assert!(dict.info().transitions > 1 << 23);
    numbers.sort_unstable();
    assert_eq!(dict.len(), numbers.len() as u64);
    for (number, listed) in numbers.iter().zip(dict.words()) {
        let (key, near) = (format!("{number:016x}"), number ^ 0x100);
        assert_eq!(listed.unwrap(), key.as_bytes());
        assert!(dict.contains(key));
        assert_eq!(dict.contains(format!("{near:016x}")), numbers.binary_search(&near).is_ok());
    }
    // Every second one is changed in some digit.
    let change = |(place, number): (usize, &u64)| number ^ (place as u64 % 2) << (place % 63);
    let asked: Vec<u64> = numbers.iter().step_by(25).enumerate().map(change).collect();
    let keys: Vec<String> = asked.iter().map(|number| format!("{number:016x}")).collect();
    let expected = asked.iter().map(|number| numbers.binary_search(number).is_ok());
    assert!(dict.contains_many(&keys).into_iter().eq(expected));
}

#[test]
fn covers_have_the_known_sizes() {
    let cases = [
        ("en", "--cover=8", [267_842, 8, 64_445, 60_888]),
        ("en", "--cover=15", [642_234, 15, 211_382, 207_544]),
        ("en", "--cover", [663_473, 60, 224_607, 224_607]),
        ("ja", "--cover", [325_872, 78, 187_225, 187_224]),
    ];
    let folder = Folder::new();
    for (name, flag, expected) in cases {
        folder
            .pipe(
                &format!("LC_ALL=C awk 'length <= {}' {} > kept.txt", expected[1], corpus(name)),
                "",
            )
            .exits(0);
        for layout in LAYOUTS {
            folder
                .ok(&format!("build --raw --layout {layout} {flag} {} -o cover.lxg", corpus(name)));
            folder.ok(&format!("build --raw --layout {layout} kept.txt -o plain.lxg"));
            let (cover, plain) = (folder.json("info cover.lxg"), folder.json("info plain.lxg"));
            assert_eq!(
                [&cover["words"], &cover["cover_length"], &plain["states"], &cover["states"]],
                expected
            );
            folder.ok("verify cover.lxg");
            folder.ok("list cover.lxg | cmp - kept.txt");
            let growth =
                folder.read("cover.lxg").len() as f64 / folder.read("plain.lxg").len() as f64;
            assert!(
                growth < if flag == "--cover=8" { 1.0 } else { 1.01 },
                "{name} {layout} {flag}: {growth}"
            );
        }
    }
}

#[test]
fn real_lists_get_no_false_warning() {
    let folder = Folder::new();
    for (name, ..) in CORPORA {
        let ran = folder.run(&format!("build {} -o d", corpus(&format!("shipped/{name}"))));
        // One Japanese entry does end in a wide space.
        let is_true = |line: &str| name == "ja" && line.contains("ends with a space");
        let is_false = |line: &str| line.starts_with("warning") && !is_true(line);
        assert!(!ran.stderr.lines().any(is_false), "{}", ran.stderr);
    }
}

#[test]
fn the_recipes_give_what_they_show() {
    Folder::new().run_examples(include_str!("../../docs/recipes.md"));
}
