//! A dictionary far larger than the processor's cache, and the time to the first answer.

use std::fs::File;
use std::path::Path;

use fastrand::Rng;
use indicatif::HumanCount;
use lexigraph::{Dictionary, Layout};
use tempfile::TempDir;

use crate::corpus::{Corpus, end_to_end};
use crate::measure::{heading, race, row};

pub fn run(corpora: &[Corpus]) {
    let mut rng = Rng::with_seed(8);
    let mut words = end_to_end((0..5_000_000).map(|_| format!("{:016x}", rng.u64(..))));
    words.sort_unstable();
    let random =
        Corpus { name: "5 million random hex keys".to_owned(), path: Default::default(), words };
    heading(
        "Opening and large files",
        [
            "",
            "bytes",
            "open and first answer, µs",
            "the same without the checksum",
            "lookup, ns",
            "speed / fst",
            "the same in batches",
        ],
    );
    corpora.iter().filter(|corpus| corpus.name == "pl").chain([&random]).for_each(measure);
}

#[allow(unsafe_code, reason = "the peer is mapped as we are")]
fn open_fst(path: &Path, checks: bool) -> fst::Set<memmap2::Mmap> {
    // SAFETY: the file is in the benchmark's own folder, and does not change.
    let set =
        fst::Set::new(unsafe { memmap2::Mmap::map(&File::open(path).unwrap()) }.unwrap()).unwrap();
    assert!(!checks || set.as_fst().verify().is_ok());
    set
}

fn measure(corpus: &Corpus) {
    let (folder, hits) = (TempDir::new().unwrap(), corpus.hits());
    let names = ["fst", "fast", "compact"];
    let paths = names.map(|name| folder.path().join(name));
    std::fs::write(&paths[0], fst::Set::from_iter(&corpus.words).unwrap().as_fst().as_bytes())
        .unwrap();
    for (path, layout) in paths[1..].iter().zip([Layout::Fast, Layout::Compact]) {
        std::fs::write(path, corpus.build(|options| options.layout = layout)).unwrap();
    }
    let first_answer = |checks: bool| {
        let open = |path: &Path| {
            if checks { Dictionary::open(path) } else { Dictionary::open_unverified(path) }
        };
        let ours = |index: usize| usize::from(open(&paths[index]).unwrap().contains(hits[0]));
        race(
            9,
            &[&|| usize::from(open_fst(&paths[0], checks).contains(hits[0])), &|| ours(1), &|| {
                ours(2)
            }],
        )
    };
    let (checked, unchecked) = (first_answer(true), first_answer(false));
    let (set, [fast, compact]) =
        (open_fst(&paths[0], false), [1, 2].map(|index| Dictionary::open(&paths[index]).unwrap()));
    let count = |dict: &Dictionary| hits.iter().filter(|word| dict.contains(word)).count();
    let count_in_fst = || hits.iter().filter(|word| set.contains(word)).count();
    let count_in_batch = || fast.contains_many(&hits).into_iter().filter(|&found| found).count();
    assert_eq!(count_in_batch(), hits.len());
    let lookups = race(4, &[&count_in_fst, &|| count(&fast), &|| count(&compact), &count_in_batch]);
    let batch_ratios = [String::new(), format!("{:.2}", lookups[0] / lookups[3]), String::new()];
    for (index, name) in names.into_iter().enumerate() {
        let micros = |seconds: f64| HumanCount((seconds * 1e6).round() as u64).to_string();
        row(&[
            format!("{}, {name}", corpus.name),
            HumanCount(paths[index].metadata().unwrap().len()).to_string(),
            micros(checked[index]),
            micros(unchecked[index]),
            format!("{:.0}", lookups[index] * 1e9 / hits.len() as f64),
            format!("{:.2}", lookups[0] / lookups[index]),
            batch_ratios[index].clone(),
        ]);
    }
}
