//! Every query on every layout, against brute force over a `BTreeMap`.

use std::cmp::Reverse;

use lexigraph::{Builder, ErrorKind, FuzzyOptions, Match, SetOperation, WordId};
use unicode_segmentation::UnicodeSegmentation;

use crate::model::{self, Model, for_dictionaries};
use crate::samples::{self, LAYOUTS, build, collect, configurations, for_seeds, options};

#[test]
fn ids_weights_and_values_equal_the_map() {
    for_dictionaries(120, |dict, model, probe| {
        dict.verify().unwrap();
        if !dict.info().has_ids {
            return assert_eq!(dict.id(probe()).unwrap_err().kind(), ErrorKind::InvalidRequest);
        }
        assert_eq!(&model::read(dict), model);
        for (word, id) in model.keys().zip((0..).map(WordId)) {
            assert_eq!(
                (dict.id(word).unwrap(), dict.word(id).unwrap().as_ref()),
                (Some(id), Some(word))
            );
        }
        assert_eq!(dict.word(WordId(dict.len())).unwrap(), None);
        (0..20)
            .map(|_| probe())
            .for_each(|key| assert_eq!(dict.id(&key).unwrap().is_some(), model.contains_key(&key)));
    });
}

#[test]
fn ordered_queries_equal_the_map() {
    for_dictionaries(120, |dict, model, probe| {
        for key in (0..20).map(|_| probe()) {
            assert_eq!(
                dict.word_before(&key).unwrap().as_ref(),
                model.keys().rfind(|word| **word < key)
            );
            assert_eq!(
                dict.word_after(&key).unwrap().as_ref(),
                model.keys().find(|word| **word > key)
            );
            let prefixes: Vec<&[u8]> =
                model.keys().filter(|word| key.starts_with(word)).map(Vec::as_slice).collect();
            assert_eq!(dict.prefixes_of(&key).collect::<Vec<_>>(), prefixes);
            assert_eq!(dict.longest_prefix_of(&key), prefixes.last().copied());

            let mut next: Vec<u8> = model
                .keys()
                .filter_map(|word| word.strip_prefix(&key[..])?.first().copied())
                .collect();
            next.dedup();
            let cursor = dict.cursor().unwrap().follow(&key);
            assert_eq!(
                cursor
                    .iter()
                    .flat_map(|c| c.transitions())
                    .map(|(byte, _)| byte)
                    .collect::<Vec<_>>(),
                next
            );
            assert_eq!(cursor.is_some_and(|cursor| cursor.is_word()), model.contains_key(&key));
        }
    });
}

fn letters(bytes: &[u8], graphemes: bool) -> Vec<&[u8]> {
    let mut letters = Vec::new();
    for chunk in bytes.utf8_chunks() {
        if graphemes {
            letters.extend(chunk.valid().graphemes(true).map(str::as_bytes));
        } else {
            letters.extend(chunk.valid().split_inclusive(|_| true).map(str::as_bytes));
        }
        letters.extend(chunk.invalid().chunks(1));
    }
    letters
}

/// The optimal string alignment distance from each prefix of `word` to `query`.
fn distances(word: &[u8], query: &[u8], options: FuzzyOptions) -> Vec<usize> {
    let (a, b) = (letters(word, options.graphemes), letters(query, options.graphemes));
    let mut d: Vec<Vec<usize>> = (0..=a.len()).map(|i| (i..=i + b.len()).collect()).collect();
    for (i, j) in (1..=a.len()).flat_map(|i| (1..=b.len()).map(move |j| (i, j))) {
        d[i][j] = (d[i - 1][j] + 1)
            .min(d[i][j - 1] + 1)
            .min(d[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]));
        if options.transpositions && i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]
        {
            d[i][j] = d[i][j].min(d[i - 2][j - 2] + 1);
        }
    }
    d.iter().map(|row| row[b.len()]).collect()
}

type Ranked = Vec<(usize, Reverse<u64>, Vec<u8>)>;

fn ranked(model: &Model, most: usize, distance: impl Fn(&[u8]) -> usize) -> Ranked {
    let mut all: Ranked = model
        .iter()
        .map(|(word, (weight, _))| (distance(word), Reverse(*weight), word.clone()))
        .collect();
    all.retain(|found| found.0 <= most);
    all.sort();
    all
}

