//! Records and spellings, against a `BTreeMap`.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use lexigraph::{
    BuildOptions, Builder, CoverLength, Dictionary, ErrorKind, Layout, Normalization, Record,
    SetOperation, merge,
};

use crate::building::check_holds_just;
use crate::exercise::exercise;
use crate::samples::{self, LAYOUTS, WordSet, collect, for_seeds};

type Fields = Vec<Vec<u8>>;
pub type Table = BTreeMap<Vec<u8>, BTreeSet<Fields>>;

/// What `dict` holds.
pub fn read(dict: &Dictionary) -> Table {
    let mut table = Table::new();
    let mut record = Record::new();
    for word in collect(dict.words()) {
        let mut rows = Vec::new();
        let mut records = dict.records(&word);
        let count = records.len();
        while records.read(&mut record) {
            rows.push(record.iter().map(<[u8]>::to_vec).collect::<Fields>());
        }
        assert!(rows.len() == count && rows.is_sorted_by(|a, b| a < b));
        table.insert(word, rows.into_iter().collect());
    }
    table
}

fn names(count: usize) -> impl Iterator<Item = String> {
    (0..count).map(|index| format!("field\t{index}"))
}

/// The dictionary of `table`, with some rows twice, and partly in order.
fn build(rng: &mut Rng, options: &BuildOptions, table: &Table) -> Dictionary {
    let mut rows: Vec<(&[u8], Option<&Fields>)> = Vec::new();
    for (word, records) in table {
        rows.push((word, None));
        for record in records {
            rows.extend(std::iter::repeat_n((&word[..], Some(record)), rng.usize(1..3)));
        }
    }
    let sorted = rng.usize(..=rows.len());
    rng.shuffle(&mut rows[sorted..]);
    let mut builder = Builder::with_options(options.clone().memory(8 * rows.len()));
    for (word, record) in rows {
        match record {
            Some(fields) => builder.insert_record(word, fields).unwrap(),
            None => builder.insert(word).unwrap(),
        }
    }
    builder.finish().unwrap()
}

/// A value of one of the kinds that the builder stores in different ways.
fn value(rng: &mut Rng, kind: u8, word: &[u8], alphabet: &[Vec<u8>]) -> Vec<u8> {
    match kind {
        _ if rng.u8(..20) == 0 => Vec::new(),
        0 => word[word.len().saturating_sub(1)..].to_vec(),
        1 => {
            let end = word.len().saturating_sub(rng.usize(..3));
            [&b"ge"[..rng.usize(..3)], &word[rng.usize(..2).min(end)..end], b"\t"].concat()
        }
        2 => (rng.u64(..) >> rng.u32(..64)).to_string().into(),
        3 => ["0", "007", "-1", "18446744073709551615", "18446744073709551614"][rng.usize(..5)]
            .into(),
        4 => samples::word(rng, alphabet, 4),
        _ => (0..rng.u8(..4)).map(|_| rng.u8(..)).collect(),
    }
}

fn random_table(rng: &mut Rng, words: &WordSet, kinds: &[u8], alphabet: &[Vec<u8>]) -> Table {
    let most = [1, 1, 4][rng.usize(..3)];
    let mut table = Table::new();
    for word in words {
        let count = if rng.u8(..30) == 0 { 0 } else { rng.usize(1..=most) };
        let record = |_| kinds.iter().map(|&kind| value(rng, kind, word, alphabet)).collect();
        table.insert(word.clone(), (0..count).map(record).collect());
    }
    table
}

