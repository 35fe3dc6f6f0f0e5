//! Words with data, beside the specialists. Needs Java, Debian's `libmorfologik-stemming2-java`,
//! and Python with `marisa-trie`.

use std::process::Command;

use fastrand::Rng;
use indicatif::HumanCount;
use lexigraph::input::InputOptions;
use lexigraph::{BuildOptions, Dictionary, Layout, Normalization, Record, WordId};

use crate::corpus::{Corpus, compile, end_to_end, other};
use crate::measure::{heading, output_of, race, row};

const LAYOUTS: [Layout; 2] = [Layout::Fast, Layout::Compact];
/// That of `polish.dict` in its jar.
const MORFOLOGIK_BYTES: &str = "import sys, zipfile
jar = zipfile.ZipFile('/usr/share/java/morfologik-polish.jar')
print(jar.getinfo('morfologik/stemming/polish/polish.dict').file_size)";
const RECORD_TRIE_BYTES: &str = "import sys, marisa_trie
rows = {tuple(line.rstrip('\\n').split('\\t')) for line in open(sys.argv[1], encoding='utf-8')}
records = [(name, (int(id), code.encode(), int(people))) for name, id, code, people in rows]
print(len(marisa_trie.RecordTrie('<I2sI', records).tobytes()))";

pub fn run(corpora: &[Corpus]) {
    let build = |file: &str, columns: InputOptions| {
        LAYOUTS.map(|layout| compile(file, &columns, BuildOptions::new().layout(layout)))
    };
    let columns = InputOptions::new().no_quotes(true);
    let lemmas = build("polimorf.tsv", columns.clone().fields([2, 3]));
    let forms = build("polimorf.tsv", columns.clone().column(2).fields([1, 3]));
    let places = build("places.tsv", columns.clone().fields([2, 3, 4]));
    let weights = build("jieba.tsv", columns.clone().weight_column(2));
    let ids = LAYOUTS
        .map(|layout| compile("jieba.tsv", &columns, BuildOptions::new().layout(layout).ids(true)));

    heading(
        "Tables, bytes",
        ["", "`fast`", "`compact`", "beside", "its bytes", "`compact` / that"],
    );
    let morfologik = python(MORFOLOGIK_BYTES, "polimorf.tsv");
    sizes("polimorf: lemma and tag by form", &lemmas, "morfologik", morfologik);
    sizes("the same rows by lemma", &forms, "morfologik, by form", morfologik);
    let record_trie = python(RECORD_TRIE_BYTES, "places.tsv");
    sizes("places: id, country and population", &places, "marisa-trie's `RecordTrie`", record_trie);
    sizes("jieba: weights", &weights, "its words with ids", ids[1].info().bytes);
    for corpus in corpora {
        let plain = corpus.build(|options| options.layout = Layout::Compact).info().bytes;
        for (flags, normalization) in [
            ("--fold-case --keep-spelling", Normalization::NfcFoldCase),
            ("--fold-all", Normalization::FoldAll),
        ] {
            let options = BuildOptions::new().normalization(normalization).keep_spelling(true);
            let spelled =
                LAYOUTS.map(|layout| options.clone().layout(layout).build(&corpus.words).unwrap());
            sizes(&format!("{}, `{flags}`", corpus.name), &spelled, "not folded", plain);
        }
    }

    heading("Their queries, ns", ["", "`fast`", "`compact`", "morfologik", "speed / morfologik"]);
    lemmatize(&lemmas);
    complete(&weights);
}

fn python(script: &str, table: &str) -> u64 {
    let printed = output_of(Command::new("python3").args(["-c", script]).arg(other(table)));
    String::from_utf8(printed).unwrap().trim().parse().unwrap()
}

fn sizes(name: &str, ours: &[Dictionary; 2], peer: &str, theirs: u64) {
    let [fast, compact] = ours.each_ref().map(|dictionary| dictionary.info().bytes);
    let ratio = format!("{:.2}", compact as f64 / theirs as f64);
    let [fast, compact, theirs] =
        [fast, compact, theirs].map(|bytes| HumanCount(bytes).to_string());
    row(&[name.to_owned(), fast, compact, peer.to_owned(), theirs, ratio]);
}

fn lemmatize([fast, compact]: &[Dictionary; 2]) {
    let mut rng = Rng::with_seed(8);
    let mut forms: Vec<String> =
        fast.text().words().map(Result::unwrap).filter(|_| rng.u8(..10) == 0).collect();
    rng.shuffle(&mut forms);
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, forms.join("\n")).unwrap();
    let forms = end_to_end(forms.into_iter());
    let look_up = |dictionary: &Dictionary| {
        let mut record = Record::new();
        let mut found = 0;
        for form in &forms {
            let mut records = dictionary.records(form);
            while records.read(&mut record) {
                found += usize::from(record[0].len() + record[1].len() > 0);
            }
        }
        found
    };
    let mut best = [f64::MAX; 3];
    // Java's rounds cannot take turns with ours, so the two programs do.
    for _ in 0..2 {
        let program = concat!(env!("CARGO_MANIFEST_DIR"), "/morfologik/Polish.java");
        let mut java = Command::new("java");
        let printed = output_of(java.args(["-cp", "/usr/share/java/*", program]).arg(file.path()));
        let printed = String::from_utf8(printed).unwrap();
        let (seconds, found) = printed.trim().split_once(' ').unwrap();
        assert_eq!([look_up(fast), look_up(compact)], [found.parse::<usize>().unwrap(); 2]);
        let ours = race(5, &[&|| look_up(fast), &|| look_up(compact)]);
        for (best, time) in best.iter_mut().zip([ours[0], ours[1], seconds.parse().unwrap()]) {
            *best = best.min(time);
        }
    }
    let mut cells = vec!["a form's lemmas and tags".to_owned()];
    cells.extend(best.map(|seconds| format!("{:.0}", seconds * 1e9 / forms.len() as f64)));
    cells.push(format!("{:.2} and {:.2}", best[2] / best[0], best[2] / best[1]));
    row(&cells);
}

fn complete([fast, compact]: &[Dictionary; 2]) {
    let mut rng = Rng::with_seed(9);
    let first_letter = |_| {
        let word = fast.text().word(WordId(rng.u64(..fast.len()))).unwrap().unwrap();
        word.chars().take(1).collect()
    };
    let prefixes: Vec<String> = (0..2000).map(first_letter).collect();
    let top = |dictionary: &Dictionary| {
        prefixes.iter().map(|prefix| dictionary.complete(prefix).take(10).count()).sum()
    };
    let times = race(3, &[&|| top(fast), &|| top(compact)]);
    let mut cells = vec!["jieba's top 10 for a character".to_owned()];
    cells.extend(
        times.iter().map(|seconds| format!("{:.0}", seconds * 1e9 / prefixes.len() as f64)),
    );
    cells.extend([String::new(), String::new()]);
    row(&cells);
}