fn plain(matches: Vec<Match>) -> Ranked {
    matches
        .into_iter()
        .map(|found| (found.distance, Reverse(found.weight.unwrap_or(0)), found.word))
        .collect()
}

#[test]
fn fuzzy_search_equals_the_definition() {
    for_dictionaries(100, |dict, model, probe| {
        for (distance, transpositions, graphemes) in [
            (0, true, false),
            (1, true, false),
            (2, true, false),
            (2, false, false),
            (3, true, false),
            (4, true, false),
            (1, true, true),
            (2, true, true),
            (usize::MAX, true, false),
        ] {
            let (query, mut options) = (probe(), FuzzyOptions::new(distance));
            (options.transpositions, options.graphemes) = (transpositions, graphemes);
            let expected =
                ranked(model, distance, |word| distances(word, &query, options).pop().unwrap());
            assert_eq!(
                plain(dict.fuzzy(&query, options).ranked().unwrap()),
                expected,
                "{query:?} {options:?}"
            );
        }
    });
}

#[test]
fn queries_around_the_length_of_a_machine_word_equal_the_definition() {
    for_seeds(40, |rng| {
        let letters = [["a", "b"], ["ж", "😀"]][rng.usize(..2)];
        let query: Vec<&str> = (0..rng.usize(61..67)).map(|_| letters[rng.usize(..2)]).collect();
        let mut edited = |_| {
            let mut word = query.clone();
            for _ in 0..rng.u8(..5) {
                let at = [0, word.len() - 2, rng.usize(..word.len() - 1)][rng.usize(..3)];
                match rng.u8(..3) {
                    0 => word.swap(at, at + 1),
                    1 => drop(word.remove(at + 1)),
                    _ => word.insert(at, letters[0]),
                }
            }
            (word.concat().into_bytes(), Default::default())
        };
        let model: Model = (0..30).map(&mut edited).collect();
        let options = FuzzyOptions::new(rng.usize(1..4));
        let query = query.concat().into_bytes();
        let expected = ranked(&model, options.distance, |word| {
            distances(word, &query, options).pop().unwrap()
        });
        for configuration in samples::configurations() {
            let dict = samples::build(&configuration, model.keys());
            assert_eq!(plain(dict.fuzzy(&query, options).ranked().unwrap()), expected);
        }
    });
}

#[test]
fn suffixes_select_as_a_filter_does() {
    for_dictionaries(60, |dict, model, probe| {
        let (word, from) = (probe(), probe());
        let suffix = &word[word.len().saturating_sub(from.len() % 5)..];
        let expected = || model.keys().filter(|word| word.ends_with(suffix));
        assert!(collect(dict.words().suffix(suffix)).iter().eq(expected()));
        let narrowed = dict.words().range(&from[..]..).suffix(suffix).regex("(?s-u).{2,}").unwrap();
        assert!(
            collect(narrowed).iter().eq(expected().filter(|word| **word >= from && word.len() > 1))
        );
    });
}

#[test]
fn completion_equals_the_definition() {
    for_dictionaries(120, |dict, model, probe| {
        for distance in [0, 0, 1, 2, 3, 9] {
            let (prefix, options) = (probe(), FuzzyOptions::new(distance));
            let is_text =
                model.keys().chain([&prefix]).all(|word| std::str::from_utf8(word).is_ok());
            let expected = match distance {
                0 => ranked(model, 0, |word| usize::from(!word.starts_with(&prefix))),
                _ if is_text => ranked(model, distance, |word| {
                    distances(word, &prefix, options).into_iter().min().unwrap()
                }),
                // Among stray bytes, a prefix has no one way to be cut into characters.
                _ => continue,
            };
            assert_eq!(
                plain(collect(dict.complete_fuzzy(&prefix, options))),
                expected,
                "{prefix:?} {distance}"
            );
        }
    });
}

