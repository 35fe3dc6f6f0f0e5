//! Scores, tiered weights, and ids in the order of the input.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use lexigraph::{BuildOptions, Builder, FuzzyOptions, Layout, Score, SetOperation, WordId, merge};

use crate::samples::{self, LAYOUTS, collect, for_seeds, has_section};

#[test]
fn scores_add_up_exactly_and_rank_rightly() {
    for_seeds(100, |rng| {
        let alphabet = samples::alphabet(rng);
        // In thousandths, so that the model can add them exactly.
        let mut sums = BTreeMap::<Vec<u8>, i64>::new();
        let mut rows = Vec::new();
        for word in samples::words(rng, &alphabet) {
            for _ in 0..rng.u8(1..4) {
                let term = rng.i64(-30..30) * 10i64.pow(rng.u32(..5));
                *sums.entry(word.clone()).or_default() += term;
                rows.push((word.clone(), term));
            }
        }
        let score = |thousandths: i64| Score::try_from(thousandths as f64 / 1000.0).unwrap();
        let options = BuildOptions::new().layout(LAYOUTS[rng.usize(..2)]).memory(2000);
        let [dict, reordered] = [(); 2].map(|()| {
            let mut builder = Builder::with_options(options.clone());
            for (word, term) in &rows {
                builder.insert_score(word, score(*term)).unwrap();
            }
            rng.shuffle(&mut rows);
            builder.finish().unwrap()
        });
        dict.verify().unwrap();
        assert!(dict.as_bytes() == reordered.as_bytes());
        let mut ranked: Vec<_> = sums.iter().map(|(word, &sum)| (word.clone(), sum)).collect();
        ranked.sort_by_key(|&(_, sum)| Reverse(sum));
        let ranked: Vec<_> = ranked.into_iter().map(|(word, sum)| (word, score(sum))).collect();
        let found = collect(dict.complete("")).into_iter();
        assert_eq!(
            found.map(|found| (found.word, found.score.unwrap())).collect::<Vec<_>>(),
            ranked
        );
        let near = dict.fuzzy("a", FuzzyOptions::new(2)).ranked().unwrap();
        assert!(near.is_sorted_by_key(|near| (near.distance, Reverse(sums[&near.word]))));

        let (doubled, _) = merge(SetOperation::Union, [&dict, &dict], options).unwrap();
        for (word, sum) in &sums {
            let entry = doubled.get(word).unwrap().unwrap();
            assert_eq!(entry.score(), Some(score(2 * sum)));
            assert_eq!(entry.weight().is_none(), doubled.info().has_scores);
        }
    });
}

#[test]
fn one_large_weight_does_not_widen_the_others() {
    let build = |first_weight: u64| {
        let mut builder = Builder::with_options(BuildOptions::new().layout(Layout::Compact));
        for number in 0..8000 {
            let weight = if number == 0 { first_weight } else { number * number % 13 };
            builder.insert_weight(format!("{number:04}"), weight).unwrap();
        }
        builder.finish().unwrap()
    };
    let [even, uneven] = [1, u64::MAX].map(build);
    uneven.verify().unwrap();
    assert!(has_section(&even, "WGHT") && has_section(&uneven, "WGTT"));
    assert!(uneven.info().bytes < even.info().bytes + 8000 * 3 / 8);
    let [even, uneven] = [even, uneven].map(|dict| collect(dict.complete("")));
    assert_eq!(uneven[0].weight, Some(u64::MAX));
    assert!(uneven[1..].iter().eq(even.iter().filter(|found| found.word != b"0000")));
}

#[test]
fn input_ids_go_both_ways_and_through_merges() {
    for_seeds(100, |rng| {
        let alphabet = samples::alphabet(rng);
        let options = BuildOptions::new().layout(LAYOUTS[rng.usize(..2)]).memory(500);
        let lists = [(); 2].map(|()| {
            let mut words = Vec::from_iter(samples::words(rng, &alphabet));
            let sorted = rng.usize(..=words.len());
            rng.shuffle(&mut words[sorted..]);
            words
        });
        let given = lists.each_ref().map(|words| {
            let mut builder = Builder::with_options(options.clone().input_ids(true));
            for word in words {
                builder.insert_weight(word, word.len() as u64).unwrap();
            }
            builder.finish().unwrap()
        });
        let [first, second] = &lists;
        let merged = |operation| merge(operation, &given, options.clone()).unwrap().0;
        let new = second.iter().filter(|word| !first.contains(word));
        let cases: [(_, Vec<_>); 3] = [
            (&given[0], first.iter().collect()),
            (&merged(SetOperation::Union), first.iter().chain(new).collect()),
            (
                &merged(SetOperation::Subtract),
                first.iter().filter(|w| !second.contains(w)).collect(),
            ),
        ];
        for (dict, words) in cases {
            dict.verify().unwrap();
            assert_eq!(dict.word(WordId(words.len() as u64)).unwrap(), None);
            for (word, id) in words.into_iter().zip((0..).map(WordId)) {
                assert_eq!(dict.id(word).unwrap(), Some(id));
                assert_eq!(dict.word(id).unwrap().as_ref(), Some(word));
                let entry = dict.get_by_id(id).unwrap().unwrap();
                assert_eq!(entry.weight(), dict.get(word).unwrap().unwrap().weight());
                assert!(entry.weight() >= Some(word.len() as u64));
            }
        }
    });
}

#[test]
fn the_first_word_that_comes_again_is_named() {
    let error = BuildOptions::new().input_ids(true).build(["z", "b", "a", "z", "a", "z"]);
    let reason = "\"z\" came as entry 0 already, and cannot also have the id 3";
    assert_eq!(error.unwrap_err().reason(), reason);
}
