//! Files of every format version must open, whole, for good. `tests/golden/make` wrote them.

use std::collections::BTreeSet;

use lexigraph::{Dictionary, Layout, Normalization, WordId};

use crate::model::{self, Model};
use crate::records::{self, Table};
use crate::samples::{self, collect, has_section};

pub fn open(name: &str) -> Dictionary {
    let dict =
        Dictionary::open(format!("{}/tests/golden/v1/{name}.lxg", env!("CARGO_MANIFEST_DIR")))
            .unwrap();
    dict.verify().unwrap();
    assert_eq!(dict.info().format_version, 1);
    dict
}

fn check_words(dict: &Dictionary, list: &str) {
    let words: BTreeSet<Vec<u8>> =
        list.lines().map(|word| dict.normalize(word).as_bytes().to_vec()).collect();
    assert!(collect(dict.words()).iter().eq(&words));
    assert!(words.iter().all(|word| dict.contains(word)));
}

#[test]
fn version_1_opens_in_both_layouts_with_every_section() {
    let mut table = Model::new();
    for row in include_str!("../golden/table.tsv").lines().skip(1) {
        let cells: Vec<&str> = row.split('\t').collect();
        let entry = table.entry(cells[0].into()).or_default();
        entry.0 += cells[1].parse::<u64>().unwrap();
        entry.1.extend(Some(cells[2].into()).filter(|tag: &Vec<u8>| !tag.is_empty()));
    }
    for layout in [Layout::Fast, Layout::Compact] {
        let [plain, with_table, folded, cover, unrolled] =
            ["", "-table", "-folded", "-cover", "-unrolled"]
                .map(|kind| open(&format!("{}{kind}", layout.name())));
        assert_eq!(
            (plain.info().layout, folded.info().normalization),
            (layout, Normalization::NfcFoldCase)
        );
        [&plain, &folded, &unrolled]
            .into_iter()
            .for_each(|dict| check_words(dict, include_str!("../golden/words.txt")));
        assert_eq!(model::read(&with_table), table);
        check_words(&cover, include_str!("../golden/repeats.txt"));
        assert_eq!((cover.info().states, unrolled.info().cover_length), (4, Some(9)));
    }
}

/// Only a larger file has hot states, indexes and maxima of weights.
#[test]
fn version_1_opens_with_all_parts_of_the_compact_layout() {
    let dict = open("compact-large");
    let word = |n: u32| {
        let (head, tail) = (char::from_u32(0x4E00 + n % 601).unwrap(), n * n % 7919);
        if n.is_multiple_of(2) { format!("{head}{tail}") } else { format!("{tail}{head}{n}") }
    };
    let mut expected = Model::new();
    (0..4000).for_each(|n| expected.entry(word(n).into()).or_default().0 += u64::from(n));
    assert!(model::read(&dict) == expected);
    assert_eq!(
        dict.complete("").next().unwrap().unwrap().weight,
        expected.values().map(|payload| payload.0).max()
    );
}

#[test]
fn version_1_opens_with_wide_units() {
    check_words(&open("fast-wide"), include_str!("../golden/words.txt"));
}

#[test]
fn version_1_opens_with_its_versions_of_unicode() {
    for layout in ["fast", "compact"] {
        assert_eq!(open(&format!("{layout}-folded")).info().unicode, None);
        let dict = open(&format!("{layout}-unicode"));
        check_words(&dict, include_str!("../golden/words.txt"));
        let versions = dict.info().unicode.unwrap();
        assert_eq!((versions.normalization, versions.case_folding), ([18, 0, 0], Some([16, 0, 0])));
    }
}

#[test]
fn version_1_opens_with_runs() {
    let phrases = include_str!("../golden/phrases.txt");
    for name in ["fast-runs", "fast-runs-wide", "fast-runs-ids"] {
        assert!(has_section(&open(name), "RUNS"));
        check_words(&open(name), phrases);
    }
    let dict = open("fast-runs-ids");
    for (phrase, id) in phrases.lines().zip((0..).map(WordId)) {
        assert_eq!(dict.id(phrase).unwrap(), Some(id));
    }
}

