//! Small inputs that stand for endless work: each gets an answer, or a refusal that names a limit.

use lexigraph::automaton::{Dfa, StateId};
use lexigraph::{Builder, ErrorKind, FuzzyOptions, Normalization, ScanOptions, SetOperation};

use crate::command::{Folder, Ran};
use crate::samples::{self, LAYOUTS, WordSet, build, collect, configurations, for_seeds, options};

/// `length` steps in a row, each on any of `labels`.
fn chain(length: usize, labels: &[&str]) -> String {
    let step =
        |state: usize| labels.iter().map(move |label| format!("{state} {} {label}\n", state + 1));
    (0..length).flat_map(step).collect::<String>() + &format!("{length}\n")
}

/// Runs the command with 2 GB of memory.
fn capped(folder: &Folder, arguments: &str) -> Ran {
    folder.pipe(&format!("ulimit -v 2000000; lexigraph {arguments}"), "")
}

/// Checks that the run is refused by a limit, and that the manual lists it under that name.
#[track_caller]
fn refused(folder: &Folder, arguments: &str, limit: &str) {
    capped(folder, arguments).fails(&[&format!("limit {limit}")]);
    assert!(include_str!("../../docs/limits.md").contains(limit), "{limit}");
}

#[test]
fn jobs_that_must_list_words_refuse_to_list_too_many() {
    let folder = Folder::new();
    folder.write("p.att", chain(50, &["a", "b"])).write("counts", "cat 5\n");
    folder.write("bytes.att", chain(50, &["97", "255"]));
    folder.ok("build counts --weight-column 2 -o counts.lxg");
    refused(&folder, "compare p.att", "on listing");
    refused(&folder, "build bytes.att -o d", "on listing");
    folder.ok("build bytes.att --raw -o d");
    for layout in ["--layout fast", "--layout compact", "--cover"] {
        folder.ok(&format!("build p.att {layout} -o p"));
        refused(&folder, "export p --to fst", "on listing");
        folder.ok("export p --to att | lexigraph equiv - p");
        refused(&folder, "merge union p counts.lxg -o d", "on listing");
        capped(&folder, "merge intersect p counts.lxg -o d").exits(0).says(&["0 words"]);
    }
    folder.write("counts.json", "{\"cat\": 5}");
    refused(&folder, "build p.att counts.json -o d", "on listing");
}

#[test]
fn merging_works_on_the_automata() {
    let folder = Folder::new();
    folder.write("ab.att", chain(50, &["a", "b"])).write("bc.att", chain(50, &["b", "c"]));
    for layout in ["--layout fast", "--layout compact --ids", "--cover"] {
        folder.ok(&format!("build ab.att {layout} -o ab"));
        folder.ok(&format!("build bc.att {layout} -o bc"));
        let all = 1u64 << 50;
        for (operation, words) in [("union", 2 * all - 1), ("intersect", 1), ("subtract", all - 1)]
        {
            capped(&folder, &format!("merge {operation} ab bc {layout} -o d")).exits(0);
            assert_eq!(folder.json("info d")["words"], words);
        }
        folder.ok(&format!("merge union ab {layout} -o - | cmp - ab"));
    }
}

#[test]
fn merging_automata_equals_building_from_the_sets() {
    for_seeds(150, |rng| {
        let alphabet = samples::alphabet(rng);
        // Endings that all words share make them many beside their automaton.
        let endings: Vec<String> =
            (0..[1, 400][rng.usize(..2)]).map(|n| format!("{n:09b}")).collect();
        let mut set = || -> WordSet {
            let stems = samples::words(rng, &alphabet).into_iter().take(12);
            stems
                .flat_map(|stem| endings.iter().map(move |end| [&stem, end.as_bytes()].concat()))
                .collect()
        };
        let mut sets = vec![set(), set(), set()];
        sets.truncate(rng.usize(1..4));
        let ways = configurations();
        let dicts: Vec<_> = sets.iter().map(|set| build(rng.choice(&ways).unwrap(), set)).collect();
        let fold = |combine: fn(&WordSet, &WordSet) -> WordSet| {
            sets[1..].iter().fold(sets[0].clone(), |all, set| combine(&all, set))
        };
        for (operation, expected) in [
            (SetOperation::Union, fold(|a, b| a | b)),
            (SetOperation::Intersect, fold(|a, b| a & b)),
            (SetOperation::Subtract, fold(|a, b| a - b)),
        ] {
            let with_ids = options(|o| o.ids = true);
            let (merged, summary) = lexigraph::merge(operation, &dicts, with_ids.clone()).unwrap();
            let with_ids = with_ids.reversed(merged.info().has_reversed);
            assert!(merged.as_bytes() == build(&with_ids, &expected).as_bytes(), "{operation:?}");
            let given: usize = sets.iter().map(WordSet::len).sum();
            let duplicates =
                if operation == SetOperation::Union { given - expected.len() } else { 0 };
            assert_eq!(summary.duplicates, duplicates as u64);
        }
    });
}

