//! `build`, `lookup`, `list`, `info`, `verify` and `compare`, as a user runs them.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use crate::command::{Folder, PROGRAM};

const SAMPLE: &str = include_str!("../../data/words.txt");

fn fruit() -> Folder {
    let folder = Folder::new();
    folder.write("a.txt", "pear\napple\npear\n").write("b.txt", "plum\ncafé\nNew York\n");
    folder
        .pipe("lexigraph build a.txt - b.txt -o d.lxg", "fig\n")
        .exits(0)
        .says(&["6 words", "1 duplicate"]);
    folder
}

#[test]
fn lookup_prints_what_is_present_and_exits_1_on_a_miss() {
    let folder = fruit();
    assert_eq!(
        folder.ok("lookup d.lxg pear 'New York' cafe\u{301}"),
        "pear\nNew York\ncafe\u{301}\n"
    );
    assert_eq!(folder.run("lookup d.lxg pear kiwi").exits(1).stdout, "pear\n");
    assert_eq!(folder.run("lookup -v d.lxg pear kiwi").exits(1).stdout, "kiwi\n");
    assert_eq!(
        folder.pipe("lexigraph lookup -c d.lxg", "\u{FEFF}pear \r\n\r\nkiwi\rfig").exits(1).stdout,
        "2\n"
    );
    assert_eq!(
        folder.pipe("lexigraph lookup - fig", folder.read("d.lxg")).exits(0).stdout,
        "fig\n"
    );
}

#[test]
fn lookup_answers_each_line_before_the_next_comes() {
    let folder = fruit();
    let mut command = Command::new(PROGRAM);
    command.arg("lookup").arg(folder.path("d.lxg")).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let (mut questions, mut answers) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    for word in ["fig", "pear"] {
        questions.write_all(format!("{word}\n").as_bytes()).unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), word);
    }
    drop(questions);
    assert!(child.wait().unwrap().success());
}

#[test]
fn list_selects_in_byte_order() {
    let folder = fruit();
    assert_eq!(folder.ok("list d.lxg"), "New York\napple\ncafé\nfig\npear\nplum\n");
    assert_eq!(folder.ok("list d.lxg --prefix p"), "pear\nplum\n");
    assert_eq!(folder.ok("list d.lxg --from apple --to fig"), "apple\ncafé\n");
    assert_eq!(folder.ok("list d.lxg --limit 2 -z"), "New York\0apple\0");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::new();
    folder
        .write("n.txt", (0..300_000).map(|n| format!("{n}\n")).collect::<String>())
        .ok("build n.txt -o n.lxg");
    let ran = folder.pipe("(lexigraph list n.lxg; echo $? >&2) | head -1", "");
    assert_eq!((ran.stdout.as_str(), ran.stderr.as_str()), ("0\n", "0\n"));
}

#[test]
fn raw_keys_are_bytes() {
    let folder = Folder::new();
    let keys = b"\n a\r\na\na\0\na\0b\n\xFF\n";
    folder.write("k", keys).ok("build --raw k -o k.lxg");
    assert_eq!(folder.run("list k.lxg").bytes, keys);
    assert_eq!(folder.pipe("lexigraph lookup k.lxg", keys).exits(0).bytes, keys);
    folder.write("bad.txt", b"a\nb\n\xFF\n").run("build bad.txt -o k.lxg").fails(&[
        "bad.txt: line 3",
        "UTF-8",
        "--raw",
    ]);
    assert_eq!(folder.run("list k.lxg").bytes, keys, "a failed build must leave the old output");
}

#[test]
fn a_key_with_a_line_break_needs_the_null_flag() {
    let folder = Folder::new();
    folder.write("d.lxg", crate::samples::build(&Default::default(), ["a\nb"]));
    folder.run("list d.lxg").fails(&["line break", "-z"]);
    assert_eq!(folder.ok("list -z d.lxg"), "a\nb\0");
}

#[test]
fn info_and_compare_report_the_same_dictionary() {
    let folder = Folder::new();
    folder.write("w.txt", SAMPLE).ok("build w.txt -o w.lxg");
    folder.run("verify w.lxg").exits(0).says(&["ok"]);
    let info = folder.json("info w.lxg");
    assert_eq!(info["words"], SAMPLE.lines().count());
    assert_eq!(info["bytes"], folder.read("w.lxg").len());
    assert_eq!((&info["layout"], &info["format_version"]), (&"fast".into(), &1.into()));
    assert!(info["cover_length"].is_null());

    let compared = folder.json("compare w.txt");
    let row = |name: &str| {
        compared["rows"].as_array().unwrap().iter().find(|row| row["name"] == name).unwrap()
    };
    assert_eq!((&row("fast")["bytes"], &row("fast")["states"]), (&info["bytes"], &info["states"]));
    assert_eq!(row("fst")["bytes"], fst::Set::from_iter(SAMPLE.lines()).unwrap().as_fst().size());
}

#[test]
fn wrong_files_are_named_for_what_they_are() {
    let folder = fruit();
    let good = folder.read("d.lxg");
    let mut flipped = good.clone();
    *flipped.last_mut().unwrap() ^= 1;
    folder.write("cut.lxg", &good[..good.len() / 2]).write("flipped.lxg", flipped);
    folder.write("set.fst", fst::Set::from_iter(["a"]).unwrap().as_fst().as_bytes());
    for command in ["lookup", "list", "info", "verify"] {
        folder.run(&format!("{command} nowhere.lxg")).fails(&["nowhere.lxg", "check the path"]);
        folder.run(&format!("{command} a.txt")).fails(&["a.txt", "word list", "lexigraph build"]);
        folder.run(&format!("{command} set.fst")).fails(&["fst crate", "--format fst"]);
        folder.run(&format!("{command} cut.lxg")).fails(&["cut.lxg", "truncated"]);
        folder.run(&format!("{command} flipped.lxg")).fails(&["flipped.lxg", "damaged"]);
    }
    folder.ok("info --no-verify flipped.lxg");
}

#[test]
fn no_input_is_ever_overwritten() {
    let folder = fruit();
    folder.run("build a.txt -o ./a.txt").fails(&["also an input"]);
    folder.run("build - -o a.txt < a.txt").fails(&["also an input"]);
    folder.run("build d.lxg -o e.lxg").fails(&["dictionary already", "merge"]);
    assert_eq!(folder.read("a.txt"), b"pear\napple\npear\n");
}

#[test]
fn no_file_that_a_build_reads_is_overwritten() {
    let cases = [
        ("x.dic", "x.AFF", ""),
        ("X.DIC", "X.AFF", ""),
        ("x.dic", "x.aff.gz", ""),
        ("x.dic.xz", "x.aff", ""),
        ("x.stems", "x.aff", "--format hunspell"),
        ("x.att", "table", "--symbols table"),
    ];
    for (input, other, flags) in cases {
        let folder = Folder::new();
        folder.write(input, "1\n").write(other, "kept");
        folder.run(&format!("build {input} {flags} -o {other}")).fails(&["also an input"]);
        assert_eq!(folder.read(other), b"kept");
    }
    let folder = Folder::new();
    folder.write("x.att", "0 1 a\n1\n").write("table", "a 1\n");
    folder.run("minimize x.att --symbols table -o table").fails(&["also an input"]);
}
