//! Size, build time and lookup time beside other dictionaries.

use std::cell::RefCell;
use std::num::NonZeroUsize;
use std::time::Instant;

use indicatif::HumanCount;
use lexigraph::Layout;
use rustc_hash::FxHashSet;

use crate::chart::{self, Point};
use crate::corpus::{Corpus, SIX, mapped};
use crate::measure::{Job, geometric_mean, heading, race, row};

/// Counts how many of some words are present.
type Counter = Box<dyn Fn(&[&str]) -> usize>;
/// Builds a dictionary, and returns its size with a way to get it ready for lookups.
type Build = fn(&Corpus) -> (usize, Box<dyn FnOnce() -> Counter>);

/// How many contenders are ours. They follow `fst`.
const OURS: usize = 3;

/// `fst` comes first: the ratios are to it.
const CONTENDERS: &[(&str, Build)] = &[
    ("fst", |corpus| {
        let set = fst::Set::from_iter(&corpus.words).unwrap();
        (set.as_fst().size(), one_by_one(move |word| set.contains(word)))
    }),
    ("fast", |corpus| ours(corpus, Layout::Fast, NonZeroUsize::new(1), false)),
    // Looks up with `contains_many`, and builds on two threads.
    ("fast, batch", |corpus| ours(corpus, Layout::Fast, NonZeroUsize::new(2), true)),
    ("compact", |corpus| ours(corpus, Layout::Compact, NonZeroUsize::new(1), false)),
    ("yada", |corpus| {
        let keys: Vec<(&str, u32)> = corpus.words.iter().copied().zip(0..).collect();
        let bytes = yada::builder::DoubleArrayBuilder::build(&keys).unwrap();
        let (size, trie) = (bytes.len(), yada::DoubleArray::new(bytes).unwrap());
        (size, one_by_one(move |word| trie.exact_match_search(word).is_some()))
    }),
    ("crawdad", |corpus| {
        let trie = crawdad::Trie::from_keys(&corpus.words).unwrap();
        (trie.io_bytes(), one_by_one(move |word| trie.exact_match(word.chars()).is_some()))
    }),
    ("rsmarisa", |corpus| {
        let (mut keys, mut trie) = (rsmarisa::Keyset::new(), rsmarisa::Trie::new());
        corpus.words.iter().for_each(|word| keys.push_back_str(word).unwrap());
        trie.build(&mut keys, 0);
        let (size, agent) = (trie.io_size(), RefCell::new(rsmarisa::Agent::new()));
        agent.borrow_mut().init_state().unwrap();
        let contains = move |word: &str| {
            let mut agent = agent.borrow_mut();
            agent.set_query_str(word);
            trie.lookup(&mut agent)
        };
        (size, one_by_one(contains))
    }),
    ("lexindex", |corpus| {
        let index = lexindex::DictIndex::build_sorted_with_block(&corpus.words, 1024).unwrap();
        (index.to_bytes().len(), one_by_one(move |word| index.contains(word)))
    }),
    ("FxHashSet", |corpus| {
        let set: FxHashSet<&str> = corpus.words.iter().copied().collect();
        // The table with its control bytes, and the text that it points into.
        let size =
            set.capacity() * 8 / 7 * 17 + corpus.words.iter().map(|word| word.len()).sum::<usize>();
        (size, one_by_one(move |word| set.contains(word)))
    }),
];

fn counter(contains: impl Fn(&str) -> bool + 'static) -> Counter {
    Box::new(move |words| words.iter().filter(|word| contains(word)).count())
}

fn one_by_one(contains: impl Fn(&str) -> bool + 'static) -> Box<dyn FnOnce() -> Counter> {
    Box::new(|| counter(contains))
}

fn ours(
    corpus: &Corpus,
    layout: Layout,
    threads: Option<NonZeroUsize>,
    batch: bool,
) -> (usize, Box<dyn FnOnce() -> Counter>) {
    let built = corpus.build(|options| (options.layout, options.threads) = (layout, threads));
    let size = built.as_bytes().len();
    let open = move || -> Counter {
        let dict = mapped(&built);
        if batch {
            Box::new(move |words| {
                dict.contains_many(words).into_iter().filter(|&found| found).count()
            })
        } else {
            counter(move |word| dict.contains(word))
        }
    };
    (size, Box::new(open))
}

