//! The benchmarks. `cargo bench` runs all parts; `cargo bench -- PART... CORPUS...` some.
//! Each prints Markdown tables, and takes every ratio between runs that alternate.

mod chart;
mod corpus;
mod fuzzy;
mod keys;
mod measure;
mod minimizers;
mod peers;
mod processes;
mod queries;
mod records;
mod scale;
mod scanning;
mod sizes;
mod spelling;

use corpus::{ALL, Corpus, SIX};

struct Part {
    name: &'static str,
    run: fn(&[Corpus]),
    /// The lists that it runs on if none is named.
    lists: &'static [&'static str],
}

const PARTS: &[Part] = &[
    Part { name: "peers", run: peers::run, lists: &SIX },
    Part { name: "keys", run: keys::run, lists: &["sample", "wordnet", "places", "paths", "hex"] },
    Part { name: "sizes", run: sizes::run, lists: &ALL },
    Part { name: "queries", run: queries::run, lists: &SIX },
    Part { name: "records", run: records::run, lists: &["de", "fr", "places"] },
    Part { name: "scan", run: scanning::run, lists: &["places", "wordnet", "uk", "ja"] },
    Part { name: "fuzzy", run: fuzzy::run, lists: &["en-82k", "en", "uk"] },
    Part { name: "spell", run: spelling::run, lists: &[] },
    Part { name: "scale", run: scale::run, lists: &["pl"] },
    Part { name: "processes", run: processes::run, lists: &SIX },
    Part { name: "minimizers", run: minimizers::run, lists: &[] },
];

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|a| !a.starts_with('-')).collect();
    let is_part = |name: &&str| PARTS.iter().any(|part| part.name == *name);
    let (parts, lists): (Vec<&str>, Vec<&str>) =
        arguments.iter().map(String::as_str).partition(is_part);
    for part in PARTS.iter().filter(|part| parts.is_empty() || parts.contains(&part.name)) {
        let lists = if lists.is_empty() { part.lists } else { &lists };
        (part.run)(&lists.iter().map(|name| Corpus::load(name)).collect::<Vec<_>>());
    }
}
