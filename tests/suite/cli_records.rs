//! Records, scores, input ids and spellings, through the command.

use crate::command::Folder;

const FILES: &str = r#"
printf 'Form,Lemma,Tag,n\nsaw,see,V,3\nsaw,saw,N,1\n"a,b","x\ty",,2\n' > forms.csv
echo '[{"word": "saw", "lemma": "see", "tags": ["V", "PST"], "id": 7}, {"word": "a"}]' > forms.json
printf 'bad\t-2.5\nbald\t0.0031\nball\t1.2e-7\nbay\t2.125\nbad\t0.1\n' > scores.tsv
printf '[PAD]\r\nthe\r\n##s\r\n' > vocab
printf '%s\n' Gießen Οδυσσεύς Polish polish > cased
printf '%s\n' préface izin ılık "Côte d'Ivoire" 한국 काल > accented
"#;

/// The arguments of `build`, a query, and its answer.
const CASES: &[(&str, &str, &str)] = &[
    ("forms.csv --fields lemma,tag", "get d saw a,b", "saw\tsaw\tN\nsaw\tsee\tV\na,b\tx\\ty\t\n"),
    ("forms.csv --fields lemma,tag", "info d | grep fields", "fields\t[\"Lemma\",\"Tag\"]\n"),
    ("forms.csv --fields lemma,tag --ids", "id d saw", "saw\t1\n"),
    ("forms.csv --column lemma --fields form,tag", "get d see", "see\tsaw\tV\n"),
    ("forms.csv --fields lemma --weight-column n", "complete d ''", "saw\t4\na,b\t2\n"),
    ("forms.csv --fields lemma --value-column tag", "get d --values saw", "saw\tN\nsaw\tV\n"),
    ("forms.csv --header --fields 3-", "get d saw", "saw\tN,1\nsaw\tV,3\n"),
    (
        "forms.json --fields lemma,tags,id",
        "get d saw a",
        "saw\tsee\t[\"V\", \"PST\"]\t7\na\t\t\t\n",
    ),
    (
        "scores.tsv --weight-column 2",
        "complete d ba",
        "bay\t2.125\nbald\t0.0031\nball\t1.2e-7\nbad\t-2.4\n",
    ),
    ("scores.tsv --weight-column 2", "fuzzy d bal", "bay\t1\nbald\t1\nball\t1\nbad\t1\n"),
    ("vocab --ids=input", "id d the '##s'", "the\t1\n##s\t2\n"),
    ("--ids=input vocab cased", "word d 0 3", "0\t[PAD]\n3\tGießen\n"),
    ("--ids vocab", "word d 0", "0\t##s\n"),
    ("cased --fold-case --keep-spelling", "complete d gie", "Gießen\n"),
    ("cased --fold-case --keep-spelling", "complete d οδ", "Οδυσσεύς\n"),
    ("cased --fold-case --keep-spelling", "list d --regex 'P.*'", "Polish\npolish\n"),
    ("cased --fold-case --keep-spelling", "fuzzy d POLSH", "Polish\t1\npolish\t1\n"),
    ("cased --fold-case --keep-spelling", "after d h", "Polish\npolish\n"),
    ("cased --fold-case --keep-spelling", "prefixes d POLISHED --longest", "Polish\npolish\n"),
    ("cased --fold-case --keep-spelling --ids", "word d 1", "1\tPolish\n1\tpolish\n"),
    ("cased --fold-case --keep-spelling", "scan d vocab --unknown | cut -f3", "PAD\nthe\ns\n"),
    ("cased --fold-all", "list d --limit 2", "Gießen\nPolish\npolish\n"),
    ("cased --fold-all", "complete d '' --top 2", "Gießen\nPolish\npolish\n"),
    ("cased --fold-all", "scan d cased | head -n 1", "0\t7\tGießen\n"),
    ("accented --fold-all", "complete d pref", "préface\n"),
    ("accented --fold-all", "complete d 하", "한국\n"),
    ("accented --fold-all", "lookup d İzin Ilık 'cote d’ivoire' -c", "3\n"),
    ("accented --fold-all", "lookup d कल काल", "काल\n"),
];

#[test]
fn each_layout_gives_the_answers() {
    let folder = Folder::new();
    folder.pipe(FILES, "").exits(0);
    for (arguments, query, expected) in CASES {
        for layout in ["fast", "compact"] {
            let ran = folder.run(&format!("build {arguments} --layout {layout} -o d")).exits(0);
            assert!(!ran.stderr.contains("warning"), "{arguments}: {}", ran.stderr);
            assert_eq!(folder.run(query).stdout, *expected, "{arguments}; {query}");
            // Nothing is lost on the way through another layout.
            folder.ok("merge union d -o d");
            assert_eq!(folder.run(query).stdout, *expected, "{arguments}; merge; {query}");
        }
    }
}

#[test]
fn a_word_that_comes_twice_is_named_with_both_lines() {
    let folder = Folder::new();
    folder.write("a", "dog\n\ncat\nCat\n").write("b", "ant\ncat\n");
    folder.write("t.csv", "word,n\nb,1\n\"a\",\"2\n\"\nc,3\nb,4\n");
    let cases = [
        ("a --fold-case", "a: line 4: \"cat\" came on line 3 already"),
        ("a b", "b: line 2: \"cat\" came on line 3 of a already"),
        ("b b --raw", "b: line 1: \"ant\" came on line 1 of b already"),
        ("t.csv --column word", "t.csv: line 6: \"b\" came on line 2 already"),
    ];
    for (arguments, message) in cases {
        folder.run(&format!("build {arguments} --ids=input -o d")).fails(&[message]);
    }
    folder.run("build a --ids=input -o d").exits(0).says(&["line 2: this line is blank"]);
    let ran = folder.pipe("lexigraph build - --ids=input -o d", r#"["a", null, "b"]"#);
    ran.exits(0).says(&["left out and get no id"]);
    folder.run("build --ids input a -o d").fails(&["write --ids=input"]);
}

#[test]
fn what_cannot_work_is_refused_with_the_reason() {
    let folder = Folder::new();
    folder.pipe(FILES, "").exits(0);
    let cases = [
        ("forms.csv --fields lemma --cover", "a cover cannot have records"),
        ("cased --fold-all --cover", "a cover cannot have spellings"),
        ("vocab --ids=input --cover", "a cover cannot have ids"),
        ("vocab --ids=input --format text", "cannot have input ids"),
        ("vocab --fields 2 --format list", "only a table or JSON has columns"),
        ("forms.csv --fields lemma,pos", "no column \"pos\""),
        ("cased --fold-all --raw", "cannot be used with"),
    ];
    for (arguments, reason) in cases {
        folder.run(&format!("build {arguments} -o d")).fails(&[reason]);
    }
    folder.ok("build forms.csv --fields lemma -o d");
    folder.run("merge union d --cover -o e").fails(&["a cover cannot have records"]);
    folder.ok("compare cased --fold-all");
    let ran = folder.pipe("lexigraph build - --fields 2,3 -o e", "a\tx\ty\nb x y\nc\t\t\n");
    ran.exits(0).says(&["line 2: the row \"b x y\" lacks a field"]);
    folder.run("get d ant").exits(1);
    folder.run("export d --to att").exits(0).says(&["no place for the dictionary's records"]);
}
