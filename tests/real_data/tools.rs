//! Round trips through OpenFst, foma, HFST and Graphviz.

use crate::command::Folder;
use crate::corpora::corpus;

const AWKWARD: &str = "\"quoted\"\n&amp;\n0\n007\n1 2\n<b>\n?\n@\nNew York\na:b\nback\\slash\n\
 it's\nżółw\nкіт\n東京\n";

fn awkward() -> Folder {
    let folder = Folder::new();
    folder.write("w.txt", AWKWARD).ok("build w.txt -o w.lxg");
    folder
}

#[test]
fn words_survive_each_tool() {
    let trips = [
        ("", "fstcompile out.att | fstminimize | fstprint > back.att"),
        (
            "--acceptor",
            "fstcompile --acceptor out.att | fstminimize | fstprint --acceptor > back.att",
        ),
        (
            "--symbols s",
            "fstcompile --isymbols=s --osymbols=s out.att | fstprint --isymbols=s --osymbols=s > \
             back.att",
        ),
        ("--symbols s", "fstcompile --isymbols=s --osymbols=s out.att | fstprint > back.att"),
        (
            "--dialect foma",
            "foma -q -e 'read att out.att' -e 'minimize net' -e 'write att back.att' -s",
        ),
        ("--dialect hfst", "hfst-txt2fst out.att | hfst-minimize | hfst-fst2txt > back.att"),
    ];
    for (flags, trip) in trips {
        let folder = awkward();
        folder.ok(&format!("export w.lxg --to att {flags} -o out.att"));
        folder.pipe(trip, "").exits(0);
        folder.ok(&format!("equiv w.lxg back.att {flags}"));
        folder.ok(&format!("build back.att {flags} -o - | cmp - w.lxg"));
    }
}

#[test]
fn foma_and_hfst_see_the_same_words() {
    let listings = [
        ("foma", "foma -q -e 'read att out.att' -e 'print words > seen' -s"),
        ("hfst", "hfst-txt2fst out.att | hfst-fst2strings > seen"),
    ];
    for (dialect, listing) in listings {
        let folder = awkward();
        folder.ok(&format!("export w.lxg --to att --dialect {dialect} -o out.att"));
        folder.pipe(listing, "").exits(0);
        assert_eq!(folder.pipe("LC_ALL=C sort seen", "").stdout, AWKWARD, "{dialect}");
    }
}

#[test]
fn automata_that_the_tools_compiled_become_dictionaries() {
    let folder = awkward();
    folder.pipe("foma -q -e 'read text w.txt' -e 'write att foma.att' -s", "").exits(0);
    folder.ok("build foma.att --dialect foma -o - | cmp - w.lxg");
    folder.pipe("hfst-strings2fst -j | hfst-fst2txt > hfst.att", "New York\nżółw\n007\n").exits(0);
    assert_eq!(
        folder.ok("build hfst.att --dialect hfst -o - | lexigraph list -"),
        "007\nNew York\nżółw\n"
    );
}

#[test]
fn graphviz_draws_labels_as_text() {
    let svg = awkward().ok("export w.lxg --to dot | dot -Tsvg");
    for label in ["&quot;", "\\", "&amp;", "&lt;", "ż", "東"] {
        assert!(svg.contains(&format!(">{label}</text>")), "{label}");
    }
}

/// The states and transitions of the automaton that `script` prints in OpenFst's binary form.
fn openfst_size(folder: &Folder, script: &str) -> Vec<u64> {
    let info = folder.pipe(&format!("{script} | fstinfo"), "").exits(0).stdout;
    let lines = info
        .lines()
        .filter(|line| line.starts_with("# of states") || line.starts_with("# of arcs"));
    lines.map(|line| line.split_whitespace().last().unwrap().parse().unwrap()).collect()
}

#[test]
fn random_partial_automata_minimize_as_in_openfst() {
    let folder = Folder::new();
    let mut nonempty = 0;
    for seed in 0..150 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let (states, labels) = (rng.u32(2..200), rng.u32(1..5));
        let mut text = String::from("0 1 9\n");
        for state in 0..states {
            for label in 1..=labels {
                // Low targets are likely, so that many states are equivalent.
                let target = rng.u32(..states) >> rng.u32(..6);
                text.extend((rng.f32() < 0.7).then(|| format!("{state} {target} {label}\n")));
            }
            text.extend(rng.bool().then(|| format!("{state}\n")));
        }
        folder.write("r.att", text);
        let expected = openfst_size(&folder, "fstcompile --acceptor r.att | fstminimize");
        nonempty += usize::from(expected[0] > 0);
        for algorithm in ["hopcroft", "valmari"] {
            let ours = openfst_size(
                &folder,
                &format!(
                    "lexigraph minimize r.att --algorithm {algorithm} | fstcompile --acceptor"
                ),
            );
            assert_eq!(ours, expected, "seed {seed}");
        }
    }
    assert!(nonempty > 100);
}

#[test]
fn openfst_finds_a_lexicon_minimal() {
    let folder = Folder::new();
    folder.ok(&format!("build {} -o de.lxg", corpus("de")));
    assert_eq!(
        openfst_size(&folder, "lexigraph export de.lxg --to att | fstcompile | fstminimize"),
        [105_647, 190_375]
    );
}

#[test]
fn digits_survive_a_symbol_table_that_is_shared() {
    let folder = Folder::new();
    for words in ["0123456789\nabc\n", "007\n112\n", "12\n"] {
        folder.write("w.txt", words).ok("build w.txt -o w.lxg");
        folder.ok("export w.lxg --to att --symbols s -o out.att");
        for print in ["fstprint", "fstprint --isymbols=s --osymbols=s"] {
            let trip = format!("fstcompile --isymbols=s --osymbols=s out.att | {print} > back.att");
            folder.pipe(&trip, "").exits(0);
            assert_eq!(folder.ok("build back.att --symbols s -o - | lexigraph list -"), words);
        }
    }
}
