//! Scanning text, against brute force over all pairs of boundaries.

use std::io::Read;

use lexigraph::input::{Input, InputOptions};
use lexigraph::{Normalization, Occurrence, ScanOptions};
use unicode_segmentation::UnicodeSegmentation;

use crate::samples::{WordSet, build, collect, configurations, for_seeds, options};

const PIECES: &[&str] =
    &["a", "B", "ß", "ss", "é", "e\u{301}", "Кіт", "東", "京", " ", " ", "'", ".", "1", "\n", "🇵🇱"];

/// Hands out a few bytes at a time, as a slow pipe does.
pub struct Trickle<'a>(pub &'a [u8], pub usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let length = self.1.min(buffer.len());
        self.0.read(&mut buffer[..length])
    }
}

type Found = (usize, usize, Vec<u8>);

fn plain(found: Vec<Occurrence>) -> Vec<Found> {
    found.into_iter().map(|found| (found.start as usize, found.end as usize, found.word)).collect()
}

fn brute_force(
    words: &WordSet,
    normalization: Normalization,
    text: &str,
    options: ScanOptions,
) -> Vec<Found> {
    let mut bounds: Vec<usize> = match options.ignore_boundaries {
        true => text
            .char_indices()
            .filter(|&(at, c)| at == 0 || c != '\u{301}' || normalization == Normalization::None)
            .map(|(at, _)| at)
            .collect(),
        false => text.split_word_bound_indices().map(|(at, _)| at).collect(),
    };
    bounds.push(text.len());
    let mut found: Vec<Found> = Vec::new();
    for (index, &start) in bounds.iter().enumerate() {
        let spans = bounds[index + 1..]
            .iter()
            .take(12)
            .map(|&end| (start, end, normalization.apply(&text[start..end]).as_bytes().to_vec()));
        let mut matches = spans.filter(|span| words.contains(&span.2));
        if options.overlapping {
            found.extend(matches);
        } else if found.last().is_none_or(|last| last.1 <= start) {
            found.extend(matches.next_back());
        }
    }
    if !options.unknown {
        return found;
    }
    let mut unknown: Vec<Found> = Vec::new();
    for (&start, &end) in bounds.iter().zip(&bounds[1..]) {
        if text[start..end].contains(char::is_alphanumeric)
            && !found.iter().any(|found| (found.0..found.1).contains(&start))
        {
            let start = unknown
                .pop_if(|run| options.ignore_boundaries && run.1 == start)
                .map_or(start, |run| run.0);
            unknown.push((start, end, text[start..end].into()));
        }
    }
    unknown
}

#[test]
fn every_mode_equals_brute_force_however_the_text_arrives() {
    for_seeds(150, |rng| {
        let normalization =
            [Normalization::None, Normalization::Nfc, Normalization::NfcFoldCase][rng.usize(..3)];
        let mut phrase = |most: usize| {
            (0..rng.usize(..most)).map(|_| PIECES[rng.usize(..PIECES.len())]).collect::<String>()
        };
        let words: WordSet =
            (0..40).map(|_| normalization.apply(&phrase(4)).as_bytes().to_vec()).collect();
        let text = phrase(200);
        for mut build_options in configurations() {
            build_options.normalization = normalization;
            let dict = build(&build_options, &words);
            for mode in 0..8 {
                let mut options = ScanOptions::default();
                (options.overlapping, options.ignore_boundaries, options.unknown) =
                    (mode & 1 > 0, mode & 2 > 0, mode & 4 > 0);
                let expected = brute_force(&words, normalization, &text, options);
                assert_eq!(
                    plain(collect(dict.scan(&text, options))),
                    expected,
                    "{text:?} {options:?}"
                );
                let input = Input::new("text", Trickle(text.as_bytes(), 7));
                assert_eq!(
                    plain(collect(
                        dict.scan_input(input, &InputOptions::default(), options).unwrap()
                    )),
                    expected
                );
            }
        }
    });
}

#[test]
fn a_long_line_is_cut_without_losing_a_match() {
    let words: WordSet = ["New York", "can't", "3.14", "żółw"].map(Vec::from).into();
    let text = "New York can't żółw 3.14 can 3. New ".repeat(9_000);
    let found = plain(collect(build(&options(|_| ()), &words).scan(&text, ScanOptions::default())));
    assert_eq!(found.len(), 4 * 9_000);
    assert!(found == brute_force(&words, Normalization::None, &text, ScanOptions::default()));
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
