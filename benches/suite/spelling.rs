//! Hunspell dictionaries: compiling them, and checking and suggesting beside Hunspell.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::Command;

use indicatif::HumanCount;
use lexigraph::input::InputOptions;
use lexigraph::{BuildOptions, Dictionary, Layout, Normalization};

use crate::corpus::{Corpus, compile, other};
use crate::measure::{heading, output_of, race, row};

const DICTIONARIES: [&str; 11] =
    ["en_US", "de_DE", "nl", "tr_TR", "ru_RU", "fr", "pl_PL", "pt_BR", "ar", "ko", "hu_HU"];
/// Hunspell suggests so slowly that it gets only every so many of the misspellings.
const HUNSPELL_SHARE: usize = 50;

pub fn run(_: &[Corpus]) {
    heading(
        "Hunspell dictionaries",
        ["", "forms", "`.dic` and `.aff`, bytes", "`compact`", "seconds"],
    );
    for name in DICTIONARIES {
        let start = std::time::Instant::now();
        let info = from_hunspell(name, BuildOptions::new().layout(Layout::Compact)).info();
        let seconds = start.elapsed().as_secs_f64();
        let size = |extension| dic(name).with_extension(extension).metadata().unwrap().len();
        let mut cells = vec![name.to_owned()];
        cells.extend(
            [info.words, size("dic") + size("aff"), info.bytes].map(|n| HumanCount(n).to_string()),
        );
        cells.push(format!("{seconds:.1}"));
        row(&cells);
    }
    let english = from_hunspell("en_US", BuildOptions::new().reversed(true));
    checking(&english);
    suggesting(&english);
}

fn dic(name: &str) -> PathBuf {
    other(&format!("../hunspell/{name}.dic"))
}

fn from_hunspell(name: &str, options: BuildOptions) -> Dictionary {
    let file = format!("../hunspell/{name}.dic");
    compile(&file, &InputOptions::new(), options.normalization(Normalization::Nfc))
}

fn checking(english: &Dictionary) {
    let path = other("en.txt");
    let text = std::fs::read_to_string(&path).unwrap();
    let hunspell = |text: &Path| {
        let mut command = Command::new("hunspell");
        command.args(["-i", "utf-8", "-l", "-d"]).arg(dic("en_US").with_extension(""));
        output_of(command.stdin(File::open(text).unwrap())).len()
    };
    let ours = || english.text().misspellings(&text).count();
    let times = race(3, &[&ours, &|| hunspell(&path), &|| hunspell(Path::new("/dev/null"))]);
    let [ours, theirs] =
        [times[0], times[1] - times[2]].map(|seconds| text.len() as f64 / 1e6 / seconds);
    heading("Checking the English text with en_US, MB/s", ["", "ours", "`hunspell -l`", "ratio"]);
    row(&[
        "checking".into(),
        format!("{ours:.1}"),
        format!("{theirs:.1}"),
        format!("{:.1}", ours / theirs),
    ]);
}

fn suggesting(english: &Dictionary) {
    let table = std::fs::read_to_string(other("misspellings.tsv")).unwrap();
    // Costs may be tuned on the other half only.
    let pairs: Vec<(&str, &str)> =
        table.lines().skip(1).step_by(2).filter_map(|line| line.split_once('\t')).collect();
    let few: Vec<(&str, &str)> = pairs.iter().copied().step_by(HUNSPELL_SHARE).collect();
    let report = |name: &str, pairs: &[(&str, &str)], suggestions: &[Vec<String>], seconds: f64| {
        let share = |among: usize| {
            let is_found = |((_, meant), words): &(&(&str, &str), &Vec<String>)| {
                words.iter().take(among).any(|word| word == meant)
            };
            let found = pairs.iter().zip(suggestions).filter(is_found).count();
            format!("{:.1}%", 100.0 * found as f64 / pairs.len() as f64)
        };
        let micros = format!("{:.0}", seconds * 1e6 / pairs.len() as f64);
        row(&[
            name.to_owned(),
            HumanCount(pairs.len() as u64).to_string(),
            share(1),
            share(5),
            micros,
        ]);
    };
    let ours = |name: &str, dict: &Dictionary, pairs: &[(&str, &str)]| {
        let all = || {
            Vec::from_iter(pairs.iter().map(|(typed, _)| dict.text().suggest(typed, 5).unwrap()))
        };
        report(name, pairs, &all(), race(2, &[&|| all().len()])[0]);
    };
    heading("Suggesting", ["", "misspellings", "right word first", "among five", "µs"]);
    let counts = InputOptions::new().weight_column(2);
    ours(
        "en-82k, `--reversed`",
        &compile("en-82k.tsv", &counts, BuildOptions::new().reversed(true)),
        &pairs,
    );
    ours("en_US, `--reversed`", english, &few);
    ours("en_US", &from_hunspell("en_US", BuildOptions::new()), &few);

    let typed = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&typed, few.iter().map(|(typed, _)| format!("{typed}\n")).collect::<String>())
        .unwrap();
    let mut command = Command::new("python3");
    command
        .args([concat!(env!("CARGO_MANIFEST_DIR"), "/libhunspell.py"), "suggest"])
        .arg(dic("en_US"));
    let output = String::from_utf8(output_of(command.stdin(File::open(&typed).unwrap()))).unwrap();
    let (seconds, lines) = output.split_once('\n').unwrap();
    let theirs: Vec<Vec<String>> =
        lines.lines().map(|line| line.split('\t').map(str::to_owned).collect()).collect();
    report("en_US, libhunspell", &few, &theirs, seconds.parse().unwrap());
}
