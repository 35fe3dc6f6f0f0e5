//! The standard traits that Rust programmers expect of the public types.

use std::fmt::{Debug, Display};
use std::str::FromStr;

use lexigraph::{
    Boundaries, BuildOptions, Builder, CoverLength, Dictionary, FuzzyOptions, Layout,
    Normalization, Offsets, Record, Result, Score,
};

const WORDS: [&str; 5] = ["car", "card", "cart", "cat", "dog"];

fn dictionaries() -> [Dictionary; 3] {
    let options = [
        BuildOptions::new(),
        BuildOptions::new().layout(Layout::Compact),
        BuildOptions::new().cover(CoverLength::LongestWord),
    ];
    options.map(|options| options.build(WORDS).unwrap())
}

/// Takes one item, and checks that a clone then gives the same rest as the original.
fn check_clone_resumes<T: Debug + PartialEq>(mut items: impl Iterator<Item = Result<T>> + Clone) {
    items.next().unwrap().unwrap();
    let clone = items.clone();
    let rest: Vec<T> = items.map(Result::unwrap).collect();
    assert!(!rest.is_empty());
    assert_eq!(clone.map(Result::unwrap).collect::<Vec<_>>(), rest);
}

#[test]
fn a_cloned_search_goes_on_by_itself_from_the_same_result() {
    for dict in dictionaries() {
        check_clone_resumes(dict.words());
        check_clone_resumes(dict.words().suffix("t"));
        check_clone_resumes(dict.words().regex("c.*").unwrap());
        check_clone_resumes(dict.text().words().prefix("car"));
        check_clone_resumes(dict.complete_fuzzy("cat", FuzzyOptions::new(1)));
        // The two distances take the two engines of fuzzy search.
        check_clone_resumes(dict.fuzzy("cat", FuzzyOptions::new(1)));
        check_clone_resumes(dict.fuzzy("cat", FuzzyOptions::new(4)));
    }
}

#[test]
fn a_cloned_dictionary_outlives_the_original_and_its_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("words.lxg");
    Dictionary::from_words(WORDS).unwrap().write_to_path(&path).unwrap();
    let clone = Dictionary::open(&path).unwrap().clone();
    std::fs::write(&path, "overwritten in place").unwrap();
    assert!(clone.contains("cart"));
    clone.verify().unwrap();
}

#[test]
fn a_dictionary_gives_back_its_bytes() {
    let bytes = Dictionary::from_words(WORDS).unwrap().as_bytes().to_vec();
    assert_eq!(Dictionary::from_bytes(bytes.clone()).unwrap().into_inner(), bytes);
}

#[test]
fn dictionaries_and_their_text_views_can_be_looped_over() {
    for dict in dictionaries() {
        let bytes: Vec<Vec<u8>> = (&dict).into_iter().map(Result::unwrap).collect();
        assert_eq!(bytes, WORDS.map(str::as_bytes));
        let strings: Vec<String> = dict.text().into_iter().map(Result::unwrap).collect();
        assert_eq!(strings, WORDS);
    }
}

#[test]
fn a_record_counts_and_lists_its_fields() {
    assert!(Record::new().is_empty());
    let mut builder = Builder::new();
    builder.insert_record("saw", ["see", "", "PST"]).unwrap();
    let dict = builder.finish().unwrap();
    let record = dict.records("saw").next().unwrap();
    assert_eq!((record.len(), record.is_empty(), record.iter().len()), (3, false, 3));
    assert_eq!(Vec::from_iter(&record), [&b"see"[..], b"", b"PST"]);
}

/// Checks that `name` is parsed as `value` and printed back, and that nonsense is refused.
fn check_name<T: FromStr + Display + Debug + PartialEq>(name: &str, value: T) {
    assert_eq!(value.to_string(), name);
    assert_eq!(name.parse::<T>().ok(), Some(value));
    assert!("no such name".parse::<T>().is_err());
}

#[test]
fn options_and_scores_are_parsed_as_they_are_printed() {
    check_name("compact", Layout::Compact);
    check_name("fold-all", Normalization::FoldAll);
    check_name("letters", Boundaries::Letters);
    check_name("utf16", Offsets::Utf16);
    check_name("longest", CoverLength::LongestWord);
    check_name("12", CoverLength::Bytes(12));
    check_name("7", Score::from(7u64));
    assert_eq!("-1.50".parse::<Score>().unwrap().to_f64(), -1.5);
}