#[test]
fn records_come_back_and_the_words_are_as_without_them() {
    for_seeds(120, |rng| {
        let alphabet = samples::alphabet(rng);
        let words = match rng.get_seed() {
            seed if seed % 40 == 39 => samples::lexicon(rng),
            seed if seed % 4 == 1 => samples::phrases(rng, &alphabet),
            _ => samples::words(rng, &alphabet),
        };
        let kinds: Vec<u8> = (0..rng.usize(1..4)).map(|_| rng.u8(..6)).collect();
        let table = random_table(rng, &words, &kinds, &alphabet);
        let plain = Dictionary::from_words(&words).unwrap().to_automaton().unwrap();
        for &layout in LAYOUTS {
            let options = BuildOptions::new().layout(layout).ids(rng.bool());
            let options = options.fields(names(kinds.len()));
            let dict = build(rng, &options, &table);
            assert!(read(&dict) == table && dict.fields().into_iter().eq(names(kinds.len())));
            check_holds_just(&dict, &words);
            assert!(exercise(&Dictionary::from_bytes(dict.as_bytes()).unwrap(), &["", "a", "кі"]));
            assert_eq!(dict.to_automaton().unwrap().dfa(), plain.dfa());
            let absent = samples::word(rng, &alphabet, 5);
            assert!(words.contains(&absent) || dict.records(&absent).len() == 0);
            assert!(build(rng, &options.threads(1), &table).as_bytes() == dict.as_bytes());
        }
    });
}

/// Verbs with four forms each.
fn verbs(fields: impl Fn(&str, &str, u64) -> Vec<String>) -> Table {
    let mut rng = Rng::with_seed(1);
    let mut table = Table::new();
    for _ in 0..3000 {
        let lemma: String = (0..6).map(|_| rng.lowercase()).collect();
        for ending in ["", "s", "ed", "ing"] {
            let fields = fields(&lemma, ending, rng.u64(..1_000_000));
            let record = fields.into_iter().map(String::into_bytes).collect();
            table.entry(format!("{lemma}{ending}").into()).or_default().insert(record);
        }
    }
    table
}

#[test]
fn each_field_goes_where_it_takes_least() {
    let rng = &mut Rng::with_seed(2);
    let forms = verbs(|lemma, ending, _| vec![lemma.into(), format!("V;{ending}")]);
    let numbered = verbs(|lemma, _, number| vec![number.to_string(), lemma.into()]);
    for &layout in LAYOUTS {
        let options = BuildOptions::new().layout(layout);
        let plain = options.clone().build(forms.keys()).unwrap().info();
        let with_ids = options.clone().ids(true).build(forms.keys()).unwrap().info();

        // Lemmas and tags follow the endings, so they cost nothing for each word.
        let dict = build(rng, &options, &forms);
        assert!(read(&dict) == forms && !dict.info().has_ids);
        assert!(dict.info().bytes < plain.bytes + 1000);

        // Beside them, a number of 20 bits costs those, and 14 to find its row.
        let dict = build(rng, &options, &numbered);
        assert!(read(&dict) == numbered && dict.info().states < plain.states + 100);
        assert!(dict.info().bytes < with_ids.bytes + dict.len() * 35 / 8);
    }
}

#[test]
fn a_word_may_have_ten_thousand_records() {
    let record = |number: u32| vec![number.to_string().into(), number.to_le_bytes().into()];
    let table = Table::from([
        (b"few".to_vec(), (0..2).map(record).collect()),
        (b"many".to_vec(), (0..10_000).map(record).collect()),
    ]);
    for &layout in LAYOUTS {
        let dict = build(&mut Rng::with_seed(1), &BuildOptions::new().layout(layout), &table);
        dict.verify().unwrap();
        assert!(read(&dict) == table && dict.fields() == ["1", "2"]);
    }
}

#[test]
fn merging_unites_records() {
    for_seeds(40, |rng| {
        let alphabet = samples::alphabet(rng);
        let kinds = [rng.u8(..6), rng.u8(..6)];
        let [a, b] = [(); 2].map(|()| {
            let words = samples::words(rng, &alphabet);
            random_table(rng, &words, &kinds, &alphabet)
        });
        let options = BuildOptions::new().layout(LAYOUTS[rng.usize(..2)]).fields(names(2));
        let given = [&a, &b].map(|table| build(rng, &options, table));
        let mut union = a.clone();
        for (word, records) in &b {
            union.entry(word.clone()).or_default().extend(records.iter().cloned());
        }
        let mut common = union.clone();
        common.retain(|word, _| a.contains_key(word) && b.contains_key(word));
        let mut rest = a.clone();
        rest.retain(|word, _| !b.contains_key(word));
        for (operation, expected) in [
            (SetOperation::Union, union),
            (SetOperation::Intersect, common),
            (SetOperation::Subtract, rest),
        ] {
            let (merged, _) = merge(operation, &given, BuildOptions::new()).unwrap();
            assert!(read(&merged) == expected && merged.fields() == given[0].fields());
        }
    });
}

