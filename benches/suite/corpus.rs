//! Word lists, and queries drawn from them.

use std::path::{Path, PathBuf};

use fastrand::Rng;
use lexigraph::input::{Input, InputOptions};
use lexigraph::{BuildOptions, Builder, Dictionary};

/// The word lists over which means are taken.
pub const SIX: [&str; 6] = ["en-small", "en", "de", "pl", "uk", "ja"];
pub const ALL: [&str; 20] = [
    "en-small", "en", "de", "pl", "uk", "ja", "bg", "ca", "da", "es", "fr", "it", "nl", "pt", "sv",
    "zh", "wordnet", "places", "paths", "hex",
];
const QUERIES: usize = 512_000;

/// A list in `corpora/`, or the sample, in byte order. The benchmark keeps its text to the end.
pub struct Corpus {
    pub name: String,
    pub path: PathBuf,
    pub words: Vec<&'static str>,
}

impl Corpus {
    pub fn load(name: &str) -> Self {
        let file = match name {
            "sample" => "../data/words.txt".to_owned(),
            _ => format!("../corpora/{name}.txt"),
        };
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(file);
        let text = std::fs::read_to_string(&path).unwrap_or_else(|error| {
            eprintln!("{}: {error}; run scripts/fetch-corpora", path.display());
            std::process::exit(2)
        });
        Self { name: name.to_owned(), path, words: text.leak().lines().collect() }
    }

    /// Present words in random order.
    pub fn hits(&self) -> Vec<&'static str> {
        let mut rng = Rng::with_seed(1);
        end_to_end((0..QUERIES).map(|_| self.pick(&mut rng).to_owned()))
    }

    /// Absent words that differ from a present one in one character.
    pub fn near_misses(&self) -> Vec<&'static str> {
        let mut rng = Rng::with_seed(2);
        let typos = std::iter::repeat_with(|| self.typo(&mut rng));
        end_to_end(
            typos.filter(|typo| self.words.binary_search(&typo.as_str()).is_err()).take(QUERIES),
        )
    }

    pub fn pick(&self, rng: &mut Rng) -> &'static str {
        self.words[rng.usize(..self.words.len())]
    }

    fn typo(&self, rng: &mut Rng) -> String {
        let [mut word, other] = [(); 2].map(|()| self.pick(rng).chars().collect::<Vec<char>>());
        let at = rng.usize(..word.len());
        word[at] = other[rng.usize(..other.len())];
        word.into_iter().collect()
    }

    pub fn build(&self, change: impl FnOnce(&mut BuildOptions)) -> Dictionary {
        let mut options = BuildOptions::default();
        change(&mut options);
        let mut builder = Builder::with_options(options);
        self.words.iter().for_each(|word| builder.insert(word).unwrap());
        builder.finish().unwrap()
    }
}

/// The path of a table or a text in `corpora/other/`.
pub fn other(file: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../corpora/other").join(file)
}

/// The dictionary of such a table, written to a file and mapped.
pub fn compile(file: &str, columns: &InputOptions, options: BuildOptions) -> Dictionary {
    let mut builder = Builder::with_options(options);
    builder.read(Input::open(other(file)).unwrap(), columns).unwrap();
    mapped(&builder.finish().unwrap())
}

/// Copies words into one buffer, so that fetching them costs every contender equally little.
pub fn end_to_end(words: impl Iterator<Item = String>) -> Vec<&'static str> {
    words.map(|word| word + "\n").collect::<String>().leak().lines().collect()
}

/// `dictionary` written to a file and mapped.
pub fn mapped(dictionary: &Dictionary) -> Dictionary {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, dictionary).unwrap();
    Dictionary::open(&file).unwrap()
}