#[test]
fn a_pattern_takes_the_time_of_the_automaton() {
    let folder = Folder::new();
    folder.write("p.att", chain(50, &["a", "b"]));
    for layout in ["--layout fast", "--layout compact", "--cover"] {
        folder.ok(&format!("build p.att {layout} -o p"));
        assert_eq!(capped(&folder, "list p --regex '.*c'").exits(0).stdout, "");
        let found = capped(&folder, "list p --regex 'a{50}|.*c|.b{49}'").exits(0).stdout;
        assert_eq!(found, format!("{}\na{1}\nb{1}\n", "a".repeat(50), "b".repeat(49)));
    }
}

#[test]
fn patterns_find_the_same_words_once_the_walk_has_switched_to_their_product() {
    let words: WordSet = (0..1 << 17).map(|code: u32| format!("{code:b}").into()).collect();
    let is_wanted =
        |word: &&Vec<u8>| word.ends_with(b"0110") && word.windows(5).any(|five| five == b"00000");
    for options in configurations() {
        let dict = build(&options, &words);
        let found = collect(dict.words().regex(".*0110").unwrap().regex(".*0{5}.*").unwrap());
        assert!(found.iter().eq(words.iter().filter(is_wanted)));
    }
}

#[test]
fn folding_works_on_the_automaton() {
    let folder = Folder::new();
    folder
        .write("p.att", chain(31, &["A", "b"]))
        .write("marks.att", chain(40, &["E", "e", "\u{301}"]));
    capped(&folder, "build p.att --fold-case -o d").exits(0).says(&["2,147,483,648 words"]);
    assert_eq!(folder.ok("list d --limit 1"), "a".repeat(31) + "\n");
    capped(&folder, "build marks.att --fold-case -o d").exits(0);
    folder.ok(&format!("lookup d {}", "É".repeat(20)));
    folder.write("runs.att", chain(50, &["\u{301}", "\u{323}"]));
    refused(&folder, "build runs.att -o d", "on listing");
}

#[test]
fn normalizing_an_automaton_equals_normalizing_its_words() {
    let letters = [
        "a", "A", "e", "ß", "s", "\u{301}", "\u{323}", "\u{345}", "Α", "\u{1100}", "\u{1161}",
        "\u{F73}", "\u{F900}",
    ];
    let alphabet: Vec<Vec<u8>> = letters.map(Vec::from).into();
    for_seeds(200, |rng| {
        let mut words = samples::words(rng, &alphabet);
        words.extend((rng.u8(..10) == 0).then(|| b"A\xFF".to_vec()));
        let automaton = build(&options(|_| ()), &words).to_automaton().unwrap();
        for normalization in [Normalization::Nfc, Normalization::NfcFoldCase] {
            let options = options(|o| o.normalization = normalization);
            let mut builder = Builder::with_options(options.clone());
            builder.insert_automaton(&automaton).unwrap();
            assert!(builder.finish().unwrap().as_bytes() == build(&options, &words).as_bytes());
        }
    });
}

#[test]
fn an_automaton_that_would_grow_without_measure_is_refused() {
    let folder = Folder::new();
    folder.write("loop.att", "0 1 a\n1 0 b\n0\n");
    refused(&folder, "build loop.att --cover=16777216 -o d", "on derived automata");
    capped(&folder, "build loop.att --cover=100000 -o d").exits(0).says(&["50,001 words"]);

    // As bytes, `a` and `aa` cannot be told apart until 60 more have passed.
    let later: String =
        (1..60).map(|state| format!("{state} {0} a\n{state} {0} b\n", state + 1)).collect();
    folder.write("doubt.att", format!("0 0 a\n0 0 b\n0 1 aa\n{later}60\n"));
    refused(&folder, "build doubt.att --cover=200 -o d", "on derived automata");
}

