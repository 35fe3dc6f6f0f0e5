//! Scanning text, against brute force.

use std::io::Read;

use fastrand::Rng;
use lexigraph::input::{Input, InputOptions};
use lexigraph::{
    Boundaries, BuildOptions, Builder, Dictionary, Found, Normalization, Occurrence, Offsets, Scan,
    ScanOptions,
};

use crate::plain_scan::{Case, Plain};
use crate::samples::{LAYOUTS, WordSet, build, collect, configurations, for_seeds, options};

const PIECES: &[&str] = &[
    "a",
    "B",
    "ß",
    "ss",
    "é",
    "e\u{301}",
    "\u{323}",
    "İ",
    "Кіт",
    "א",
    "東",
    "京",
    "서울",
    "ア",
    "か\u{3099}",
    "ก",
    "कि",
    "😀",
    "🇵🇱",
    "1",
    "'",
    "’",
    ".",
    ":",
    "_",
    " ",
    " ",
    "  ",
    "\t",
    "\n",
    "\r\n",
    "\u{A0}",
    "\u{202F}",
    "\u{AD}",
    "\u{200B}",
    "\u{200C}",
    "\u{200D}",
    "\u{200E}",
    "a rather long stretch",
];
const NOT_UTF8: [&[u8]; 3] = [b"\xFF", b"\xE2\x80", b"\x81"];
const FORMS: [Normalization; 4] =
    [Normalization::None, Normalization::Nfc, Normalization::NfcFoldCase, Normalization::FoldAll];

/// Hands out a few bytes at a time, as a slow pipe does.
pub struct Trickle<'a>(pub &'a [u8], pub usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let length = self.1.min(buffer.len());
        self.0.read(&mut buffer[..length])
    }
}

fn plain(scan: Scan<'_>) -> Vec<Plain> {
    collect(scan)
        .into_iter()
        .map(|found: Occurrence| (found.start, found.end, found.word))
        .collect()
}

/// A few pieces, so that they meet often.
fn pieces(rng: &mut Rng) -> Vec<&'static [u8]> {
    let mut pieces: Vec<&[u8]> = PIECES.iter().map(|piece| piece.as_bytes()).collect();
    pieces.extend(NOT_UTF8);
    rng.shuffle(&mut pieces);
    pieces.truncate(rng.usize(2..12));
    pieces.extend([&b" "[..], b"a"]);
    pieces
}

fn phrase(rng: &mut Rng, pieces: &[&[u8]], most: usize) -> Vec<u8> {
    (0..rng.usize(..most)).flat_map(|_| pieces[rng.usize(..pieces.len())]).copied().collect()
}

fn random_options(rng: &mut Rng) -> ScanOptions {
    ScanOptions::new()
        .boundaries([Boundaries::Unicode, Boundaries::Letters, Boundaries::None][rng.usize(..3)])
        .ignore_boundaries(rng.u8(..10) == 0)
        .offsets([Offsets::Bytes, Offsets::Chars, Offsets::Utf16][rng.usize(..3)])
        .any_space(rng.bool())
        .overlapping(rng.u8(..3) == 0)
        .unknown(rng.u8(..4) == 0)
}

fn stream<'a>(dict: &'a Dictionary, reader: impl Read + 'a, options: ScanOptions) -> Scan<'a> {
    dict.scan_input(Input::new("text", reader), &InputOptions::new().raw(true), options).unwrap()
}

#[test]
fn every_mode_equals_brute_force_however_the_text_arrives() {
    for_seeds(1200, |rng| {
        let form = FORMS[rng.usize(..FORMS.len())];
        let pieces = pieces(rng);
        let entries: Vec<Vec<u8>> = (0..40).map(|_| phrase(rng, &pieces, 5)).collect();
        let words: WordSet = entries.iter().map(|entry| form.apply_bytes(entry).into()).collect();
        let text = phrase(rng, &pieces, 120);
        let mut configurations = configurations();
        configurations.retain(|options| options.cover.is_none() || form != Normalization::FoldAll);
        for _ in 0..3 {
            let configuration = configurations[rng.usize(..configurations.len())].clone();
            let dict = build(&configuration.normalization(form), &entries);
            let options = random_options(rng);
            let expected = Case { words: &words, form, text: &text, options }.scan();
            let case = format!("{:?} {form:?} {options:?}", String::from_utf8_lossy(&text));
            assert_eq!(plain(dict.scan(&text, options)), expected, "{case}");
            // One byte at a time cuts the stream at every place.
            for step in [1, rng.usize(2..40)] {
                assert_eq!(plain(stream(&dict, Trickle(&text, step), options)), expected, "{case}");
            }
        }
    });
}

#[test]
fn a_long_line_is_cut_without_losing_a_match() {
    let words: WordSet = ["New York", "can't", "3.14", "żółw"].map(Vec::from).into();
    let text = "New York can't żółw 3.14 can 3. New ".repeat(3_000);
    let options = ScanOptions::new();
    let expected =
        Case { words: &words, form: Normalization::None, text: text.as_bytes(), options }.scan();
    assert_eq!(expected.len(), 4 * 3_000);
    for &layout in LAYOUTS {
        let dict = BuildOptions::new().layout(layout).build(&words).unwrap();
        assert!(plain(dict.scan(&text, options)) == expected);
    }
}

