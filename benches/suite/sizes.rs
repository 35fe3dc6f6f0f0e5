//! The compact layout's size on every list, beside the peers that aim to be small. Needs Java,
//! and Debian's `libmorfologik-stemming2-java` and `marisa`.

use std::process::Command;

use indicatif::HumanCount;
use lexigraph::Layout;

use crate::corpus::Corpus;
use crate::measure::{heading, output_of, row};

/// A peer's name, and how many bytes it takes for a list.
type Peer = (&'static str, fn(&Corpus) -> u64);

const PEERS: [Peer; 4] = [
    ("fst", |corpus| fst::Set::from_iter(&corpus.words).unwrap().as_fst().size() as u64),
    ("lexindex", |corpus| {
        let index = lexindex::DictIndex::build_sorted_with_block(&corpus.words, 1024).unwrap();
        index.to_bytes().len() as u64
    }),
    ("marisa", |corpus| output_of(Command::new("marisa-build").arg(&corpus.path)).len() as u64),
    ("morfologik", |corpus| {
        let program = concat!(env!("CARGO_MANIFEST_DIR"), "/morfologik/Size.java");
        let mut java = Command::new("java");
        let printed = output_of(java.args(["-cp", "/usr/share/java/*", program]).arg(&corpus.path));
        String::from_utf8(printed).unwrap().trim().parse().unwrap()
    }),
];

pub fn run(corpora: &[Corpus]) {
    let peers = PEERS.map(|(name, _)| name);
    let columns = ["list", "words", "`compact`"].into_iter().chain(peers);
    heading("Size of `compact`, bytes", columns.chain(["`compact` / smallest peer"]));
    for corpus in corpora {
        let ours = corpus.build(|options| options.layout = Layout::Compact).info().bytes;
        let theirs = PEERS.map(|(_, size)| size(corpus));
        let smallest = theirs.into_iter().min().unwrap();
        let mut cells = vec![corpus.name.clone()];
        for number in [corpus.words.len() as u64, ours].into_iter().chain(theirs) {
            cells.push(HumanCount(number).to_string());
        }
        cells.push(format!("{:.2}", ours as f64 / smallest as f64));
        row(&cells);
    }
}