#[test]
fn a_fuzzy_search_that_cannot_end_is_refused() {
    let folder = Folder::new();
    folder.write("p.att", chain(50, &["a", "b"])).ok("build p.att -o p");
    let foreign = "c".repeat(50);
    refused(&folder, &format!("fuzzy p {foreign} -d 49"), "on searching");
    refused(&folder, &format!("complete p {foreign} -d 49"), "on searching");
    refused(&folder, "fuzzy p a -d 50", "on ranking");

    let long = "a".repeat(20_000);
    for command in ["fuzzy", "complete"] {
        refused(&folder, &format!("{command} p {long} -d 20000"), "of 2^30");
    }
    folder.write("long", &long).ok("build long -o d");
    refused(&folder, &format!("fuzzy d {long} -d 20000"), "of 2^27");
    assert_eq!(
        capped(&folder, &format!("fuzzy d {long}b -d 100")).exits(0).stdout,
        format!("{long}\t1\n")
    );
}

#[test]
fn completion_reaches_far_distances() {
    let dict = build(&options(|_| ()), include_str!("../../data/words.txt").lines());
    let query = "q".repeat(95) + "hello";
    let found = collect(dict.complete_fuzzy(&query, FuzzyOptions::new(100)));
    assert_eq!(found.len() as u64, dict.len());
    assert!(found.is_sorted_by_key(|found| found.distance) && found[0].distance < 100);
}

#[test]
fn a_scan_that_nearly_matches_everywhere_is_refused_after_what_it_found() {
    let mut anywhere = ScanOptions::default();
    anywhere.ignore_boundaries = true;
    for &layout in LAYOUTS {
        let dict = build(&options(|o| o.layout = layout), ["a".repeat(20_000) + "b", "c".into()]);
        let text = "c".to_owned() + &"a".repeat(200_000);
        let found: Vec<_> = dict.scan(&text, anywhere).collect();
        assert_eq!(found[0].as_ref().unwrap().word, b"c");
        let error = found[1].as_ref().unwrap_err();
        assert_eq!(error.kind(), ErrorKind::LimitExceeded);
        assert!(error.to_string().contains("limit on scanning"));
        // Entries that do match may be as long and as many as they like.
        let text = ("a".repeat(20_000) + "b").repeat(10);
        assert_eq!(collect(dict.scan(&text, anywhere)).len(), 10);
    }
}

#[test]
fn an_fst_set_is_read_as_an_automaton() {
    let steps =
        (0..20).flat_map(|state| [97, 98].map(|label| (StateId(state), label, StateId(state + 1))));
    let mut builder = Builder::new();
    builder
        .insert_automaton(&Dfa::new(21, StateId(0), [StateId(20)], steps).unwrap().into())
        .unwrap();
    let dict = builder.finish().unwrap();
    let file = dict.to_fst().unwrap();

    // Thirty more nodes like the root, each leading to the one before, make it 2^50 keys.
    let trailer = file.len() - 20;
    let root = &file[trailer - 6..trailer];
    assert_eq!(root[..2], [1, 1]);
    let mut huge = [&file[..trailer], &root.repeat(30)].concat();
    huge[0] = 2;
    let root_address = huge.len() as u64 - 1;
    huge.extend([1 << 50, root_address].map(u64::to_le_bytes).as_flattened());
    let folder = Folder::new();
    capped(folder.write("huge.fst", huge), "build huge.fst -o d").exits(0);
    assert_eq!(folder.json("info d")["words"], 1u64 << 50);
}

#[test]
fn a_huge_hunspell_dictionary_is_built_or_refused_within_its_memory() {
    let folder = Folder::new();
    folder.write("x.aff", "FLAG num\n").write("x.dic", "a\n".repeat(15_000_000));
    capped(&folder, "build x.dic -o d").exits(0).says(&["1 word"]);
    folder.write("x.dic", "a\nb\n".repeat(2_500_001));
    capped(&folder, "build x.dic -o d").fails(&["line 5000001", "limit of 5000000"]);
    folder.write("x.dic", ["1\n", &"a".repeat(17 << 20)].concat());
    capped(&folder, "build x.dic -o d").fails(&["x.dic: line 2", "16 MiB"]);
}

#[test]
fn a_row_of_millions_of_cells_is_refused() {
    let folder = Folder::new();
    folder.write("t.csv", "a,".repeat(8_000_000));
    capped(&folder, "build t.csv -o d").fails(&["line 1", "limit of 1048576 cells"]);
}
