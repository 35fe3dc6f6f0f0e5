//! The query commands: one table of cases, run on every layout.

use crate::command::Folder;

/// The input, the flags to build it with, a query on `d`, and its output.
const CASES: &[(&str, &str, &str, &str)] = &[
    ("кіт", "", "fuzzy d кит -d 1", "кіт\t1\n"),
    ("東京都", "", "fuzzy d 東京都 -d 2", "東京都\t0\n"),
    ("the", "", "fuzzy d teh -d 1", "the\t1\n"),
    ("the", "", "fuzzy d teh -d 1 --no-transpositions", ""),
    ("a🇵🇱", "", "fuzzy d a🇺🇦 -d 1 --graphemes", "a🇵🇱\t1\n"),
    ("internationalization", "", "fuzzy d internationalization -d 3", "internationalization\t0\n"),
    ("bat 1\ncat 1\nhat 9", "--weight-column 2", "fuzzy d cat", "cat\t0\nhat\t1\nbat\t1\n"),
    ("Mississippi", "", "complete d Misis -d 1", "Mississippi\n"),
    ("car\t1\ncarpet\t3", "--weight-column 2", "complete d car --top 1", "carpet\t3\n"),
    ("+44\n+447\n+4471", "", "prefixes d +447123 --longest", "+4471\n"),
    ("+44\n+447\n+4471", "", "prefixes d +447", "+44\n+447\n"),
    ("a\nc", "", "before d b", "a\n"),
    ("a\nc", "", "after d b", "c\n"),
    ("cat\ncats\ncot\nscat", "", "list d --regex 'c.t'", "cat\ncot\n"),
    ("Cat\nStraße", "--fold-case", "list d --regex 'C\\w+'", "cat\n"),
    // Literals are normalized, and the ends of ranges are not.
    ("한국\n\u{F900}", "", "list d --regex '[\u{F900}-\u{FAFF}]+'", "\u{8C48}\n"),
    ("हिंदी", "", "list d --regex '[\u{900}-\u{95F}]+'", "हिंदी\n"),
    ("\u{958}", "", "list d --regex '[\u{958}]'", "\u{915}\u{93C}\n"),
    ("Straße", "--fold-case", "list d --regex 'stra[a-zäöüß]e'", "strasse\n"),
    ("Straße", "--fold-case", r"list d --regex 'stra\x{df}e'", "strasse\n"),
    ("Straße\nstrafe", "--fold-case", "list d --regex 'stra([^ß]|.)e'", "strafe\n"),
    ("Straße\nstrafe", "--fold-case", "list d --regex 'stra[a-ÿ--ß]e'", "strafe\n"),
    ("ßß\nsss", "--fold-case", "list d --regex '(?x) ß + # twice'", "ssss\n"),
    ("é\néé\ne", "", "list d --regex 'e\u{301}+'", "é\néé\n"),
    ("é\ne\nz", "", "list d --regex '[e\u{301}z]'", "z\né\n"),
    ("é\nê\ne", "", "list d --regex '[e\u{301}-\u{FF}]'", "é\nê\n"),
    ("é\ne", "", r"list d --regex 'e\x{301}'", "é\n"),
    ("ß\né", "", r"list d --regex '(?-u)\xC3\x9F'", "ß\n"),
    ("ß\né", "--fold-case", r"list d --regex '(?-u:\xC3\xA9)|\xDF'", "ss\né\n"),
    (
        "\u{F40}\u{F72}\u{F73}",
        "",
        "scan d tibetan --ignore-boundaries",
        "0\t9\t\u{F40}\u{F71}\u{F72}\u{F72}\n",
    ),
    ("Straße", "--fold-case", "list d --regex '.*ß[eß]'", "strasse\n"),
    (
        "  12 New York\n   3 ,",
        "--column 2 --weight-column 1",
        "complete d ''",
        "New York\t12\n,\t3\n",
    ),
    (
        "the 12\n1,000 2\nRoute 66 1",
        "--weight-column 2",
        "complete d ''",
        "the\t12\n1,000\t2\nRoute 66\t1\n",
    ),
    ("# counts\ncat\t1\ndog\t2", "--weight-column 2", "list d", "cat\ndog\n"),
    ("Straße", "--fold-case", "lookup d STRASSE straße", "STRASSE\nstraße\n"),
    ("New\nNew York\ncat", "", "scan d text", "0\t8\tNew York\n"),
    ("New\nNew York\ncat", "", "scan d text --overlapping", "0\t3\tNew\n0\t8\tNew York\n"),
    ("New\nNew York\ncat", "", "scan d text --ignore-boundaries", "0\t8\tNew York\n12\t15\tcat\n"),
    ("NEW", "--fold-case", "scan d --unknown < text", "4\t8\tYork\n9\t21\tconcatenates\n"),
    ("b\na\nżółw", "--ids", "id d żółw a", "żółw\t2\na\t0\n"),
    ("b\na\nżółw", "--ids", "word d 2 0", "2\tżółw\n0\ta\n"),
    ("a\tb\\c", "--ids --raw", "word d 0", "0\ta\\tb\\\\c\n"),
    ("the 23135851162", "--delimiter ' ' --weight-column 2", "get d the", "the\t23135851162\n"),
    ("lead\tVERB\nlead\tNOUN", "--value-column 2", "get d lead", "lead\tNOUN\nlead\tVERB\n"),
    ("lead\tVERB\nlead\tNOUN", "--value-column 2", "list d", "lead\n"),
    (
        "lead,VERB,2\nlead,NOUN,3",
        "--value-column 2 --weight-column 3",
        "get d --weight lead",
        "lead\t5\n",
    ),
    // A row weighs once, however many values it has, and values keep their case.
    (
        "a,X,Y,5",
        "--value-column 2 --value-column 3 --weight-column 4",
        "get d --weight a",
        "a\t5\n",
    ),
    ("Lead,NOUN", "--value-column 2 --fold-case", "get d lead", "lead\tNOUN\n"),
    (
        "{\"Lead\": \"NOUN\"}",
        "--format json --value-column 2 --fold-case",
        "get d lead",
        "lead\tNOUN\n",
    ),
    ("cat K AE1 T\nat AE1 T", "--column 1 --value-column 2-", "get d cat", "cat\tK AE1 T\n"),
    ("猫 30 n\n狗 7 n", "--column 1", "list d", "狗\n猫\n"),
    ("new york 20", "--weight-column 2", "complete d ''", "new york\t20\n"),
    ("new york 2.5\nrome 3", "--value-column 2", "get d 'new york'", "new york\t2.5\n"),
    ("# note\n# made in May, 2020\ncat,5\n", "--weight-column 2", "complete d ''", "cat\t5\n"),
    ("#,9\n#nlp,7\ncat,5", "--weight-column 2", "complete d ''", "#\t9\n#nlp\t7\ncat\t5\n"),
    ("# of items,9\ncat,5", "--weight-column 2 --comment ''", "list d", "# of items\ncat\n"),
    ("the 10\n\u{FEFF} 7\nof\u{FEFF} 5", "--weight-column 2", "complete d ''", "the\t10\nof\t5\n"),
    (
        "# codes\n#ISO\tCountry\nAD\tAndorra",
        "--column 2 --value-column iso",
        "get d Andorra",
        "Andorra\tAD\n",
    ),
    ("# codes\n#ISO\tCountry\nAD\tAndorra", "--column 2 --value-column 1", "list d", "Andorra\n"),
    ("% share,word\n5,cat\n7,dog", "--column 2 --header", "list d", "cat\ndog\n"),
    ("word,1-,2-\ncat,x,y", "--column word --value-column 2-", "get d cat", "cat\ty\n"),
    ("---\nname: x\n...\na\tb\n#c\td", "--column 1", "list d", "a\n"),
    ("a\n  // b\nc // d\n//", "--comment //", "list d", "a\nc // d\n"),
    ("a\n#b\n #c", "--comment '#' --raw", "list d", " #c\na\n"),
    ("% left out\nThe cat", "--comment % --format text", "list d", "The\ncat\n"),
    ("# a\n0 1 a\n1", "--comment '#' --format att", "list d", "a\n"),
    ("The cat, the hat.", "--format text --fold-case", "complete d ''", "the\t2\ncat\t1\nhat\t1\n"),
];

