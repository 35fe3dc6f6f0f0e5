//! Checking spelling and suggesting, on every layout.

use std::io::Read;

use lexigraph::input::{Input, InputOptions};
use lexigraph::{BuildOptions, Builder, Dictionary, Normalization};

use crate::command::Folder;
use crate::hunspell::compile_with;
use crate::samples::{LAYOUTS, build, collect, configurations, for_seeds};

/// The words, in each way of storing them that keeps their case.
fn dictionaries(words: &str) -> Vec<Dictionary> {
    let mut all: Vec<BuildOptions> = configurations()
        .into_iter()
        .map(|options| options.normalization(Normalization::Nfc))
        .collect();
    all.push(BuildOptions::new().normalization(Normalization::NfcFoldCase).keep_spelling(true));
    all.push(BuildOptions::new().normalization(Normalization::FoldAll));
    all.iter().map(|options| build(options, words.split(' '))).collect()
}

#[track_caller]
fn check_verdicts(dict: &Dictionary, right: &str, wrong: &str) {
    for (words, verdict) in [(right, true), (wrong, false)] {
        for word in words.split_whitespace() {
            assert_eq!(dict.text().is_correct(word), verdict, "{word} in {dict:?}");
        }
    }
}

#[test]
fn words_are_accepted_as_writers_use_them() {
    let cases = [
        (
            "walk Paris NASA iPod",
            "Walk WALK PARIS IPOD walk. Walk...",
            "paris Nasa wALK WAlk Ipod IPod .",
        ),
        ("it's l’eau", "it’s IT’S Itʼs l'eau L'EAU", "its' it`s"),
        (
            "well known e-mail",
            "well-known Well-Known well‑known well- E-Mail e-mail-known",
            "well-knwon e mail -",
        ),
        ("etc. a", "etc. Etc. ETC.", "etc"),
        ("a", "1999 3.5 1,000,000 2020-12-21 ٣٫٥", "1..2 ,1 1a"),
        ("Straße", "STRASSE STRAẞE", "Strasse STRAßE"),
        ("οδός Άρης", "ΟΔΟΣ ΟΔΌΣ Οδός ΑΡΗΣ", "οδος οδόσ"),
        ("բարև μάιος", "ԲԱՐԵՒ ԲԱՐԵՎ ΜΑΪΟΣ", "ԲԱՐԵ"),
        ("ᾅδης", "ᾍδης", "ᾍΔης"),
        ("ışık iç", "Işık IŞIK İç İÇ", "işık"),
        ("кіт Київ ǆep", "Кіт КИЇВ ǅep", "київ"),
        ("café", "cafe\u{301} CAFE\u{301} ca\u{AD}fé café\u{200E}", "cafe CAFE ca\u{200C}fé"),
    ];
    for (words, right, wrong) in cases {
        for dict in dictionaries(words) {
            check_verdicts(&dict, right, wrong);
        }
    }
    let folded =
        BuildOptions::new().normalization(Normalization::NfcFoldCase).build(["Paris", "İzmir"]);
    check_verdicts(&folded.unwrap(), "paris pARIS izmir", "pari");
}

#[test]
fn a_hunspell_dictionary_adds_its_rules() {
    let cases = [
        ("KEEPCASE K", "kg/K Bar/K", "kg Bar", "Kg KG BAR"),
        ("KEEPCASE K\nCHECKSHARPS", "maß/K", "Maß MASS", "MAß"),
        ("FORBIDDENWORD F", "a b a-b/F ok Ok/F", "b-a OK", "a-b A-b Ok"),
        ("KEEPCASE K\nFORBIDDENWORD F", "e\u{301}/K a e\u{301}-a/F", "é a-é", "É é-a"),
        ("BREAK 1\nBREAK ^'", "a", "'a ’a", "a’"),
        ("BREAK 0", "a b", "a", "a-b a-"),
        ("BREAK 3\nBREAK +\nBREAK ^ex\nBREAK !$", "a b", "a+b exa+b! exexa", "a-b +a aex"),
        ("IGNORE \u{301}", "мука", "му\u{301}ка Мука\u{301}", "мук"),
        (
            "ICONV 2\nICONV ij ĳ\nICONV IJ Ĳ\nOCONV 2\nOCONV ĳ ij\nOCONV Ĳ IJ",
            "ĳs",
            "ijs ĳs IJs IJS",
            "Ijs",
        ),
        ("ICONV 1\nICONV ’ '\nOCONV 1\nOCONV ' ’", "l'eau", "l'eau L’EAU", "leau"),
        ("LANG tr_TR", "iç ılık", "İç İÇ Ilık", "Iç IÇ İlık"),
        ("", "imply İzmir", "IMPLY İZMİR", "İmply İMPLY"),
    ];
    for (aff, stems, right, wrong) in cases {
        for &layout in LAYOUTS {
            let dic = format!("9\n{}", stems.replace(' ', "\n"));
            let options = BuildOptions::new().layout(layout);
            let compiled =
                compile_with([aff.as_bytes(), dic.as_bytes()], &InputOptions::new(), options);
            check_verdicts(&compiled.unwrap().0, right, wrong);
        }
    }
    let files: [&[u8]; 2] = [b"NOSUGGEST N\nKEEPCASE K", b"3\ndarn/N\ndark\nkcal/K"];
    let (dict, _) = compile_with(files, &InputOptions::new(), BuildOptions::new()).unwrap();
    assert!(dict.text().is_correct("darn"));
    assert_eq!(dict.text().suggest("darm", 1).unwrap(), ["dark"]);
    assert_eq!(dict.text().suggest("Kcl", 1).unwrap(), ["kcal"]);
}

