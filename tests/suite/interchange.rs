//! `minimize`, `equiv`, `export`, and building from automata.

use lexigraph::input::{Format, Input, InputOptions};
use lexigraph::interchange::{AttOptions, Dialect, SymbolTable};
use lexigraph::{Builder, Dictionary};

use crate::command::Folder;
use crate::samples::{self, build, configurations, for_seeds};

fn rebuilt(
    bytes: &[u8],
    options: &lexigraph::BuildOptions,
    format: Format,
    att: AttOptions,
) -> Dictionary {
    let (mut builder, mut input_options) =
        (Builder::with_options(options.clone()), InputOptions::default());
    (input_options.format, input_options.att) = (Some(format), att);
    builder.read(Input::new("exported", bytes), &input_options).unwrap();
    builder.finish().unwrap()
}

#[test]
fn every_export_builds_the_same_dictionary_again() {
    for_seeds(100, |rng| {
        let mut alphabet = samples::alphabet(rng);
        alphabet.extend([" ", "0", "@"].map(Vec::from));
        let words = samples::words(rng, &alphabet);
        let is_text = words
            .iter()
            .all(|word| std::str::from_utf8(word).is_ok_and(|w| !w.contains(char::is_control)));
        for options in configurations() {
            let dict = build(&options, &words);
            assert!(
                rebuilt(&dict.to_fst().unwrap(), &options, Format::Fst, AttOptions::default())
                    .as_bytes()
                    == dict.as_bytes()
            );
            for (dialect, has_table) in [
                (Dialect::OpenFst, false),
                (Dialect::OpenFst, true),
                (Dialect::Foma, false),
                (Dialect::Hfst, false),
            ] {
                let mut att = AttOptions::default();
                (att.dialect, att.symbols, att.acceptor) = (
                    dialect,
                    has_table.then(SymbolTable::default),
                    rng.bool() && dialect == Dialect::OpenFst,
                );
                match dict.to_automaton().unwrap().to_att(&mut att) {
                    Ok(text) => assert!(
                        rebuilt(text.as_bytes(), &options, Format::Att, att).as_bytes()
                            == dict.as_bytes(),
                        "{text}"
                    ),
                    Err(error) => assert!(dialect != Dialect::OpenFst && !is_text, "{error}"),
                }
            }
        }
    });
}

#[test]
fn minimize_keeps_labels_as_they_came() {
    let cases = [
        (
            "",
            "5 6 70000 70000\n5 7 4294967295 4294967295\n6\n7 0\n",
            "0\t1\t70000\t70000\n0\t1\t4294967295\t4294967295\n1\n",
        ),
        ("", "4000000000 1 a\n1\n", "0\t1\ta\n1\n"),
        ("", "0 1 7\n1 0 7\n0\n1\n", "0\t0\t7\n0\n"),
        ("", "0 1 7\n0 2 8\n1\n2 Infinity\n", "0\t1\t7\n1\n"),
        ("", "", ""),
        ("--acceptor", "0 1 7 0.0\n1\n", "0\t1\t7\n1\n"),
        ("--symbols table", "0 1 2\n0 2 1\n1\n2\n", "0\t1\t1\n0\t1\t2\n1\n"),
        ("--dialect foma", "1\t2\t \t \n0\t1\t0\t0\n2\n", "0\t1\t0\t0\n1\t2\t \t \n2\n"),
        (
            "--dialect hfst",
            "0\t1\t@_SPACE_@\t@_SPACE_@\t0.000000\n1\t0.000000\n",
            "0\t1\t@_SPACE_@\t@_SPACE_@\n1\n",
        ),
        ("--cover=2", "0 1 7\n1 2 7\n0\n1\n2\n", "0\t0\t7\n0\n"),
    ];
    let folder = Folder::new();
    folder.write("table", "<eps> 0\nx 1\ny 2\n");
    for (flags, given, expected) in cases {
        assert_eq!(
            folder.pipe(&format!("lexigraph minimize - {flags}"), given).exits(0).stdout,
            expected,
            "{given}"
        );
    }
}

