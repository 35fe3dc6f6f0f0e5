//! Reading Hunspell dictionaries: their forms, their files, and what goes with them.

use std::collections::BTreeSet;

use lexigraph::input::{Input, InputOptions, Warning};
use lexigraph::{BuildOptions, Builder, Dictionary, Normalization};

use crate::command::Folder;
use crate::plain_hunspell::Pair;
use crate::samples::{collect, for_seeds};

pub fn compile_with(
    [aff, dic]: [&[u8]; 2],
    input: &InputOptions,
    options: BuildOptions,
) -> lexigraph::Result<(Dictionary, Vec<Warning>)> {
    let folder = Folder::new();
    folder.write("x.aff", aff).write("x.dic", dic);
    let mut builder = Builder::with_options(options.normalization(Normalization::Nfc));
    let warnings = builder.read(Input::open(folder.path("x.dic"))?, input)?;
    Ok((builder.finish()?, warnings))
}

fn compile(aff: impl AsRef<[u8]>, dic: impl AsRef<[u8]>) -> (Dictionary, Vec<Warning>) {
    compile_with([aff.as_ref(), dic.as_ref()], &InputOptions::new(), BuildOptions::new()).unwrap()
}

fn words(dict: &Dictionary) -> String {
    collect(dict.text().words()).join(" ")
}

#[test]
fn the_forms_and_stems_are_those_of_the_plain_lister() {
    for_seeds(600, |rng| {
        let pair = Pair::random(rng, true);
        let mirrored = rng.u8(..4) == 0;
        let files = pair.files(rng, mirrored);
        let turn = |word: String| if mirrored { word.chars().rev().collect() } else { word };
        let expected: BTreeSet<(String, String)> =
            pair.forms().into_iter().map(|(form, stem)| (turn(form), turn(stem))).collect();
        let [(plain, warnings), (stemmed, _)] = [false, true].map(|stems| {
            let files = files.each_ref().map(String::as_bytes);
            compile_with(files, &InputOptions::new().stems(stems), BuildOptions::new()).unwrap()
        });
        assert_eq!(warnings, []);
        let forms = collect(plain.text().words());
        assert_eq!(
            forms,
            Vec::from_iter(BTreeSet::from_iter(expected.iter().map(|pair| pair.0.clone())))
        );
        let mut found = BTreeSet::new();
        for form in collect(stemmed.text().words()) {
            for record in stemmed.records(&form) {
                found.insert((form.clone(), record.text(0).unwrap().to_owned()));
            }
        }
        assert_eq!(found, expected);
    });
}

const PLURAL: &str = "SFX S Y 1\nSFX S 0 s .\n";

#[test]
fn files_are_read_as_their_authors_write_them() {
    let utf16 = |text: &str| -> Vec<u8> {
        format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
    };
    let cases: &[(&str, &[u8], &[u8], &str)] = &[
        ("Latin-1 by default", PLURAL.as_bytes(), b"1\ncaf\xE9/S\n", "café cafés"),
        ("UTF-8 without SET", PLURAL.as_bytes(), "1\ncafé/S".as_bytes(), "café cafés"),
        (
            "Latin-2",
            b"SET ISO8859-2\nSFX \xB1 Y 1\nSFX \xB1 a \xB1 a",
            b"1\n\xBFaba/\xB1",
            "żaba żabą",
        ),
        ("Windows", b"SET microsoft-cp1251\r\n", b"1\r\n\xEA\xEE\xF2\r\n", "кот"),
        ("KOI8", b"SET KOI8-R\r", b"1\r\xCB\xCF\xD4\r", "кот"),
        ("Thai", b"SET TIS620-2533", b"1\n\xA1\xD2", "กา"),
        ("ISCII", b"SET ISCII-DEVANAGARI", b"2\n\xD8\xDB\xC6\xE8\xC4\xDC\n\xF2\xEA", "हिन्दी १।"),
        ("marks", b"\xEF\xBB\xBFSET UTF-8\n", "\u{FEFF}1\né".as_bytes(), "é"),
        ("UTF-16", &utf16(PLURAL), &utf16("1\r\né/S\r\n"), "é és"),
        (
            "flags that are not UTF-8",
            b"SET UTF-8\n# \xE9\nSFX \xE9 Y 1\nSFX \xE9 0 s",
            b"1\na/\xE9",
            "a as",
        ),
        ("the flag 0", b"FLAG num\nSFX 0 N 1\nSFX 0 0 s .", b"2\na/0,7\nb/7", "a as b"),
        ("letters after a number", b"FLAG num\nSFX 17 N 1\nSFX 17 0 s .", b"1\na/3,17X", "a as"),
        ("no count", PLURAL.as_bytes(), b"a/S\nb\n", "a as b"),
        ("remarks", b"# none", b"1 # words\n\tby us\n# also\n####\n#tag\n", "#tag"),
        ("slashes", PLURAL.as_bytes(), b"2\n/\nkm\\/h/S", "/ km/h km/hs"),
        (
            "fields",
            PLURAL.as_bytes(),
            b"3\nNew York/S po:name\na po:det\nb\tnoun",
            "New York New Yorks a b",
        ),
        ("ignored letters", b"IGNORE _\nSFX S Y 1\nSFX S 0 _s", b"1\na_b/S", "ab abs"),
        (
            "output",
            "OCONV 3\nOCONV ĳ ij\nOCONV as_ AS\nOCONV _a O\nSFX S Y 1\nSFX S 0 s".as_bytes(),
            "2\nĳa/S\nasa".as_bytes(),
            "asa ijAS ija",
        ),
        (
            "jamo",
            "OCONV 1\nOCONV \u{1100}\u{1161} 가\nSFX S Y 1\nSFX S 0 \u{11A8}".as_bytes(),
            "1\n\u{1100}\u{1161}/S".as_bytes(),
            "가 각",
        ),
        ("warnings", b"WARN W\nFORBIDWARN", b"2\na/W\nb", "b"),
    ];
    for (name, aff, dic, expected) in cases {
        let (dict, warnings) = compile(aff, dic);
        assert_eq!((words(&dict).as_str(), &warnings[..]), (*expected, &[][..]), "{name}");
    }
}

