//! What a program meets first: the view for text, options, messages and `Debug`.

use std::collections::BTreeSet;

use lexigraph::input::{Column, Format, Input, InputOptions};
use lexigraph::interchange::{AttOptions, Dialect, Labels};
use lexigraph::minimize::Algorithm;
use lexigraph::{
    BuildOptions, Builder, CoverLength, Dictionary, ErrorKind, FuzzyOptions, Layout, Normalization,
    ScanOptions, WordId,
};

use crate::command::Folder;
use crate::samples::{LAYOUTS, collect, configurations, for_seeds};

const LETTERS: [&str; 7] = ["a", "A", "ß", "SS", "é", "E\u{301}", "Ж"];

#[test]
fn the_text_view_answers_as_a_set_of_normalized_strings_does() {
    for_seeds(60, |rng| {
        let form = rng.choice([Normalization::Nfc, Normalization::NfcFoldCase]).unwrap();
        let mut word =
            || -> String { (0..rng.usize(1..4)).map(|_| rng.choice(LETTERS).unwrap()).collect() };
        let given: Vec<String> = (0..30).map(|_| word()).collect();
        let queries: Vec<String> = (0..12).map(|_| word()).chain(given[..3].to_vec()).collect();
        let stored: BTreeSet<String> = given.iter().map(|word| form.apply(word).into()).collect();
        let those = |holds: &dyn Fn(&str) -> bool| -> Vec<String> {
            stored.iter().filter(|word| holds(word)).cloned().collect()
        };
        for options in configurations() {
            let dict = options.normalization(form).build(&given).unwrap();
            let text = dict.text();
            assert_eq!(text.contains_many(&given), vec![true; given.len()]);
            for query in &queries {
                let key = &*form.apply(query);
                assert_eq!(text.contains(query), stored.contains(key));
                assert_eq!(text.bytes().contains(query.as_bytes()), stored.contains(key));
                let extensions = those(&|word| word.starts_with(key));
                assert_eq!(collect(text.words().prefix(query)), extensions);
                assert!(
                    collect(text.complete(query))
                        .into_iter()
                        .map(|found| found.word)
                        .eq(extensions)
                );
                assert_eq!(
                    collect(text.words().range(..query.as_str())),
                    those(&|word| word < key)
                );
                assert_eq!(
                    collect(text.words().range(query.as_str()..)),
                    those(&|word| word >= key)
                );
                assert_eq!(text.word_before(query).unwrap(), those(&|word| word < key).pop());
                assert_eq!(
                    text.word_after(query).unwrap().as_ref(),
                    those(&|word| word > key).first()
                );
                let mut prefixes = those(&|word| key.starts_with(word));
                assert_eq!(text.prefixes_of(query), prefixes);
                assert_eq!(text.longest_prefix_of(query), prefixes.pop());
                let exact = text.fuzzy(query, FuzzyOptions::new(0)).unwrap();
                assert!(exact.into_iter().map(|found| found.word).eq(those(&|word| word == key)));
                if dict.info().has_ids {
                    let id =
                        stored.iter().position(|word| word == key).map(|rank| WordId(rank as u64));
                    assert_eq!(text.id(query).unwrap(), id);
                    assert_eq!(id.and_then(|id| text.word(id).unwrap()), stored.get(key).cloned());
                }
            }
        }
    });
}

#[test]
fn the_text_view_gives_weights_values_and_occurrences() {
    for &layout in LAYOUTS {
        let options = BuildOptions::new().layout(layout).normalization(Normalization::NfcFoldCase);
        let mut builder = Builder::with_options(options);
        builder.insert_weight("London", 9).unwrap();
        builder.insert_value("London", "City").unwrap();
        let dict = builder.finish().unwrap();
        let text = dict.text();
        assert_eq!(
            (text.weight("LONDON").unwrap(), text.values("LONDON").unwrap()),
            (Some(9), vec!["City"])
        );
        assert_eq!((text.weight("Paris").unwrap(), text.values("Paris").unwrap()), (None, vec![]));
        let near = text.complete_fuzzy("LINDO", FuzzyOptions::new(1)).next().unwrap().unwrap();
        assert_eq!((near.word.as_str(), near.distance, near.weight), ("london", 1, Some(9)));
        let found = collect(text.scan("à LONDON", ScanOptions::new()));
        assert_eq!((found[0].range(), found[0].word.as_str()), (3..9, "london"));
    }
}

