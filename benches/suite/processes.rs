//! Whole processes beside other programs. Needs `fst` (the crate `fst-bin`), OpenFst's tools,
//! `grep` and GNU `time`.

use std::cell::Cell;
use std::path::PathBuf;
use std::process::Command;

use fastrand::Rng;
use lexigraph::interchange::{AttOptions, Automaton};
use tempfile::TempDir;

use crate::corpus::{Corpus, other};
use crate::measure::{geometric_mean, heading, race, row};
use crate::minimizers::random_dfa;

struct Bench {
    /// Where the scripts run.
    folder: TempDir,
    /// Where the command is.
    programs: PathBuf,
}

impl Bench {
    /// Builds the command, which is in another package.
    fn new() -> Self {
        let build =
            ["build", "--quiet", "--release", "--package", "lexigraph", "--bin", "lexigraph"];
        assert!(Command::new(env!("CARGO")).args(build).status().unwrap().success());
        // This program is in the folder `deps` beside it.
        let programs = std::env::current_exe().unwrap().ancestors().nth(2).unwrap().to_owned();
        Self { folder: TempDir::new().unwrap(), programs }
    }

    fn write(&self, name: &str, lines: impl Iterator<Item = impl AsRef<str>>) {
        let text = lines.fold(String::new(), |text, line| text + line.as_ref() + "\n");
        std::fs::write(self.folder.path().join(name), text).unwrap();
    }

    /// Runs `script`, which may answer yes or no, and returns its peak memory in kilobytes.
    fn run(&self, script: &str) -> usize {
        let programs = self.programs.display();
        // Setting the path on the command would make it fork this large process, which takes 30 ms.
        let script = &format!("PATH='{programs}':$PATH; {script}");
        let output = Command::new("time")
            .args(["-f", "%M", "bash", "-o", "pipefail", "-c", script])
            .current_dir(&self.folder)
            .output()
            .expect("GNU time is needed");
        let stderr = String::from_utf8_lossy(&output.stderr);
        assert!(matches!(output.status.code(), Some(0 | 1)), "{script}: {stderr}");
        stderr.lines().last().unwrap().parse().unwrap()
    }

    /// Prints a row, and returns how many times faster ours is.
    fn compare(&self, job: &str, rounds: usize, ours: &str, peer: (&str, &str)) -> f64 {
        self.compare_scaled(job, rounds, ours, peer, 1.0)
    }

    /// The same where ours has `work` times as much to do, so that the speeds are for each word.
    fn compare_scaled(
        &self,
        job: &str,
        rounds: usize,
        ours: &str,
        (name, theirs): (&str, &str),
        work: f64,
    ) -> f64 {
        let peak = Cell::new(0);
        let times =
            race(rounds, &[&|| peak.replace(peak.get().max(self.run(ours))), &|| self.run(theirs)]);
        let [our_time, their_time] = [0, 1].map(|index| format!("{:.3}", times[index]));
        let megabytes = peak.get() as f64 * 1024.0 / 1e6;
        let ratio = work * times[1] / times[0];
        row(&[
            job.to_owned(),
            our_time,
            format!("{megabytes:.0}"),
            name.to_owned(),
            their_time,
            format!("{ratio:.2}"),
        ]);
        ratio
    }
}

pub fn run(corpora: &[Corpus]) {
    let bench = Bench::new();
    heading(
        "Whole processes",
        ["job", "seconds", "peak MB", "beside", "its seconds", "speed ratio, word for word"],
    );
    let sorted = |corpus: &Corpus| {
        let path = corpus.path.display();
        let peer = format!("fst set --force --sorted '{path}' out.fst");
        bench.compare(
            &format!("`build`, sorted {}", corpus.name),
            5,
            &format!("lexigraph build '{path}' -o out.lxg"),
            ("`fst set --sorted`", &peer),
        )
    };
    let mean = geometric_mean(corpora.iter().map(sorted));
    row(&["geometric mean of these", "", "", "", "", &format!("{mean:.2}")].map(str::to_owned));
    for corpus in corpora {
        match corpus.name.as_str() {
            "en" => lookups(&bench, corpus),
            "pl" => large_builds(&bench, corpus),
            _ => {}
        }
    }
    scan(&bench);
    let text =
        Automaton::from(random_dfa(10_000, 100, 100)).to_att(&mut AttOptions::default()).unwrap();
    bench.write("random.att", text.lines());
    let peer = ("OpenFst's pipe", "fstcompile random.att | fstminimize | fstprint > out.att");
    bench.compare(
        "`minimize`, a million transitions",
        3,
        "lexigraph minimize random.att > out.att",
        peer,
    );
}

fn lookups(bench: &Bench, corpus: &Corpus) {
    let (hits, misses, path) = (corpus.hits(), corpus.near_misses(), corpus.path.display());
    let mut rng = Rng::with_seed(4);
    bench.write(
        "queries.txt",
        (0..5_000_000).map(|_| [&hits, &misses][rng.usize(..2)][rng.usize(..hits.len())]),
    );
    bench.run(&format!("lexigraph build '{path}' -o en.lxg"));
    let peer = format!("LC_ALL=C grep -cFxf '{path}' queries.txt");
    bench.compare(
        "`lookup -c`, 5 million lines, half in en",
        3,
        "lexigraph lookup -c en.lxg < queries.txt",
        ("`grep -cFxf`", &peer),
    );
}

fn scan(bench: &Bench) {
    let [list, text] =
        [Corpus::load("wordnet").path, other("en.txt")].map(|path| path.display().to_string());
    bench.run(&format!(
        "lexigraph build '{list}' -o d.lxg; for _ in {{1..10}}; do cat '{text}'; done > text"
    ));
    // grep stops at the first match if it writes to /dev/null.
    let peer = format!("LC_ALL=C.UTF-8 grep -obwFf '{list}' text > out");
    let ours = "lexigraph scan d.lxg text > out";
    bench.compare("`scan`, 100 MB for wordnet", 2, ours, ("`grep -obwFf`", &peer));
    let alone = ("`--threads 1`", "lexigraph scan d.lxg text --threads 1 > out");
    bench.compare("the same", 3, ours, alone);
}

fn large_builds(bench: &Bench, corpus: &Corpus) {
    let plain = format!("lexigraph build '{}' -o out.lxg", corpus.path.display());
    bench.compare(
        "`build --cover`, sorted pl",
        3,
        &format!("{plain} --cover"),
        ("without `--cover`", &plain),
    );

    let mut rng = Rng::with_seed(5);
    let mut words = corpus.words.clone();
    rng.shuffle(&mut words);
    bench.write("shuffled.txt", words.iter());
    let shuffled = "lexigraph build shuffled.txt -o out.lxg";
    bench.compare(
        "`build`, shuffled pl",
        2,
        shuffled,
        ("`fst set`", "fst set --force shuffled.txt out.fst"),
    );

    let mut numbers: Vec<u32> = (0..10 * words.len() as u32).collect();
    rng.shuffle(&mut numbers);
    bench.write(
        "tenfold.txt",
        numbers.into_iter().map(|n| format!("{}:{}", n % 10, words[n as usize / 10])),
    );
    let limited = "lexigraph build tenfold.txt --memory 256M -o limited.lxg";
    bench.compare_scaled(
        "`build --memory 256M`, shuffled pl under ten prefixes",
        2,
        limited,
        ("a tenth of the words: shuffled pl", shuffled),
        10.0,
    );
    bench.run("lexigraph build tenfold.txt --memory 4G -o - | cmp - limited.lxg || exit 2");
}
