//! The benchmarks. `cargo bench` runs all parts; `cargo bench -- PART... CORPUS...` some.
//! Each prints Markdown tables, and takes every ratio between runs that alternate.

mod chart;
mod corpus;
mod measure;
mod minimizers;
mod peers;
mod processes;
mod queries;
mod scale;

use corpus::{Corpus, NAMES};

type Part = fn(&[Corpus]);

const PARTS: &[(&str, Part)] = &[
    ("peers", peers::run),
    ("queries", queries::run),
    ("scale", scale::run),
    ("minimizers", minimizers::run),
    ("processes", processes::run),
];

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|a| !a.starts_with('-')).collect();
    let (parts, mut names): (Vec<&str>, Vec<&str>) =
        arguments.iter().map(String::as_str).partition(|&a| PARTS.iter().any(|part| part.0 == a));
    if names.is_empty() {
        names = NAMES.to_vec();
    }
    let corpora: Vec<Corpus> = names.into_iter().map(Corpus::load).collect();
    for (name, run) in PARTS {
        if parts.is_empty() || parts.contains(name) {
            run(&corpora);
        }
    }
}
