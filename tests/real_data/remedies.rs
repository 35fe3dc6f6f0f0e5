//! Remedies that need other programs, applied with those programs.

use crate::command::Folder;

/// A script that writes the file `in`, the flags with which `build` then objects to it, part of
/// the remedy, a script that applies it to make `out`, and the words that `out` gives.
const REMEDIES: &[[&str; 5]] = &[
    [
        r"printf '0 1 97 97\n0 2 97 97\n1\n2\n' > in",
        "--format att",
        "fstdeterminize",
        "fstcompile in | fstdeterminize | fstprint > out",
        "a",
    ],
    [
        r"printf '0 1 0 0\n1 2 97 97\n2\n' > in",
        "--format att",
        "fstrmepsilon",
        "fstcompile in | fstrmepsilon | fstprint > out",
        "a",
    ],
    [
        r"printf '0 1 97 98\n1\n' > in",
        "--format att",
        "fstproject",
        "fstcompile in | fstproject | fstprint > out",
        "a",
    ],
    [
        r"printf '0 1 97 97 0.5\n1 2\n' > in",
        "--format att",
        "fstmap --map_type=rmweight",
        "fstcompile in | fstmap --map_type=rmweight | fstprint > out",
        "a",
    ],
    [
        r"printf '0 1 97 97\n1\n' | fstcompile > in",
        "--format att",
        "fstprint",
        "fstprint in > out",
        "a",
    ],
    [
        r"printf '0\t1\ta\ta\n0\t2\ta\ta\n1\n2\n' > in",
        HFST,
        "hfst-determinize",
        "hfst-txt2fst in | hfst-determinize | hfst-fst2txt > out",
        "a",
    ],
    [
        r"printf '0\t1\t@0@\t@0@\n1\t2\ta\ta\n2\n' > in",
        HFST,
        "hfst-remove-epsilons",
        "hfst-txt2fst in | hfst-remove-epsilons | hfst-fst2txt > out",
        "a",
    ],
    [
        r"printf '0\t1\ta\tb\n1\n' > in",
        HFST,
        "hfst-project -p input",
        "hfst-txt2fst in | hfst-project -p input | hfst-fst2txt > out",
        "a",
    ],
    [
        r"printf '0\t1\ta\ta\t0.5\n1\t2\n' > in",
        HFST,
        "hfst-reweight -b 0",
        "hfst-txt2fst in | hfst-reweight -b 0 | hfst-fst2txt > out",
        "a",
    ],
    ["echo a | hfst-strings2fst > in", HFST, "hfst-fst2txt", "hfst-fst2txt in > out", "a"],
    [
        r#"foma -q -e 'regex ["@P.x.y@" a | b] "@R.x.y@";' -e 'write att in' -s"#,
        FOMA,
        "`eliminate flags`",
        "foma -q -e 'read att in' -e 'eliminate flags' -e 'write att out' -s",
        "a",
    ],
    [
        "foma -q -e 'regex a ?;' -e 'write att in' -s",
        FOMA,
        "intersect the automaton",
        "foma -q -e 'read att in' -e 'regex [a|b]*;' -e 'intersect net' -e 'write att out' -s",
        "aa ab",
    ],
    [r#"echo '{"words": ["a", "b"]}' > in"#, "", "`jq .words`", "jq .words in > out", "a b"],
    [
        r#"echo '{"version": "1", "model": {"vocab": {"a": 0, "b": 1}}}' > in"#,
        "",
        "`jq .model.vocab`",
        "jq .model.vocab in > out",
        "a b",
    ],
    [
        r#"echo '{"form": {"0": "a", "1": "b"}, "lemma": {"0": "x", "1": "y"}}' > in"#,
        "",
        "`jq '[.form[]]'`",
        "jq '[.form[]]' in > out",
        "a b",
    ],
    [
        r#"echo '{"b": 1, "a": 0}' > in"#,
        "--ids=input",
        "`jq 'to_entries | sort_by(.value) | from_entries'`",
        "jq 'to_entries | sort_by(.value) | from_entries' in > out",
        "a b",
    ],
    [
        r"printf -- '- a\n- b\n' > in",
        "",
        "`sed 's/^ *[-*] //'`",
        "sed 's/^ *[-*] //' in > out",
        "a b",
    ],
    ["echo a, b, c, d > in", "", r"`tr ',' '\n'`", r"tr ',' '\n' < in > out", "a b c d"],
    ["echo a | gzip | xz > in", "", "unpack it first", "xz -dc in > out", "a"],
    [
        "echo a | iconv -t utf-32 > in",
        "",
        "save it as UTF-8",
        "iconv -f utf-32 -t utf-8 in > out",
        "a",
    ],
];

const HFST: &str = "--format att --dialect hfst";
const FOMA: &str = "--format att --dialect foma";

#[test]
fn each_remedy_mends_its_file() {
    for [make, flags, remedy, mend, words] in REMEDIES {
        let folder = Folder::new();
        folder.pipe(make, "").exits(0);
        folder.run(&format!("build in {flags} -o d")).says(&[remedy]);
        folder.pipe(mend, "").exits(0);
        let stderr = folder.run(&format!("build out {flags} -o d")).exits(0).stderr;
        assert!(!stderr.contains("warning"), "{mend}: {stderr}");
        assert_eq!(folder.ok("list d").trim_end().replace('\n', " "), *words, "{mend}");
    }
}
