//! The builder chooses runs and contexts where they pay, and such files hold their words.

use lexigraph::{BuildOptions, Dictionary, Layout, WordId};

use crate::building::check_holds_just;
use crate::exercise::exercise;
use crate::samples::{self, WordSet, build, configurations, for_seeds, has_section};

fn check(dict: &Dictionary, words: &WordSet) {
    check_holds_just(dict, words);
    assert!(exercise(&Dictionary::from_bytes(dict.as_bytes()).unwrap(), &["", "AIQ", "abc"]));
    if dict.info().has_ids {
        for (word, id) in words.iter().zip((0..).map(WordId)) {
            assert_eq!(dict.id(word).unwrap(), Some(id));
        }
    }
}

fn configurations_of(layout: Layout) -> impl Iterator<Item = BuildOptions> {
    configurations().into_iter().filter(move |options| options.layout == layout)
}

#[test]
fn long_keys_get_runs() {
    for_seeds(30, |rng| {
        // A run cannot hold the byte FF, which is rare among all bytes.
        let all_bytes: Vec<Vec<u8>> = (0..=255).map(|byte| vec![byte]).collect();
        let mut words = samples::phrases(rng, &all_bytes);
        words.insert(b"at least one key of some length".to_vec());
        for options in configurations_of(Layout::Fast) {
            let dict = build(&options, &words);
            assert!(has_section(&dict, "RUNS"));
            check(&dict, &words);
        }
    });
}

#[test]
fn a_cover_keeps_its_cycles_through_runs() {
    let words: WordSet = (0..12).map(|times| b"abcdefghijklm".repeat(times)).collect();
    let cover = configurations_of(Layout::Fast).find(|options| options.cover.is_some()).unwrap();
    let dict = build(&cover, &words);
    assert!(has_section(&dict, "RUNS") && dict.info().states == 13);
    check(&dict, &words);
}

#[test]
fn labels_that_tell_the_next_get_contexts() {
    let words = samples::regular();
    for options in configurations_of(Layout::Compact) {
        let dict = build(&options, &words);
        assert!(has_section(&dict, "CMPX"));
        check(&dict, &words);
    }
}

/// A reader that does not know the newer sections can then read the file too.
#[test]
fn neither_is_used_where_it_saves_little() {
    let words = || (0..30_000).map(|number: u32| (number.pow(2) % 99_991).to_string());
    assert!(!has_section(&build(&BuildOptions::new(), words()), "RUNS"));
    assert!(has_section(&build(&BuildOptions::new().layout(Layout::Compact), words()), "CMPT"));
}