/// Letters that fold in all ways: to others, to several, to none, and together with their
/// neighbours.
const SPELLED: &[&str] = &[
    "a", "A", "e", "é", "É", "s", "S", "ß", "ẞ", "İ", "ı", "ł", "Ł", "σ", "ς", "Σ", "ᾳ", "ё", "Й",
    "ǅ", "ﬁ", "’", "'", " ", "-", "\u{AD}", "\u{301}", "한", "하", "ｶ", "ﾞ", "क", "ा",
];

#[test]
fn spellings_and_fields_come_back_from_folded_words() {
    for_seeds(200, |rng| {
        let mut alphabet: Vec<Vec<u8>> = SPELLED.iter().map(|&letter| letter.into()).collect();
        rng.shuffle(&mut alphabet);
        alphabet.truncate(rng.usize(2..12));
        alphabet.extend((rng.u8(..10) == 0).then(|| vec![0xFF]));
        let folding = [Normalization::NfcFoldCase, Normalization::FoldAll][rng.usize(..2)];
        let options = BuildOptions::new().layout(LAYOUTS[rng.usize(..2)]).normalization(folding);
        let mut builder = Builder::with_options(options.clone().keep_spelling(true).fields(["x"]));
        let mut spellings = BTreeMap::<Vec<u8>, WordSet>::new();
        let mut table = Table::new();
        for spelling in samples::words(rng, &alphabet) {
            let lemma = [spelling.clone(), samples::word(rng, &alphabet, 1)].concat();
            builder.insert_record(&spelling, [&lemma]).unwrap();
            let word = folding.apply_bytes(&spelling).into_owned();
            table.entry(word.clone()).or_default().insert(vec![lemma]);
            spellings
                .entry(word)
                .or_default()
                .insert(Normalization::Nfc.apply_bytes(&spelling).into());
        }
        let dict = builder.finish().unwrap();
        dict.verify().unwrap();
        assert_eq!(read(&dict), table);
        let text = dict.text().bytes();
        assert!(collect(text.words()).iter().eq(spellings.values().flatten()));
        assert!(
            collect(text.complete(b""))
                .iter()
                .map(|found| &found.word)
                .eq(spellings.values().flatten())
        );
        for alike in spellings.values() {
            assert!(text.spellings(alike.last().unwrap()).unwrap().iter().eq(alike));
        }
        let (again, _) =
            merge(SetOperation::Union, [&dict], options.ids(dict.info().has_ids)).unwrap();
        assert!(
            collect(again.text().bytes().words()) == collect(text.words()) && read(&again) == table
        );
    });
}

#[test]
fn what_cannot_work_is_refused_with_the_reason() {
    let cover = BuildOptions::new().cover(CoverLength::LongestWord);
    let named = |names: &[&str]| BuildOptions::new().fields(names.to_vec()).build(["a"]).unwrap();
    let mut two_fields = Builder::new();
    two_fields.insert_record("a", ["x", "y"]).unwrap();
    let given = [named(&["lemma", "tag"]), named(&["tag", "lemma"])];
    let cases = [
        (Builder::with_options(cover.clone()).insert_record("a", ["x"]), "cannot have records"),
        (cover.normalization(Normalization::FoldAll).build([""; 0]).map(drop), "have spellings"),
        (two_fields.insert_record("b", ["x"]), "has 1 fields where 2 are due"),
        (Builder::new().insert_record("a", [""; 0]), "from 1 to the limit of 4096 fields"),
        (merge(SetOperation::Union, &given, BuildOptions::new()).map(drop), "\"tag,lemma\""),
    ];
    for (outcome, reason) in cases {
        let error = outcome.expect_err(reason);
        assert!(error.reason().contains(reason) && error.kind() != ErrorKind::Damaged, "{error}");
    }
    // The refused record has left nothing behind.
    assert_eq!(read(&two_fields.finish().unwrap()).len(), 1);
    let numbered = [named(&["2", "3"]), named(&["lemma", "tag"])];
    let options = BuildOptions::new().layout(Layout::Compact);
    assert_eq!(
        merge(SetOperation::Union, &numbered, options).unwrap().0.fields(),
        ["lemma", "tag"]
    );
}