#[test]
fn a_line_that_cannot_be_understood_is_named_and_the_rest_is_read() {
    let long = format!("{}/S", "x".repeat(256));
    let cases: &[(&str, &[u8], &str)] = &[
        ("SFIX T Y 1", b"", "x.aff: line 4: \"SFIX\" is no keyword"),
        ("SFX S 0 es .", b"", "x.aff: line 4: this is neither a rule that its class has counted"),
        ("SFX T Y 1\nSFX T 0 x [ab", b"", "line 5: the condition \"[ab\" lacks a `]`"),
        ("SFX T Y 1\nSFX T 0", b"", "line 5: a rule must say"),
        ("FLAG short", b"", "line 4: FLAG is \"short\""),
        ("KEEPCASE", b"", "line 4: \"KEEPCASE\" lacks a value"),
        ("ICONV a b", b"", "line 4: the first \"ICONV\" must say how many"),
        ("", b"caf\xE9", "x.dic: line 2: \"caf\u{FFFD}\" is not UTF-8"),
        ("", long.as_bytes(), "passes the limit of 255 letters"),
    ];
    for (aff, dic, message) in cases {
        let (dict, warnings) =
            compile(format!("SET UTF-8\n{PLURAL}{aff}"), [b"2\n", *dic, b"\ncat/S"].concat());
        assert_eq!((words(&dict).as_str(), warnings.len()), ("cat cats", 1), "{message}");
        assert!(warnings[0].to_string().contains(message), "{}", warnings[0]);
    }
    let (_, warnings) = compile("AF 1\nAF S", format!("30\n{}", "a/2\n".repeat(30)));
    assert!(warnings[0].to_string().contains("\"2\" is none of the 1 AF aliases"));
    assert!(warnings[10].to_string().contains("line 12: from here on, 20 more"));
    assert!(compile("", "1\na/S").1[0].to_string().contains("x.aff: it is empty"));
    let (_, warnings) = compile("SET ISO8859-1", "1\ncafé");
    assert!(warnings[0].for_command().contains("pass --encoding utf-8"));
}

/// Each of 300 suffixes may follow each other one, and 300 prefixes go before them.
fn prolific() -> String {
    let rules = |start: &str, end: &str| -> String {
        (0..300).map(|number| format!("{start} 0 {number:03}{end}\n")).collect()
    };
    format!("PFX P Y 300\n{}SFX S Y 300\n{}", rules("PFX P", "<"), rules("SFX S", ">/S"))
}

#[test]
fn billions_of_forms_are_compiled_but_not_listed() {
    let folder = Folder::new();
    let stems: String = (0..100).map(|number| format!("s{number}-/PS\n")).collect();
    folder.write("x.aff", prolific()).write("x.dic", format!("100\n{stems}")).write("f", "a\t1\n");
    folder.ok("build x.dic --reversed -o d");
    assert_eq!(folder.json("info d")["words"], 100 * 301 * (1 + 300 + 300 * 300u64));
    folder.ok("lookup d '299<s42-007>123>'");
    folder.run("build x.dic --stems -o d").fails(&["x.dic", "limit on stemming", "drop --stems"]);
    folder.run("build x.dic --weights f -o d").fails(&["limit on listing", "drop --weights"]);
}

