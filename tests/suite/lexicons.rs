//! Files in the shapes of published lexicons, and clean lists that must not be taken for them.

use lexigraph::input::InputOptions;

use crate::advice::follow;
use crate::command::Folder;
use crate::reading::read;

struct Lexicon {
    file: &'static str,
    /// What following the messages gives, from no flags at all.
    words: &'static str,
    /// What the manual's command gives: a word, and what `get` prints after it.
    entry: (&'static str, &'static str),
}

const LEXICONS: &[Lexicon] = &[
    Lexicon { file: "jieba.txt", words: "C#/T恤/北京/狗/猫/跑步", entry: ("猫", "n") },
    Lexicon {
        file: "cmudict.txt",
        words: "\"QUOTE-MARK/#NUMBER-SIGN/;DOT-COMMA/AT/CAT/READ/READ(1)",
        entry: ("CAT", "K AE1 T"),
    },
    Lexicon { file: "stop.txt", words: "am/are/is/of/the", entry: ("are", "") },
    Lexicon { file: "vader.txt", words: ":-)/bad/fed up/good", entry: ("fed up", "-1.5") },
    Lexicon { file: "geonames.txt", words: "New York/Ordino/Łódź", entry: ("Łódź", "PL") },
    Lexicon { file: "countries.txt", words: "AD/PL", entry: ("Andorra", "AD") },
    Lexicon {
        file: "treebank.conllu",
        words: "\"/#cats/Cats/bark/do/don't/n't",
        entry: ("n't", "not\tPART"),
    },
    Lexicon { file: "unimorph", words: "eat/give up/mouse", entry: ("gave up", "give up\tV;PST") },
    Lexicon { file: "rime.dict.yaml", words: "你好/猫/的", entry: ("你好", "ni hao") },
    Lexicon { file: "mecab.csv", words: "ことば/東京/走る", entry: ("走る", "動詞") },
    Lexicon { file: "synonyms.txt", words: "big apple/nyc/sf", entry: ("nyc", "New York") },
    Lexicon { file: "misspellings.txt", words: "adn/teh/wich", entry: ("wich", "which, witch,") },
    Lexicon { file: "android.combined", words: "1,000/New York/of/the", entry: ("the", "222") },
    Lexicon { file: "vectors.vec", words: "\"/,/cat/the", entry: ("cat", "") },
    Lexicon { file: "aspell.pws", words: "naïf/zorb", entry: ("zorb", "") },
    Lexicon { file: "standard.dic", words: "naïf/zorb/zorbling", entry: ("zorb", "") },
    Lexicon { file: "CUSTOM.DIC", words: "naïf/zorb", entry: ("zorb", "") },
    Lexicon { file: "frame.csv", words: "New York/cat", entry: ("cat", "5") },
    Lexicon { file: "patterns.jsonl", words: "Acme/Initech/san francisco", entry: ("Acme", "ORG") },
    Lexicon { file: "vocab.json", words: "!/\"/<|end|>/cat/Ġthe", entry: ("Ġthe", "2") },
];

fn folder() -> Folder {
    let folder = Folder::new();
    folder.pipe(&format!("cp '{}'/tests/lexicons/* .", env!("CARGO_MANIFEST_DIR")), "").exits(0);
    folder
}

/// What is left to say once the flags are right.
fn is_quiet(stderr: &str) -> bool {
    stderr.lines().all(|line| !line.starts_with("warning") || line.contains("YAML head"))
}

#[test]
fn without_flags_each_gives_its_words_or_the_flags_that_do() {
    let folder = folder();
    for Lexicon { file, words, .. } in LEXICONS {
        let mut arguments = format!("build {file} -o d");
        let mut ran = folder.run(&arguments);
        if ran.stderr.contains("pass --") {
            arguments = follow(&arguments, &ran.stderr);
            ran = folder.run(&arguments);
        }
        assert!(is_quiet(&ran.exits(0).stderr), "{arguments}");
        assert_eq!(folder.ok("list d").trim_end().replace('\n', "/"), *words, "{arguments}");
    }
}