#[test]
fn spellings_come_by_falling_weight_in_any_order_of_input() {
    for_seeds(60, |rng| {
        let mut entries: Vec<(String, i64)> = Vec::new();
        for _ in 0..rng.usize(1..200) {
            let letters = (0..rng.usize(1..4)).map(|_| rng.choice(['a', 'A', 'á', 'b']).unwrap());
            entries.push((letters.collect(), rng.i64(-3..9)));
        }
        // The weights are quarters, which the oracle adds as whole numbers.
        let mut sums = BTreeMap::<&str, i64>::new();
        for (spelling, quarters) in &entries {
            *sums.entry(spelling).or_default() += quarters;
        }
        let mut expected: Vec<&str> = sums.keys().copied().collect();
        expected.sort_by_key(|&spelling| (Normalization::FoldAll.apply(spelling), -sums[spelling]));

        for &layout in LAYOUTS {
            let options = BuildOptions::new().layout(layout).normalization(Normalization::FoldAll);
            let build = |entries: &[(String, i64)]| {
                let mut builder = Builder::with_options(options.clone().memory(1024));
                for (spelling, quarters) in entries {
                    builder
                        .insert_score(spelling, (*quarters as f64 / 4.0).try_into().unwrap())
                        .unwrap();
                }
                builder.finish().unwrap()
            };
            let dict = build(&entries);
            assert_eq!(collect(dict.text().words()), expected);
            let mut shuffled = entries.clone();
            rng.shuffle(&mut shuffled);
            assert!(build(&shuffled).as_bytes() == dict.as_bytes());
            let (merged, _) = merge(SetOperation::Union, [&dict], options.clone()).unwrap();
            assert!(merged.as_bytes() == dict.as_bytes());
        }
    });
}

#[test]
fn the_usual_spelling_comes_first_from_the_command() {
    let folder = crate::command::Folder::new();
    folder.write("counts", "NEW YORK\t1\nnew york\t999\nNew York\t50\n");
    folder.write("names", "NEW YORK\nNew York\nnew york\n");
    folder.ok("build counts --weight-column 2 -o counts.lxg");
    let ways = [
        "counts --weight-column 2 --fold-all",
        "names --weights counts --fold-all",
        "names --weights counts --fold-case --keep-spelling",
        "names --weights counts.lxg --fold-all",
    ];
    for arguments in ways {
        folder.ok(&format!("build {arguments} -o d"));
        assert_eq!(
            folder.ok("complete d new | cut -f1"),
            "new york\nNew York\nNEW YORK\n",
            "{arguments}"
        );
    }
}

#[test]
fn a_field_that_is_not_there_is_an_error() {
    let mut builder = Builder::new();
    builder.insert_record("cat", [""]).unwrap();
    let record = builder.finish().unwrap().records("cat").next().unwrap();
    assert_eq!(record.text(0).unwrap(), "");
    assert_eq!(record.text(1).unwrap_err().kind(), ErrorKind::InvalidRequest);
}

#[test]
fn keeping_spelling_without_folding_changes_nothing() {
    let options = BuildOptions::new().normalization(Normalization::Nfc);
    let kept = options.clone().keep_spelling(true).build(["Cat"]).unwrap();
    assert!(kept.as_bytes() == options.build(["Cat"]).unwrap().as_bytes());
}
