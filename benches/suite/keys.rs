//! Both layouts beside `fst` alone, on lists of names, phrases and long keys.

use std::num::NonZeroUsize;

use indicatif::HumanCount;
use lexigraph::{Dictionary, Layout};

use crate::corpus::{Corpus, mapped};
use crate::measure::{heading, race, row};

pub fn run(corpora: &[Corpus]) {
    let sizes = ["`fst`, bytes", "size, `fast`", "size, `compact`"];
    let speeds = ["`fst`, ns", "lookup, `fast`", "in batches", "lookup, `compact`"];
    let builds = ["build, `fast`", "build, `compact`"];
    heading("Other keys, over `fst`", ["list"].iter().chain(&sizes).chain(&speeds).chain(&builds));
    for corpus in corpora {
        measure(corpus);
    }
}

fn measure(corpus: &Corpus) {
    let build_fst = || fst::Set::from_iter(&corpus.words).unwrap();
    let build = |layout: Layout| {
        corpus.build(|options| {
            options.layout = layout;
            options.threads = NonZeroUsize::new(1);
        })
    };
    let set = build_fst();
    let [fast, compact] = [Layout::Fast, Layout::Compact].map(|layout| mapped(&build(layout)));
    let hits = corpus.hits();
    let count = |dict: &Dictionary| hits.iter().filter(|word| dict.contains(word)).count();
    let count_in_batch = || fast.contains_many(&hits).into_iter().filter(|&found| found).count();
    assert_eq!([count(&fast), count_in_batch(), count(&compact)], [hits.len(); 3]);
    let count_in_fst = || hits.iter().filter(|word| set.contains(word)).count();
    let lookups = race(4, &[&count_in_fst, &|| count(&fast), &count_in_batch, &|| count(&compact)]);
    let size_of = |layout: Layout| build(layout).as_bytes().len();
    let builds =
        race(3, &[&|| build_fst().len(), &|| size_of(Layout::Fast), &|| size_of(Layout::Compact)]);

    let fst_bytes = set.as_fst().size() as u64;
    let mut cells = vec![corpus.name.clone(), HumanCount(fst_bytes).to_string()];
    for dict in [&fast, &compact] {
        cells.push(format!("{:.2}", dict.info().bytes as f64 / fst_bytes as f64));
    }
    cells.push(format!("{:.0}", lookups[0] * 1e9 / hits.len() as f64));
    for seconds in [&lookups, &builds] {
        cells.extend(seconds[1..].iter().map(|ours| format!("{:.2}×", seconds[0] / ours)));
    }
    row(&cells);
}