#[test]
fn a_text_gives_just_its_misspelt_words() {
    let words = "walking Paris it's in well known e.g. C++ 'tis see or 東京 に 行く 사과";
    let cases = [
        ("Walking in PARIS, it’s well-known: 1999, 3.5, paris", "paris"),
        ("(e.g./well-knwon) ‘see’ \"C++\", 'tis—or--in…walkng.", "knwon walkng"),
        (
            "see https://exampl.org/a?b=c, <me.too@exampl.org>,wel www.exampl.org exampl.org/x",
            "wel",
        ),
        ("see:http://x\u{A0}wel mailto:a@b.cd me@home or/adn", "wel me home adn"),
        ("21st 1990s 5km 1999-ben 3D $5 12:30 4ever - * …", "4ever"),
        ("東京へa@b.jp東京をhttp://a.jp/東、東京が awww.in", "へ を が awww"),
        ("see.Or see,or see_or seeor", "seeor"),
        ("東京に行く。東京へ行くin 사과사과", "へ 사과사과"),
        ("wa\u{AD}lking in\u{200B}or walki\u{301}ng", "walki\u{301}ng"),
    ];
    for dict in dictionaries(words) {
        for (text, expected) in cases {
            let found = collect(dict.text().misspellings(text));
            assert!(found.iter().all(|found| text[found.range()] == found.word));
            let found: Vec<String> = found.into_iter().map(|found| found.word).collect();
            assert_eq!(found.join(" "), expected, "{dict:?}");
        }
    }
}

#[test]
fn suggestions_go_by_slips_and_take_the_typed_capitals() {
    let cases = [
        ("receive relieve London", "RECIEVE", "RECEIVE RELIEVE"),
        ("receive London", "Londn", "London"),
        ("Paris pairs parts", "paris", "Paris pairs parts"),
        ("abandoned NASA", "nasa", "NASA"),
        ("iPod McDonald", "Ipodd", "iPod"),
        ("occurred oburred scurred", "ocurred", "occurred oburred scurred"),
        ("farm form", "fomr", "form farm"),
        ("bat cab", "cat", "cab bat"),
        ("care cr", "car", "care cr"),
        ("elevé élève eleva", "eléve", "elevé élève eleva"),
        ("Bill bill", "bill", "bill"),
        ("L’Eau l’eau", "l'eua", "l'eau"),
        ("groß grass", "gross", "groß grass"),
        ("cœur cour", "coeur", "cœur cour"),
        ("οδό οδός", "οδόσ", "οδός οδό"),
        ("αρχείο", "ΑΡΧΕΟΙ", "ΑΡΧΕΙΟ"),
        ("άνθρωπος", "Άνθρπος", "Άνθρωπος"),
        ("बड बड़ा", "बडा", "बड़ा बड"),
        ("ki\u{307}\u{300}tas", "ki\u{307}\u{300}tass", "ki\u{307}\u{300}tas"),
        ("office", "oﬃce", "office"),
        ("don't", "Dno’t", "Don’t"),
        ("necessarily", "nesesarli", ""),
        ("necessarily", "nesesarily", "necessarily"),
        ("necessarily", "nesesaryly", "necessarily"),
        ("привіт", "Првиіт", "Привіт"),
        ("iyilik", "İyilk", "İyilik"),
        ("학곡 학교", "학겨", "학교 학곡"),
    ];
    for (words, typed, expected) in cases {
        for dict in dictionaries(words) {
            assert_eq!(dict.text().suggest(typed, 5).unwrap().join(" "), expected, "{dict:?}");
        }
    }
}