#[test]
fn unsupported_automata_are_refused_with_line_and_remedy() {
    let cases: [(&str, &[&str]); 8] = [
        ("0 1 7\n\n0 2 7\n", &["line 3", "nondeterministic", "fstdeterminize"]),
        ("0 1 7\r\n1 2 0\r\n", &["line 2", "epsilon", "fstrmepsilon"]),
        ("0 1 @0@ @0@\n", &["line 1", "epsilon"]),
        ("0 1 7 8\n", &["line 1", "transducer", "--acceptor"]),
        ("0 1 7\n1 0.5\n", &["line 2", "weight", "rmweight"]),
        ("0 1 7\napple\n", &["line 2", "\"apple\""]),
        ("0 1 4294967296\n", &["line 1", "32 bits"]),
        ("0 1 7 7 0 0\n", &["line 1", "columns"]),
    ];
    let folder = Folder::new();
    for (text, parts) in cases {
        folder.write("a.att", text).run("minimize a.att").fails(parts).says(&["a.att"]);
    }
    folder
        .write("a.att", "0 0 7\n0\n")
        .run("minimize a.att --algorithm revuz")
        .fails(&["cycle", "valmari"]);
}

#[test]
fn an_infinite_language_needs_a_length() {
    let folder = Folder::new();
    let letters: String = ('a'..='z').map(|c| format!("0 0 {c}\n")).collect();
    folder
        .write("all.att", letters + "0\n")
        .run("build all.att -o d.lxg")
        .fails(&["infinite", "--cover=L"]);
    folder.run("build all.att --cover -o d.lxg").fails(&["--cover=L"]);
    folder.run("build all.att --cover=14 -o d.lxg").fails(&["2^64"]);
    folder.ok("build all.att --cover=13 -o d.lxg");
    let info = folder.json("info d.lxg");
    assert_eq!([&info["words"], &info["states"]], [(0..=13).map(|n| 26u64.pow(n)).sum(), 1]);
    folder.ok("verify d.lxg");
    assert_eq!(folder.ok("list d.lxg --from zzzzzzzzzzzzy"), "zzzzzzzzzzzzy\nzzzzzzzzzzzzz\n");
}

#[test]
fn automata_and_lists_build_together() {
    let folder = Folder::new();
    folder.write(
        "tags.att",
        "0\t1\t+N\t+N\n0\t2\t+Noun\t+Noun\n0\t3\te\te\n3\t2\t\u{301}\t\u{301}\n1\n2\n",
    );
    folder.write("b.att", "0\t1\tb\tb\n1\n").write("w.txt", "b\nc\n");
    folder
        .run("build --dialect foma tags.att b.att w.txt -o d.lxg")
        .exits(0)
        .says(&["1 duplicate"]);
    assert_eq!(folder.ok("list d.lxg"), "+N\n+Noun\nb\nc\n\u{e9}\n");
}

#[test]
fn equiv_prints_a_shortest_difference() {
    let folder = Folder::new();
    folder.write("a.txt", "żółw\nabcdefgh\n").write("b.txt", "abcdefgi\n");
    folder.ok("build a.txt -o a.lxg");
    folder.ok("build b.txt -o b.lxg");
    assert_eq!(folder.run("equiv a.lxg b.lxg").exits(1).says(&["only a.lxg"]).stdout, "żółw\n");
    folder.ok("export a.lxg --to att --dialect hfst -o a.out");
    folder.ok("export b.lxg --to att --dialect hfst -o b.out");
    assert_eq!(folder.ok("equiv a.lxg a.out --dialect hfst"), "");
    assert_eq!(folder.run("equiv b.out a.out --dialect hfst").exits(1).stdout, "żółw\n");
    folder.write("x.att", "0 0 900\n0\n").write("y.att", "0 1 900\n0\n1\n");
    assert_eq!(folder.run("equiv x.att y.att").exits(1).stdout, "900 900\n");
}

#[test]
fn a_damaged_fst_file_is_refused() {
    let mut file = fst::Set::from_iter(["apple", "pear"]).unwrap().into_fst().into_inner();
    file[20] ^= 0x40;
    Folder::new().write("s.fst", file).run("build s.fst -o d.lxg").fails(&["s.fst", "fst crate"]);
}