#[test]
fn a_word_that_is_not_text_is_an_error_and_is_not_replaced() {
    let dict = Dictionary::from_words([&b"a"[..], b"b\xFF", b"c", b"\xC3"]).unwrap();
    let mut words = dict.text().words();
    assert_eq!(words.next().unwrap().unwrap(), "a");
    let error = words.next().unwrap().unwrap_err();
    assert_eq!(
        (error.kind(), error.reason()),
        (ErrorKind::InvalidRequest, r#""b\xFF" is not UTF-8"#)
    );
    assert_eq!(words.next().unwrap().unwrap(), "c");
    assert_eq!(collect(dict.text().bytes().words())[1], b"b\xFF");
    assert!(dict.text().prefixes_of("é").is_empty());
}

#[test]
fn each_setter_sets_its_own_field() {
    let build = BuildOptions::new()
        .layout(Layout::Compact)
        .algorithm(Algorithm::Revuz)
        .normalization(Normalization::Nfc)
        .ids(true)
        .cover(CoverLength::Bytes(3))
        .memory(5)
        .threads(7)
        .temp_dir("here");
    assert_eq!((build.layout, build.algorithm), (Layout::Compact, Algorithm::Revuz));
    assert_eq!((build.normalization, build.ids), (Normalization::Nfc, true));
    assert_eq!((build.cover, build.memory), (Some(CoverLength::Bytes(3)), 5));
    assert_eq!((build.threads.map(usize::from), build.temp_dir), (Some(7), Some("here".into())));

    let att = AttOptions::new().dialect(Dialect::Foma).labels(Labels::Names).acceptor(true);
    let input = InputOptions::new().format(Format::Table).delimiter(b';').comment("%").att(att);
    let input = input.column("form").weight_column(2).value_column(3).value_column("4-");
    assert_eq!((input.format, input.delimiter), (Some(Format::Table), Some(b';')));
    assert_eq!(
        (input.column, input.comment),
        (Some(Column::Name("form".into())), Some("%".into()))
    );
    assert_eq!(input.weight_column, Some(Column::Number(2)));
    assert_eq!(input.value_columns, [Column::Number(3), Column::Rest(4)]);
    assert_eq!((input.att.dialect, input.att.labels), (Dialect::Foma, Some(Labels::Names)));
    let new = InputOptions::new;
    assert!(input.att.acceptor && new().raw(true).raw && new().header(true).header);
    assert!(new().no_quotes(true).no_quotes);
}

#[test]
fn debug_shows_words_as_text() {
    let dict = Dictionary::from_words([&b"caf\xC3\xA9"[..], b"caf\xFF"]).unwrap();
    let matches = dict.fuzzy("cafe", FuzzyOptions::new(1)).ranked().unwrap();
    assert_eq!(format!("{:?}", matches[0]), r#"Match { word: "café", distance: 1, weight: None }"#);
    assert!(format!("{:?}", matches[1]).contains(r#""caf\xFF""#));
    let found = collect(dict.scan("café", ScanOptions::new()));
    assert_eq!(format!("{found:?}"), r#"[Occurrence { start: 0, end: 5, word: "café" }]"#);
    assert!(format!("{:?}", dict.words().prefix("ca")).contains(r#""ca".."cb""#));
}

#[test]
fn an_error_returned_from_main_reads_as_its_message() {
    let file = Input::new("counts.csv", &b"cat,1\n\"dog,2\n"[..]);
    let error = Builder::new().read(file, &InputOptions::new().weight_column(2)).unwrap_err();
    let place_and_reason = "counts.csv: line 2: a quote opens a cell that is not closed";
    let remedy = "close it, or use `InputOptions::new().no_quotes(true)` if quotes are plain text";
    assert_eq!(format!("{error:?}"), format!("{place_and_reason}; {remedy}"));
    assert_eq!(error.remedy(), remedy);
    assert!(place_and_reason.ends_with(error.reason()));
    assert!(error.for_command().ends_with("or pass --no-quotes if quotes are plain text"));
}

#[test]
fn a_dictionary_that_was_read_survives_being_overwritten_in_place() {
    let folder = Folder::new();
    Dictionary::from_words(["cat"]).unwrap().write_to_path(folder.path("d")).unwrap();
    let dict = Dictionary::read(folder.path("d")).unwrap();
    let mut damaged = folder.read("d");
    *damaged.last_mut().unwrap() ^= 1;
    assert_eq!(
        Dictionary::read(folder.write("d", damaged).path("d")).unwrap_err().kind(),
        ErrorKind::Damaged
    );
    folder.write("d", "");
    dict.verify().unwrap();
    assert!(dict.contains("cat"));
}

#[test]
fn an_interrupt_stops_a_build_at_its_next_word_or_stage() {
    use std::sync::atomic::{AtomicBool, Ordering};
    let flag = std::sync::Arc::new(AtomicBool::new(false));
    let mut builder = lexigraph::Builder::with_options(BuildOptions::new().interrupt(flag.clone()));
    builder.insert("cat").unwrap();
    flag.store(true, Ordering::Relaxed);
    assert_eq!(builder.insert("dog").unwrap_err().reason(), "the build was interrupted");
    assert_eq!(builder.finish().unwrap_err().reason(), "the build was interrupted");
}

#[test]
fn the_checksum_is_that_of_the_format() {
    let dict = Dictionary::from_words(["cat"]).unwrap();
    assert_eq!(dict.checksum(), crc32fast::hash(&dict.as_bytes()[16..]));
}
