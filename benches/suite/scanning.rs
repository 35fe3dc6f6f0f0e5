//! Scanning real text beside daachorse and aho-corasick, all leftmost-longest.

use aho_corasick::AhoCorasick;
use daachorse::{CharwiseDoubleArrayAhoCorasickBuilder, DoubleArrayAhoCorasickBuilder, MatchKind};
use lexigraph::{Boundaries, BuildOptions, Dictionary, Layout, Normalization, ScanOptions};

use crate::corpus::{Corpus, mapped, other};
use crate::measure::{Job, heading, race, row};

/// About so many entries make a small gazetteer.
const FEW: usize = 2000;

pub fn run(corpora: &[Corpus]) {
    let columns = [
        "entries",
        "text",
        "daachorse",
        "aho-corasick",
        "`fast`",
        "no boundaries",
        "untidy",
        "`compact`",
        "`fast` / daachorse",
        "no boundaries / daachorse",
        "untidy / `fast`",
    ];
    heading("Scanning, MB/s", columns);
    for corpus in corpora {
        let name = corpus.name.as_str();
        let language = if matches!(name, "uk" | "ja") { name } else { "en" };
        compare(name, &corpus.words, language);
        if name == "wordnet" {
            let few: Vec<&str> =
                corpus.words.iter().copied().step_by(corpus.words.len() / FEW).collect();
            compare("2,000 of wordnet", &few, language);
        }
    }
}

/// A sum that depends on where each match is.
fn scan(dictionary: &Dictionary, text: &str, options: ScanOptions) -> usize {
    let mut scan = dictionary.scan(text, options);
    let mut sum = 0;
    while let Some(found) = scan.next_found().unwrap() {
        sum += found.start + found.end;
    }
    sum as usize
}

fn compare(name: &str, words: &[&str], language: &str) {
    let text = std::fs::read_to_string(other(&format!("{language}.txt"))).unwrap();
    let build = |layout, normalization| {
        mapped(
            &BuildOptions::new().layout(layout).normalization(normalization).build(words).unwrap(),
        )
    };
    // As the command builds them, so the text is checked for Form C as it is scanned.
    let fast = build(Layout::Fast, Normalization::Nfc);
    let compact = build(Layout::Compact, Normalization::Nfc);
    let folded = build(Layout::Fast, Normalization::NfcFoldCase);
    let plain = ScanOptions::new();
    let anywhere = plain.boundaries(Boundaries::None);
    let untidy = plain.boundaries(Boundaries::Letters).any_space(true);

    // daachorse's automaton over characters is its quicker one beyond ASCII.
    let daachorse: Box<dyn Fn() -> usize> = if language == "en" {
        let builder = DoubleArrayAhoCorasickBuilder::new().match_kind(MatchKind::LeftmostLongest);
        let (automaton, text) = (builder.build::<_, _, u32>(words).unwrap(), &text);
        Box::new(move || automaton.leftmost_find_iter(text).map(|m| m.start() + m.end()).sum())
    } else {
        let builder =
            CharwiseDoubleArrayAhoCorasickBuilder::new().match_kind(MatchKind::LeftmostLongest);
        let (automaton, text) = (builder.build::<_, _, u32>(words).unwrap(), &text);
        Box::new(move || automaton.leftmost_find_iter(text).map(|m| m.start() + m.end()).sum())
    };
    let longest = aho_corasick::MatchKind::LeftmostLongest;
    let automaton = AhoCorasick::builder().match_kind(longest).build(words).unwrap();
    let aho_corasick = || automaton.find_iter(&text).map(|m| m.start() + m.end()).sum();
    let raw = build(Layout::Fast, Normalization::None);
    assert_eq!([daachorse(), aho_corasick()], [scan(&raw, &text, anywhere); 2]);

    let jobs: [Job<'_>; 6] = [
        &daachorse,
        &aho_corasick,
        &|| scan(&fast, &text, plain),
        &|| scan(&fast, &text, anywhere),
        &|| scan(&folded, &text, untidy),
        &|| scan(&compact, &text, plain),
    ];
    let speeds: Vec<f64> =
        race(5, &jobs).iter().map(|seconds| text.len() as f64 / 1e6 / seconds).collect();
    let mut cells = vec![name.to_owned(), language.to_owned()];
    cells.extend(speeds.iter().map(|speed| format!("{speed:.0}")));
    for (ours, other) in [(2, 0), (3, 0), (4, 2)] {
        cells.push(format!("{:.2}", speeds[ours] / speeds[other]));
    }
    row(&cells);
}