#[test]
fn the_manual_has_a_command_for_each() {
    let folder = folder();
    let manual = include_str!("../../docs/input.md").replace("\\|", "|");
    for Lexicon { file, entry: (word, payload), .. } in LEXICONS {
        let command = manual.split('`').find(|code| code.split(' ').next() == Some(file)).unwrap();
        for layout in ["fast", "compact"] {
            let ran = folder.run(&format!("build {command} --layout {layout} -o d")).exits(0);
            assert!(is_quiet(&ran.stderr), "{command}: {}", ran.stderr);
            let (query, expected) = if payload.is_empty() {
                ("lookup", format!("{word}\n"))
            } else {
                ("get", format!("{word}\t{payload}\n"))
            };
            assert_eq!(folder.pipe(&format!("lexigraph {query} d"), word).stdout, expected);
        }
    }
}

#[test]
fn clean_lists_get_no_warning() {
    let lists = [
        include_str!("../../data/words.txt"),
        "#love\n#nlp\n#rust\n#東京\n",
        "#1 fan\n#MeToo\n#tbt\n",
        "std::vector\nstd::map\nstd::string\nboost::any\n",
        "C:\\Windows\nD:\\Users\nE:\\x\n",
        "!\n\"\n#\n$\n%\n--\n...\n;\n[\n]\n{\n|\n}\n",
        "[PAD]\n[UNK]\n[CLS]\nthe\n##s\n",
        "New York\nRio de Janeiro\nSan José\n'S-Hertogenbosch\n",
        "Smith, John\nDoe, Jane\nKing, Martin Luther, Jr.\n",
        "Paris, France\nAlbany, NY\nRome, Italy\n",
        "Henry VIII\nLouis XIV\nMalcolm X\nVitamin C\n",
        "give up\ngo on\nset off\nsit in\n",
        "Route 66\nMain Street\nFifth Avenue\nHigh Road\n",
        "Apollo 11\n",
        "LATIN SMALL LETTER A\nDIGIT ONE\nEM DASH\n",
        "a bird in the hand is worth two in the bush\nthe pot should not be calling the kettle \
         black\n",
        "#1 Crush\n% of total\nC# in depth\n",
        "東京 タワー\n서울 특별시\nนคร ราชสีมา\n",
        "2020\nAC/DC\nABBA\nQueen\nRush\nYes\n",
        "1,2-dichloroethane\nbenzene\nethanol\n",
    ];
    for list in lists {
        let (dict, warnings) = read("list.txt", list.as_bytes(), &InputOptions::default()).unwrap();
        assert_eq!(warnings, "", "{list:?}");
        assert_eq!(dict.len(), list.lines().count() as u64);
    }
}

#[test]
fn a_stated_list_is_taken_line_by_line() {
    let folder = folder();
    for file in ["jieba.txt", "stop.txt", "vocab.json"] {
        let ran = folder.run(&format!("build {file} --format list -o d")).exits(0);
        assert!(!ran.stderr.contains("warning"), "{}", ran.stderr);
        folder.ok(&format!("lookup d < {file}"));
    }
}

#[test]
fn warnings_quote_what_is_stored() {
    let cases = [
        ("Wort;Art\nKatze;N\n", "--value-column 2 --fold-case", "\"wort\" becomes a word"),
        ("1 New York\n2 Cape Town\n", "--column 2 --fold-case", "only \"new\" becomes a word"),
        ("# Stop Words\nthe\n", "--fold-case", "\"# stop words\" looks like a comment"),
        ("new york 20\nrome 7\nall of them 27\n", "--weight-column 2", "\"all of them\" becomes"),
        ("the 10\n\u{FEFF} 7\nof 5\n", "--weight-column 2", "line 2: the row \"7\" has no word"),
    ];
    let folder = Folder::new();
    for (file, flags, warning) in cases {
        let ran =
            folder.pipe(&format!("lexigraph build - {flags} -o d"), file).exits(0).says(&[warning]);
        assert_eq!(ran.stderr.matches("warning").count(), 1, "{}", ran.stderr);
    }
    let ran = folder.pipe("lexigraph build - --weight-column 2 -o d", "new york 20\nrome 7\n");
    assert!(!ran.stderr.contains("warning"), "{}", ran.stderr);
}