#[test]
fn patterns_equal_filtering() {
    type Filter = fn(&[u8]) -> bool;
    let cases: [(&str, Filter); 6] = [
        ("a|ab|abc", |word| b"abc".starts_with(word) && !word.is_empty()),
        ("(?s-u).*", |_| true),
        ("", <[u8]>::is_empty),
        ("(?s)..", |word| std::str::from_utf8(word).is_ok_and(|text| text.chars().count() == 2)),
        (r"\p{Cyrillic}+", |word| {
            std::str::from_utf8(word)
                .is_ok_and(|t| !t.is_empty() && t.chars().all(|c| ('Ѐ'..='ԯ').contains(&c)))
        }),
        (r"(?s-u).*\xFF", |word| word.ends_with(&[0xFF])),
    ];
    for_dictionaries(39, |dict, model, _| {
        for (pattern, filter) in cases {
            assert!(
                collect(dict.words().regex(pattern).unwrap())
                    .iter()
                    .eq(model.keys().filter(|word| filter(word))),
                "{pattern}"
            );
        }
    });
    let dict = build(&options(|_| ()), ["a"]);
    assert_eq!(dict.words().regex("(a").unwrap_err().kind(), ErrorKind::InvalidInput);
    assert_eq!(
        dict.words().regex(r"(\w{1000}){1000}").unwrap_err().kind(),
        ErrorKind::LimitExceeded
    );
}

#[test]
fn a_huge_key_is_no_trouble_for_any_query() {
    let key = "ż".repeat(500_000);
    for options in configurations() {
        let dict = build(&options, [&key, "ż"]);
        assert_eq!(
            dict.fuzzy(&key[2..], FuzzyOptions::new(1)).ranked().unwrap()[0].word,
            key.as_bytes()
        );
        assert_eq!(dict.word_before("東").unwrap().unwrap(), key.as_bytes());
        assert_eq!(collect(dict.scan(&key, Default::default())).len(), 1);
        assert_eq!(collect(dict.complete("żż")).len(), 1);
    }
}

#[test]
fn merging_equals_the_set_operations() {
    for_seeds(150, |rng| {
        let alphabet = samples::alphabet(rng);
        let models: Vec<Model> = (0..rng.usize(1..4))
            .map(|_| {
                let words = samples::words(rng, &alphabet);
                model::random(rng, &words)
            })
            .collect();
        let dicts: Vec<_> = models
            .iter()
            .zip(LAYOUTS.iter().cycle())
            .map(|(model, &layout)| model::build(rng, &options(|o| o.layout = layout), model))
            .collect();
        let mut union = Model::new();
        for (word, (weight, values)) in models.iter().flatten() {
            let sum = union.entry(word.clone()).or_default();
            sum.0 += weight;
            sum.1.extend(values.clone());
        }
        let (mut common, mut rest) = (union.clone(), models[0].clone());
        common.retain(|word, _| models.iter().all(|model| model.contains_key(word)));
        rest.retain(|word, _| !models[1..].iter().any(|model| model.contains_key(word)));
        for (operation, expected) in [
            (SetOperation::Union, union),
            (SetOperation::Intersect, common),
            (SetOperation::Subtract, rest),
        ] {
            let (merged, _) =
                lexigraph::merge(operation, &dicts, options(|o| o.ids = true)).unwrap();
            assert_eq!(model::read(&merged), expected, "{operation:?}");
        }
    });
}

#[test]
fn weights_and_values_give_the_same_bytes_in_any_order() {
    for_seeds(60, |rng| {
        let alphabet = samples::alphabet(rng);
        let words = samples::words(rng, &alphabet);
        let model = model::random(rng, &words);
        let [a, b] =
            [100, 1 << 30].map(|memory| model::build(rng, &options(|o| o.memory = memory), &model));
        assert!(a.as_bytes() == b.as_bytes());
    });
}

#[test]
fn the_empty_key_has_id_zero_and_overflow_is_an_error() {
    let mut builder = Builder::new();
    builder.insert_weight("a", u64::MAX).unwrap();
    assert_eq!(builder.insert_weight("a", 1).unwrap_err().kind(), ErrorKind::LimitExceeded);
    builder.insert_value("", "nothing").unwrap();
    let dict = builder.finish().unwrap();
    let empty = dict.get("").unwrap().unwrap();
    assert_eq!((empty.id(), empty.values().next()), (WordId(0), Some(&b"nothing"[..])));
    assert_eq!(dict.get("a").unwrap().unwrap().weight(), Some(u64::MAX));
}
