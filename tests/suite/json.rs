//! JSON in each of its shapes.

use std::io::Read;

use lexigraph::input::{Input, InputOptions};
use lexigraph::{Builder, Dictionary};

use crate::model::{self, Model};
use crate::reading::{columns, read, savings};
use crate::samples::for_seeds;

/// Each word with its weight and values, as `cat 5 N V; dog 0`.
fn shown(dict: &Dictionary) -> String {
    let text = |bytes: &Vec<u8>| String::from_utf8(bytes.clone()).unwrap();
    if !dict.info().has_ids {
        return dict.words().map(|word| text(&word.unwrap())).collect::<Vec<_>>().join("; ");
    }
    let entries = model::read(dict).into_iter().map(|(word, (weight, values))| {
        let values: String = values.iter().map(|value| format!(" {}", text(value))).collect();
        format!("{} {weight}{values}", text(&word))
    });
    entries.collect::<Vec<_>>().join("; ")
}

/// The file; its columns of words, weights and values; and what it holds.
const CASES: &[(&str, [&str; 3], &str)] = &[
    (r#"["cat","dog"]"#, ["", "", ""], "cat; dog"),
    (r#"["a\/b", "caf\u00e9", "\ud83d\ude00", 1999]"#, ["", "", ""], "1999; a/b; café; 😀"),
    (
        r#"[{"word": "a", "n": "1\u00a0200"}, {"word": "b", "n": " 7 "}]"#,
        ["", "n", ""],
        "a 1200; b 7",
    ),
    (r#"[["Gr\u00f6\u00dfe", "word"], [5, "cat"]]"#, ["", "Größe", ""], "cat 5"),
    (r#"[{"form": "cats", "lemma": "cat"}]"#, ["", "", "lemma"], "cats 0 cat"),
    (r#"{"cat": {"n": 5, "t": "N"}, "dog": {"n": 3, "t": "N"}}"#, ["", "", ""], "cat; dog"),
    (r#"{"cat": {"n": 5}, "dog": {"n": 3}}"#, ["", "", ""], "cat; dog"),
    (r#"{"cat": {"n": 5}}"#, ["", "n", ""], "cat 5"),
    ("{\n\"cat\": 5,\n\"dog\": 3\n}", ["", "", ""], "cat 5; dog 3"),
    (
        r#"{"a": 1.2e3, "b": 1.000, "c": 18446744073709551615}"#,
        ["", "", ""],
        "a 1200; b 1; c 18446744073709551615",
    ),
    (r#"{"cat": "N", "lead": ["V", "N"], "x": null}"#, ["", "", ""], "cat 0 N; lead 0 N V; x 0"),
    (r#"{"cat": true, "dog": true}"#, ["", "", ""], "cat; dog"),
    (r#"{"cat": 5, "dog": 3}"#, ["1", "", ""], "cat; dog"),
    (r#"{"bad": -2.50, "good": 1.9}"#, ["", "", "2"], "bad 0 -2.50; good 0 1.9"),
    (r#"{"0": "cat", "1": "dog"}"#, ["2", "", ""], "cat; dog"),
    (r#"[{"id": 1, "Word": "cat"}, {"Word": "dog", "id": 2}]"#, ["", "", ""], "cat; dog"),
    (
        r#"[{"w": "cat", "n": 5}, {"t": "N", "n": "7", "w": "dog"}]"#,
        ["1", "N", "t"],
        "cat 5; dog 7 N",
    ),
    ("{\"word\": \"cat\", \"n\": 5}\n{\"word\": \"cat\", \"n\": 2}\n", ["", "n", ""], "cat 7"),
    (r#"{"word": "cat", "n": 5}"#, ["", "n", ""], "cat 5"),
    (r#"{"cat": {"n": 5, "more": {"x": []}}, "dog": {"n": 3}}"#, ["word", "n", ""], "cat 5; dog 3"),
    (r#"[{"id": 7, "names": ["Lodz", "Łódź"]}]"#, ["names", "", "id"], "Lodz 0 7; Łódź 0 7"),
    (r#"[["n", "word"], [5, "cat"]]"#, ["", "n", ""], "cat 5"),
    (r#"[["cat", 5], ["dog", 3]]"#, ["", "2", ""], "cat 5; dog 3"),
];

#[test]
fn every_shape_is_read_by_name_and_by_content() {
    for (file, [word, weight, value], expected) in CASES {
        for name in ["words.json", "words"] {
            let (dict, warnings) =
                read(name, file.as_bytes(), &columns(word, weight, value)).unwrap();
            assert_eq!((shown(&dict).as_str(), warnings.as_str()), (*expected, ""), "{file}");
        }
    }
}

#[test]
fn every_saving_gives_the_same_words() {
    for file in savings("{\n\"café\": 5,\n\"New York\": 3\n}\n") {
        let (dict, _) = read("words", &file, &InputOptions::default()).unwrap();
        assert_eq!(shown(&dict), "New York 3; café 5");
    }
}

#[test]
fn what_cannot_be_read_for_sure_is_named_with_its_line() {
    let cases = [
        ("[\"cat\",\n\"dog\",\n]", "line 3: this is not valid JSON"),
        ("[\"cat\",\n\"dog\"", "line 2: this is not valid JSON: it has the end where `,` or `]`"),
        ("{\"cat\": 5,\ndog: 3}", "line 2: this is not valid JSON: it has \"d\" where a key"),
        ("[{\"word\":\n\n tru}]", "line 3: this is not valid JSON"),
        ("[\"cat\",\n\"\\ud800\"]", "line 2: this is not valid JSON"),
        ("[\"cat\"]\n[\"dog\"]", "line 2: the JSON goes on after its end"),
        ("{\"cat\": 5,\r\n\"dog\": 1e30}", "line 2: the weight \"1e30\""),
        ("{\"version\": \"1\",\n\"model\": {\"vocab\": {}}}", "line 2: this is a tokenizer"),
        ("{\"added_tokens\": [{\"id\": 0}], \"model\": 1}", "`jq .model.vocab`"),
        ("{\"form\": {\"0\": \"cats\"}, \"lemma\": {\"0\": \"cat\"}}", "`jq '[.form[]]'`"),
        ("{\"n\": {\"0\": 5}, \"a b\": {\"0\": \"cat\"}}", "`jq '[.[\"a b\"][]]'`"),
        ("{\"en\": {\"cat\": 5, \"dog\": 1}, \"de\": {\"Katze\": 3}}", "`jq .en`"),
        ("{\"n\": {\"cat\": 5, \"dog\": 1}, \"t\": {\"cat\": \"N\", \"dog\": \"N\"}}", "`jq .n`"),
        ("{\"version\": 1, \"counts\": {\"cat\": 5}}", "`jq .counts`"),
        ("{\"columns\": [\"w\"], \"index\": [0], \"data\": [[\"cat\"]]}", "`jq .data`"),
        ("[{\"label\": \"ORG\", \"pattern\": \"Acme\"}]", "pass --column pattern"),
        ("[{\"word\": [{\"LOWER\": \"route\"}, {\"IS_DIGIT\": true}]}]", "is no phrase"),
        ("[\"cat\",\n\" dog\"]", "line 2: \" dog\" starts or ends with a space"),
        ("{\"a\\tb\": 5}", "has a control character"),
        ("[\"a\\nb\"]", "has a control character"),
        ("[{\"word\": \"a\",\n\"n\": NaN}]", "line 2: this is not valid JSON: it has NaN after"),
        ("{\"a\": 1,\n\"b\": -Infinity}", "line 2: this is not valid JSON: it has Infinity"),
        ("{\"words\": [\"cat\", \"dog\"]}", "take it out first"),
        ("{\"n\": [500, 30000], \"form\": [\"a\", \"b\"]}", "`jq .form`"),
        ("{\"description\": \"pets\", \"pets\": [\"cat\"]}", "`jq .pets`"),
        ("{\"data\": [ {\"word\": \"cat\"}]}", "`jq .data`"),
        ("[\"cat\",\nnull]", "line 2: the item \"null\" has no word"),
    ];
    for (file, expected) in cases {
        let outcome = read("f.json", file.as_bytes(), &InputOptions::default());
        let message = outcome.map_or_else(|error| error.to_string(), |read| read.1);
        assert!(message.contains(expected), "{file:?}: {message}");
    }
    let error = read("f", br#"[{"form": "a", "n": 1}]"#, &columns("lemma", "", "")).unwrap_err();
    assert!(error.to_string().contains("no column \"lemma\" among \"form, n\""), "{error}");
}

#[test]
fn what_serde_json_writes_comes_back_wherever_the_text_is_cut() {
    for_seeds(6, |rng| {
        let mut expected = Model::new();
        let mut rows = Vec::new();
        for _ in 0..4000 {
            let word: String = (0..rng.usize(1..9))
                .map(|_| rng.choice(['a', 'e', '1', '"', '\\', '\n', '東', '😀']).unwrap())
                .collect();
            let weight = rng.u64(..) >> rng.u8(20..64);
            expected.entry(word.clone().into()).or_default().0 += weight;
            rows.push(serde_json::json!({ "n": weight, "score": rng.f64() * 1e-9, "word": word }));
        }
        let file = match rng.get_seed() % 3 {
            0 => serde_json::to_string(&rows).unwrap(),
            1 => serde_json::to_string_pretty(&rows).unwrap(),
            _ => rows.iter().map(|row| format!("{row}\n")).collect(),
        };
        assert!(
            model::read(&read("f", file.as_bytes(), &columns("", "n", "")).unwrap().0) == expected
        );
    });
}

#[test]
fn one_line_may_be_longer_than_any_line_of_a_list() {
    let item = format!("\"{}\",", "a".repeat(1000));
    let items = item.repeat(20_000);
    let file = b"[".chain(items.as_bytes()).chain(&b"\"b\"]"[..]);
    let mut builder = Builder::new();
    builder.read(Input::new("long", file), &InputOptions::default()).unwrap();
    assert_eq!(builder.finish().unwrap().len(), 2);
}

#[test]
fn arrays_of_words_and_of_values_cannot_multiply_without_measure() {
    let texts: Vec<String> = (0..20_000).map(|number| format!("w{number}")).collect();
    let file = serde_json::json!([{ "word": texts, "tags": texts }]).to_string();
    let error = read("f", file.as_bytes(), &columns("", "", "tags")).unwrap_err();
    assert_eq!(error.kind(), lexigraph::ErrorKind::LimitExceeded);
}

#[test]
fn words_keep_their_spaces_and_only_raw_ones_get_no_warning() {
    let file = br#"[" a\tb"]"#;
    assert_eq!(shown(&read("f", file, &InputOptions::new()).unwrap().0), " a\tb");
    let folder = crate::command::Folder::new();
    let ran = folder.write("f", file).run("build f --format json --raw -o d").exits(0);
    assert!(!ran.stderr.contains("warning"), "{}", ran.stderr);
}

#[test]
fn digits_at_the_end_of_the_text_are_not_scanned_for_each_item() {
    // The long first item makes the reader take in so much that its text ends inside the digits.
    // Scanning them once for each short item would take minutes.
    let [long, short, digits] =
        ["b".repeat(4 << 20), "\"a\",".repeat(400_000), "1".repeat(6 << 20)];
    let file = format!("[\"{long}\",{short}\"{digits}\"]");
    let mut builder = Builder::new();
    builder.read(Input::new("f.json", file.as_bytes()), &InputOptions::default()).unwrap();
    assert_eq!(builder.finish().unwrap().len(), 3);
}
