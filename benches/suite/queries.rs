//! The other queries, each beside a peer or a plainer way to the same answer.

use fastrand::Rng;
use fst::Streamer;
use lexigraph::input::InputOptions;
use lexigraph::{BuildOptions, Builder, Dictionary, Layout, Words};
use pruning_radix_trie::PruningRadixTrie;

use crate::corpus::{Corpus, compile, mapped};
use crate::measure::{Job, heading, race, row};

pub fn run(corpora: &[Corpus]) {
    let (ids, listing): (Vec<_>, Vec<_>) = corpora.iter().map(ids_and_listing).unzip();
    let columns = ["`fast`", "`compact`", "`fst::Map`", "`fast`'s speed / fst"];
    heading(
        "From word to id, ns",
        [""].into_iter().chain(columns).chain(["`compact` with ids, bytes"]),
    );
    for cells in ids {
        row(&cells);
    }
    heading(
        "Listing, ns for each word",
        ["", "`fast`", "`compact`", "`fst`", "`fast`'s speed / fst"],
    );
    for cells in listing {
        row(&cells);
    }
    heading("Searches on `fast`, µs for each", ["", "ours", "beside", "its time", "speed ratio"]);
    for corpus in corpora {
        match corpus.name.as_str() {
            "pl" => completion(corpus),
            "ja" => common_prefixes(corpus),
            _ => {}
        }
    }
    completion_by_counts();
}

fn drain(mut words: Words<'_>) -> usize {
    std::iter::from_fn(|| words.next_word().unwrap().map(<[u8]>::len)).sum()
}

pub fn drain_fst<A: fst::Automaton>(mut stream: fst::set::Stream<'_, A>) -> usize {
    std::iter::from_fn(|| stream.next().map(<[u8]>::len)).sum()
}

