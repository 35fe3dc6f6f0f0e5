//! A table's quotes are all quoting or all text, and a warning says so where that is in doubt.

use lexigraph::input::InputOptions;

use crate::model;
use crate::reading::{columns, read};
use crate::samples::for_seeds;

/// Each word of the table with its values, as `cat=a|dog=b`, and the warnings.
fn entries(name: &str, file: &str, options: &InputOptions) -> (String, String) {
    let (dict, warnings) = read(name, file.as_bytes(), options).unwrap();
    let text = |bytes: &Vec<u8>| String::from_utf8(bytes.clone()).unwrap();
    let entries = model::read(&dict).into_iter().map(|(word, (_, values))| {
        format!("{}={}", text(&word), values.iter().map(text).collect::<Vec<_>>().join("+"))
    });
    (entries.collect::<Vec<_>>().join("|"), warnings)
}

/// The rows below the header `word⇥gloss`, their entries, and whether they get a warning.
const CASES: &[(&str, &str, bool)] = &[
    ("cat\t\"a\nb\tc\"\ndog\tx\n", "cat=a\nb\tc|dog=x", true),
    ("cat\t\"a\nb\"\ndog\tx\n", "cat=a\nb|dog=x", false),
    ("cat\t\"\na\"\ndog\tx\n", "cat=a|dog=x", false),
    ("cat\t\"a\nb\tc\"\ndog\t\"x\ty\"\n", "cat=a\nb\tc|dog=x\ty", false),
    ("\"cat\"\t\"a\"\n\"dog\"\t\"b\"\n", "cat=a|dog=b", false),
    ("\"a, b\"\tx\ndog\ty\n", "a, b=x|dog=y", false),
    ("\"ok\"\ta\nok\tb\n", "ok=a+b", true),
    ("\"ok\"\ta\nok\tb\n\"\tc\n", "\"=c|\"ok\"=a|ok=b", false),
    ("\"\tc\n\"ok\"\ta\n", "\"=c|\"ok\"=a", false),
    ("\"ok\"\ta\n\"Big\" Ben\tb\n", "\"Big\" Ben=b|\"ok\"=a", false),
    ("\"\ta\ncat\tb\n\n\"\tc\n", "\"=a+c|cat=b", false),
    ("\"twas\ta\ninch\"\tb\n", "\"twas=a|inch\"=b", false),
    ("\"a\tb\"\n\"\t\"\n", "\"=\"|\"a=b\"", false),
];

#[test]
fn the_whole_file_decides_what_its_quotes_are() {
    for &(rows, expected, is_doubtful) in CASES {
        for name in ["t.tsv", "t"] {
            let file = format!("word\tgloss\n{rows}");
            let (found, warnings) = entries(name, &file, &columns("word", "", "gloss"));
            assert_eq!(found, expected, "{rows:?}");
            assert_eq!(warnings.contains("pass --no-quotes"), is_doubtful, "{rows:?}: {warnings}");
        }
    }
}

#[test]
fn a_quote_long_after_the_sample_gives_the_right_words_or_a_warning() {
    let filler: String = (0..12_000).map(|number| format!("w{number}\tx\n")).collect();
    let options = columns("word", "", "gloss");
    let file = format!("word\tgloss\n{filler}\"\ta\n\"ok\"\tb\n");
    let (found, warnings) = entries("t.tsv", &file, &options);
    assert!(found.starts_with("\"=a|\"ok\"=b|w0=x") && warnings.is_empty(), "{warnings}");
    let file = format!("word\tgloss\n\"ok\"\tb\n{filler}\"\ta\n");
    let (_, warnings) = entries("t.tsv", &file, &options);
    assert!(warnings.contains("line 12003: a quote is text here"), "{warnings}");
}

#[test]
fn a_quoted_cell_may_have_any_number_of_lines() {
    for (name, delimiter, lines) in [("t", '\t', 30), ("t", ',', 30), ("t.tsv", '\t', 9000)] {
        let gloss = "one line of prose\n".repeat(lines) + "the end";
        let file = format!("word{delimiter}gloss\ncat{delimiter}\"{gloss}\"\ndog{delimiter}x\n");
        let (found, _) = entries(name, &file, &columns("word", "", "gloss"));
        assert!(found == format!("cat={gloss}|dog=x"), "{name} {delimiter:?} {lines}");
    }
}

#[test]
fn what_a_csv_writer_writes_comes_back() {
    for_seeds(300, |rng| {
        let delimiter = rng.choice(["\t", ",", ";"]).unwrap();
        let mut file = format!("word{delimiter}gloss\n");
        let mut expected = Vec::new();
        for number in 0..rng.usize(1..6) {
            let parts = ["a", "b c", "\"", "\n", delimiter];
            let inner: String = (0..rng.usize(..5)).map(|_| rng.choice(parts).unwrap()).collect();
            let gloss = format!("x{inner}y");
            let is_quoted = parts[2..].iter().any(|part| gloss.contains(part));
            let cell = if is_quoted {
                format!("\"{}\"", gloss.replace('"', "\"\""))
            } else {
                gloss.clone()
            };
            file += &format!("w{number}{delimiter}{cell}\n");
            expected.push(format!("w{number}={gloss}"));
        }
        let options = columns("word", "", "gloss").delimiter_text(delimiter);
        assert_eq!(entries("t", &file, &options).0, expected.join("|"), "{file:?}");
    });
}
