//! Damaged files: refused on opening, and harmless when the checksum is out of the way.

use lexigraph::{Dictionary, ErrorKind};

use crate::samples::{build, collect, configurations};

const WORDS: &[&str] =
    &["", "car", "card", "cards", "cars", "cat", "cats", "кіт", "кит", "東京", "東京都"];

fn files() -> Vec<Vec<u8>> {
    configurations().iter().map(|options| build(options, WORDS).as_bytes().to_vec()).collect()
}

/// Recomputes both checksums, as `docs/format.md` defines them.
pub fn reseal(file: &mut [u8]) {
    let sections = u32::from_le_bytes(file[68..72].try_into().unwrap()) as usize;
    let header = crc32fast::hash(&file[20..file.len().min(72 + 24 * sections)]);
    file[16..20].copy_from_slice(&header.to_le_bytes());
    let whole = crc32fast::hash(&file[16..]);
    file[12..16].copy_from_slice(&whole.to_le_bytes());
}

/// Every file that differs from `file` in one byte, by a few patterns of bits.
fn changed(file: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    (0..file.len()).flat_map(move |at| {
        [0x01, 0x02, 0x10, 0x80, 0xFF].map(|bits| {
            let mut copy = file.to_vec();
            copy[at] ^= bits;
            copy
        })
    })
}

#[test]
fn every_truncation_and_changed_byte_is_refused() {
    for file in files() {
        for bad in (0..file.len()).map(|length| file[..length].to_vec()).chain(changed(&file)) {
            let message = Dictionary::from_bytes(&bad).unwrap_err().to_string();
            assert!(message.contains("damaged") || message.contains("truncated"), "{message}");
        }
        assert_eq!(
            Dictionary::from_bytes([&file[..], b"x"].concat()).unwrap_err().kind(),
            ErrorKind::Damaged
        );
    }
}

#[test]
fn resealed_damage_is_harmless_and_verify_finds_what_matters() {
    for file in files() {
        let mut faults = 0;
        for mut bad in changed(&file) {
            reseal(&mut bad);
            let Ok(dict) = Dictionary::from_bytes(&bad) else { continue };
            exercise(&dict);
            if dict.verify().is_err() {
                faults += 1;
                continue;
            }
            // What passes is a sound dictionary, if of other words.
            let words = collect(dict.words());
            assert_eq!(words.len() as u64, dict.len());
            assert!(words.is_sorted() && words.iter().all(|word| dict.contains(word)));
            assert!(
                WORDS
                    .iter()
                    .all(|word| dict.contains(word) == words.contains(&word.as_bytes().to_vec()))
            );
        }
        assert!(faults > 100, "only {faults} faults were found");
    }
}

/// Asks everything; no answer may be larger than the header allows.
fn exercise(dict: &Dictionary<&Vec<u8>>) {
    let words: Vec<Vec<u8>> = dict.words().filter_map(Result::ok).collect();
    assert!(words.len() as u64 <= dict.len());
    assert!(words.iter().all(|word| word.len() <= dict.info().longest_word));
    assert_eq!(
        dict.contains_many(WORDS),
        WORDS.iter().map(|word| dict.contains(word)).collect::<Vec<_>>()
    );
}

#[test]
fn later_versions_and_sections_are_refused_by_name() {
    let file = &files()[0];
    for (at, bytes, name) in [(8, &[2u8][..], "version 2"), (72, b"NEWS", "\"NEWS\"")] {
        let mut later = file.clone();
        later[at..][..bytes.len()].copy_from_slice(bytes);
        reseal(&mut later);
        let error = Dictionary::from_bytes(&later).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Unsupported);
        assert!(error.to_string().contains(name), "{error}");
    }
}