#[test]
fn several_threads_find_what_one_does() {
    for_seeds(12, |rng| {
        let mut pieces = pieces(rng);
        // Matches often span a line end, where parts are cut.
        pieces.extend([&b"\n"[..]; 2]);
        let entries: Vec<Vec<u8>> = (0..300).map(|_| phrase(rng, &pieces, 5)).collect();
        let dict = BuildOptions::new().normalization(FORMS[rng.usize(..3)]).build(entries).unwrap();
        let mut text = Vec::new();
        while text.len() < 500_000 {
            text.extend(phrase(rng, &pieces, 1000));
        }
        // A stretch that has no place to cut.
        text.splice(..0, "東,".repeat(rng.usize(..2) * 40_000).bytes());
        let options = random_options(rng);
        let expected = plain(dict.scan(&text, options));
        for scan in [dict.scan(&text, options), stream(&dict, &text[..], options)] {
            let mut all = Vec::new();
            let mut largest = 0;
            let add = |part: &mut Vec<Plain>, found: Found<'_>| {
                part.push((found.start, found.end, found.word.into()));
                Ok(())
            };
            let take = |part: Vec<Plain>| {
                largest = largest.max(part.last().map_or(0, |last| last.0 - part[0].0));
                all.extend(part);
                Ok(())
            };
            scan.in_parts(3, add, take).unwrap();
            // A window is shorter than that.
            assert!(all == expected && (largest > 20_000 || all.is_empty()), "{options:?}");
        }
    });
}

#[test]
fn a_match_carries_what_the_dictionary_holds() {
    for &layout in LAYOUTS {
        let options = BuildOptions::new().layout(layout).normalization(Normalization::FoldAll);
        let mut builder = Builder::with_options(options);
        builder.insert_record("São Paulo", ["city"]).unwrap();
        builder.insert_weight("Sao Paulo", 12).unwrap();
        builder.insert("Rio").unwrap();
        let dict = builder.finish().unwrap();
        let text = "SAO\n PAU\u{AD}LO, sao";
        let mut scan = dict.scan(text, ScanOptions::new().any_space(true));
        let found = scan.next_found().unwrap().unwrap();
        assert_eq!((found.text, found.word), (&text.as_bytes()[..12], &b"sao paulo"[..]));
        let entry = found.entry().unwrap().unwrap();
        assert_eq!((entry.id().0, entry.weight()), (1, Some(12)));
        assert_eq!(format!("{:?}", found.records()), r#"[["city"]]"#);
        assert!(found.spellings().eq(["Sao Paulo", "São Paulo"].map(Vec::from)));
        assert!(scan.next_found().unwrap().is_none());
    }
}

#[test]
fn endless_ways_through_invisible_characters_are_refused() {
    let dict = Dictionary::from_words([format!("a{}b", "\u{200C}".repeat(40))]).unwrap();
    let text = format!("a{}c", "\u{200C}".repeat(80));
    let error = dict.scan(&text, ScanOptions::new()).next().unwrap().unwrap_err();
    assert!(error.to_string().contains("limit on scanning"), "{error}");
}

#[test]
fn offsets_are_those_of_the_file_in_any_encoding() {
    let dict = build(&options(|o| o.normalization = Normalization::Nfc), ["東京", "café"]);
    let utf16: Vec<u8> = "\u{FEFF}😀 café".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let cases = [
        ("\u{FEFF}a\u{FEFF}cafe\u{301}".as_bytes(), None, (7, 13)),
        (&utf16[..], None, (8, 16)),
        (b"\xE0 caf\xE9", Some("latin1"), (2, 6)),
        (b"\x8F\xB0\xA1 \xC5\xEC\xB5\xFE", Some("euc-jp"), (4, 8)),
        // These characters can be written in fewer bytes too.
        (b"\x8F\xB0\xA9 \xC5\xEC\xB5\xFE", Some("euc-jp"), (4, 8)),
        (b"\x81\x30\x81\x30\xA2\xE3\x80 \x96\x7C\xBE\xA9", Some("gbk"), (8, 12)),
        // One code for a letter and its accent.
        (b"\x88\x62 \xAA\x46\xA8\xCA", Some("big5"), (3, 7)),
    ];
    for (bytes, encoding, expected) in cases {
        let mut input_options = InputOptions::default();
        input_options.encoding = encoding.map(|name| name.parse().unwrap());
        let mut options = ScanOptions::default();
        options.ignore_boundaries = true;
        for step in [1, usize::MAX] {
            let input = Input::new("text", Trickle(bytes, step));
            let scan = dict.scan_input(input, &input_options, options).unwrap();
            let spans: Vec<_> =
                collect(scan).iter().map(|found| (found.start, found.end)).collect();
            assert_eq!(spans, [expected], "{bytes:?}");
        }
    }
}