#[test]
fn each_case_holds_on_each_layout() {
    let folder = Folder::new();
    folder.write("text", "New York concatenates").write("tibetan", "\u{F40}\u{F72}\u{F73}");
    for (input, flags, query, expected) in CASES {
        let can_be_cover =
            !["--ids", "-weight-", "-value-", "text"].iter().any(|flag| flags.contains(flag));
        for layout in ["--layout fast", "--layout compact", "--cover", "--cover --layout compact"] {
            let built = folder.pipe(&format!("lexigraph build - {flags} {layout} -o d"), input);
            if layout.contains("cover") && !can_be_cover {
                built.fails(&["a cover cannot have ids"]);
                continue;
            }
            built.exits(0);
            assert_eq!(folder.ok(query), *expected, "{query} with {layout}");
        }
    }
}

#[test]
fn every_command_works_on_an_empty_dictionary() {
    let folder = Folder::new();
    folder.write("none", "");
    for layout in ["fast", "compact"] {
        folder
            .run(&format!("build none --weight-column 2 --value-column 3 --layout {layout} -o d"))
            .exits(0)
            .says(&["warning", "no words"]);
        for silent in [
            "list d",
            "verify d",
            "complete d a -d 1",
            "complete d ''",
            "fuzzy d a",
            "scan d none",
            "prefixes d a",
            "equiv d d",
            "export d --to att",
            "merge union d d -o e",
        ] {
            assert_eq!(folder.ok(silent), "", "{silent}");
        }
        for missing in [
            "lookup d a",
            "lookup d ''",
            "id d a",
            "word d 0",
            "get d a",
            "before d a",
            "after d a",
        ] {
            assert_eq!(folder.run(missing).exits(1).stdout, "");
        }
        for report in ["info d", "cover d", "export d --to dot", "export d --to fst"] {
            assert_ne!(folder.ok(report), "");
        }
    }
    assert_eq!(folder.json("compare none")["words"], 0);
}

