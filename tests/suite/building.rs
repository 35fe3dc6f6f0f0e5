//! The builder against a `BTreeSet` and the definition of minimality.

use std::num::NonZeroUsize;
use std::ops::Bound;

use lexigraph::{Builder, Dictionary, ErrorKind, Normalization};

use crate::oracle;
use crate::samples::{
    self, ALGORITHMS, WordSet, build, collect, configurations, for_seeds, options,
};

pub fn check_holds_just(dict: &Dictionary, words: &WordSet) {
    dict.verify().unwrap();
    assert_eq!(dict.len(), words.len() as u64);
    assert!(collect(dict.words()).iter().eq(words));
    for word in words {
        let near = [0, 1, b'a', 0xFF].map(|byte| [word, &[byte][..]].concat());
        let probes = near
            .iter()
            .map(Vec::as_slice)
            .chain([&word[..], &word[..word.len().saturating_sub(1)]]);
        probes
            .for_each(|probe| assert_eq!(dict.contains(probe), words.contains(probe), "{probe:?}"));
    }
}

#[test]
fn every_algorithm_gives_the_same_minimal_dictionary() {
    for_seeds(300, |rng| {
        let alphabet = samples::alphabet(rng);
        let words = samples::words(rng, &alphabet);
        let mut shuffled: Vec<&Vec<u8>> = words.iter().chain(words.iter().take(3)).collect();
        rng.shuffle(&mut shuffled);
        let plain = build(&options(|_| ()), &words).info();
        assert_eq!((plain.states, plain.transitions), oracle::minimal_size(&words));
        for mut options in configurations() {
            let dict = build(&options, &words);
            check_holds_just(&dict, &words);
            for &algorithm in ALGORITHMS {
                options.algorithm = algorithm;
                assert!(build(&options, &shuffled).as_bytes() == dict.as_bytes(), "{options:?}");
            }
        }
    });
}

#[test]
fn extreme_keys_work_with_every_algorithm() {
    let huge: Vec<u8> = (0..1_000_000u32).map(|i| (i % 251) as u8).collect();
    let cases: [WordSet; 6] = [
        WordSet::new(),
        [vec![]].into(),
        [b"a".to_vec(), b"a\0".to_vec(), b"a\0b".to_vec(), vec![0xFF], vec![0], vec![0, 0]].into(),
        (0..=255).map(|byte| vec![byte]).collect(),
        (0..=u16::MAX).step_by(7).map(|pair| pair.to_be_bytes().to_vec()).collect(),
        [huge, b"small".to_vec()].into(),
    ];
    for words in &cases {
        configurations().iter().for_each(|options| check_holds_just(&build(options, words), words));
        let expected = build(&options(|_| ()), words);
        for &algorithm in ALGORITHMS {
            assert!(
                build(&options(|o| o.algorithm = algorithm), words).as_bytes()
                    == expected.as_bytes()
            );
        }
    }
}

#[test]
fn ranges_and_prefixes_equal_filtering() {
    for_seeds(150, |rng| {
        let alphabet = samples::alphabet(rng);
        let words = samples::words(rng, &alphabet);
        for dict in configurations().iter().map(|options| build(options, &words)) {
            for _ in 0..10 {
                let mut bound = || match (rng.u8(..3), samples::word(rng, &alphabet, 3)) {
                    (0, _) => Bound::Unbounded,
                    (1, key) => Bound::Included(key),
                    (_, key) => Bound::Excluded(key),
                };
                let range = (bound(), bound());
                let mut prefix = samples::word(rng, &alphabet, 2);
                prefix.truncate(rng.usize(..5));
                let is_selected = |w: &&Vec<u8>| {
                    w.starts_with(&prefix) && std::ops::RangeBounds::contains(&range, *w)
                };
                let found = collect(dict.words().prefix(&prefix).range(range.clone()));
                assert!(found.iter().eq(words.iter().filter(is_selected)), "{prefix:?} {range:?}");
            }
        }
    });
}