#[test]
fn the_heavier_of_equally_near_words_comes_first() {
    for weights in [[5.0, 900.0], [0.0, 0.002], [-9.0, -2.5]] {
        let mut builder = Builder::new();
        for (word, weight) in ["cab", "cap"].into_iter().zip(weights) {
            builder.insert_score(word, f64::try_into(weight).unwrap()).unwrap();
        }
        let dict = builder.finish().unwrap();
        assert_eq!(dict.text().suggest("cat", 9).unwrap(), ["cap", "cab"]);
        assert_eq!(dict.text().suggest("cat", 1).unwrap(), ["cap"]);
    }
}

#[test]
fn a_stream_gives_the_same_wherever_it_is_cut() {
    let pieces =
        ["a", "é", "b", "Ab", " ", "\n", "-", ".", "’", "@", "://", "東", "1", "\u{301}", "ß"];
    let dict = Dictionary::from_words(["a", "ab", "é", "東"]).unwrap();
    for_seeds(300, |rng| {
        let length = [10, 100, 30_000][rng.usize(..100) / 49];
        let text: String = (0..length).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        let (start, rest) = text.as_bytes().split_at(rng.usize(..=text.len()));
        let input = Input::new("text", start.chain(rest));
        let streamed = collect(dict.text().misspellings_in(input, &InputOptions::new()).unwrap());
        assert_eq!(streamed, collect(dict.text().misspellings(&text)));
        for found in streamed.iter().take(20) {
            assert!(text[found.range()] == found.word && !dict.text().is_correct(&found.word));
            let suggestions = dict.text().suggest(&found.word, 5).unwrap();
            assert!(suggestions.iter().all(|word| dict.text().is_correct(word)), "{suggestions:?}");
        }
    });
}

#[test]
fn a_text_without_spaces_is_not_read_whole() {
    let dict = Dictionary::from_words(["東京"]).unwrap();
    let text = format!("京。{}", "東京。".repeat(20_000));
    let input = Input::new("text", text.as_bytes().chain(std::io::repeat(b'x')));
    let mut found = dict.text().misspellings_in(input, &InputOptions::new()).unwrap();
    assert_eq!(found.next().unwrap().unwrap().word, "京");
    assert!(found.next().unwrap().unwrap_err().to_string().contains("16 MiB"));
}

#[test]
fn no_word_takes_long() {
    let dict = Dictionary::from_words(["a", "A", "aa"]).unwrap();
    for piece in ["a-", "A", "-", "a.", "a@", "a/", "'", "1."] {
        for count in [150, 200_000] {
            let text = format!("{}b", piece.repeat(count));
            assert!(!dict.text().is_correct(&text));
            assert!(dict.text().misspellings(&text).count() <= 1);
        }
    }
}

#[test]
fn the_command_prints_places_and_suggestions() {
    let folder = Folder::new();
    folder.write("words", "receive\nrelieve\nLondon\ncafé\n").ok("build words -o d");
    let spell = |flags: &str, text: &[u8]| folder.pipe(&format!("lexigraph spell d {flags}"), text);
    let found = spell("", b"RECIEVE Londn xyzzy Londn").exits(1).stdout;
    assert_eq!(
        found,
        "0\t7\tRECIEVE\tRECEIVE\tRELIEVE\n8\t13\tLondn\tLondon\n\
         14\t19\txyzzy\n20\t25\tLondn\tLondon\n"
    );
    assert_eq!(spell("--top 1 -z", b"recieve").stdout, "0\t7\trecieve\treceive\0");
    assert_eq!(spell("--top 0", b"\xEF\xBB\xBFrecieve").stdout, "3\t10\trecieve\n");
    assert_eq!(spell("--encoding latin1", b"caf\xE9 caf\xE8").stdout, "5\t9\tcafè\tcafé\n");
    assert_eq!(spell("", b"Receive, London!\r\n").exits(0).stdout, "");
    spell("", b"London\ncaf\xE9 x").fails(&["line 2", "--encoding"]);
    folder.run("spell d missing").fails(&["missing"]);
}