#[test]
fn a_line_that_counts_the_rows_is_no_word() {
    let long_list: String = (0..30_000).map(|number| format!("w{number}\n")).collect();
    let vectors = "2 3\nthe 0.1 0.2 0.3\nof 0.4 0.5 0.6\n";
    // The file, its flags, the word with the id 0, and whether a warning is due.
    let cases = [
        (vectors, "--column 1", "the", true),
        (vectors, "--column 1 --header", "the", false),
        ("2\nthe\t0\ncat\t1\n", "--column 1", "the", true),
        ("2\nthe\t0\ncat\t1\n", "--column 1 --header", "the", false),
        ("900\nthe\t0\ncat\t1\n", "--column 1 --header", "the", false),
        ("2\nthe\tDET\ncat\tN\n", "--column 1 --header", "the", false),
        ("2020\nword\tcount\nthe\t5\n", "--column 1 --header", "the", true),
        ("2\nthe\ncat\n", "", "the", true),
        ("2\nthe\ncat\n", "--format list", "2", false),
        (&format!("30000\n{long_list}"), "", "w0", true),
        (&format!("90000\n{long_list}"), "", "90000", false),
    ];
    let folder = Folder::new();
    for (file, flags, first, warns) in cases {
        let ran =
            folder.write("f", file).run(&format!("build f {flags} --ids=input -o d")).exits(0);
        assert_eq!(ran.stderr.contains("warning"), warns, "{flags}: {}", ran.stderr);
        assert!(folder.ok("word d 0").ends_with(&format!("{first}\n")), "{flags} {first}");
    }
    for token in [" ", "\t", ""] {
        folder.write("f", format!("3 3\nthe 0.1 0.2 0.3\n{token} 0.7 0.8 0.9\n5 0.4 0.5 0.6\n"));
        folder.run("build f --column 1 --header -o d").exits(0).says(&["line 3", "has no word"]);
        assert_eq!(folder.ok("list d"), "5\nthe\n");
    }
}

#[test]
fn a_personal_dictionary_is_read_as_its_program_reads_it() {
    let cases: [(&[u8], &str, &str); 4] = [
        (b"personal_ws-1.1 pl 1 iso-8859-2\n\xB3\xB1ka\n", "łąka\n", ""),
        (b"OOoUserDict1\nlang: de\ntype: positive\n---\n# x\nSchiff[f]=ahrt\n", "Schiffahrt\n", ""),
        (b"OOoUserDict1\nlang: en\ntype: negative\n---\nteh==the\n", "", "words that are wrong"),
        (b"personal_repl-1.1 en 0\nteh the\n", "", "words that are wrong"),
    ];
    let folder = Folder::new();
    for (file, words, warning) in cases {
        let ran = folder.write("f", file).run("build f -o d").exits(0).says(&[warning]);
        assert_eq!(ran.stderr.contains("warning"), !warning.is_empty(), "{}", ran.stderr);
        assert_eq!(folder.run("list d").stdout, words);
    }
}

#[test]
fn the_index_of_a_data_frame_gets_one_true_warning() {
    let files = [
        ",word,count\n0,cat,5\n1,dog,7\n",
        ",0\n0,cat\n1,dog\n",
        ",n,form\n7,5,cat\n3,7,dog\n",
        ",count\ncat,5\ndog,7\n",
        ",tag,count\ncat,N,5\ndog,N,7\n",
        "\"\",\"x\"\n\"1\",\"cat\"\n\"2\",\"dog\"\n",
    ];
    let folder = Folder::new();
    for file in files {
        let ran = folder.write("f.csv", file).run("build f.csv -o d").exits(0);
        let ran = ran.says(&["column 1 is an index"]);
        assert_eq!(ran.stderr.matches("warning").count(), 1, "{}", ran.stderr);
        assert!(is_quiet(&folder.run(&follow("build f.csv -o d", &ran.stderr)).stderr));
        assert_eq!(folder.ok("list d"), "cat\ndog\n", "{file:?}");
    }
}