#[test]
fn what_a_dictionary_lacks_is_named_by_its_flag() {
    let folder = Folder::new();
    folder.write("w", "cat\n").ok("build w -o plain");
    folder.run("id plain").fails(&["plain", "--ids"]);
    folder.run("word plain 0").fails(&["--ids"]);
    folder.ok("build w --ids -o numbered");
    folder.run("word numbered ''").fails(&["is not an id"]);
    folder.run("get plain cat").fails(&["--value-column"]);
    folder.run("get plain --weight cat").fails(&["--weight-column"]);
    folder.ok("build w --fold-case -o folded");
    folder.run("merge union plain folded -o both").fails(&["folded", "normalization"]);
    folder.run("list plain --regex '(a|b)*a(a|b){40}'").fails(&["64 MiB"]);
}

#[test]
fn weights_pass_through_merge_and_fst_maps() {
    let folder = Folder::new();
    folder.write("a", "cat 2\ndog 1\n").write("b", "cat 3\neel 1\n");
    ["a", "b"]
        .iter()
        .for_each(|name| _ = folder.ok(&format!("build {name} --weight-column 2 -o {name}.lxg")));
    for (operation, expected) in
        [("union", "cat\t5\ndog\t1\neel\t1\n"), ("intersect", "cat\t5\n"), ("subtract", "dog\t1\n")]
    {
        assert_eq!(
            folder.ok(&format!("merge {operation} a.lxg b.lxg -o - | lexigraph complete - ''")),
            expected
        );
    }
    folder.ok("export a.lxg --to fst | lexigraph build - -o - | cmp - a.lxg");
}

#[test]
fn the_examples_run() {
    let run = |name: &str, arguments: &[&str], stdin: &str| {
        let mut cargo = assert_cmd::Command::new(env!("CARGO"));
        cargo
            .args(["run", "--quiet", "--offline", "--example", name])
            .args(arguments)
            .write_stdin(stdin);
        String::from_utf8(cargo.assert().success().get_output().stdout.clone()).unwrap()
    };
    let corrections = run("spell_checker", &["data/words.txt"], "The studnet walked to the libary");
    assert_eq!(corrections, "studnet: student, students, studied\nlibary: library\n");
    let places = run("gazetteer", &["data/places.tsv", "😀 LO\u{AD}DZ's way to:Cape\n  town"], "");
    assert_eq!(places, "2..7\tŁódź\tcity\tPoland\n17..28\tCape Town\tcity\tSouth Africa\n");
    assert_eq!(
        run("lemmatizer", &["data/forms.tsv", "Mice saw it"], ""),
        "Mice: mouse, N;PL (mice mouse)\nsaw: saw, N;SG (saws saw)\n\
         saw: see, V;PST (see sees saw)\n"
    );
}

#[test]
fn a_row_is_a_duplicate_only_if_its_word_came_before() {
    let build = "lexigraph build - --value-column 2 --value-column 3 -o d";
    let folder = Folder::new();
    folder.pipe(build, "a,X,Y\n").says(&["1 word (0 duplicates)"]);
    folder.pipe(build, "a,X,Y\na,Z,\n").says(&["1 word (1 duplicate)"]);
}