/// A row for each of the two tables.
fn ids_and_listing(corpus: &Corpus) -> (Vec<String>, Vec<String>) {
    let [fast, compact] = [Layout::Fast, Layout::Compact]
        .map(|layout| mapped(&corpus.build(|o| (o.layout, o.ids) = (layout, true))));
    let map = fst::Map::from_iter(corpus.words.iter().zip(0..)).unwrap();
    let (set, hits) = (fst::Set::from_iter(&corpus.words).unwrap(), corpus.hits());
    let ids = |dict: &Dictionary| {
        hits.iter().map(|word| dict.id(word).unwrap().unwrap().0 as usize).sum()
    };
    let map_ids = || hits.iter().map(|word| map.get(word).unwrap() as usize).sum::<usize>();
    assert_eq!([ids(&fast), ids(&compact)], [map_ids(); 2]);
    let cells = |jobs: &[Job<'_>], count: usize| {
        let nanos: Vec<f64> =
            race(3, jobs).iter().map(|seconds| seconds * 1e9 / count as f64).collect();
        let mut cells = vec![corpus.name.clone()];
        cells.extend(nanos.iter().map(|nanos| format!("{nanos:.0}")));
        cells.push(format!("{:.2}", nanos[2] / nanos[0]));
        cells
    };
    let mut id_cells = cells(&[&|| ids(&fast), &|| ids(&compact), &map_ids], hits.len());
    id_cells.push(indicatif::HumanCount(compact.info().bytes).to_string());
    let listings: [Job<'_>; 3] =
        [&|| drain(fast.words()), &|| drain(compact.words()), &|| drain_fst(set.stream())];
    (id_cells, cells(&listings, corpus.words.len()))
}

fn compare(name: &str, count: usize, ours: Job<'_>, peer: &str, theirs: Job<'_>) {
    let times = race(5, &[ours, theirs]);
    let [our_micros, their_micros] = [0, 1].map(|index| times[index] * 1e6 / count as f64);
    let shown =
        |micros: f64| if micros < 1.0 { format!("{micros:.4}") } else { format!("{micros:.1}") };
    row(&[
        name.to_owned(),
        shown(our_micros),
        peer.to_owned(),
        shown(their_micros),
        format!("{:.2}", times[1] / times[0]),
    ]);
}

fn completion(corpus: &Corpus) {
    let (mut rng, mut builder) = (Rng::with_seed(6), Builder::new());
    // Weights that follow Zipf's law.
    corpus.words.iter().for_each(|word| {
        builder.insert_weight(word, 1_000_000_000 / rng.u64(1..=corpus.words.len() as u64)).unwrap()
    });
    let dict = mapped(&builder.finish().unwrap());
    for letters in ["abcdefghijklmnoprstuwz", "j"] {
        let top = || letters.bytes().map(|letter| dict.complete([letter]).take(10).count()).sum();
        let all = || letters.bytes().map(|letter| drain(dict.words().prefix([letter]))).sum();
        let which = if letters.len() == 1 { "the rare letter j" } else { "each letter" };
        compare(
            &format!("top 10 on pl for {which}"),
            letters.len(),
            &top,
            "listing the prefix",
            &all,
        );
    }
}

/// As people type: the first one to four letters of words.
fn completion_by_counts() {
    let dict = compile("en-82k.tsv", &InputOptions::new().weight_column(2), BuildOptions::new());
    let words: Vec<String> = dict.text().words().map(Result::unwrap).collect();
    let mut trie = PruningRadixTrie::new();
    for word in &words {
        trie.add(word, (), dict.text().weight(word).unwrap().unwrap());
    }
    let mut rng = Rng::with_seed(8);
    let prefix = |_| words[rng.usize(..words.len())].chars().take(rng.usize(1..=4)).collect();
    let prefixes: Vec<String> = (0..10_000).map(prefix).collect();
    let our_sum = |prefix: &String| -> u64 {
        dict.text().complete(prefix).take(10).map(|found| found.unwrap().weight.unwrap()).sum()
    };
    let their_sum =
        |prefix: &String| -> u64 { trie.find(prefix, 10).iter().map(|found| found.weight).sum() };
    let ours = || prefixes.iter().map(our_sum).sum::<u64>() as usize;
    let theirs = || prefixes.iter().map(their_sum).sum::<u64>() as usize;
    assert_eq!(ours(), theirs());
    compare(
        "top 10 on en-82k, by its counts, for 1 to 4 letters",
        prefixes.len(),
        &ours,
        "`pruning_radix_trie`",
        &theirs,
    );
}

fn common_prefixes(corpus: &Corpus) {
    // Words of the list with particles between them stand in for Japanese prose.
    let mut rng = Rng::with_seed(7);
    let particles = ["の", "は", "を", "に", "が", "です。", "した、", ""];
    let text: String = (0..150_000)
        .flat_map(|_| [corpus.pick(&mut rng), particles[rng.usize(..particles.len())]])
        .collect();
    let (starts, chars): (Vec<usize>, Vec<char>) = text.char_indices().unzip();
    let dict = mapped(&corpus.build(|_| ()));
    let keys: Vec<(&str, u32)> = corpus.words.iter().copied().zip(0..).collect();
    let yada =
        yada::DoubleArray::new(yada::builder::DoubleArrayBuilder::build(&keys).unwrap()).unwrap();
    let crawdad = crawdad::Trie::from_keys(&corpus.words).unwrap();
    let ours = || starts.iter().map(|&at| dict.prefixes_of(&text[at..]).count()).sum::<usize>();
    let with_yada =
        || starts.iter().map(|&at| yada.common_prefix_search(&text[at..]).count()).sum();
    let with_crawdad = || {
        (0..chars.len())
            .map(|at| crawdad.common_prefix_search(chars[at..].iter().copied()).count())
            .sum()
    };
    assert_eq!([with_yada(), with_crawdad()], [ours(); 2]);
    compare(
        "common prefixes at each position of ja text",
        starts.len(),
        &ours,
        "`yada`",
        &with_yada,
    );
    compare("the same", starts.len(), &ours, "`crawdad`", &with_crawdad);
}