#[test]
fn no_damage_to_an_fst_file_without_a_checksum_causes_a_panic() {
    let keys = (0..=255)
        .step_by(5)
        .map(|byte| vec![byte])
        .chain(["apple", "apples", "pear", "é"].map(Vec::from));
    let keys: std::collections::BTreeSet<Vec<u8>> = keys.collect();
    for step in [0, 1 << 58] {
        let map = fst::Map::from_iter(keys.iter().zip((0..).map(|rank| rank * step))).unwrap();
        let mut file = map.into_fst().into_inner();
        file[0] = 2;
        file.truncate(file.len() - 4);
        let read = |file: &[u8]| {
            let mut builder = Builder::new();
            builder.read(Input::new("old", file), &InputOptions::default())?;
            builder.finish()
        };
        assert!(samples::collect(read(&file).unwrap().words()).iter().eq(&keys));
        let mut refusals = 0;
        for at in 16..file.len() {
            for bits in [0x01, 0x08, 0x10, 0x40, 0x80, 0xFF] {
                let mut damaged = file.clone();
                damaged[at] ^= bits;
                match read(&damaged) {
                    Ok(dict) => assert_eq!(dict.len(), keys.len() as u64),
                    Err(_) => refusals += 1,
                }
            }
        }
        assert!(refusals > 100);
    }
}

#[test]
fn labels_that_are_names_and_numbers_alike_are_not_guessed() {
    let folder = Folder::new();
    // Files exist that number the digits in this way.
    folder.write("s", "<eps> 0\n0 1\n1 2\n2 3\n").write("a.att", "0 1 1\n1 2 2\n2\n");
    folder.run("build a.att --symbols s -o d").fails(&[
        "a.att",
        "--labels names",
        "--labels numbers",
    ]);
    for (labels, word) in [("names", "12\n"), ("numbers", "01\n")] {
        folder.ok(&format!("build a.att --symbols s --labels {labels} -o d"));
        assert_eq!(folder.ok("list d"), word);
    }
    folder.run("equiv a.att d --symbols s").fails(&["--labels"]);
    // What the labels mean makes no difference to this.
    assert_eq!(folder.ok("minimize a.att --symbols s"), "0\t1\t1\n1\t2\t2\n2\n");
}

#[test]
fn a_new_symbol_table_leaves_no_doubt_and_no_label_that_openfst_refuses() {
    let folder = Folder::new();
    folder.pipe("lexigraph build - -o d", "12\n0\n!a\n").exits(0);
    folder.ok("export d --to att --symbols s");
    assert_eq!(folder.read("s"), b"<eps>\t0\n1\t1\n2\t2\n!\t10\n0\t11\na\t12\n");
    folder.write("full", "<eps> 0\nz 2147483647\n").ok("export d --to att --symbols full");
    assert_eq!(folder.read("full"), [&folder.read("s")[..], b"z\t2147483647\n"].concat());
    folder.pipe("lexigraph minimize -", "0 1 2147483648\n1\n").exits(0).says(&["OpenFst refuses"]);
}

#[test]
fn wildcards_and_flags_are_not_taken_for_text() {
    let folder = Folder::new();
    let any = "0\t1\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n1\n";
    folder.write("any.att", any).write("more.att", format!("{any}0\t1\ta\ta\n"));
    for command in
        ["equiv any.att more.att", "minimize any.att", "cover any.att", "build any.att -o d"]
    {
        folder.run(&format!("{command} --dialect hfst")).fails(&["any.att: line 1", "wildcard"]);
    }
    let flagged = "0\t1\t@P.case.gen@\t@P.case.gen@\n1\t2\ta\ta\n2\n";
    folder.write("flag.att", flagged).write("a.att", "0\t1\ta\ta\n1\n");
    folder.run("equiv flag.att a.att --dialect foma").fails(&["eliminate flags"]);
    folder.ok("equiv flag.att flag.att --dialect foma");
    assert_eq!(folder.ok("minimize flag.att --dialect foma"), flagged);
}