/// For one corpus, a figure for each contender.
struct Figures {
    bytes: Vec<f64>,
    build_millis: Vec<f64>,
    hit_nanos: Vec<f64>,
    miss_nanos: Vec<f64>,
}

fn measure(corpus: &Corpus) -> Figures {
    let (mut bytes, mut build_seconds, mut counters) = (Vec::new(), Vec::new(), Vec::new());
    for (_, build) in CONTENDERS {
        let start = Instant::now();
        let (size, open) = build(corpus);
        build_seconds.push(start.elapsed().as_secs_f64());
        bytes.push(size as f64);
        counters.push(open());
    }
    // Some peers take seconds, so only the builds whose ratio matters most are repeated.
    let builds: Vec<_> =
        CONTENDERS[..=OURS].iter().map(|(_, build)| move || build(corpus).0).collect();
    build_seconds
        .splice(..=OURS, race(5, &builds.iter().map(|job| job as Job<'_>).collect::<Vec<_>>()));
    let nanos = |queries: Vec<&str>, expected: fn(usize) -> usize| {
        let queries = &queries;
        counters.iter().for_each(|count| assert_eq!(count(queries), expected(queries.len())));
        let jobs: Vec<_> = counters.iter().map(|count| move || count(queries)).collect();
        let seconds = race(4, &jobs.iter().map(|job| job as Job<'_>).collect::<Vec<_>>());
        seconds.iter().map(|seconds| seconds * 1e9 / queries.len() as f64).collect()
    };
    Figures {
        bytes,
        build_millis: build_seconds.iter().map(|seconds| seconds * 1e3).collect(),
        hit_nanos: nanos(corpus.hits(), |all| all),
        miss_nanos: nanos(corpus.near_misses(), |_| 0),
    }
}

pub fn run(corpora: &[Corpus]) {
    let figures: Vec<Figures> = corpora.iter().map(measure).collect();
    let table = |title: &str, is_time: bool, pick: fn(&Figures) -> &Vec<f64>| -> Vec<f64> {
        let last = if is_time { "speed / fst" } else { "size / fst" };
        heading(
            title,
            [""].into_iter().chain(corpora.iter().map(|c| c.name.as_str())).chain([last]),
        );
        let line = |(index, (name, _)): (usize, &(&str, Build))| {
            let ratio = geometric_mean(figures.iter().map(|f| pick(f)[index] / pick(f)[0]));
            let cell = |f: &Figures| match pick(f)[index] {
                small if small < 100.0 => format!("{small:.1}"),
                large => HumanCount(large.round() as u64).to_string(),
            };
            let shown = format!("{:.2}", if is_time { 1.0 / ratio } else { ratio });
            row(&[(*name).to_owned()]
                .into_iter()
                .chain(figures.iter().map(cell))
                .chain([shown])
                .collect::<Vec<_>>());
            ratio
        };
        CONTENDERS.iter().enumerate().map(line).collect()
    };
    let sizes = table("Size, bytes", false, |f| &f.bytes);
    let times = table("Lookup of present words, ns", true, |f| &f.hit_nanos);
    table("Lookup of near misses, ns", true, |f| &f.miss_nanos);
    table("Build from sorted words in memory, ms", true, |f| &f.build_millis);
    if corpora.iter().map(|corpus| corpus.name.as_str()).eq(SIX) {
        let point = |index: usize| Point {
            name: CONTENDERS[index].0,
            size: sizes[index],
            time: times[index],
            is_ours: (1..=OURS).contains(&index),
        };
        let points: Vec<Point> = (0..CONTENDERS.len()).map(point).collect();
        std::fs::write(
            concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/size-and-speed.svg"),
            chart::draw(&points),
        )
        .unwrap();
    }
}