#[test]
fn memory_threads_and_order_do_not_change_the_bytes() {
    let mut rng = fastrand::Rng::with_seed(7);
    let alphabet: Vec<Vec<u8>> = ["a", "b", "\0", "shared-stem"].map(|letter| letter.into()).into();
    let mut words: Vec<Vec<u8>> =
        (0..250_000).map(|_| samples::word(&mut rng, &alphabet, 14)).collect();
    let distinct: WordSet = words.iter().cloned().collect();
    let expected = build(&options(|o| o.threads = NonZeroUsize::new(1)), &distinct);
    assert!(collect(expected.words()).iter().eq(&distinct));
    for (sorted_part, memory, threads) in
        [(0, 1 << 30, 4), (0, 4 << 10, 1), (0, 2 << 20, 3), (240_000, 64 << 10, 2), (250_000, 1, 3)]
    {
        words[..sorted_part].sort();
        let mut builder = Builder::with_options(options(|o| {
            (o.memory, o.threads) = (memory, NonZeroUsize::new(threads))
        }));
        words.iter().for_each(|word| builder.insert(word).unwrap());
        let (dict, summary) = builder.finish_with_summary().unwrap();
        assert!(dict.as_bytes() == expected.as_bytes());
        assert_eq!(summary.duplicates as usize, words.len() - distinct.len());
    }
}

#[test]
fn bytes_are_used_in_place_at_any_alignment() {
    for options in configurations() {
        let built = build(&options, ["cat", "cats", "dog"]);
        for shift in 0..8 {
            let padded = [&vec![0; shift], built.as_bytes()].concat();
            let dict = Dictionary::from_bytes(&padded[shift..]).unwrap();
            assert_eq!(dict.as_bytes().as_ptr(), padded[shift..].as_ptr());
            assert_eq!(dict.contains_many(&["cat", "ca", "dog"]), [true, false, true]);
        }
    }
}

#[test]
fn normalization_is_an_option_that_the_file_records() {
    let (decomposed, composed) = ("cafe\u{301}", "caf\u{e9}");
    let as_given = build(&options(|_| ()), [decomposed]);
    assert_eq!(as_given.contains_many(&[decomposed, composed]), [true, false]);
    assert_eq!(as_given.normalize(decomposed), decomposed);
    let normalized = build(&options(|o| o.normalization = Normalization::Nfc), [decomposed]);
    assert_eq!(normalized.contains_many(&[decomposed, composed]), [false, true]);
    assert_eq!(normalized.normalize(decomposed), composed);
}

#[test]
fn a_word_past_the_limit_is_refused_and_the_builder_goes_on() {
    let mut builder = Builder::new();
    assert_eq!(
        builder.insert(vec![b'a'; (16 << 20) + 1]).unwrap_err().kind(),
        ErrorKind::LimitExceeded
    );
    builder.insert("cat").unwrap();
    assert_eq!(collect(builder.finish().unwrap().words()), [b"cat"]);
}

#[test]
fn dictionaries_and_builders_can_cross_threads() {
    let mut builder = Builder::new();
    builder.insert("cat").unwrap();
    let dict = std::thread::spawn(move || builder.finish().unwrap()).join().unwrap();
    assert!(std::thread::scope(|scope| scope.spawn(|| dict.contains("cat")).join().unwrap()));
}

#[test]
fn large_lexicons_work_in_every_script() {
    for_seeds(10, |rng| {
        let words = samples::lexicon(rng);
        configurations()
            .iter()
            .for_each(|options| check_holds_just(&build(options, &words), &words));
    });
}

#[test]
fn a_builder_that_lost_words_gives_no_dictionary() {
    let mut builder = Builder::with_options(options(|o| {
        (o.memory, o.temp_dir) = (100, Some("/nowhere/at/all".into()))
    }));
    assert!((0..100).rev().any(|number| builder.insert(format!("{number:03}")).is_err()));
    assert!(builder.finish().is_err());
}

#[test]
fn the_compact_layout_is_the_smallest_on_the_sample_too() {
    let words = include_str!("../../data/words.txt").lines();
    let compact = build(&options(|o| o.layout = lexigraph::Layout::Compact), words.clone());
    assert!(compact.as_bytes().len() < fst::Set::from_iter(words).unwrap().as_fst().size());
}
