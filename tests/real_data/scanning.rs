//! Scans of Unicode's test of word boundaries, and of real text.

use std::collections::BTreeSet;

use lexigraph::{Boundaries, BuildOptions, Dictionary, Layout, Normalization, ScanOptions};

use crate::corpora::{corpus, other};
use crate::plain_scan::{Case, boundaries};

fn read(quoted_path: &str) -> String {
    std::fs::read_to_string(quoted_path.trim_matches('\'')).unwrap()
}

#[test]
fn matches_start_at_the_boundaries_of_unicodes_test() {
    let file = read(&other("WordBreakTest.txt"));
    let cases =
        file.lines().map(|line| line.split('#').next().unwrap()).filter(|case| !case.is_empty());
    let mut count = 0;
    let mut outdated = 0;
    for case in cases {
        let mut text = String::new();
        let mut stated = Vec::new();
        for token in case.split_whitespace() {
            match token {
                "÷" => stated.push(text.len()),
                "×" => {}
                code => text.push(char::from_u32(u32::from_str_radix(code, 16).unwrap()).unwrap()),
            }
        }
        // With every ending as an entry, a match starts at every boundary.
        let dict = Dictionary::from_words(text.char_indices().map(|(at, _)| &text[at..])).unwrap();
        let scan = dict.scan(&text, ScanOptions::new().overlapping(true));
        let mut found: Vec<usize> = scan.map(|found| found.unwrap().range().start).collect();
        found.dedup();
        found.push(text.len());
        assert_eq!(
            found,
            boundaries(text.as_bytes(), Boundaries::Unicode, Normalization::None),
            "{case}"
        );
        // Debian's file is of Unicode 15. Since then U+2701 has ceased to be an emoji.
        assert!(found == stated || text.contains('\u{2701}'), "{case}");
        outdated += usize::from(found != stated);
        count += 1;
    }
    assert!(count > 1800 && outdated <= 2, "{outdated} of {count}");
}

#[test]
fn real_text_is_scanned_as_by_brute_force() {
    for (list, language) in [("wordnet", "en"), ("uk", "uk"), ("ja", "ja")] {
        let text = read(&other(&format!("{language}.txt")));
        let text = &text.as_bytes()[1_000_000..1_100_000];
        let form = Normalization::NfcFoldCase;
        let list = read(&corpus(list));
        let words: BTreeSet<Vec<u8>> =
            list.lines().map(|word| form.apply(word).as_bytes().into()).collect();
        let dicts = [Layout::Fast, Layout::Compact].map(|layout| {
            BuildOptions::new().layout(layout).normalization(form).build(&words).unwrap()
        });
        for kind in [Boundaries::Unicode, Boundaries::None] {
            let options = ScanOptions::new().boundaries(kind).any_space(true);
            let expected = Case { words: &words, form, text, options }.scan();
            assert!(expected.len() > 1000);
            for dict in &dicts {
                let found = dict.scan(text, options).map(Result::unwrap);
                let found: Vec<_> =
                    found.map(|found| (found.start, found.end, found.word)).collect();
                assert!(found == expected, "{language} {kind:?}");
            }
        }
    }
}
