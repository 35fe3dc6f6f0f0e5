//! Cover automata against the definitions of gap and level, and on languages with known sizes.

use lexigraph::cover::GapTree;
use lexigraph::{Builder, CoverLength};

use crate::command::Folder;
use crate::oracle;
use crate::samples::{self, LAYOUTS, WordSet, build, collect, for_seeds, options};

#[test]
fn every_cover_is_minimal_and_right_up_to_its_length() {
    for_seeds(4000, |rng| {
        let is_acyclic = rng.u8(..3) == 0;
        let dfa = samples::dfa(rng, is_acyclic);
        let (tree, expected) = (GapTree::new(&dfa), oracle::cover_sizes(&dfa, 0..25));
        for (length, &states) in expected.iter().enumerate() {
            let cover = tree.cover(length);
            assert_eq!(cover.state_count(), states, "length {length}");
            assert!(oracle::difference(&dfa, &cover).is_none_or(|shortest| shortest > length));
        }
        let sizes = tree.sizes();
        assert_eq!(sizes, expected[..sizes.len()]);
        match tree.longest_word() {
            Some(longest) => assert_eq!(sizes.len(), longest + 1),
            None => assert_eq!(
                sizes.iter().position(|&size| size == expected[24]),
                Some(sizes.len() - 1)
            ),
        }
    });
}

#[test]
fn falling_covers_equal_those_made_one_by_one() {
    for_seeds(1500, |rng| {
        let is_acyclic = rng.bool();
        let tree = GapTree::new(&samples::dfa(rng, is_acyclic));
        let (mut covers, mut sizes) = (tree.covers(), tree.sizes());
        while let Some(size) = covers.next() {
            assert_eq!((sizes.pop(), sizes.len()), (Some(size.states), size.length));
            let cover = tree.cover(size.length);
            assert_eq!(covers.to_dfa(), cover);
            let word: Vec<u32> = (0..rng.usize(..5)).map(|_| [0, 1, 7][rng.usize(..3)]).collect();
            assert_eq!(covers.accepts(word.clone()), cover.accepts(word));
        }
        assert!(sizes.is_empty());
    });
}

#[test]
fn a_stated_length_leaves_out_longer_words_and_counts_them() {
    for_seeds(200, |rng| {
        let alphabet = samples::alphabet(rng);
        let (words, length) = (samples::words(rng, &alphabet), rng.usize(..10));
        let kept: WordSet = words.iter().filter(|word| word.len() <= length).cloned().collect();
        for &layout in LAYOUTS {
            let mut builder = Builder::with_options(options(|o| {
                (o.layout, o.cover) = (layout, Some(CoverLength::Bytes(length)))
            }));
            words.iter().for_each(|word| builder.insert(word).unwrap());
            let (dict, summary) = builder.finish_with_summary().unwrap();
            dict.verify().unwrap();
            assert_eq!(summary.left_out, Some((words.len() - kept.len()) as u64));
            assert_eq!(summary.minimal_states, oracle::minimal_size(&kept).0);
            assert_eq!(dict.info().cover_length, Some(length));
            let cover = dict.to_cover_automaton().unwrap();
            assert_eq!(
                cover.dfa(),
                &GapTree::new(dict.to_automaton().unwrap().dfa()).cover(length)
            );
            assert_eq!(dict.info().states, cover.dfa().state_count() as u64);
            assert!(collect(dict.words()).iter().eq(&kept));
            assert!(words.iter().all(|word| dict.contains(word) == kept.contains(word)));
            let plain = build(&options(|o| o.layout = layout), &kept);
            assert_eq!(dict.to_automaton().unwrap().dfa(), plain.to_automaton().unwrap().dfa());
            assert!(dict.info().bytes <= plain.info().bytes);
        }
    });
}

/// All strings of `lengths` digits.
fn digits(lengths: std::ops::RangeInclusive<usize>) -> impl Iterator<Item = String> {
    lengths.flat_map(|length| {
        (0..10u32.pow(length as u32)).map(move |n| format!("{n:06}")[6 - length..].to_owned())
    })
}

fn passes_luhn(code: &str) -> bool {
    let term = |(place, digit): (usize, u8)| match u32::from(digit - b'0') << (place % 2) {
        large @ 10.. => large - 9,
        small => small,
    };
    code.bytes().rev().enumerate().map(term).sum::<u32>() % 10 == 0
}

#[test]
fn codes_have_their_known_sizes() {
    let cases: [(Vec<String>, [u64; 4]); 4] = [
        (["abc", "ababc", "abababc"].map(String::from).into(), [3, 7, 8, 4]),
        (digits(1..=6).filter(|code| passes_luhn(code)).collect(), [111_111, 6, 299, 101]),
        (
            digits(1..=6).filter(|code| code.parse::<u32>().unwrap() % 97 == 1).collect(),
            [11_459, 6, 313, 97],
        ),
        (digits(0..=5).map(|code| code + "-northbound").collect(), [111_111, 16, 17, 12]),
    ];
    for (mut words, expected) in cases {
        words.sort();
        for &layout in LAYOUTS {
            let plain = build(&options(|o| o.layout = layout), &words).info();
            let cover = build(
                &options(|o| (o.layout, o.cover) = (layout, Some(CoverLength::LongestWord))),
                &words,
            );
            let info = cover.info();
            assert_eq!(
                [info.words, info.cover_length.unwrap() as u64, plain.states, info.states],
                expected
            );
            assert!(info.bytes <= plain.bytes);
            assert!(collect(cover.words()).iter().eq(words.iter().map(String::as_bytes)));
        }
    }
}

#[test]
fn the_commands_build_show_and_plot_covers() {
    let folder = Folder::new();
    folder.write("w.txt", "abc\nababc\nabababc\n");
    folder.run("build --cover w.txt -o c.lxg").exits(0).says(&["saved 4 of 8 states"]);
    folder.run("build --cover=5 w.txt -o five.lxg").exits(0).says(&["left out 1 word"]);
    folder.pipe("lexigraph build --cover - -o one.lxg", "ab\n").exits(0).says(&["saved 0"]);
    assert_eq!(folder.json("info c.lxg")["cover_length"], 7);
    assert_eq!(folder.run("lookup c.lxg abababc ababababc").exits(1).stdout, "abababc\n");
    folder.ok("export c.lxg --to att -o w.att");
    for input in ["w.txt", "c.lxg", "w.att"] {
        let report = folder.json(&format!("cover {input} --svg plot.svg"));
        assert_eq!(report["minimal_states"], 8);
        assert_eq!(report["sizes"].as_array().unwrap().len(), 8);
        assert_eq!(report["sizes"][7], serde_json::json!({ "length": 7, "states": 4 }));
    }
    assert!(folder.read("plot.svg").starts_with(b"<svg"));
    assert!(folder.ok("cover w.txt").contains("50.0%  ████"));
    folder.ok("export c.lxg --to att --keep-cover -o kept.att");
    assert_eq!(folder.run("equiv kept.att c.lxg").exits(1).stdout, "ababababc\n");
}