#[test]
fn rules_that_look_far_into_every_stem_pass_a_limit() {
    let condition = format!("Q{}", ".".repeat(250));
    let classes: String =
        (0..1000).map(|flag| format!("SFX {flag} Y 1\nSFX {flag} 0 s {condition}\n")).collect();
    let flags = Vec::from_iter((0..1000).map(|flag| flag.to_string())).join(",");
    let stems: String = (0..100).map(|number| format!("{number:0255}/1\n")).collect();
    let files = [format!("FLAG num\nAF 1\nAF {flags}\n{classes}"), format!("100\n{stems}")];
    let compiled = compile_with(
        files.each_ref().map(String::as_bytes),
        &InputOptions::new(),
        BuildOptions::new(),
    );
    assert!(compiled.unwrap_err().to_string().contains("the limit on affixing"));
}

#[test]
fn the_command_finds_the_pair_and_says_what_is_missing() {
    let folder = Folder::new();
    folder.write("x.dic", "2\ncat/S\nmice st:mouse\n");
    folder.run("build x.dic -o d").exits(0).says(&["Hunspell", "put its .aff file beside it"]);
    folder.run("build x.dic --format hunspell -o d").fails(&["x.dic", "no .aff file"]);
    folder.write("x.aff", PLURAL).write("list", "cats\n");
    folder.ok("build x.dic --stems -o d");
    assert_eq!(folder.ok("get d cats mice"), "cats\tcat\nmice\tmouse\n");
    assert_eq!(folder.json("info d")["fields"][0], "stem");
    folder.run("build x.aff -o d").exits(0).says(&["name just the .dic"]);
    folder.run("build x.aff --format hunspell -o d").fails(&["name the .dic"]);
    folder.run("build list --stems -o d").fails(&["only a Hunspell dictionary has stems"]);
    folder.run("build x.dic --stems --cover -o d").fails(&["drop --cover, or --stems"]);
    folder.run("build x.dic -o x.aff").fails(&["x.aff"]);
    folder.write("x.aff", "SET EBCDIC");
    folder.run("build x.dic -o d").fails(&["x.aff: line 1", "EBCDIC", "--encoding"]);
    folder.ok("build x.dic --encoding latin1 -o d");
}

#[test]
fn the_lack_of_compounds_is_repeated_and_survives_a_merge() {
    let folder = Folder::new();
    folder
        .write("x.aff", "COMPOUNDFLAG C\nKEEPCASE K")
        .write("x.dic", "2\nsun/C\nkg/K")
        .write("own", "zap\n");
    folder.run("build x.dic -o x").exits(0).says(&["warning: x.dic", "compounds", "left out"]);
    folder.ok("build own -o mine");
    assert_eq!(folder.json("info mine")["lacks_compounds"], false);
    folder.ok("merge union mine x -o d");
    folder.ok("build own x.dic -o - | cmp - d");
    assert_eq!(folder.json("info d")["lacks_compounds"], true);
    folder.run("info d").says(&["compounds"]);
    let checked = folder.pipe("lexigraph spell d", "Zap SUN KG").exits(1).says(&["compounds"]);
    assert_eq!(checked.stdout, "8\t10\tKG\tkg\n");
}

#[test]
fn a_frequency_list_gives_weights_and_no_words() {
    let folder = Folder::new();
    folder.write("x.aff", PLURAL).write("x.dic", "5\ncat/S\nLondon\nBill\nbill\nl’eau");
    folder.write("counts", "cats 7\nlondon 5\nbill 3\nteh 9\ncats 1\nl'eau 2\n");
    folder.write("counts.csv", "n,form\n8,cats\n5,london\n3,bill\n2,l'eau\n");
    folder.ok("build counts --weight-column 2 -o counts.lxg");
    for flags in ["counts", "counts.lxg", "counts.csv --column form --weight-column n"] {
        folder.ok(&format!("build x.dic -o d --weights {flags}"));
        let expected = "Bill\t0\nLondon\t5\nbill\t3\ncat\t0\ncats\t8\nl’eau\t2\n";
        assert_eq!(folder.ok("list d | lexigraph get d"), expected);
    }
    folder
        .write("list", "\u{FEFF}İzmir\nL’Europe")
        .write("turkish", b"; note\nizmir 4\nl\x92europe 6");
    folder.ok("build list --weights turkish --encoding latin1 --comment ';' -o d");
    assert_eq!(folder.ok("list d | lexigraph get d"), "L’Europe\t6\nİzmir\t4\n");
    folder.ok("build x.dic -o plain");
    folder.run("build x.dic --weights plain -o d").fails(&["plain", "has no weights"]);
    folder.run("build x.dic --weights counts -o counts").fails(&["counts"]);
}