#[test]
fn version_1_opens_with_contexts() {
    let [small, large] = ["compact-two-tables", "compact-contexts"].map(open);
    assert!(has_section(&small, "CMPX") && has_section(&large, "CMPX"));
    // The contexts follow a header with one section, and 18 bytes of fields.
    let (not_final, is_final) = large.as_bytes()[114..122].split_at(4);
    assert_ne!(not_final, is_final);
    check_words(&small, include_str!("../golden/words.txt"));
    assert!(model::read(&large).into_keys().eq(samples::regular()));
}

/// The cells of each row below the header.
fn rows(table: &str) -> impl Iterator<Item = Vec<&str>> {
    table.lines().skip(1).map(|row| row.split('\t').collect())
}

#[test]
fn version_1_opens_with_records() {
    let mut small = Table::new();
    for row in rows(include_str!("../golden/table.tsv")) {
        small.entry(row[0].into()).or_default().insert(vec![row[2].into(), row[1].into()]);
    }
    for layout in ["fast", "compact"] {
        let dict = open(&format!("{layout}-records"));
        assert!(records::read(&dict) == small && dict.fields() == ["tag", "count"]);

        let dict = open(&format!("{layout}-parts"));
        assert_eq!((dict.len(), has_section(&dict, "WGTT")), (900, layout == "compact"));
        for (n, ending) in (0..300u64).flat_map(|n| ["", "s", "ed"].map(|ending| (n, ending))) {
            let lemma = format!("v{}x", n * n % 997);
            let word = format!("{lemma}{ending}");
            let number = (n * 7 + ending.len() as u64).pow(if n % 50 == 0 { 4 } else { 1 });
            let records = format!("{:?}", dict.records(&word));
            assert_eq!(records, format!("[[\"{lemma}\", \"{number}\"]]"));
            assert_eq!(dict.text().weight(&word).unwrap(), Some(number));
        }
    }
}

#[test]
fn version_1_opens_with_spellings_scores_and_input_ids() {
    for layout in ["fast", "compact"] {
        let [spelled, scored] = ["spelled", "scores"].map(|kind| open(&format!("{layout}-{kind}")));
        assert_eq!(spelled.info().normalization, Normalization::FoldAll);
        for (row, id) in rows(include_str!("../golden/spelled.tsv")).zip((0..).map(WordId)) {
            assert_eq!(spelled.text().spellings(row[0]).unwrap(), [row[0]]);
            assert_eq!(spelled.text().records(row[0]).next().unwrap().text(0).unwrap(), row[1]);
            let entry = scored.get(row[0]).unwrap().unwrap();
            assert_eq!((entry.id(), entry.score().unwrap().to_string().as_str()), (id, row[2]));
            assert_eq!(scored.text().word(id).unwrap().unwrap(), row[0]);
        }
    }
}

#[test]
fn version_1_opens_with_reversed_words_and_spelling_rules() {
    for layout in ["fast", "compact"] {
        let [reversed, ruled] = ["reversed", "rules"].map(|kind| open(&format!("{layout}-{kind}")));
        assert!(reversed.info().has_reversed && ruled.info().lacks_compounds);
        let words = include_str!("../golden/words.txt");
        check_words(&reversed, words);
        let ending_so: BTreeSet<&str> = words.lines().filter(|word| word.ends_with('t')).collect();
        assert!(collect(reversed.text().words().suffix("t")).iter().eq(ending_so));

        check_words(&ruled, "car\ncars\ncart\ncarts\nijs\niç\nkg");
        let text = ruled.text();
        assert!(["excar-cart", "c_ar", "ĳs", "İÇ"].iter().all(|word| text.is_correct(word)));
        assert!(!["car-car", "KG", "IÇ", "car-"].iter().any(|word| text.is_correct(word)));
        assert_eq!(text.suggest("carst", 2).unwrap(), ["cars", "car"]);
    }
}
